// What lowered code reads. In a cycle of imports, a function can be called before its module's imports have run, and
// only function declarations exist that early. So each of these is a function, whose properties come from its prototype.
/* eslint-disable @typescript-eslint/no-namespace -- Nothing else gives a function declaration a property. */
import { operatorList } from './operators';
import { setSubscriptKey } from './protocol';
import { sharedState, switchOn, type Switch } from './shared-state';

/** The runtime has run. Until then nothing is overloaded, and its constants cannot be read. */
export function loaded(): void {}
/** A tree or a domain has been made. */
export function trees(): void {}
/** Something may overload a condition, `!`, `===` or a test for null. */
export function conditions(): void {}
/** Something may overload `==`. */
export function equality(): void {}
export function subscripts(): void {}
export function calls(): void {}
/** Something other than a tree overloads subscripts, so an array might. */
export function containers(): void {}
/** Something other than a tree overloads calls, so a function might. */
export function callables(): void {}
/** A brand or a predicate gives subscripts, calls, in-place methods or a domain with `finish` to objects that show no key for them. */
export function claims(): void {}
/** An object with no `conditionKey` may still matter to `conditions`. */
export function doubts(): void {}
/** A domain has `finish`. */
export function finishing(): void {}
/** A staged test has been made. */
export function staging(): void {}
/** A language has taken over statements. */
export function recording(): void {}
/** The keys that short cuts look for: `keys.plus`, `keys.rightPlus` and so on. */
export function keys(): void {}

// prettier-ignore
export declare namespace loaded { const on: Switch['on']; }
// prettier-ignore
export declare namespace trees { const on: Switch['on']; }
// prettier-ignore
export declare namespace conditions { const on: Switch['on']; }
// prettier-ignore
export declare namespace equality { const on: Switch['on']; }
// prettier-ignore
export declare namespace subscripts { const on: Switch['on']; }
// prettier-ignore
export declare namespace calls { const on: Switch['on']; }
// prettier-ignore
export declare namespace containers { const on: Switch['on']; }
// prettier-ignore
export declare namespace callables { const on: Switch['on']; }
// prettier-ignore
export declare namespace claims { const on: Switch['on']; }
// prettier-ignore
export declare namespace finishing { const on: Switch['on']; }
// prettier-ignore
export declare namespace staging { const on: Switch['on']; }
// prettier-ignore
export declare namespace recording { const on: Switch['on']; }
// prettier-ignore
export declare namespace doubts { const on: Switch['on'], key: Switch['key']; }

/** Goes on and off with `conditions`. Format 2 reads it, and so does the runtime of that format. */
export const identity: Switch = sharedState.switches[3]!;

export const rightKeyName = (tag: string): string => `right${tag[0]!.toUpperCase()}${tag.slice(1)}`;

function keysByName(): object {
  const named = operatorList.flatMap(({ tag, method, rightMethod }) => [
    [tag, method],
    [rightKeyName(tag), rightMethod],
  ]);
  return { ...(Object.fromEntries(named) as object), setSubscript: setSubscriptKey };
}

// prettier-ignore
const inOrder = [
  trees, conditions, equality, null, subscripts, calls, containers, claims, doubts, callables, finishing, staging, recording,
];
inOrder.forEach((one, index) => one && Object.setPrototypeOf(one, sharedState.switches[index]!));
Object.setPrototypeOf(keys, keysByName());
Object.setPrototypeOf(loaded, { on: true });

const stateOf = (one: object): Switch => Object.getPrototypeOf(one) as Switch;

export function turnOn(...switches: object[]): void {
  for (const one of switches) switchOn(stateOf(one));
}

export function expectConditions(): void {
  // A value that overloads conditions is asked about `== null` too.
  turnOn(conditions, equality);
  switchOn(identity);
}

/** Says that objects with this key, or else any objects, may matter to a condition though they lack `conditionKey`. */
export function doubt(key?: PropertyKey): void {
  stateOf(doubts).key = doubts.on && doubts.key !== key ? undefined : key;
  turnOn(doubts);
}

/** A tree overloads every operator. */
export function expectTrees(): void {
  expectConditions();
  turnOn(trees, subscripts, calls);
}
