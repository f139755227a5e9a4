// Brings a value, or another column, into the form in which a given column stores its values.
import { Param, sql, type Column, type SQLChunk } from 'drizzle-orm';
import { isDate, normalizedDateText, utcText } from '../../domains/sql/dates';
import { mysql, postgres, type Dialect } from '../../domains/sql/dialects';
import { isNumeral } from '../../domains/sql/exact-numbers';
import { ProtoError } from '../../runtime/index';
import { customTypeOf, dateStorageOf, givesStrings, isSinglePrecision } from './columns';
import { columnsIn } from './describe';
import type { Peer, ValueInfo } from './value-info';

/**
 * Binds a value, or a `sql.placeholder()`, with the column's encoder, as Drizzle's own functions do. A column of dates
 * also accepts what its encoder does not: a string, a number in the stored unit, or a Date where it expects a string.
 */
export function bindForColumn(value: unknown, column: Column, dialect: Dialect): Param {
  if (!dateStorageOf(column)) return new Param(value, column);

  const expectsStrings = givesStrings(column);
  if (typeof value === 'string')
    return new Param(normalizedDateText(value, dialect) ?? value, expectsStrings ? column : undefined);
  if (typeof value === 'number') return new Param(value);
  if (expectsStrings && isDate(value)) return new Param(utcText(value, dialect), column);
  return new Param(value, column);
}

function isWholeSecond(date: unknown): boolean {
  if (isDate(date)) return date.getUTCMilliseconds() === 0;
  return typeof date === 'string' && !/\.\d*[1-9]/.test(date);
}

/** Gives a bound value the peer's type. As a branch of a CASE it has nothing to take a type from, and would be text. */
export function withTypeOfPeer(bound: Param, { column, typed }: Peer, dialect: Dialect): SQLChunk {
  // PostgreSQL infers the type from a branch that is never taken, so the name of the type is not needed.
  if (dialect === postgres) return sql`CASE WHEN false THEN (${typed}) ELSE ${bound} END`;
  if (isSinglePrecision(column)) return sql`CAST(${bound} AS FLOAT)`;

  const storage = dateStorageOf(column);
  if (/* fault point: branch-needs-no-cast */ dialect !== mysql || !storage) return bound;
  if (storage === 'day') return sql`CAST(${bound} AS DATE)`;
  return isWholeSecond(bound.value) ? sql`CAST(${bound} AS DATETIME)` : sql`CAST(${bound} AS DATETIME(6))`;
}

const numericSqlType = /^(?:\w*int(?:eger)?|dec\w*|numeric|real|double|float)\b/i;

/**
 * The encoded value's digits, if a custom column of numbers encodes it as a string or a BigInt. MySQL and SQLite
 * convert such a string to a number only directly beside the column. Anywhere else it has to be bound as an exact
 * number.
 */
export function encodedDigits(value: unknown, column: Column): string | undefined {
  if (!customTypeOf(column) || !numericSqlType.test(column.getSQLType())) return undefined;
  const stored = column.mapToDriverValue(value);
  return isNumeral(stored) || typeof stored === 'bigint' ? String(stored) : undefined;
}

/** Converts a date from one column's stored form to another's. The result is `undefined` if no conversion is needed. */
export function convertDate(date: SQLChunk, from: Column | undefined, to: Column): SQLChunk | undefined {
  const source = dateStorageOf(from);
  const target = dateStorageOf(to);
  if (!source || !target || source === target) return undefined;

  if (source === 'seconds') return sql`(${date} * 1000)`;
  // SQLite's division rounds towards zero, but a moment before 1970 has to round down too.
  if (target === 'seconds') return sql`(${date} / 1000 - (${date} % 1000 < 0))`;
  // Left to itself, PostgreSQL would convert in the session's time zone.
  if (target === 'zoned') return sql`(CAST(${date} AS timestamp) AT TIME ZONE 'UTC')`;
  if (/* fault point: source-has-time-zone */ source === 'zoned') return sql`(${date} AT TIME ZONE 'UTC')`;
  return undefined;
}

/**
 * Converts raw SQL that stands beside a Date on SQLite to a date as text. The SQL may give text already, or a number. A
 * number is taken to be in the unit of the timestamp columns that the SQL reads, which must all agree.
 */
export function rawSqlAsDateText(chunk: SQLChunk): SQLChunk {
  const units = new Set(columnsIn(chunk).flatMap((column) => dateStorageOf(column) ?? []));
  const raw = sql`(${chunk})`;
  const seconds = units.has('seconds') ? raw : sql`${raw} / 1000.0`;
  // SQLite has no function that raises an error. But its error for a bad JSON path quotes the path, which can be our
  // message.
  const numberAsText =
    units.size === 1
      ? sql`strftime('%Y-%m-%dT%H:%M:%fZ', ${seconds}, 'unixepoch')`
      : sql`json_extract('0', 'A Date stands beside raw SQL whose unit is not known. Add .mapWith(aTimestampColumn). It gave ' || ${raw})`;
  return sql`CASE WHEN typeof(${raw}) <> 'integer' AND julianday(${raw}) IS NOT NULL THEN ${raw} WHEN typeof(${raw}) IN ('integer', 'real') THEN ${numberAsText} END`;
}

/** A change of type alone, as from 5 to '5.00', does not count. */
function isChangedBy(encode: (value: unknown) => unknown, value: unknown): boolean {
  try {
    const encoded = encode(value);
    const before = String(value);
    const after = String(encoded);
    return before !== after && Number(before) !== Number(after);
  } catch {
    // The value is not of the column's type, so the program must mean it in the stored form.
    return false;
  }
}

/**
 * Throws if a computation such as `t.items * 5` meets a custom column whose encoder would change one of its values. The
 * encoder cannot be applied to part of a computation, so the result would silently be in the wrong unit.
 */
export function expectStoredForm({ looseValues = [] }: ValueInfo, column: Column): void {
  const encode = customTypeOf(column)?.toDriver;
  if (!encode) return;
  for (const value of looseValues) {
    if (!isChangedBy(encode, value)) continue;
    throw new ProtoError(
      'grammar-mismatch',
      `The value ${String(value)} is part of a computation, so it cannot go through the encoder of the column '${column.name}'. ` +
        'Write the computation in raw SQL, in the form that the column stores.',
    );
  }
}
