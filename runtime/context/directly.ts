// A small tree is evaluated by plain recursion, as the loop that takes any depth costs several times as much.
import { evaluatesAllOperands } from '../dispatch/conditions';
import { control } from '../dispatch/control';
import { binary } from '../dispatch/binary';
import { unary } from '../dispatch/unary';
import { operatorList, type BinaryTag, type Operator, type UnaryTag } from '../operators';
import type { Expr } from '../tree/expr';
import { meaning } from './meaning';
import { runSteps } from './run-steps';

/** A shared subtree counts once for each use. */
const maxNodes = 200;

const byTag = /* @__PURE__ */ new Map<string, Operator>(/* @__PURE__ */ operatorList.map((one) => [one.tag, one]));

function stepwise(node: Expr): unknown {
  const steps = meaning(node);
  let step = steps.next();
  while (!step.done) step = steps.next(valueOf(step.value));
  return step.value;
}

function valueOf(node: Expr): unknown {
  const { tag, children } = node;
  if (tag === 'terminal') return node.value;
  const operator = byTag.get(tag);
  switch (operator?.family) {
    case 'arithmetic':
    case 'bitwise':
    case 'comparison': {
      const a = valueOf(children[0]!);
      const b = valueOf(children[1]!);
      return typeof a === 'number' && typeof b === 'number' ? operator.native(a, b) : binary(tag as BinaryTag, a, b);
    }
    case 'unary':
      return unary(tag as UnaryTag, valueOf(children[0]!));
  }
  if (tag !== 'ifElse') return stepwise(node);
  const test = valueOf(children[0]!);
  return typeof test !== 'boolean' && evaluatesAllOperands(test)
    ? control('ifElse', test, valueOf(children[1]!), valueOf(children[2]!))
    : valueOf(children[test ? 1 : 2]!);
}

/** What is left of `room` after the tree's inner nodes, or less than 0. */
function roomAfter({ children }: Expr, room: number): number {
  let left = children.length > 0 ? room - 1 : room;
  for (let index = 0; index < children.length && left >= 0; index++) left = roomAfter(children[index]!, left);
  return left;
}

export const evaluateDirectly = (tree: Expr): unknown =>
  roomAfter(tree, maxNodes) >= 0 ? valueOf(tree) : runSteps(tree, meaning);
