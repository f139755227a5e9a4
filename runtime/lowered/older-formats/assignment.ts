// Compound assignments, `++` and `--` in format 2. Each gives the value to store, or an `InPlace` if a method has done
// the work.
import { nativeStep, overloadsAnyOperator, tryInPlace, type ModifyTag } from '../../dispatch/assignment';
import { binary } from '../../dispatch/binary';
import { operatorOfKey } from '../../dispatch/resume';
import { operators, type UpdateTag } from '../../operators';
import { defer, isObject } from '../../protocol';
import { unless } from '../assignment';
import { InPlace } from './in-place';
import * as base from '../operators';

type Compound = (current: number, operand: number) => unknown;
type Step = (current: unknown) => unknown;

function onObject(tag: ModifyTag, current: unknown, operand?: unknown): unknown {
  const result = tryInPlace(tag, current, operand);
  return result === defer ? binary(operators[tag].base, current, operand) : new InPlace(current, result);
}

function step(tag: UpdateTag, current: unknown): unknown {
  return overloadsAnyOperator(current) ? onObject(tag, current, 1) : nativeStep(operators[tag].base, current)[1];
}

export const $plusAssign: Compound = (a, b) => (isObject(a) ? onObject('plusAssign', a, b) : base.$plus(a, b));
export const $minusAssign: Compound = (a, b) => (isObject(a) ? onObject('minusAssign', a, b) : base.$minus(a, b));
export const $multipliesAssign: Compound = (a, b) =>
  isObject(a) ? onObject('multipliesAssign', a, b) : base.$multiplies(a, b);
export const $dividesAssign: Compound = (a, b) => (isObject(a) ? onObject('dividesAssign', a, b) : base.$divides(a, b));
export const $modulusAssign: Compound = (a, b) => (isObject(a) ? onObject('modulusAssign', a, b) : base.$modulus(a, b));
export const $powerAssign: Compound = (a, b) => (isObject(a) ? onObject('powerAssign', a, b) : base.$power(a, b));
export const $shiftLeftAssign: Compound = (a, b) =>
  isObject(a) ? onObject('shiftLeftAssign', a, b) : base.$shiftLeft(a, b);
export const $shiftRightAssign: Compound = (a, b) =>
  isObject(a) ? onObject('shiftRightAssign', a, b) : base.$shiftRight(a, b);
export const $shiftRightUnsignedAssign: Compound = (a, b) =>
  isObject(a) ? onObject('shiftRightUnsignedAssign', a, b) : base.$shiftRightUnsigned(a, b);
export const $bitwiseAndAssign: Compound = (a, b) =>
  isObject(a) ? onObject('bitwiseAndAssign', a, b) : base.$bitwiseAnd(a, b);
export const $bitwiseOrAssign: Compound = (a, b) =>
  isObject(a) ? onObject('bitwiseOrAssign', a, b) : base.$bitwiseOr(a, b);
export const $bitwiseXorAssign: Compound = (a, b) =>
  isObject(a) ? onObject('bitwiseXorAssign', a, b) : base.$bitwiseXor(a, b);

export const $preInc: Step = (a) => (typeof a === 'number' ? a + 1 : step('preInc', a));
export const $preDec: Step = (a) => (typeof a === 'number' ? a - 1 : step('preDec', a));
export const $postInc: Step = (a) => (typeof a === 'number' ? a + 1 : step('postInc', a));
export const $postDec: Step = (a) => (typeof a === 'number' ? a - 1 : step('postDec', a));

/** The value to store, or an `InPlace`, given what the in-place method under `key` returned. */
export const outcome = (result: unknown, key: symbol, a: unknown, b: unknown): unknown =>
  result === defer ? binary(operatorOfKey(key).base!, a, b) : new InPlace(a, result);

/** For `stores(outcome)?.(x = outcome)`: a function only if there is something to store. */
export const stores = (outcome: unknown): unknown => unless(outcome instanceof InPlace);

/** What a variable holds afterwards. */
export const stored = (outcome: unknown): unknown => (outcome instanceof InPlace ? outcome.target : outcome);

/** The value of the whole assignment. It is `otherwise` unless a method has done the work. */
export const resultOf = (outcome: unknown, otherwise: unknown): unknown =>
  outcome instanceof InPlace ? outcome.result : otherwise;
