import type { Operator } from './operators';
import { treeKey } from './protocol';
import type { SideTable } from './side-table';

/** Off until something may overload a family of operators. */
export interface Switch {
  on?: true;
  /** On `doubts` alone: a key that every object in doubt has, so long as there is one such key. */
  key?: PropertyKey;
}

/**
 * What lowered code says of an operator's result. Nothing: the expression ends. True: it is an operand, and may stay
 * unfinished. False: it is an operand, but other code may run first. A name: that method of it is called next.
 */
export type Keep = boolean | number | string | undefined;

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
  /** In the order of switches.ts. */
  readonly switches: Switch[];
  /** Each says whether its claim gives an object any operator. */
  readonly adopters: ((value: object) => unknown)[];
  /** For each key, what finds the member that a brand or a predicate gives an object. */
  claims?: Record<symbol, ((value: object) => unknown) | undefined>;
  /** Whether anything has been given `beforeBranch`. */
  hasBranchHooks?: boolean;
  /** The objects that comparisons have given. */
  testResults?: WeakSet<object>;
  /** What operands from a domain with `finish` need. The first such domain brings it, so other bundles go without. */
  whole?: {
    applyWhole(operator: Operator, operands: unknown[], keep: Keep): unknown;
    placeOf(object: unknown, key: unknown, held: unknown): unknown;
  };
  /** What staging/conditions-in-force.ts keeps. */
  staged?: object;
  /** Set while a context runs as another's fall-back. */
  delegation?: { readonly fallback: object; readonly outer: { eval(tree: object): unknown } };
  /** How often a terminal's value has been written. */
  writes: number;
  /** The lists of the walks that want to know which. */
  writeLogs?: Set<unknown[]>;
  /** What to call after a terminal is written, so that what was worked out from its value can be checked. */
  watchers?: SideTable<readonly ((terminal: never) => void)[]>;
}

/** Engines drop the code behind a property that an object's shape lacks, which they do not for one that is false. */
export const newSwitch = (): Switch => Object.create({}) as Switch;

/** Engines take what a getter returns for a constant, and not a field. Older runtimes assign to it. */
const onDescriptor: PropertyDescriptor = { get: () => true, set() {} };

export function switchOn(one: Switch): void {
  if (!one.on) Object.defineProperty(one, 'on', onDescriptor);
}

const switchCount = 13;

function findOrCreate(): SharedState {
  const key = Symbol.for('proto-ops.state.3');
  const firstKey = Symbol.for('proto-ops.state');
  const secondKey = Symbol.for('proto-ops.state.2');
  const host = globalThis as unknown as Record<symbol, SharedState | undefined>;
  if (host[key]) return host[key];

  const older = host[secondKey] ?? host[firstKey];
  const fresh = { methodKeys: [Symbol.for('Symbol.operatorPlus')], conditionKeys: [], adopters: [], switches: [] };
  const state: SharedState = Object.assign(older ?? {}, { ...fresh, writes: 0, ...older });
  while (state.switches.length < switchCount) state.switches.push(newSwitch());

  // A runtime of version 0.1 may load before this one or after. It does not keep all the switches, so they go on.
  const shareWithOlder = (): SharedState => {
    for (const one of state.switches) switchOn(Object.assign(one, { key: undefined }));
    // The first one's trees lack `conditionKey`.
    state.conditionKeys.push(treeKey);
    return state;
  };
  // These fail, and do no harm, where a key is taken or the global object is frozen.
  Reflect.defineProperty(host, key, { value: state });
  Reflect.defineProperty(host, firstKey, { get: shareWithOlder });
  Reflect.defineProperty(host, secondKey, { get: shareWithOlder });
  return older ? shareWithOlder() : state;
}

export const sharedState: SharedState = findOrCreate();
