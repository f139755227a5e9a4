// The simplest transforms in `t`, most of which just select a part of the tree, the state or the data.
import { meaning } from '../context/meaning';
import { missingData } from '../errors';
import { expectTransform, type Transform, type Untyped } from '../grammar/form';
import { child as childOf, value as valueOf } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import { isStepped, stepped } from './run';

export const expr: Transform<Expr> = (tree) => tree;
export const value: Transform<Untyped> = valueOf;
export const state: Transform<Untyped> = (_tree, currentState) => currentState;
export const data: Transform<Untyped> = (_tree, _state, currentData) => currentData;

export function child(index = 0): Transform<Expr> {
  return (tree) => childOf(tree, index);
}

export const left: Transform<Expr> = (tree) => childOf(tree, 0);
export const right: Transform<Expr> = (tree) => childOf(tree, 1);

export function constant<Value>(result: Value): (expr?: unknown, state?: unknown, data?: unknown) => Value {
  return () => result;
}

/** Reads one entry of a transform's data. `where` names the transform, for the error if there is no such entry. */
function readEntry(where: string, entries: unknown, key: PropertyKey): Untyped {
  if (entries instanceof Map) {
    if (entries.has(key)) return entries.get(key);
  } else if (entries !== null && entries !== undefined && key in Object(entries)) {
    return (entries as Record<PropertyKey, unknown>)[key];
  }
  throw missingData(where, key);
}

/** Gives one entry of the data, which has to be an object or a Map. */
export function env<Value = unknown>(key: PropertyKey): Transform<Value> {
  return (_tree, _state, currentData) => readEntry('t.env()', currentData, key);
}

/** Runs the transform that the data holds under `name`, so that one grammar can serve several back ends. */
export function external<Result = unknown>(name: PropertyKey): Transform<Result> {
  return stepped((tree, currentState, currentData) => {
    const found: Transform = readEntry('t.external()', currentData, name);
    expectTransform(`t.external('${String(name)}')`, found);
    // A plain function is called as a method of the data, so that a back end can be a class that uses `this`.
    const transform: Transform = isStepped(found) ? found : (...args) => Reflect.apply(found, currentData, args);
    return [transform, tree, currentState, currentData];
  });
}

/** Applies the node's operator as JavaScript would, to the results of running `inner` on its children. */
export function defaultMeaning<Result>(inner: Transform<Result>): Transform<Result> {
  expectTransform('t.default()', inner);
  return stepped(function* (tree, currentState, currentData) {
    // `meaning` yields each child whose value it needs, so an operand that `&&` skips is never transformed.
    const steps = meaning(tree);
    let step = steps.next();
    while (!step.done) step = steps.next(yield [inner, step.value, currentState, currentData]);
    return step.value;
  });
}
