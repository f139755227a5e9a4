// What the dispatchers in lowered code call. Each is short enough for engines to inline it wherever it is used.
import { subscriptAfterDefer } from '../dispatch/access';
import { assignConstantAfterDefer, finishSetElement, type ModifyTag } from '../dispatch/assignment';
import { noteTestResult } from '../dispatch/conditions';
import { binary, binaryAfterDefer, unaryAfterDefer } from '../dispatch/operands';
import { operatorList, type BinaryTag, type Operator, type UnaryTag } from '../operators';
import { defer } from '../protocol';
import { InPlace } from './in-place';

/** Whether `in` can be applied. V8 would have to allocate a new object to ask if it is callable, but knows it is none of these. */
export const isReceiver = (value: unknown): boolean =>
  typeof value !== 'number' &&
  typeof value !== 'string' &&
  value !== null &&
  value !== undefined &&
  typeof value !== 'boolean' &&
  typeof value !== 'bigint' &&
  typeof value !== 'symbol';

const operatorFor = (key: symbol): Operator =>
  operatorList.find(({ method, rightMethod }) => key === method || key === rightMethod)!;

function afterSymbol(result: symbol, key: symbol, a: unknown, b: unknown): unknown {
  if (result !== defer) return result;
  const { tag, family } = operatorFor(key);
  if (family === 'unary') return unaryAfterDefer(tag as UnaryTag, a);
  if (family === 'access') return subscriptAfterDefer(a, b);
  return family === 'assignment'
    ? assignConstantAfterDefer(tag as ModifyTag, a, b)
    : binaryAfterDefer(tag as BinaryTag, a, b);
}

/** The value of an operator, given what the method under `key` returned. */
export const answer = (result: unknown, key: symbol, a: unknown, b?: unknown): unknown =>
  typeof result === 'symbol' ? afterSymbol(result, key, a, b) : result;

/** The same for a comparison. */
export const verdict = (result: unknown, key: symbol, a: unknown, b: unknown): unknown =>
  typeof result === 'boolean' ? result : noteTestResult(answer(result, key, a, b));

/** The same for an in-place method, on a target that can be written. */
export const outcome = (result: unknown, key: symbol, a: unknown, b: unknown): unknown =>
  result === defer ? binary(operatorFor(key).base!, a, b) : new InPlace(a, result);

/** The same for `[op.setSubscript]`. */
export function written(result: unknown, object: unknown, key: unknown, value: unknown): unknown {
  const finished = finishSetElement(result, object, key, value);
  return finished === defer ? ((object as Record<PropertyKey, unknown>)[key as PropertyKey] = value) : finished;
}
