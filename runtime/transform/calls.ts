import { badArgument } from '../errors';
import { expectTransform, type Transform, type Untyped } from '../grammar/form';
import type { Tag } from '../operators';
import type { Expr } from '../tree/expr';
import { makeExpr as makeNode } from '../tree/factories';
import { data, expr, state } from './primitives';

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

function argumentsOf(where: string, list: readonly Argument[]): Transform<unknown[]> {
  for (const argument of list) if (!isPack(argument)) expectTransform(where, argument);
  return (tree, current, given) => {
    const values: unknown[] = [];
    for (const argument of list) {
      if (!isPack(argument)) values.push(argument(tree, current, given));
      else for (const child of tree.children) values.push(argument.each(child, current, given));
    }
    return values;
  };
}

function expectFunction<F>(where: string, target: F): F {
  if (typeof target !== 'function') throw badArgument(where, 'a function', target);
  return target;
}

/** Calls a plain function with the results of the transforms. */
export function call<Result>(target: (...args: Untyped[]) => Result, ...list: Argument[]): Transform<Result> {
  expectFunction('t.call()', target);
  const args = argumentsOf('t.call()', list);
  return (tree, current, given) => target(...args(tree, current, given));
}

/** Constructs an object from the results of the transforms. */
export function make<Instance>(Target: new (...args: Untyped[]) => Instance, ...list: Argument[]): Transform<Instance> {
  expectFunction('t.make()', Target);
  const args = argumentsOf('t.make()', list);
  return (tree, current, given) => new Target(...args(tree, current, given));
}

/** Builds a node from the results of the transforms. */
export function makeExpr(tag: Tag, ...list: Argument[]): Transform<Expr> {
  const args = argumentsOf('t.makeExpr()', list);
  return (tree, current, given) => makeNode(tag, ...args(tree, current, given));
}

/** Runs a transform on another tree, state or data. What is left out is passed on as it is. */
export function apply<Result>(
  target: Transform<Result>,
  onExpr: Transform = expr,
  onState: Transform = state,
  onData: Transform = data,
): Transform<Result> {
  for (const transform of [target, onExpr, onState, onData]) expectTransform('t.apply()', transform);
  return (tree, current, given) =>
    target(onExpr(tree, current, given) as Expr, onState(tree, current, given), onData(tree, current, given));
}

/** Like `call`, with a function that `choose` computes. Given no arguments, that function is run as a transform. */
export function lazy<Result = unknown>(choose: Transform, ...list: Argument[]): Transform<Result> {
  expectTransform('t.lazy()', choose);
  const args = argumentsOf('t.lazy()', list.length > 0 ? list : [expr, state, data]);
  return (tree, current, given) => {
    const target = expectFunction("t.lazy()'s first transform", choose(tree, current, given)) as (
      ...values: unknown[]
    ) => Result;
    return target(...args(tree, current, given));
  };
}
