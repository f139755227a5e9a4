import { badArgument } from '../errors';
import { expectTree } from '../tree/accessors';
import { isExpr, type Expr } from '../tree/expr';
import { closuresFor } from './closures';
import type { Compiled } from './generate';
import { interpreted } from './interpreted';
import { compilePieces, compileStages, type Run } from './large';
import { bundleOf, maxFunctionNodes, planOf } from './plan';
import { compileSmall } from './small';

export interface CompileOptions {
  /** Says that calls and overloaded operators have no effects, so that each distinct node runs once at most. */
  readonly pure?: boolean;
}

type ValuesOf<Trees extends readonly Expr[]> = { -readonly [Index in keyof Trees]: Trees[Index]['value'] };

function positionsOf(parameters: readonly Expr[]): Map<Expr, number> {
  if (!Array.isArray(parameters)) throw badArgument('compile()', 'an array of terminals as its parameters', parameters);
  const positions = new Map<Expr, number>();
  for (const [index, parameter] of (parameters as readonly Expr[]).entries()) {
    if (!isExpr(parameter) || parameter.tag !== 'terminal' || positions.has(parameter))
      throw badArgument('compile()', `a distinct terminal as parameter ${index}`, parameter);
    positions.set(parameter, index);
  }
  return positions;
}

/** Code for a case that may never come is generated when it does. */
function lazily(create: () => Run): Run {
  let run: Run | undefined;
  return (args) => (run ??= create())(args);
}

/**
 * One function that gives the values of several trees in an array, and computes what they share once.
 * @example const [value, slope] = compile([f, derivative], [x])(3);
 */
export function compile<const Trees extends readonly Expr[], const Parameters extends readonly Expr[] = []>(
  trees: Trees,
  parameters?: Parameters,
  options?: CompileOptions,
): (...args: ValuesOf<Parameters>) => ValuesOf<Trees>;
/**
 * A function that gives what `evaluate` would, with its arguments in place of the `parameters`.
 * Other terminals are read at each call.
 * @example const x = placeholder('x'); compile(proto(x * x + 1), [x])(3); // 10
 */
export function compile<Value, const Parameters extends readonly Expr[] = []>(
  tree: Expr<Value>,
  parameters?: Parameters,
  options?: CompileOptions,
): (...args: ValuesOf<Parameters>) => Value;
export function compile(
  source: Expr | readonly Expr[],
  parameters: readonly Expr[] = [],
  options?: CompileOptions,
): Compiled {
  const isList = Array.isArray(source);
  const trees = isList ? [...(source as readonly Expr[])] : [source as Expr];
  for (const tree of trees) expectTree('compile()', tree);
  const positions = positionsOf(parameters);
  const bundle = bundleOf(trees);
  const plan = planOf(bundle, positions, { isList, isPure: !!options?.pure });

  const general = (): Run =>
    compilePieces(plan) ?? (plan.spelledSize === undefined ? interpreted(bundle, positions, plan) : closuresFor(plan));
  const large = (): Run => (plan.isNumeric && compileStages(plan, lazily(general))) || general();
  const isUnusual = plan.operations.some(
    ({ operator, children }) => children.length > (operator.tag === 'subscript' ? 2 : maxFunctionNodes),
  );
  const rare = lazily(large);
  const small = !isUnusual && compileSmall(plan, (...args) => rare(args));
  if (small) return small;
  const run = isUnusual ? interpreted(bundle, positions, plan) : large();
  return Object.defineProperty((...args: unknown[]) => run(args), 'length', { value: plan.arity });
}
