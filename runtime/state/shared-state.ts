import { shareWithOlderRuntimes } from './older-runtimes';
import { flagNames, newFeatureFlag, type SharedState } from './state-types';

const stateKey = Symbol.for('proto-ops.state.4');

/** Classes that were written for tsover never read `op`, so the key of their `+` is listed from the start. */
const tsoverPlusKey = Symbol.for('Symbol.operatorPlus');

function findOrCreate(): SharedState {
  const existing: SharedState | undefined = Reflect.get(globalThis, stateKey);
  if (existing) return existing;

  const flags = Object.fromEntries(flagNames.map((name) => [name, newFeatureFlag()])) as SharedState['flags'];
  const state: SharedState = { flags, methodKeys: [tsoverPlusKey], conditionMethodKeys: [], predicates: [], writes: 0 };
  // This fails where the global object is frozen. Each copy of the runtime then has a state of its own.
  Reflect.defineProperty(globalThis, stateKey, { value: state });
  shareWithOlderRuntimes(state);
  return state;
}

/** The one object that all copies of the runtime in a program share. state-types.ts documents its fields. */
export const sharedState: SharedState = findOrCreate();
