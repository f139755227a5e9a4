// Values and columns in the form in which another column stores them.
import { Param, sql, type Column, type SQLChunk } from 'drizzle-orm';
import { dateText, isDate, utcText } from '../../domains/sql/dates';
import { mysql, postgres, type Dialect } from '../../domains/sql/dialects';
import { readsAsNumber } from '../../domains/sql/values';
import { ProtoError } from '../../runtime/index';
import { customTypeOf, givesText, isSinglePrecision, storageOf } from './columns';
import { columnsIn } from './known';
import type { Known, Peer } from './marker';

/** A value or a placeholder, bound as Drizzle's own functions bind it. An offset in text is worked in first. */
export function encoded(value: unknown, column: Column, dialect: Dialect): Param {
  if (!storageOf(column)) return new Param(value, column);
  const isText = givesText(column);
  if (typeof value === 'string') return new Param(dateText(value, dialect) ?? value, isText ? column : undefined);
  if (typeof value === 'number') return new Param(value);
  return new Param(isText && isDate(value) ? utcText(value, dialect) : value, column);
}

/** A branch of a CASE has nothing beside it to take a type from, and would count as text. */
export function typedBranch(bound: Param, { column, typed }: Peer, dialect: Dialect): SQLChunk {
  if (dialect === postgres) return sql`CASE WHEN false THEN (${typed}) ELSE ${bound} END`;
  if (isSinglePrecision(column)) return sql`CAST(${bound} AS FLOAT)`;
  const storage = storageOf(column);
  if (dialect !== mysql || !storage) return bound;
  const { value } = bound;
  const isWhole = isDate(value)
    ? value.getUTCMilliseconds() === 0
    : typeof value === 'string' && !/\.\d*[1-9]/.test(value);
  return sql`CAST(${bound} AS ${sql.raw(storage === 'day' ? 'DATE' : isWhole ? 'DATETIME' : 'DATETIME(6)')})`;
}

/** The digits, if a custom column of numbers encodes the value as text. Only the column itself would convert that. */
export function encodedDigits(value: unknown, column: Column): string | undefined {
  if (!customTypeOf(column) || !/^(?:\w*int(?:eger)?|dec\w*|numeric|real|double|float)\b/i.test(column.getSQLType()))
    return undefined;
  const stored = column.mapToDriverValue(value);
  return readsAsNumber(stored) || typeof stored === 'bigint' ? String(stored) : undefined;
}

/** A date that one column stores, as the other would store it. `undefined` if they agree. */
export function converted(chunk: SQLChunk, from: Column | undefined, to: Column): SQLChunk | undefined {
  const [source, target] = [storageOf(from), storageOf(to)];
  if (!source || !target || source === target) return undefined;
  if (source === 'seconds') return sql`(${chunk} * 1000)`;
  if (target === 'seconds') return sql`(${chunk} / 1000 - (${chunk} % 1000 < 0))`;
  if (target === 'zoned') return sql`(CAST(${chunk} AS timestamp) AT TIME ZONE 'UTC')`;
  return source === 'zoned' ? sql`(${chunk} AT TIME ZONE 'UTC')` : undefined;
}

/** Raw SQL beside a Date on SQLite, as text. A number has the unit of the timestamps that the SQL reads. */
export function asDateText(chunk: SQLChunk): SQLChunk {
  const units = new Set(columnsIn(chunk).flatMap((column) => storageOf(column) ?? []));
  const raw = sql`(${chunk})`;
  const seconds = units.has('seconds') ? raw : sql`${raw} / 1000.0`;
  // A bad JSON path is the one way for a query to stop with words of its own.
  const ofNumber =
    units.size === 1
      ? sql`strftime('%Y-%m-%dT%H:%M:%fZ', ${seconds}, 'unixepoch')`
      : sql`json_extract('0', 'A Date stands beside raw SQL whose unit is not known. Add .mapWith(aTimestampColumn). It gave ' || ${raw})`;
  return sql`CASE WHEN typeof(${raw}) <> 'integer' AND julianday(${raw}) IS NOT NULL THEN ${raw} WHEN typeof(${raw}) IN ('integer', 'real') THEN ${ofNumber} END`;
}

function isChangedBy(encode: (value: unknown) => unknown, value: unknown): boolean {
  try {
    const [before, after] = [value, encode(value)].map(String);
    return before !== after && Number(before) !== Number(after);
  } catch {
    // It is not of the column's type, so it is meant as it is stored.
    return false;
  }
}

/** Throws if something computed from values meets a column whose encoder would have changed them. */
export function expectStoredForm({ looseValues = [] }: Known, column: Column): void {
  const encode = customTypeOf(column)?.toDriver;
  const index = encode ? looseValues.findIndex((value) => isChangedBy(encode, value)) : -1;
  if (index < 0) return;
  throw new ProtoError(
    'grammar-mismatch',
    `The value ${String(looseValues[index])} is part of a computation, so it cannot go through the encoder of the column '${column.name}'. ` +
      'Write the computation in raw SQL, in the form that the column stores.',
  );
}
