import { badArgument } from '../errors';
import { expectTransform, type Transform, type Untyped } from '../grammar/form';
import type { Tag } from '../operators';
import type { Expr } from '../tree/expr';
import { makeExpr as makeNode } from '../tree/factories';
import { data, expr, state } from './primitives';
import { isStepped, stepped, type TransformSteps } from './run';

/** Stands for several arguments: one for each child of the node. */
export interface Pack {
  readonly each: Transform;
}

type Argument = Transform | Pack;

/** In an argument list, `t.pack` gives the node's children, and `t.pack(T)` gives `T` of each. */
export const pack: Pack & ((each?: Transform) => Pack) = /* @__PURE__ */ Object.assign(
  (each: Transform = expr): Pack => ({ each: expectTransform('t.pack()', each) }),
  { each: expr },
);

function isPack(argument: Argument): argument is Pack {
  return typeof (argument as Partial<Pack> | undefined)?.each === 'function';
}

type Callee = (...values: unknown[]) => unknown;

function checked(where: string, list: readonly Argument[]): readonly Argument[] {
  for (const argument of list) if (!isPack(argument)) expectTransform(where, argument);
  return list;
}

function* callWith(
  target: Callee,
  list: readonly Argument[],
  tree: Expr,
  current: unknown,
  given: unknown,
): TransformSteps {
  const values: unknown[] = [];
  for (let index = 0; index < list.length; index++) {
    const argument = list[index]!;
    if (!isPack(argument)) values.push(yield [argument, tree, current, given]);
    else for (const child of tree.children) values.push(yield [argument.each, child, current, given]);
  }
  // A grammar may stand where a function does, and then needs no recursion either.
  return isStepped(target) ? yield [target, values[0] as Expr, values[1], values[2]] : target(...values);
}

function calling<Result>(where: string, target: Callee, list: readonly Argument[]): Transform<Result> {
  checked(where, list);
  return stepped((tree, current, given) => callWith(target, list, tree, current, given));
}

function expectFunction<F>(where: string, target: F): F {
  if (typeof target !== 'function') throw badArgument(where, 'a function', target);
  return target;
}

/** Calls a plain function with the results of the transforms. */
export function call<Result>(target: (...args: Untyped[]) => Result, ...list: Argument[]): Transform<Result> {
  expectFunction('t.call()', target);
  return calling('t.call()', target, list);
}

/** Constructs an object from the results of the transforms. */
export function make<Instance>(Target: new (...args: Untyped[]) => Instance, ...list: Argument[]): Transform<Instance> {
  expectFunction('t.make()', Target);
  return calling('t.make()', (...values) => new Target(...values), list);
}

/** Builds a node from the results of the transforms. */
export function makeExpr(tag: Tag, ...list: Argument[]): Transform<Expr> {
  return calling('t.makeExpr()', (...values) => makeNode(tag, ...values), list);
}

/** Runs a transform on another tree, state or data. What is left out is passed on as it is. */
export function apply<Result>(
  target: Transform<Result>,
  onExpr: Transform = expr,
  onState: Transform = state,
  onData: Transform = data,
): Transform<Result> {
  for (const transform of [target, onExpr, onState, onData]) expectTransform('t.apply()', transform);
  return calling('t.apply()', target as Callee, [onExpr, onState, onData]);
}

/** Like `call`, with a function that `choose` computes. Given no arguments, that function is run as a transform. */
export function lazy<Result = unknown>(choose: Transform, ...list: Argument[]): Transform<Result> {
  expectTransform('t.lazy()', choose);
  const args = checked('t.lazy()', list.length > 0 ? list : [expr, state, data]);
  return stepped(function* (tree, current, given) {
    const target = expectFunction("t.lazy()'s first transform", yield [choose, tree, current, given]);
    return yield* callWith(target as Callee, args, tree, current, given);
  });
}
