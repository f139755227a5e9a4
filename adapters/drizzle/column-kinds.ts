import { Column, is, SQL, StringChunk } from 'drizzle-orm';
import type { Kind } from '../../domains/sql/column';

/** What is known of a value in the query. */
export interface Known {
  readonly kind?: Kind;
  /** The column whose encoding it has. */
  readonly column?: Column;
  /** Whether Drizzle gives it as text, though it is a number. */
  readonly isDigits?: boolean;
}

/** 'other' wherever only the column's encoder knows how a value is stored. `getSQLType` fails in a table's constraints. */
function kindOf({ dataType, columnType: type }: Column): Kind {
  const isDecimal = /Numeric|Decimal/.test(type);
  switch (dataType) {
    case 'number':
      return isDecimal ? 'numeric' : /Int|Serial|Year/.test(type) ? 'integer' : 'real';
    case 'bigint':
      return isDecimal ? 'numeric' : type === 'SQLiteBigInt' ? 'other' : 'bigint';
    case 'string':
      return isDecimal ? 'numeric' : /(?:Char|Text)$/i.test(type) ? 'text' : 'other';
    case 'boolean':
      return 'boolean';
    default:
      return 'other';
  }
}

export function knownOfColumn(column: Column): Known {
  const kind = kindOf(column);
  return { column, kind, isDigits: kind === 'numeric' || kind === 'bigint' };
}

/** What the decoder of Drizzle's own SQL gives away: that of `count`, `sum`, `avg`, `min`, `max` or `mapWith`. */
export function knownOfSql(sql: SQL, knownOf: (chunk: unknown) => Known): Known {
  const { decoder } = sql as SQL & { decoder?: { mapFromDriverValue?: unknown } };
  if (is(decoder, Column)) return knownOfColumn(decoder);
  const [first, operand] = sql.queryChunks;
  const name = is(first, StringChunk) ? /^(count|sum|avg)\((?:distinct )?$/.exec(first.value.join(''))?.[1] : undefined;
  if (decoder?.mapFromDriverValue === Number) return { kind: name === 'count' ? 'integer' : 'real' };
  if (!name || decoder?.mapFromDriverValue !== String) return {};
  const { kind } = knownOf(operand);
  return { kind: name === 'avg' && kind === 'integer' ? 'real' : kind, isDigits: true };
}
