// What can be told about an operand before the dialect is known.
import {
  Column,
  is,
  isSQLWrapper,
  Placeholder,
  SQL,
  StringChunk,
  type DriverValueDecoder,
  type SQLWrapper,
} from 'drizzle-orm';
import { holdingOf } from '../../domains/sql/column';
import { isDate } from '../../domains/sql/dates';
import { isDecimal } from '../../domains/sql/values';
import { isInterval, kindOf } from './columns';
import { operationIn, type Known, type Operand } from './marker';

export interface Query extends SQLWrapper {
  toSQL(): unknown;
  readonly _?: { readonly selectedFields?: object };
}

export const isQuery = (value: unknown): value is Query => isSQLWrapper(value) && 'toSQL' in value;

/** What a query selects, if that is one thing. */
export function onlyFieldOf({ _ }: Query): unknown {
  const fields: unknown[] = Object.values(_?.selectedFields ?? {});
  return fields.length === 1 ? fields[0] : undefined;
}

/** A StringChunk holds a list of texts in 0.45, and one text in 1.0. */
export const textOf = (chunk: unknown): string | undefined =>
  is(chunk, StringChunk) ? [chunk.value].flat().join('') : undefined;

export const decoderOf = (sql: SQL): DriverValueDecoder<unknown, unknown> =>
  (sql as SQL & { decoder: DriverValueDecoder<unknown, unknown> }).decoder;

/** The columns that the value of some SQL may come from. */
export function columnsIn(chunk: unknown): Column[] {
  if (is(chunk, Column)) return [chunk];
  if (is(chunk, SQL.Aliased)) return columnsIn(chunk.sql);
  if (isQuery(chunk)) return columnsIn(onlyFieldOf(chunk));
  return is(chunk, SQL) ? chunk.queryChunks.flatMap(columnsIn) : [];
}

function knownOfColumn(column: Column): Known {
  const kind = kindOf(column);
  const holds = isInterval(column) ? 'interval' : undefined;
  return { column, decoder: column, kind, holds, isDigits: kind === 'numeric' || kind === 'bigint' };
}

/** What the decoder of Drizzle's own SQL gives away: that of `count`, `sum`, `avg`, `min`, `max` or `mapWith`. */
function knownOfSql(sql: SQL): Known {
  const decoder = decoderOf(sql);
  const [first, argument] = sql.queryChunks.filter((chunk) => textOf(chunk) !== '');
  const opening = textOf(first) ?? '';
  const name = /^(count|sum|avg|min|max)\((?:distinct )?$/.exec(opening)?.[1];
  const read: unknown = decoder.mapFromDriverValue;
  if (read === Number) return { kind: name === 'count' ? 'integer' : 'real', decoder };
  if (!name || read !== String) return { holds: holdingOf(opening), decoder };
  const known = { ...knownOf(argument), isOpen: false };
  if (name === 'min' || name === 'max') return known;
  return { ...known, kind: name === 'avg' && known.kind === 'integer' ? 'real' : known.kind, decoder, isDigits: true };
}

export function knownOf(chunk: unknown): Known {
  if (is(chunk, Column)) return knownOfColumn(chunk);
  if (is(chunk, SQL.Aliased)) return { ...knownOf(chunk.sql), isOpen: false };
  if (isQuery(chunk)) return { ...knownOf(onlyFieldOf(chunk)), isOpen: false };
  if (is(chunk, Placeholder)) return { isOpen: true };
  if (!is(chunk, SQL)) return {};
  const [decoder, result] = [decoderOf(chunk), operationIn(chunk)?.marker.result];
  if (is(decoder, Column) && decoder !== result?.decoder) return knownOfColumn(decoder);
  return result ?? knownOfSql(chunk);
}

function knownOfValue(value: unknown): Known {
  switch (typeof value) {
    case 'number':
      return { kind: Number.isInteger(value) ? 'integer' : 'real' };
    case 'bigint':
      return { kind: Number.isSafeInteger(Number(value)) ? 'integer' : 'bigint', isDigits: true };
    case 'string':
      return { kind: 'text' };
    case 'boolean':
      return { kind: 'boolean' };
    case 'object':
      if (value === null) return {};
      return isDecimal(value) ? { kind: 'numeric', isDigits: true } : { kind: isDate(value) ? 'date' : 'other' };
    default:
      return {};
  }
}

export function describe(operand: unknown): Operand {
  if (!isSQLWrapper(operand))
    return { ...knownOfValue(operand), isChunk: false, value: operand, isOpen: true, looseValues: [operand] };
  const known = knownOf(operand);
  const isExact = (column: Column): boolean => knownOfColumn(column).isDigits!;
  const isRaw = !known.kind && known.mayBeExact === undefined;
  return { ...known, isChunk: true, ...(isRaw && { mayBeExact: columnsIn(operand).some(isExact) }) };
}
