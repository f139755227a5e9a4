// The parts of `+=`, `++` and their kin: `unless(inPlace('plusAssign', x, y))?.(x = plus(x, y))`.
import {
  assignConstant as assign,
  constantAssigned,
  nativeStep,
  overloads,
  tryInPlace,
  type ModifyTag,
} from '../dispatch/assignment';
import { binary } from '../dispatch/operands';
import { done, type Done } from '../dispatch/resume';
import { isObject } from '../protocol';
import { loaded } from '../switches';

/** Calls the in-place method of `current`, if it has one. */
export function inPlace(tag: ModifyTag, current: unknown, operand?: unknown): Done | undefined {
  return isObject(current) && loaded.on ? done(tryInPlace(tag, current, operand)) : undefined;
}

/** Any assignment to a `const` or an import. */
export function assignConstant(tag: ModifyTag | 'assign', current: unknown, operand?: unknown): unknown {
  if (!loaded.on) throw constantAssigned();
  return assign(tag, current, operand);
}

function step(base: 'plus' | 'minus', current: unknown): unknown {
  return loaded.on && overloads(current) ? binary(base, current, 1) : nativeStep(base, current)[1];
}

export function increment(value: unknown): unknown {
  return typeof value === 'number' ? value + 1 : step('plus', value);
}

export function decrement(value: unknown): unknown {
  return typeof value === 'number' ? value - 1 : step('minus', value);
}

/** The old value that `x++` gives: a plain one is converted, and only once. */
export function numeric(value: unknown): unknown {
  return typeof value === 'number' || (loaded.on && overloads(value)) ? value : nativeStep('plus', value)[0];
}

function ignore(): void {}

/** A function only if the test is true. `ifTrue(test)?.(step)` has no branch for coverage tools to count. */
export function ifTrue(test: unknown): ((step: unknown) => void) | undefined {
  return test ? ignore : undefined;
}

export function unless(test: unknown): ((step: unknown) => void) | undefined {
  return test ? undefined : ignore;
}

/** The value of the whole assignment. It is `otherwise` unless a method has done the work. */
export function outcomeOf(inPlace: Done | undefined, otherwise: unknown): unknown {
  return inPlace ? inPlace.result : otherwise;
}
