// Feature flags keep ordinary code fast. Lowered code reads one before it does anything expensive:
//
//   list[i]   becomes   subscripts.on && subscriptKey in list ? subscript(list, i) : list[i]
//
// Until the program defines something that could overload a subscript, `subscripts.on` is undefined, and engines
// compile that line as a plain `list[i]`. A flag that is on only means "check the operand", so turning one on is always
// safe.
//
// Each flag is exported as an empty function, which is never called. In a cycle of imports, lowered code can run before
// this module has, and only function declarations exist that early. Such a function has no `on`, so every flag reads as
// off. Once this module runs, the function gets the real flag from the shared state as its prototype.
/* eslint-disable @typescript-eslint/no-namespace -- Only a namespace can declare a property of a function declaration. */
import { sharedState } from './shared-state';
import { flagNames, setFlag, type FeatureFlag, type FlagName } from './state-types';

type On = FeatureFlag['on'];

/** On once this module has run. Until then nothing can be overloaded, and the runtime's constants cannot be read. */
export function loaded(): void {}
export declare namespace loaded {
  const on: On;
}

/** On once a tree or a domain has been made. While it is off, a fast path need not look for a tree on the right. */
export function trees(): void {}
export declare namespace trees {
  const on: On;
}

/**
 * On once some object can affect a condition, `!`, `===`, a comparison with `null` or the comma. Ordinary code applies
 * these to objects all the time, so they share one quick check: `mayOverloadConditions`.
 */
export function conditions(): void {}
export declare namespace conditions {
  const on: On;
}

/**
 * On once some object can affect a condition without carrying `conditionKey`, for example the result of an overloaded
 * `<`. While it is off, `mayOverloadConditions` can rule an object out with a single `in` check.
 */
export function wideConditionCheck(): void {}
export declare namespace wideConditionCheck {
  const on: On;
  /** If all such objects have one other key in common, this is that key, and a second `in` check is enough. */
  const key: FeatureFlag['key'];
}

/** On once anything, a tree included, may overload `o[k]`. */
export function subscripts(): void {}
export declare namespace subscripts {
  const on: On;
}

/** On once something other than a tree may overload `o[k]`. While it is off, no array or typed array does. */
export function subscriptMethods(): void {}
export declare namespace subscriptMethods {
  const on: On;
}

/** On once anything, a tree included, may overload `f(x)`. */
export function calls(): void {}
export declare namespace calls {
  const on: On;
}

/** On once something other than a tree may overload `f(x)`. While it is off, a real function is simply called. */
export function callMethods(): void {}
export declare namespace callMethods {
  const on: On;
}

/**
 * On once a brand or a predicate provides subscripts, calls, assignments or a domain with `finish`. Its objects carry
 * no key for these, so a failed `in` check no longer rules an object out, and lowered code has to call the runtime.
 */
export function predicateOperators(): void {}
export declare namespace predicateOperators {
  const on: On;
}

/** On once a domain with `finish` has been made. */
export function finishing(): void {}
export declare namespace finishing {
  const on: On;
}

/** On once a staged function has met a condition that is not a plain value, and so has had to run both branches. */
export function staging(): void {}
export declare namespace staging {
  const on: On;
}

/** On once `defineStaging` has been given a language with statements of its own, such as that of shaders. */
export function recording(): void {}
export declare namespace recording {
  const on: On;
}

/** On once a lifted function has been given tracers. Staged code then reports its lines and its calls. */
export function tracing(): void {}
export declare namespace tracing {
  const on: On;
}

const exportedFlags: Record<FlagName, object> = {
  trees,
  conditions,
  wideConditionCheck,
  subscripts,
  subscriptMethods,
  calls,
  callMethods,
  predicateOperators,
  finishing,
  staging,
  recording,
  tracing,
};
for (const name of flagNames) Object.setPrototypeOf(exportedFlags[name], sharedState.flags[name]);
Object.setPrototypeOf(loaded, { on: true });

export function turnOn(...names: FlagName[]): void {
  for (const name of names) setFlag(sharedState.flags[name]);
}

/** A tree overloads every operator, so the first one turns on all the checks that could find it. */
export function turnOnForTrees(): void {
  turnOn('trees', 'conditions', 'subscripts', 'calls');
}
