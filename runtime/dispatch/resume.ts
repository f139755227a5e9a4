// Where the runtime takes over from a short cut. Each function is short enough for engines to inline it.
import { operatorList, type BinaryTag, type Operator, type UnaryTag } from '../operators';
import { defer } from '../protocol';
import { subscriptAfterDefer } from './access';
import { assignConstantAfterDefer, finishSetElement, type ModifyTag } from './assignment';
import { noteTestResult } from './conditions';
import { binaryAfterDefer, unaryAfterDefer } from './operands';

type Indexed = Record<PropertyKey, unknown>;

/** Code that may be sloppy lends a function to write with, as a failed write throws only in strict code. */
export type Write = (object: Indexed, key: PropertyKey, value: unknown) => unknown;

export const operatorFor = (key: symbol): Operator =>
  operatorList.find(({ method, rightMethod }) => key === method || key === rightMethod)!;

function afterDefer(key: symbol, a: unknown, b: unknown): unknown {
  const { tag, family } = operatorFor(key);
  if (family === 'unary') return unaryAfterDefer(tag as UnaryTag, a);
  if (family === 'access') return subscriptAfterDefer(a, b);
  return family === 'assignment'
    ? assignConstantAfterDefer(tag as ModifyTag, a, b)
    : binaryAfterDefer(tag as BinaryTag, a, b);
}

/** The value of an operator, given what the method under `key` returned, if it was found. An assignment is one to a constant. */
export const resume = (isFound: boolean, result: unknown, key: symbol, a: unknown, b?: unknown): unknown =>
  isFound && result !== defer ? result : afterDefer(key, a, b);

/** The same for a comparison. */
export const resumeTest = (isFound: boolean, result: unknown, key: symbol, a: unknown, b: unknown): unknown =>
  noteTestResult(resume(isFound, result, key, a, b));

/** Says that an in-place method has done the work, so that nothing is to be written back. */
export interface Done {
  readonly result: unknown;
}

/** Given what an in-place method returned, on a target that can be written. */
export const done = (result: unknown): Done | undefined => (result === defer ? undefined : { result });

/** The same for `[op.setSubscript]`. */
export function written(result: unknown, object: Indexed, key: PropertyKey, value: unknown, write?: Write): unknown {
  const finished = finishSetElement(result, object, key, value);
  if (finished !== defer) return finished;
  return write ? write(object, key, value) : (object[key] = value);
}
