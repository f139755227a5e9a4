// A program can contain a released runtime beside this one, for example inside a bundled library. Those runtimes look
// for the shared state under other global keys, and expect other field names and an array of flags. This file gives
// them an object with that layout, whose fields forward to today's state. Nothing else in the project knows the older
// layout.
import { treeKey } from '../protocol';
import {
  newFeatureFlag,
  setFlag,
  type FeatureFlag,
  type FinishingHooks,
  type FlagName,
  type SharedState,
} from './state-types';

interface OlderState {
  switches?: FeatureFlag[];
  [field: string]: unknown;
}

/** For each field of the older layout, today's name. */
const fieldNames: Record<string, keyof SharedState> = {
  methodKeys: 'methodKeys',
  conditionKeys: 'conditionMethodKeys',
  looseEquality: 'looseEquality',
  strictEquality: 'strictEquality',
  adopters: 'predicates',
  claims: 'predicateMembers',
  hasBranchHooks: 'hasBranchHooks',
  testResults: 'comparisonResults',
  whole: 'finishing',
  staged: 'staged',
  delegation: 'delegation',
  writes: 'writes',
  writeLogs: 'writeLogs',
  watchers: 'watchers',
};

/**
 * The order of the older array of flags. `null` is a flag that no longer exists. It is kept on, which is always safe.
 */
const flagOrder: readonly (FlagName | null)[] = [
  'trees',
  'conditions',
  null,
  null,
  'subscripts',
  'calls',
  'subscriptMethods',
  'predicateOperators',
  'wideConditionCheck',
  'callMethods',
  'finishing',
  'staging',
  'recording',
];

/** The runtimes of lowered formats 3 and 4 use this key. They turn flags on by the same rules as this runtime does. */
const recentKey = Symbol.for('proto-ops.state.3');

/** The runtimes of formats 2 and 1, in that order. They do not know all the flags, so beside them every flag is on. */
const earlyKeys = [Symbol.for('proto-ops.state.2'), Symbol.for('proto-ops.state')];

/** Format 4's hooks do not know the code 0 of finishing/result-use.ts. For them, `false` is the nearest in meaning. */
function adaptHooks(hooks: FinishingHooks): FinishingHooks {
  return {
    ...hooks,
    applyWhole: (operator, operands, code) => hooks.applyWhole(operator, operands, code === 0 ? false : code),
  };
}

/** Makes `older` a window on `state`. Whatever an older runtime has already stored in it moves into `state`. */
function link(state: SharedState, older: OlderState): OlderState {
  for (const [olderName, name] of Object.entries(fieldNames)) {
    const set = (value: unknown): void => {
      Reflect.set(state, name, name === 'finishing' ? adaptHooks(value as FinishingHooks) : value);
    };
    if (olderName in older) set(older[olderName]);
    Object.defineProperty(older, olderName, { get: () => state[name], set });
  }

  older.switches ??= [];
  const { switches } = older;
  flagOrder.forEach((name, position) => {
    const flag = switches[position] ?? (name ? state.flags[name] : newFeatureFlag());
    switches[position] = flag;
    if (name) Reflect.set(state.flags, name, flag);
    else setFlag(flag);
  });
  return older;
}

function turnEverythingOn(state: SharedState): void {
  for (const flag of Object.values(state.flags)) {
    flag.key = undefined;
    setFlag(flag);
  }
  // The trees of format 1 lack `conditionKey`.
  state.conditionMethodKeys.push(treeKey);
}

/** Joins a new state with that of any older runtime, whether that has loaded already or loads later. */
export function shareWithOlderRuntimes(state: SharedState): void {
  const find = (key: symbol): OlderState | undefined => Reflect.get(globalThis, key);
  // The newest key is tried first, because an older runtime has put getters like those below on the keys before its
  // own.
  const firstKey = [recentKey, ...earlyKeys].find((key) => key in globalThis);
  const older = link(state, (firstKey && find(firstKey)) ?? {});
  if (firstKey && firstKey !== recentKey) turnEverythingOn(state);

  // These definitions fail, and do no harm, where the key is taken or the global object is frozen.
  Reflect.defineProperty(globalThis, recentKey, { value: older });
  for (const key of earlyKeys) {
    Reflect.defineProperty(globalThis, key, {
      get() {
        turnEverythingOn(state);
        return older;
      },
    });
  }
}
