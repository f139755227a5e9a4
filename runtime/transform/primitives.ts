import { runMeaning } from '../context/evaluate';
import { missingData } from '../errors';
import { expectTransform, type Transform, type Untyped } from '../grammar/form';
import { child as childOf } from '../tree/accessors';
import type { Expr } from '../tree/expr';

export { left, right } from '../tree/accessors';

export const expr = (tree: Expr): Expr => tree;
export const state = (_tree: Expr, current?: Untyped): Untyped => current;
export const data = (_tree: Expr, _state?: unknown, given?: Untyped): Untyped => given;

export function child(index = 0): (tree: Expr) => Expr {
  return (tree) => childOf(tree, index);
}

export function constant<Value>(value: Value): () => Value {
  return () => value;
}

function lookUp(transform: string, given: unknown, key: PropertyKey): unknown {
  if (given instanceof Map && given.has(key)) return given.get(key);
  const isPresent = given !== null && given !== undefined && !(given instanceof Map) && key in Object(given);
  if (!isPresent) throw missingData(transform, key);
  return (given as Record<PropertyKey, unknown>)[key];
}

/** One entry of the data, which is an object or a Map. */
export function env<Value = unknown>(key: PropertyKey): Transform<Value> {
  return (_tree, _state, given) => lookUp('t.env()', given, key) as Value;
}

/** Runs the transform that the data holds under `name`, so that one grammar can serve several back ends. */
export function external<Result = unknown>(name: PropertyKey): Transform<Result> {
  return (tree, current, given) =>
    expectTransform(`t.external('${String(name)}')`, lookUp('t.external()', given, name) as Transform<Result>).call(
      given,
      tree,
      current,
      given,
    );
}

/** Gives the node its JavaScript meaning, with `inner` computing its children. */
export function defaultMeaning<Result>(inner: Transform<Result>): Transform<Result> {
  expectTransform('t.default()', inner);
  return (tree, current, given) =>
    runMeaning(
      tree,
      () => false,
      (node) => inner(node, current, given),
    ) as Result;
}
