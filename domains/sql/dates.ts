// Dates, strings that stand for dates, and intervals. A column with no time zone is taken to hold UTC.
import { mysql, postgres, sqlite, sqlServer, unsupported, type Dialect } from './dialects';
import { call, cast, infix, predicate, term, type Leaf, type Term, type TermKind } from './term';
import type { Mismatch } from './translation';

/** Unlike `instanceof`, this also recognises a Date from another realm. */
export const isDate = (value: unknown): value is Date => Object.prototype.toString.call(value) === '[object Date]';

/**
 * The moment in UTC, in a format that the dialect reads. `fraction`, such as '.123456', replaces the milliseconds, for
 * a moment that is more precise than a Date can be.
 */
export function utcText(date: Date, dialect: Dialect, fraction?: string): string {
  const iso = date.toISOString().replace(/\.\d+/, (milliseconds) => fraction ?? milliseconds);
  const readsIso = dialect !== mysql && dialect !== sqlServer;
  return readsIso ? iso : iso.slice(0, -1).replace('T', ' ');
}

const startsWithDay = /^\d{4}-\d\d-\d\d/;
/**
 * ISO 8601 with a `Z` or an offset. It captures the day, the time, its fraction, and the offset's hours and minutes.
 */
const isoWithOffset = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?)(\.\d+)?\s*(?:Z|([+-]\d\d):?(\d\d)?)$/i;
/** The other ways to name a time zone that `Date` understands. */
const otherTimeZone = /\b(?:UTC?|GMT|[ECMP][SD]T)\b|Z$|:.*[+-]/i;

const isValid = (date: Date): boolean => !Number.isNaN(date.getTime());

/**
 * Prepares a string to be bound as a date. One that names a time zone is converted to UTC, because a database may
 * ignore the zone. Any other date is left as it is. The result is `undefined` if the string is not a date.
 */
export function normalizedDateText(text: string, dialect: Dialect): string | undefined {
  if (!startsWithDay.test(text)) return undefined;

  const [, day, time, fraction = '', hours = '+00', minutes = '00'] = isoWithOffset.exec(text) ?? [];
  if (day) {
    const moment = new Date(/* fault point: date-with-offset */ `${day}T${time}${hours}:${minutes}`);
    // `Date` would accept the 30th of February, as a day in March.
    const isRealDay = isValid(moment) && new Date(day).toISOString().startsWith(day);
    return isRealDay ? utcText(moment, dialect, fraction) : undefined;
  }

  const date = new Date(text);
  if (!isValid(date)) return undefined;
  return otherTimeZone.test(text) ? utcText(date, dialect) : text;
}

/** Binds a Date, or a string from `normalizedDateText`. `peer` is the date that it stands beside, if there is one. */
export function dateTerm(leaf: Leaf, dialect: Dialect, peer?: Term): Term {
  const { terminal, value } = leaf;
  if (dialect === sqlite) return term('date', isDate(value) ? { terminal, value: utcText(value, dialect) } : leaf);
  if (dialect === mysql) return cast('date', leaf, 'DATETIME(6)');
  if (dialect !== postgres) return cast('date', leaf, 'datetime2');
  if (!peer) return cast('date', leaf, 'timestamptz');
  // COALESCE gives the value the peer's type, with or without a time zone. Adding an interval turns a peer of the type
  // `date` into a timestamp, so that the value keeps its time of day.
  return call('date', 'COALESCE', leaf, term('date', peer, " + INTERVAL '0'"));
}

/**
 * SQLite stores a date as text. One moment can be written in several ways, so such dates cannot be compared directly.
 */
export const isDateText = (kind: TermKind, dialect: Dialect): boolean => kind === 'date' && dialect === sqlite;

/** A number by which SQLite can compare a date that is stored as text. */
export const julianDayOf = (date: Term | string): Term =>
  call('date', /* fault point: date-to-number */ 'julianday', date);

/**
 * Whether these are dates of PostgreSQL's that may differ in having a time zone. It would convert the one without in the
 * session's zone. A value is safe, because it takes the type of the date beside it.
 */
export const mayMixTimeZones = (operands: readonly Term[], dialect: Dialect): boolean =>
  dialect === postgres && operands.filter(({ kind, adaptTo }) => kind === 'date' && !adaptTo).length > 1;

/** The seconds since 1970, for which PostgreSQL takes a date with no time zone to be in UTC. */
export const epochOf = (date: Term): Term => term('date', 'EXTRACT(EPOCH FROM ', date, ')');

/**
 * An index cannot answer a comparison of epochs, which would make a join on dates slow. This gives conditions that
 * follow from `earlier <= later` in any time zone, one for an index on each side.
 */
export const looseOrder = (earlier: Term, later: Term): Term[] => [
  predicate(earlier, ' <= ', later, " + INTERVAL '24 hours'"),
  predicate(later, ' >= ', earlier, " - INTERVAL '24 hours'"),
];

/**
 * `MIN` or `MAX` of dates that are stored as text. Each gets a sort key of 18 characters in front, which is cut off
 * again afterwards, so the result is exactly the text that was stored.
 */
export function extremeDateText(name: 'MIN' | 'MAX', date: Term): Term {
  const sortKey = call('text', 'strftime', "'%Y%m%d%H%M%f'", date);
  const extreme = call('text', name, infix('text', sortKey, '||', date));
  return call('date', 'substr', extreme, '19');
}

/** A date plus or minus an interval. The result is `undefined` if the operator is not date arithmetic at all. */
export function dateArithmetic(
  left: Term,
  operator: '+' | '-',
  right: Term,
  dialect: Dialect,
): Term | Mismatch | undefined {
  const isDateOnRight = operator === '+' && (left.holds === 'interval' || right.kind === 'date');
  const date = isDateOnRight ? right : left;
  const offset = isDateOnRight ? left : right;

  const isInterval = offset.holds === 'interval';
  const hasDate = date.kind === 'date' || (date.kind === 'unknown' && isInterval);
  if (!hasDate) return undefined;
  if (dialect === sqlite || dialect === sqlServer)
    throw unsupported(dialect, 'add to a date or subtract from one', 'Use its date functions in a raw fragment.');

  // PostgreSQL checks an operand of unknown type for itself. Beside anything but an interval, MySQL would silently
  // treat the date as a number.
  const isLeftToDatabase = dialect !== mysql && (offset.kind === 'unknown' || offset.kind === 'other');
  if (!isInterval && !isLeftToDatabase)
    return { needs: 'a date and an interval, which is a raw fragment that starts with that word' };

  // What is subtracted may be another date, and the result is then no date.
  const kind = isInterval || operator === '+' ? date.kind : 'unknown';
  return { ...infix(kind, date, operator, offset), holds: date.holds };
}
