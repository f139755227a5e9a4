// Works out the `ValueInfo` of an operand: a column, some SQL, a subquery or a JavaScript value.
import { Column, is, isSQLWrapper, Placeholder, SQL } from 'drizzle-orm';
import { hintFromRawSql } from '../../domains/sql/column';
import { isDate } from '../../domains/sql/dates';
import { isDecimal } from '../../domains/sql/exact-numbers';
import { isExactKind, isInterval, kindOf } from './columns';
import { decoderOf, textOf, withoutEmptyText } from './internals';
import { asOperation } from './placeholder-chunk';
import { isQuery, onlyFieldOf } from './queries';
import type { OperandInfo, ValueInfo } from './value-info';

/** The columns that the value of a chunk may come from. Of a subquery, only the selected field counts. */
export function columnsIn(chunk: unknown): Column[] {
  if (is(chunk, Column)) return [chunk];
  if (is(chunk, SQL.Aliased)) return columnsIn(chunk.sql);
  if (isQuery(chunk)) return columnsIn(onlyFieldOf(chunk));
  return is(chunk, SQL) ? chunk.queryChunks.flatMap(columnsIn) : [];
}

function describeColumn(column: Column): ValueInfo {
  const kind = kindOf(column);
  const holds = isInterval(column) ? 'interval' : undefined;
  return { column, decoder: column, kind, holds, isDigits: isExactKind(kind) };
}

/** The text with which one of Drizzle's aggregate functions starts. It captures the function's name. */
const aggregateOpening = /^(count|sum|avg|min|max)\((?:distinct )?$/;

/**
 * Describes SQL that none of our operators built. Its decoder is the main clue. Drizzle's `count()` decodes with
 * `Number`, as does `mapWith(Number)`, and its other aggregates decode with `String`.
 */
function describeForeignSql(sql: SQL): ValueInfo {
  const decoder = decoderOf(sql);
  const decode: unknown = decoder.mapFromDriverValue;
  const [first, argument] = withoutEmptyText(sql.queryChunks);
  const opening = textOf(first) ?? '';
  const aggregate = aggregateOpening.exec(opening)?.[1];

  if (decode === Number) return { kind: aggregate === 'count' ? 'integer' : 'real', decoder };
  if (!aggregate || decode !== String) return { holds: hintFromRawSql(opening), decoder };

  const argumentInfo = describeEnclosed(argument);
  if (aggregate === 'min' || aggregate === 'max') return argumentInfo;
  const kind = aggregate === 'avg' && argumentInfo.kind === 'integer' ? 'real' : argumentInfo.kind;
  return { ...argumentInfo, kind, decoder, isDigits: true };
}

/** For a chunk inside an alias, a subquery or an aggregate. No encoder from outside can reach the values in there. */
function describeEnclosed(chunk: unknown): ValueInfo {
  return { ...describeChunk(chunk), isOpen: false };
}

export function describeChunk(chunk: unknown): ValueInfo {
  if (is(chunk, Column)) return describeColumn(chunk);
  if (is(chunk, SQL.Aliased)) return describeEnclosed(chunk.sql);
  if (isQuery(chunk)) return describeEnclosed(onlyFieldOf(chunk));
  if (is(chunk, Placeholder)) return { isOpen: true };
  if (!is(chunk, SQL)) return {};

  const decoder = decoderOf(chunk);
  const result = asOperation(chunk)?.result;
  // With `mapWith(column)`, the program states that the SQL is in that column's stored form.
  if (is(decoder, Column) && decoder !== result?.decoder) return describeColumn(decoder);
  return result ?? describeForeignSql(chunk);
}

function describeValue(value: unknown): ValueInfo {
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
      if (isDecimal(value)) return { kind: 'numeric', isDigits: true };
      return { kind: isDate(value) ? 'date' : 'other' };
    default:
      return {};
  }
}

export function describeOperand(operand: unknown): OperandInfo {
  if (!isSQLWrapper(operand))
    return { ...describeValue(operand), isChunk: false, value: operand, isOpen: true, looseValues: [operand] };

  const info = describeChunk(operand);
  if (info.kind || info.mayBeExact !== undefined) return { ...info, isChunk: true };
  const mayBeExact = columnsIn(operand).some((column) => isExactKind(kindOf(column)));
  return { ...info, isChunk: true, mayBeExact };
}
