// What a column says of itself. `columnType` has the same names in every version, and `dataType` does not.
import type { Column } from 'drizzle-orm';
import type { Kind } from '../../domains/sql/column';

interface CustomType {
  readonly toDriver?: (value: unknown) => unknown;
  readonly fromDriver?: (value: unknown) => unknown;
}

interface Details {
  readonly dimensions?: number;
  readonly mode?: string;
  readonly withTimezone?: boolean;
  readonly config?: { readonly customTypeParams?: CustomType };
}

const detailsOf = (column: Column): Details => column as unknown as Details;

/** Drizzle 1.0 gives an array the type of its elements. */
const typeOf = (column: Column): string => (detailsOf(column).dimensions ? 'Array' : column.columnType);

const kindsByType: readonly [RegExp, Kind][] = [
  [/^SQLiteBigInt$/, 'other'],
  [/Numeric|Decimal/, 'numeric'],
  [/Big(?:Int|Serial)(?:64|String)$/, 'bigint'],
  [/(?:Int|Integer|Serial|53|Year)$/, 'integer'],
  [/Real|Double|Float/, 'real'],
  [/(?:Char|Text)$/i, 'text'],
  [/Boolean$/, 'boolean'],
];

/** 'other' wherever only the column's encoder knows how a value is stored. */
export const kindOf = (column: Column): Kind =>
  kindsByType.find(([pattern]) => pattern.test(typeOf(column)))?.[1] ?? 'other';

export const isSinglePrecision = (column: Column): boolean => /^(?:PgReal|MySqlFloat)$/.test(typeOf(column));

export const isInterval = (column: Column): boolean => /Interval$/.test(typeOf(column));

/** Whether Drizzle gives the column's values as text. */
export const givesText = (column: Column): boolean => /^string/.test(column.dataType) && typeOf(column) !== 'Array';

export const customTypeOf = (column: Column): CustomType | undefined => detailsOf(column).config?.customTypeParams;

/** The ways to store a date. Of two that one database has, the later holds all that the earlier does. */
const storages = ['day', 'plain', 'zoned', 'seconds', 'milliseconds'] as const;

export type Storage = (typeof storages)[number];

export function storageOf(column: Column | undefined): Storage | undefined {
  if (!column) return undefined;
  const [type, { mode, withTimezone }] = [typeOf(column), detailsOf(column)];
  if (type === 'SQLiteTimestamp') return mode === 'timestamp' ? 'seconds' : 'milliseconds';
  if (/Timestamp|DateTime/.test(type)) return withTimezone ? 'zoned' : 'plain';
  return /Date(?:String)?$/.test(type) ? 'day' : undefined;
}

/** Whether both are dates, and the first holds more than the second. */
export function isFiner(a: Column | undefined, b: Column | undefined): boolean {
  const [first, second] = [storageOf(a), storageOf(b)];
  return !!first && !!second && storages.indexOf(first) > storages.indexOf(second);
}
