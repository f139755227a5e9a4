import type { Context } from './context/context';
import { treeKey } from './protocol';
import type { SideTable } from './side-table';

/** Off until something may overload a family of operators. Lowered code skips its checks until then. */
export interface Switch {
  on?: true;
}

/** What every copy of the runtime in one program has to agree on. Format 1 reads the two flags. */
export interface SharedState {
  /** The keys that have been read from `op`: no class can overload any other. tsover's key for `+` is here too. */
  readonly methodKeys: symbol[];
  /** The keys, besides `conditionKey`, that show that an object overloads `&&`, `||` or `?:`. */
  readonly conditionKeys: symbol[];
  /** Whether some class may overload `==` or `!=`. */
  looseEquality?: boolean;
  /** Whether some class may overload `===` or `!==`. */
  strictEquality?: boolean;
  /** Those that are exported below, in that order. */
  readonly switches: readonly Switch[];
  /** Each says whether its claim gives an object any operator. */
  readonly adopters: ((value: object) => unknown)[];
  /** For each key, what finds the member that a brand or a predicate gives an object. */
  claims?: Record<symbol, ((value: object) => unknown) | undefined>;
  /** The objects that comparisons have given. */
  testResults?: WeakSet<object>;
  /** Set while a context runs as another's fall-back. */
  delegation?: { readonly fallback: Context; readonly outer: Context };
  /** How often a terminal's value has been written. */
  writes: number;
  /** What to call after a terminal is written, so that what was worked out from its value can be checked. */
  watchers?: SideTable<readonly ((terminal: never) => void)[]>;
}

/** Engines drop the code behind a property that an object's shape lacks, which they do not for one that is false. */
export const newSwitch = (): Switch => Object.create({}) as Switch;

export function turnOn(...switches: Switch[]): void {
  for (const one of switches) one.on = true;
}

function findOrCreate(): SharedState {
  const key = Symbol.for('proto-ops.state.2');
  const olderKey = Symbol.for('proto-ops.state');
  const host = globalThis as unknown as Record<symbol, SharedState | undefined>;
  if (host[key]) return host[key];

  const older = host[olderKey];
  const state: SharedState = Object.assign(
    older ?? { methodKeys: [Symbol.for('Symbol.operatorPlus')], adopters: [], writes: 0 },
    {
      conditionKeys: [],
      // A script may declare its own `Array`, which cannot be read while it loads the runtime.
      switches: [0, 1, 2, 3, 4, 5, 6, 7, 8].map(newSwitch),
    },
  );
  // Version 0.1's runtime turns on no switch, and its trees lack `conditionKey`. It may load before this one or after.
  const shareWithOlder = (): SharedState => {
    turnOn(...state.switches);
    state.conditionKeys.push(treeKey);
    return state;
  };
  // These fail, and do no harm, where the global object is frozen.
  Reflect.defineProperty(host, key, { value: state });
  Reflect.defineProperty(host, olderKey, { get: shareWithOlder });
  return older ? shareWithOlder() : state;
}

export const sharedState: SharedState = findOrCreate();

export const [
  trees,
  conditions,
  equality,
  identity,
  subscripts,
  calls,
  // Something other than a tree overloads subscripts, so an array might.
  containers,
  // A brand or a predicate gives subscripts, calls or in-place methods to objects that show no key for them.
  claims,
  // An object with no `conditionKey` may still matter to a condition, to `!` or to `===`.
  doubts,
] = sharedState.switches as [Switch, Switch, Switch, Switch, Switch, Switch, Switch, Switch, Switch];

/** A tree overloads every operator. */
export function expectTrees(): void {
  turnOn(trees, conditions, equality, identity, subscripts, calls);
}
