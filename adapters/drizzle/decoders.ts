// Drivers differ: some give a truth value as 0 or 1, and some a number as text.
import { isDate } from '../../domains/sql/dates';
import { ProtoError } from '../../runtime/index';
import type { Decoder } from './marker';

const decoder = (mapFromDriverValue: (value: unknown) => unknown): Decoder => ({ mapFromDriverValue });

const isUnsafe = (value: unknown): boolean => Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER;

export const decoders = {
  boolean: decoder((value) => value === true || Number(value) === 1),
  number: decoder(Number),
  /** For a number that raw SQL has a part in, and that may be a 64-bit integer. */
  safeNumber: decoder((value) => (isUnsafe(value) ? value : Number(value))),
  digits: decoder(String),
  wholeDigits: decoder((value) => {
    if (typeof value !== 'number' || !isUnsafe(value)) return String(value);
    throw new ProtoError(
      'unsupported-dialect',
      `The driver has rounded the integer ${value}. Select the expression with no alias, or have the driver give BigInts.`,
    );
  }),
  /** As in Drizzle's own columns, text with no offset is UTC. */
  date: decoder((value) => {
    if (isDate(value)) return value;
    const [, day, time = '00:00', offset = '+00', minutes = '00'] =
      /^(.{10})(?:[T ]([\d:.]+))?(?:Z|([+-]\d\d):?(\d\d)?)?$/.exec(String(value)) ?? [];
    return new Date(day ? `${day}T${time}${offset}:${minutes}` : String(value));
  }),
  json: decoder((value) => JSON.parse(String(value))),
};
