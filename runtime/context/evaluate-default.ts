// How the default context evaluates a tree. The loop in run-steps.ts takes any tree, but its generators make it several
// times slower than plain recursion. So a small tree is evaluated recursively, with a fast path for the most common
// operators. Those must agree with meaning.ts, which defines what each node means.
import { binary } from '../dispatch/binary';
import { evaluatesAllOperands } from '../dispatch/conditions';
import { control } from '../dispatch/control';
import { unary } from '../dispatch/unary';
import { operatorList, type BinaryTag, type Operator, type UnaryTag } from '../operators';
import type { Expr } from '../tree/expr';
import { meaning } from './meaning';
import { runSteps } from './run-steps';

/** The most operators that a small tree may have. A shared subtree counts at each use, as it is evaluated at each. */
const maxRecursiveOperators = 200;

const operatorsByTag = /* @__PURE__ */ new Map<string, Operator>(
  /* @__PURE__ */ operatorList.map((operator) => [operator.tag, operator]),
);

/** Evaluates a node that has no fast path. Its children may have one again. */
function evaluateByMeaning(node: Expr): unknown {
  const steps = meaning(node);
  let step = steps.next();
  while (!step.done) step = steps.next(evaluateRecursively(step.value));
  return step.value;
}

function evaluateRecursively(node: Expr): unknown {
  const { tag, children } = node;
  if (tag === 'terminal') return node.value;
  const operator = operatorsByTag.get(tag);
  switch (operator?.family) {
    case 'arithmetic':
    case 'bitwise':
    case 'comparison': {
      const a = evaluateRecursively(children[0]!);
      const b = evaluateRecursively(children[1]!);
      return typeof a === 'number' && typeof b === 'number' ? operator.native(a, b) : binary(tag as BinaryTag, a, b);
    }
    case 'unary':
      return unary(tag as UnaryTag, evaluateRecursively(children[0]!));
  }
  if (tag !== 'ifElse') return evaluateByMeaning(node);

  const condition = evaluateRecursively(children[0]!);
  if (typeof condition !== 'boolean' && evaluatesAllOperands(condition))
    return control('ifElse', condition, evaluateRecursively(children[1]!), evaluateRecursively(children[2]!));
  return evaluateRecursively(children[condition ? 1 : 2]!);
}

/** Subtracts the number of operators in a tree from `budget`. It stops counting as soon as the result is negative. */
function budgetAfter({ children }: Expr, budget: number): number {
  let remaining = children.length > 0 ? budget - 1 : budget;
  for (let index = 0; index < children.length && remaining >= 0; index++)
    remaining = budgetAfter(children[index]!, remaining);
  return remaining;
}

export function evaluateDefault(tree: Expr): unknown {
  const isSmall = budgetAfter(tree, maxRecursiveOperators) >= 0;
  return isSmall ? evaluateRecursively(tree) : runSteps(tree, meaning);
}
