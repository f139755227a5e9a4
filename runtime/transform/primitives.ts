import { meaning } from '../context/meaning';
import { missingData } from '../errors';
import { expectTransform, type Transform, type Untyped } from '../grammar/form';
import { child as childOf, value as valueOf } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import { isStepped, stepped } from './run';

export const expr: Transform<Expr> = (tree) => tree;
export const value: Transform<Untyped> = valueOf;
export const state: Transform<Untyped> = (_tree, current) => current;
export const data: Transform<Untyped> = (_tree, _state, given) => given;

export function child(index = 0): Transform<Expr> {
  return (tree) => childOf(tree, index);
}

export const left: Transform<Expr> = (tree) => childOf(tree, 0);
export const right: Transform<Expr> = (tree) => childOf(tree, 1);

export function constant<Value>(result: Value): (expr?: unknown, state?: unknown, data?: unknown) => Value {
  return () => result;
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
  return stepped((tree, current, given) => {
    const found = expectTransform(`t.external('${String(name)}')`, lookUp('t.external()', given, name) as Transform);
    return [isStepped(found) ? found : (...args) => Reflect.apply(found, given, args), tree, current, given];
  });
}

/** Gives the node its JavaScript meaning, with `inner` computing its children. */
export function defaultMeaning<Result>(inner: Transform<Result>): Transform<Result> {
  expectTransform('t.default()', inner);
  return stepped(function* (tree, current, given) {
    const steps = meaning(tree);
    let step = steps.next();
    while (!step.done) step = steps.next(yield [inner, step.value, current, given]);
    return step.value;
  });
}
