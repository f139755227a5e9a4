// What lowered code calls for compound assignments, `++` and `--`. The write itself stays in the user's code:
//
//   x += y      becomes      unless(inPlace('plusAssign', x, y))?.(x = plus(x, y))
import {
  assignConstant as dispatchAssignConstant,
  constantAssigned,
  nativeStep,
  overloadsAnyOperator,
  tryInPlace,
  type ModifyTag,
} from '../dispatch/assignment';
import { binary } from '../dispatch/binary';
import { inPlaceResult, type InPlaceResult } from '../dispatch/resume';
import { isObject } from '../protocol';
import { loaded } from '../state/feature-flags';

/** Calls the in-place method of `current`, the value in the target. It gives `undefined` if none did the work. */
export function inPlace(tag: ModifyTag, current: unknown, operand?: unknown): InPlaceResult | undefined {
  return isObject(current) && loaded.on ? inPlaceResult(tryInPlace(tag, current, operand)) : undefined;
}

/** Any assignment to a `const` or an import. */
export function assignConstant(tag: ModifyTag | 'assign', current: unknown, operand?: unknown): unknown {
  if (!loaded.on) throw constantAssigned();
  return dispatchAssignConstant(tag, current, operand);
}

function step(base: 'plus' | 'minus', current: unknown): unknown {
  if (loaded.on && overloadsAnyOperator(current)) return binary(base, current, 1);
  return nativeStep(base, current)[1];
}

/** The value that `++` stores. */
export function increment(value: unknown): unknown {
  return typeof value === 'number' ? value + 1 : step('plus', value);
}

/** The value that `--` stores. */
export function decrement(value: unknown): unknown {
  return typeof value === 'number' ? value - 1 : step('minus', value);
}

/** The value that `x++` returns. As in JavaScript, an ordinary value is converted first, so `"5"` gives `5`. */
export function postfixResult(value: unknown): unknown {
  if (typeof value === 'number' || (loaded.on && overloadsAnyOperator(value))) return value;
  return nativeStep('plus', value)[0];
}

function ignore(): void {}

/**
 * `ifTrue(condition)?.(step)` evaluates `step` only if the condition is true. It does the job of `condition && step`,
 * which coverage tools would count as a branch of the user's.
 */
export function ifTrue(condition: unknown): ((step: unknown) => void) | undefined {
  return condition ? ignore : undefined;
}

/** The opposite of `ifTrue`. */
export function unless(condition: unknown): ((step: unknown) => void) | undefined {
  return condition ? undefined : ignore;
}

/** The value of the whole assignment: what the in-place method returned, if one did the work, and else `otherwise`. */
export function outcomeOf(inPlace: InPlaceResult | undefined, otherwise: unknown): unknown {
  return inPlace ? inPlace.result : otherwise;
}
