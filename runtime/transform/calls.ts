// The transforms in `t` that call something with the results of other transforms. For example,
// `t.call(f, t.left, t.state)` is the transform `(tree, state) => f(left(tree), state)`.
import { badArgument } from '../errors';
import { expectTransform, type Transform, type Untyped } from '../grammar/form';
import type { Tag } from '../operators';
import type { Expr } from '../tree/expr';
import { makeExpr as makeNode } from '../tree/factories';
import { data as currentData, expr as currentExpr, state as currentState } from './primitives';
import { isStepped, stepped, type TransformSteps } from './run';

/** Stands for several arguments: one for each child of the node. */
export interface Pack {
  readonly each: Transform;
}

type Argument = Transform | Pack;

/**
 * Among the arguments of a call, `t.pack` gives the node's children, and `t.pack(T)` gives the result of `T` for each.
 */
export const pack: Pack & ((each?: Transform) => Pack) = /* @__PURE__ */ Object.assign(
  (each: Transform = currentExpr): Pack => ({ each: expectTransform('t.pack()', each) }),
  { each: currentExpr },
);

function isPack(argument: Argument): argument is Pack {
  // The argument has not been validated yet, so it may be anything.
  return typeof (argument as Partial<Pack> | undefined)?.each === 'function';
}

type Callee = (...values: Untyped[]) => unknown;

function expectArguments(where: string, args: readonly Argument[]): void {
  for (const argument of args) {
    if (!isPack(argument)) expectTransform(where, argument);
  }
}

function expectFunction(where: string, target: unknown): asserts target is Callee {
  if (typeof target !== 'function') throw badArgument(where, 'a function', target);
}

function* callSteps(
  callee: Callee,
  args: readonly Argument[],
  tree: Expr,
  state: unknown,
  data: unknown,
): TransformSteps {
  const values: unknown[] = [];
  for (let index = 0; index < args.length; index++) {
    const argument = args[index]!;
    if (isPack(argument)) {
      for (const child of tree.children) values.push(yield [argument.each, child, state, data]);
    } else {
      values.push(yield [argument, tree, state, data]);
    }
  }
  // If the callee is a grammar or another transform of ours, the loop in run.ts can run it without using the call
  // stack.
  if (isStepped(callee)) return yield [callee, values[0] as Expr, values[1], values[2]];
  return callee(...values);
}

function callTransform<Result>(where: string, callee: Callee, args: readonly Argument[]): Transform<Result> {
  expectArguments(where, args);
  return stepped((tree, state, data) => callSteps(callee, args, tree, state, data));
}

/** Calls a plain function with the results of the transforms. */
export function call<Result>(target: (...args: Untyped[]) => Result, ...args: Argument[]): Transform<Result> {
  expectFunction('t.call()', target);
  return callTransform('t.call()', target, args);
}

/** Constructs an object from the results of the transforms. */
export function make<Instance>(Target: new (...args: Untyped[]) => Instance, ...args: Argument[]): Transform<Instance> {
  expectFunction('t.make()', Target);
  return callTransform('t.make()', (...values) => new Target(...values), args);
}

/** Builds a node whose children are the results of the transforms. */
export function makeExpr(tag: Tag, ...args: Argument[]): Transform<Expr> {
  return callTransform('t.makeExpr()', (...values) => makeNode(tag, ...values), args);
}

/**
 * Runs `target` on another tree, state or data, which the other three transforms compute. For each one that is left
 * out, the current value is passed on.
 */
export function apply<Result>(
  target: Transform<Result>,
  onExpr: Transform = currentExpr,
  onState: Transform = currentState,
  onData: Transform = currentData,
): Transform<Result> {
  for (const transform of [target, onExpr, onState, onData]) expectTransform('t.apply()', transform);
  return callTransform('t.apply()', target, [onExpr, onState, onData]);
}

/**
 * Works like `t.call`, except that the function to call is itself computed, by `choose`. If no arguments are given,
 * that function is run as a transform, on the current tree, state and data.
 */
export function lazy<Result = unknown>(choose: Transform, ...args: Argument[]): Transform<Result> {
  expectTransform('t.lazy()', choose);
  expectArguments('t.lazy()', args);
  const actualArgs = args.length > 0 ? args : [currentExpr, currentState, currentData];
  return stepped(function* (tree, state, data) {
    const callee = yield [choose, tree, state, data];
    expectFunction("t.lazy()'s first transform", callee);
    return yield* callSteps(callee, actualArgs, tree, state, data);
  });
}
