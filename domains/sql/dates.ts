// Dates, text that stands for one, and intervals. A column with no time zone is taken to hold UTC.
import { mysql, postgres, sqlite, sqlServer, unsupported, type Dialect } from './dialects';
import { call, cast, infix, term, type Leaf, type Term } from './term';

export const isDate = (value: unknown): value is Date => Object.prototype.toString.call(value) === '[object Date]';

const zonedText = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?)(\.\d+)?\s*(?:Z|([+-]\d\d):?(\d\d)?)$/i;

/** The moment as UTC, in a spelling that the dialect reads. `fraction` has the digits that a Date cannot hold. */
export function utcText(date: Date, dialect: Dialect, fraction?: string): string {
  const text = date.toISOString().replace(/\.\d+/, (own) => fraction ?? own);
  return dialect === mysql || dialect === sqlServer ? text.slice(0, -1).replace('T', ' ') : text;
}

/** Text for a date, with its offset worked in, as a database may drop that. `undefined` if it is no date. */
export function dateText(text: string, dialect: Dialect): string | undefined {
  const [, day, time, fraction = '', hours = '+00', minutes = '00'] = zonedText.exec(text) ?? [];
  const date = new Date(day ? `${day}T${time}${hours}:${minutes}` : text);
  if (!/^\d{4}-\d\d-\d\d/.test(text) || Number.isNaN(date.getTime())) return undefined;
  // A Date would take the 30th of February for a day in March.
  if (day) return new Date(day).toISOString().startsWith(day) ? utcText(date, dialect, fraction) : undefined;
  return /\b(?:UTC?|GMT|[ECMP][SD]T)\b|Z$|:.*[+-]/i.test(text) ? utcText(date, dialect) : text;
}

/** A Date, or the result of `dateText`. `peer` is a date too. */
export function dateTerm(leaf: Leaf, dialect: Dialect, peer?: Term): Term {
  const { terminal, value } = leaf;
  if (dialect === sqlite) return term('date', isDate(value) ? { terminal, value: utcText(value, dialect) } : leaf);
  if (dialect !== postgres) return cast('date', leaf, dialect === mysql ? 'DATETIME(6)' : 'datetime2');
  // The value takes the peer's type, with or without a time zone, but keeps its time of day beside a `date`.
  return peer
    ? call('date', 'COALESCE', leaf, term('date', peer, " + INTERVAL '0'"))
    : cast('date', leaf, 'timestamptz');
}

/** SQLite holds a date as text, which has several spellings for one moment. */
export const isDateText = (kind: Term['kind'], dialect: Dialect): boolean => kind === 'date' && dialect === sqlite;

export const momentOf = (date: Term | string): Term => call('date', 'julianday', date);

/** `MIN` or `MAX` of dates that are text. A key of fixed length goes in front, so the result keeps its own spelling. */
export function extremeDateText(name: string, date: Term): Term {
  const key = call('text', 'strftime', "'%Y%m%d%H%M%f'", date);
  return call('date', 'substr', call('text', name, infix('text', key, '||', date)), '19');
}

/** A date plus or minus an interval, or what that would need. `undefined` if the operands are neither. */
export function shifted(a: Term, operator: '+' | '-', b: Term, dialect: Dialect): Term | string | undefined {
  const [date, span] = operator === '+' && (a.holds === 'interval' || b.kind === 'date') ? [b, a] : [a, b];
  const isInterval = span.holds === 'interval';
  if (date.kind !== 'date' && !(isInterval && date.kind === 'unknown')) return undefined;
  if (dialect === sqlite || dialect === sqlServer)
    throw unsupported(dialect, 'add to a date or subtract from one', 'Use its date functions in a raw fragment.');
  // MySQL would take a date beside anything else for a number.
  if (!isInterval && (dialect === mysql || (span.kind !== 'unknown' && span.kind !== 'other')))
    return 'a date and an interval, which is a raw fragment that starts with that word';
  // What is subtracted may be another date.
  const kind = isInterval || operator === '+' ? date.kind : 'unknown';
  return { ...infix(kind, date, operator, span), holds: date.holds };
}
