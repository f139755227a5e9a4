// The entry point, which checks its arguments and chooses a strategy. README.md has a table of the strategies.
import { badArgument } from '../errors';
import { expectTree } from '../tree/accessors';
import { isExpr, type Expr } from '../tree/expr';
import { compileToClosures } from './closures';
import type { Compiled, Run } from './generate';
import { interpret } from './interpret';
import { compileToPieces } from './large-general';
import { compileToSegments } from './large-numeric';
import { bundleOf, maxFunctionNodes, planOf, type Operation } from './plan';
import { compileToOneFunction } from './small';

export interface CompileOptions {
  /**
   * Promises that calls and overloaded operators have no side effects, so that each distinct node runs at most once.
   */
  readonly pure?: boolean;
}

type ValuesOf<Trees extends readonly Expr[]> = { -readonly [Index in keyof Trees]: Trees[Index]['value'] };

/** Unlike `Array.isArray`, this narrows a read-only array without making its elements `any`. */
const isArray = (value: unknown): value is readonly unknown[] => Array.isArray(value);

function positionsOf(parameters: readonly Expr[]): Map<Expr, number> {
  if (!isArray(parameters)) throw badArgument('compile()', 'an array of terminals as its parameters', parameters);
  const positions = new Map<Expr, number>();
  for (const [index, parameter] of parameters.entries()) {
    if (!isExpr(parameter) || parameter.tag !== 'terminal' || positions.has(parameter))
      throw badArgument('compile()', `a distinct terminal as parameter ${index}`, parameter);
    positions.set(parameter, index);
  }
  return positions;
}

/** Only the interpreter handles a subscript with several keys, and a call with too many arguments for one function. */
function needsInterpreter({ operator, children }: Operation): boolean {
  return children.length > (operator.tag === 'subscript' ? 2 : maxFunctionNodes);
}

/** Puts off compiling a fall-back until it is first called, which may never happen. */
function lazily(create: () => Run): Run {
  let run: Run | undefined;
  return (args) => {
    run ??= create();
    return run(args);
  };
}

function withArity(run: Run, arity: number): Compiled {
  return Object.defineProperty((...args: unknown[]) => run(args), 'length', { value: arity });
}

/**
 * Compiles several trees into one function, which returns their values in an array, and computes what they share once.
 * @example const [value, slope] = compile([f, derivative], [x])(3);
 */
export function compile<const Trees extends readonly Expr[], const Parameters extends readonly Expr[] = []>(
  trees: Trees,
  parameters?: Parameters,
  options?: CompileOptions,
): (...args: ValuesOf<Parameters>) => ValuesOf<Trees>;
/**
 * Compiles a tree into a function that returns what `evaluate` would, with its arguments in place of the `parameters`.
 * Each call sees the values that the other terminals have at that time.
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
  const trees = isArray(source) ? [...source] : [source];
  for (const tree of trees) expectTree('compile()', tree);
  const positions = positionsOf(parameters);
  const bundle = bundleOf(trees);
  const plan = planOf(bundle, positions, { returnsArray: isArray(source), isPure: Boolean(options?.pure) });
  if (plan.operations.some(needsInterpreter)) return withArity(interpret(bundle, positions, plan), plan.arity);

  const compileForAnyValues = (): Run => {
    const generated = compileToPieces(plan);
    if (generated) return generated;
    // Generating code is forbidden here. Closures recurse, and repeat shared subtrees, so they suit only a small plan.
    return plan.expandedSize === undefined ? interpret(bundle, positions, plan) : compileToClosures(plan);
  };

  const compileForAnySize = (): Run => {
    const numeric = plan.isNumeric ? compileToSegments(plan, lazily(compileForAnyValues)) : undefined;
    return numeric ?? compileForAnyValues();
  };

  const fallback = lazily(compileForAnySize);
  return compileToOneFunction(plan, (...args) => fallback(args)) ?? withArity(compileForAnySize(), plan.arity);
}
