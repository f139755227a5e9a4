import { evaluate } from '../context/evaluate';
import { badArgument } from '../errors';
import { expectTree } from '../tree/accessors';
import { isExpr, type Expr } from '../tree/expr';
import { terminal } from '../tree/factories';
import { foldUp } from '../tree/fold-up';
import { defaultDomain } from '../tree/domain';
import { BoundedCache } from './bounded-cache';
import { closuresFor } from './closures';
import { generateFactory, type Compiled, type Factory } from './generate';
import { meaningfulOperator, planOf } from './plan';

/** Room for about a thousand formulas of ten operators. */
const factories = /* @__PURE__ */ new BoundedCache<Factory | undefined>(200_000);

/** For a tree of any size. Each call gets parameters of its own, as calls may nest. */
function interpreted(tree: Expr, parameters: readonly Expr[]): Compiled {
  foldUp(tree, (node) => node.tag === 'terminal' || meaningfulOperator(node));
  return (...args) =>
    evaluate(
      foldUp<Expr>(tree, (node, children) => {
        if (node.tag !== 'terminal') return defaultDomain.construct(node.tag, children, defaultDomain);
        return parameters.includes(node) ? terminal(args[parameters.indexOf(node)]) : node;
      }),
    );
}

/**
 * A function that gives what `evaluate` would, with its arguments in place of the `parameters`.
 * Other terminals are read at each call.
 * @example const x = placeholder('x'); compile(proto(x * x + 1), [x])(3); // 10
 */
export function compile<Value, const Parameters extends readonly Expr[] = []>(
  tree: Expr<Value>,
  parameters?: Parameters,
): (...args: { -readonly [Index in keyof Parameters]: Parameters[Index]['value'] }) => Value;
export function compile(tree: Expr, parameters: readonly Expr[] = []): Compiled {
  expectTree('compile()', tree);
  if (!Array.isArray(parameters)) throw badArgument('compile()', 'an array of terminals as its parameters', parameters);
  const list = [...(parameters as readonly Expr[])];
  for (const [index, parameter] of list.entries()) {
    if (!isExpr(parameter) || parameter.tag !== 'terminal' || list.indexOf(parameter) !== index) {
      throw badArgument('compile()', `a distinct terminal as parameter ${index}`, parameter);
    }
  }
  const plan = planOf(tree, list);
  const factory = plan && factories.get(plan.key, () => generateFactory(plan));
  if (factory) return factory(plan.terminals);
  return Object.defineProperty(plan ? closuresFor(plan) : interpreted(tree, list), 'length', { value: list.length });
}
