// One description of how an object behaves as a condition. Several public features can contribute to it:
//
//   a tree, or a method for &&, || or ?:           overloadsConditions
//   an overloaded comparison returns the object    isComparisonResult
//   the options of defineOperators                 truthOf, beforeBranch, insteadOfIf
//   defineStaging                                  staging
//
// This file records those facts, and is the only one that knows where each is stored. conditions.ts is the only one
// that reads them, and it decides what they mean for `if`, `&&`, `||`, `?:` and `!`.
import { operators } from '../operators';
import { conditionKey, domainKey, hasKey, isObject } from '../protocol';
import type { Staging } from '../staging/protocol';
import { turnOn, wideConditionCheck } from '../state/feature-flags';
import { sharedState } from '../state/shared-state';
import { hasAnyKey, memberOf } from './members';
import { commonKeyOf, type ResolvedTarget } from './targets';

export interface ConditionDescription {
  /** Whether it gives `&&`, `||` and `?:` a meaning of its own when it is their first operand. */
  readonly overloadsConditions: boolean;
  /** Whether it has a method for `?:` in particular, which lets a staged function merge its branches. */
  readonly hasIfElse: boolean;
  /**
   * Whether an overloaded comparison, `!`, `&&` or `||` returned it, although it has neither `overloadsConditions` nor
   * `truthOf`.
   */
  readonly isComparisonResult: boolean;
  /** Decides whether it is true, in place of JavaScript's rule that every object is. `undefined` means "cannot say". */
  readonly truthOf: ((value: unknown) => unknown) | undefined;
  /** Called before each later operand of a `&&`, `||` or `?:` that it overloads. */
  readonly beforeBranch: ((value: unknown) => void) | undefined;
  /** The advice to put in the error if it is used as the condition of an `if` or a loop. */
  readonly insteadOfIf: string | undefined;
  /** How staged functions treat it. */
  readonly staging: Staging | undefined;
}

/**
 * The parts that can be declared for a class, a brand or a predicate. Each is stored as a member of its own, so that a
 * subclass or a later declaration can replace one part and keep the rest. Released runtimes read the same keys.
 */
const partKeys = {
  overloadsConditions: conditionKey,
  truthOf: Symbol.for('proto-ops.truth'),
  beforeBranch: Symbol.for('proto-ops.branch'),
  insteadOfIf: Symbol.for('proto-ops.advice'),
  staging: Symbol.for('proto-ops.staging'),
};

export type DeclaredParts = { readonly [Part in keyof typeof partKeys]?: unknown };

/** Each part is looked up only when it is read, because a lookup may have to run the user's predicates. */
class LazyDescription implements ConditionDescription {
  constructor(private readonly value: unknown) {}

  get overloadsConditions(): boolean {
    return memberOf(this.value, conditionKey) === true || hasAnyKey(this.value, sharedState.conditionMethodKeys);
  }

  get hasIfElse(): boolean {
    return !!memberOf(this.value, operators.ifElse.method);
  }

  get isComparisonResult(): boolean {
    return isObject(this.value) && !!sharedState.comparisonResults?.has(this.value);
  }

  get truthOf() {
    return memberOf(this.value, partKeys.truthOf) as ConditionDescription['truthOf'];
  }

  get beforeBranch() {
    if (!sharedState.hasBranchHooks) return undefined;
    return memberOf(this.value, partKeys.beforeBranch) as ConditionDescription['beforeBranch'];
  }

  get insteadOfIf() {
    return memberOf(this.value, partKeys.insteadOfIf) as ConditionDescription['insteadOfIf'];
  }

  get staging() {
    return memberOf(this.value, partKeys.staging) as ConditionDescription['staging'];
  }
}

/** The description of any value. That of a primitive or an ordinary object has every part false or undefined. */
export function describe(value: unknown): ConditionDescription {
  return new LazyDescription(value);
}

/**
 * The quick check that comes before `describe`. If it is false, the value is sure to be ordinary in a condition, and
 * for `!`, `===`, `== null` and the comma. If it is true, the value may still turn out to be ordinary.
 */
export function mayOverloadConditions(value: unknown): value is object {
  if (!isObject(value)) return false;
  if (hasKey(value, conditionKey)) return true;
  return !!wideConditionCheck.on && (!wideConditionCheck.key || hasKey(value, wideConditionCheck.key));
}

/**
 * Makes `mayOverloadConditions` true of a new kind of object. `commonKey` is a key that all objects of that kind have.
 * If there is none, or another kind has already brought a different one, the check lets every object through.
 */
export function includeInConditionCheck(commonKey: PropertyKey | undefined): void {
  turnOn('conditions');
  if (commonKey === conditionKey) return;
  const flag = sharedState.flags.wideConditionCheck;
  const hasOtherKey = flag.on && flag.key !== commonKey;
  flag.key = hasOtherKey ? undefined : commonKey;
  turnOn('wideConditionCheck');
}

/** The members that store these parts. Add them to the target, and then call `noteDeclaredParts`. */
export function membersForParts(parts: DeclaredParts): Map<symbol, unknown> {
  const members = new Map<symbol, unknown>();
  for (const [name, key] of Object.entries(partKeys)) {
    const part: unknown = Reflect.get(parts, name);
    if (part) members.set(key, part);
  }
  return members;
}

/** Turns on the checks that find these parts on the target's objects. Those with operator methods are seen to by op.ts. */
export function noteDeclaredParts(target: ResolvedTarget, parts: DeclaredParts): void {
  if (parts.beforeBranch) sharedState.hasBranchHooks = true;
  if (parts.staging) includeInConditionCheck(commonKeyOf(target, partKeys.staging));
  if (!parts.truthOf || parts.overloadsConditions) return;
  // The check already looks for `domainKey` on an adapted class, and stays quicker if it needs no further key.
  const isAdapted = target.kind === 'class' && domainKey in target.prototype;
  includeInConditionCheck(commonKeyOf(target, isAdapted ? domainKey : partKeys.truthOf));
}

/** Notes that an object with a method under this key overloads conditions, even though it lacks `conditionKey`. */
export function noteConditionMethodKey(key: symbol): void {
  if (!sharedState.conditionMethodKeys.includes(key)) sharedState.conditionMethodKeys.push(key);
}

export function noteComparisonResult(result: object): void {
  sharedState.comparisonResults ??= new WeakSet();
  sharedState.comparisonResults.add(result);
  includeInConditionCheck(undefined);
}
