// The decoders for the results of operators. Drivers differ in what they return: some give a boolean as 0 or 1, and
// some give a number as a string. These make the program get the same value from each.
import { isDate } from '../../domains/sql/dates';
import { ProtoError } from '../../runtime/index';
import type { Decoder } from './value-info';

const decoder = (mapFromDriverValue: (value: unknown) => unknown): Decoder => ({ mapFromDriverValue });

const isBeyondSafeIntegers = (value: unknown): boolean => Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER;

function decodeIntegerDigits(value: unknown): string {
  const wasRounded = typeof value === 'number' && isBeyondSafeIntegers(value);
  if (!wasRounded) return String(value);
  throw new ProtoError(
    'unsupported-dialect',
    `The driver has rounded the integer ${value}. Select the expression with no alias, or have the driver give BigInts.`,
  );
}

/** It captures the day, the time, and the hours and minutes of the offset. Only the day has to be there. */
const databaseDate = /^(.{10})(?:[T ]([\d:.]+))?(?:Z|([+-]\d\d):?(\d\d)?)?$/;

/** A string with no offset is read as UTC, as Drizzle's own columns read it. */
function decodeDate(value: unknown): Date {
  if (isDate(value)) return value;
  const text = String(value);
  const [, day, time = '00:00', offsetHours = '+00', offsetMinutes = '00'] = databaseDate.exec(text) ?? [];
  return new Date(day ? `${day}T${time}${offsetHours}:${offsetMinutes}` : text);
}

export const decoders = {
  boolean: decoder((value) => value === true || Number(value) === 1),
  number: decoder(Number),
  /**
   * For a number that is computed from raw SQL, and so may be a 64-bit integer. One that is too large is left alone.
   */
  safeNumber: decoder((value) => (isBeyondSafeIntegers(value) ? value : Number(value))),
  digits: decoder(String),
  /** For an exact integer. It throws if the driver has already rounded the value. */
  integerDigits: decoder(decodeIntegerDigits),
  date: decoder(decodeDate),
  json: decoder((value) => JSON.parse(String(value))),
};
