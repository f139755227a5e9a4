import type { Context } from './context/context';

/** What every copy of the runtime in one program has to agree on. Lowered code reads the two flags. */
export interface SharedState {
  /** The keys that have been read from `op`: no class can overload any other. */
  readonly methodKeys: symbol[];
  /** Whether some class may overload `==` or `!=`. */
  looseEquality: boolean;
  /** Whether some class may overload `===` or `!==`. */
  strictEquality: boolean;
  /** Each gives an object's class its operators, if the object has a brand that was given to `defineOperators`. */
  readonly adopters: ((value: object) => void)[];
  /** Set while a context runs as another's fall-back. */
  delegation: { readonly fallback: Context; readonly outer: Context } | undefined;
  /** How often a terminal's value has been written. */
  writes: number;
  /** What to call after a terminal is written, so that remembered matches can be checked. */
  watchers: WeakMap<object, readonly ((terminal: never) => void)[]> | undefined;
}

function findOrCreate(): SharedState {
  const key = Symbol.for('proto-ops.state');
  const created: SharedState = {
    methodKeys: [],
    adopters: [],
    looseEquality: false,
    strictEquality: false,
    delegation: undefined,
    writes: 0,
    watchers: undefined,
  };
  // This fails, and does no harm, where another copy came first or the global object is frozen.
  Reflect.defineProperty(globalThis, key, { value: created });
  return (Reflect.get(globalThis, key) as SharedState | undefined) ?? created;
}

export const sharedState: SharedState = findOrCreate();
