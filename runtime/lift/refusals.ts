// The errors of `lift`. All have the code `not-stageable`, and start with the line that the function had reached.
import { ProtoError, typeName } from '../errors';
import { sharedState } from '../state/shared-state';

function refusal(message: string, cause?: unknown): ProtoError {
  const { trace } = sharedState;
  const error = new ProtoError('not-stageable', trace?.where ? `${trace.where}: ${message}` : message);
  if (trace) trace.failure ??= error;
  return cause === undefined ? error : Object.assign(error, { cause });
}

const unknownYet = 'it depends on an argument of lift(), and its value is not known yet';

export const refusals = {
  mixedArguments: (first: unknown, second: unknown) =>
    refusal(
      `lift() was given two kinds of value that cannot be combined: ${typeName(first)} and ${typeName(second)}. ` +
        'Convert one of them to the kind of the other, or to a plain number.',
    ),
  notOneValue: (value: unknown) =>
    refusal(
      `An argument of lift() (${typeName(value)}) does not stand for one number, boolean or string. ` +
        'If it has components, pass them as separate arguments. If it is raw SQL, declare its kind. ' +
        'Otherwise call the staged function directly.',
    ),
  outsideValue: (value: unknown) =>
    refusal(
      `The lifted function uses an overloaded value (${typeName(value)}) that is not one of its arguments. ` +
        'Pass that value as an argument too.',
    ),
  objectOperand: (value: unknown) =>
    refusal(
      `Cannot combine a lifted value with an object or a function (${typeName(value)}), or choose between those by a ` +
        'condition that is not known yet. Use numbers, or move the use of the object into each branch.',
    ),
  sometimesUndefined: () =>
    refusal(
      'A value is undefined for some inputs and not for others, and this code would have to know which. ' +
        'Give it a number on every path, or use null and ??.',
    ),
  escaped: () =>
    refusal(
      'This value was computed inside a call of a lifted function, and has been kept after the call. ' +
        'Return it from the function instead of storing it.',
    ),
  conversion: (use: string) =>
    refusal(
      `Cannot ${use}, because ${unknownYet}. Compute with operators and Math in staged code, ` +
        'and convert the result after the lifted function has returned.',
    ),
  inexact: (use: string, value: unknown) =>
    refusal(
      `Cannot ${use}, because ${String(value)} has more digits than a JavaScript number can hold. ` +
        'Round it first, or convert the result after the lifted function has returned.',
    ),
  operation: (name: string, cause?: Error) =>
    refusal(
      `These arguments of lift() have no way to compute ${name} as JavaScript does` +
        `${cause ? ` (${cause.message})` : ''}. Write it with other operations, or pass arrays, which allow any.`,
      cause,
    ),
  mixedTypes: () =>
    refusal(
      'This value has one type for some inputs and another for the rest, such as a number and a boolean. ' +
        'Give it the same type on every path, for example with Number().',
    ),
  tooManyCases: () =>
    refusal('This value is one of too many strings or types to list. Use a number for each case instead.'),
  notStaged: (text: string) =>
    refusal(
      `Cannot let ${text} see a lifted value, because that function is not staged. Add 'use proto staged' to it, ` +
        'or rebuild it if an older version of proto-ops has lowered it.',
    ),
  effect: (text: string) =>
    refusal(
      `Cannot call ${text} here, because it may have an effect, and it would run once whichever way the condition ` +
        "above it goes. Move the call out of the branch, or add 'use proto staged' to the function.",
    ),
  search: (text: string) =>
    refusal(`Cannot call ${text} with this value, because ${unknownYet}. Compare the values with === in a loop.`),
  random: () =>
    refusal(
      'Math.random() would be called once, and give the same number for every row or pixel. ' +
        'Pass random numbers as an argument instead.',
    ),
  unevenResults: (first: unknown, later: unknown) =>
    refusal(
      `The lifted function returned ${shown(first)} for one element and ${shown(later)} for another. An array can ` +
        'hold only numbers or only booleans, so return those, alone or in arrays and objects of one shape.',
    ),
};

function shown(value: unknown): string {
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === 'object' && value !== null) return `${typeName(value)} { ${Object.keys(value).join(', ')} }`;
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}
