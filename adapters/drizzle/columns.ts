// Classifies Drizzle's columns. This goes by `columnType`, such as 'PgBigInt64', which has the same values in every
// supported version. `dataType` does not.
import type { Column } from 'drizzle-orm';
import type { Kind } from '../../domains/sql/column';

/** The functions that the program passed to `customType()`. */
interface CustomType {
  readonly toDriver?: (value: unknown) => unknown;
  readonly fromDriver?: (value: unknown) => unknown;
}

/** Properties that only some classes of column have, or that Drizzle's types hide. */
interface ColumnDetails {
  readonly dimensions?: number;
  readonly mode?: string;
  readonly withTimezone?: boolean;
  readonly config?: { readonly customTypeParams?: CustomType };
}

const detailsOf = (column: Column): ColumnDetails => column as unknown as ColumnDetails;

/** In Drizzle 1.0, an array column has the `columnType` of its elements. */
const typeOf = (column: Column): string => (detailsOf(column).dimensions ? 'Array' : column.columnType);

/** The first pattern that matches decides. */
const kindsByType: readonly [RegExp, Kind][] = [
  // This one is stored as a blob.
  [/^SQLiteBigInt$/, 'other'],
  [/Numeric|Decimal/, 'numeric'],
  [/Big(?:Int|Serial)(?:64|String)$/, 'bigint'],
  // A type that ends in 53 is a bigint that the program reads as a number.
  [/(?:Int|Integer|Serial|53|Year)$/, 'integer'],
  [/Real|Double|Float/, 'real'],
  [/(?:Char|Text)$/i, 'text'],
  [/Boolean$/, 'boolean'],
];

/** The kind is 'other' wherever values have to go through the column's encoder: dates, JSON, enums and custom types. */
export function kindOf(column: Column): Kind {
  const type = typeOf(column);
  for (const [pattern, kind] of kindsByType) {
    if (pattern.test(type)) return kind;
  }
  return 'other';
}

export const isExactKind = (kind: Kind | undefined): boolean => kind === 'numeric' || kind === 'bigint';

export const isSinglePrecision = (column: Column): boolean => /^(?:PgReal|MySqlFloat)$/.test(typeOf(column));

export const isInterval = (column: Column): boolean => /Interval$/.test(typeOf(column));

/** Whether the program gets the column's values as strings, as it does from a timestamp with `mode: 'string'`. */
export const givesStrings = (column: Column): boolean => /^string/.test(column.dataType) && typeOf(column) !== 'Array';

/** Whether the program gets exactly the text that the database shows, although the column's kind is not 'text'. */
export const isEnumOrUuid = (column: Column | undefined): boolean => !!column && /Enum|UUID/.test(typeOf(column));

export const customTypeOf = (column: Column): CustomType | undefined => detailsOf(column).config?.customTypeParams;

/**
 * The ways to store a date: as a day, or as a timestamp without or with a time zone, or on SQLite as a count of seconds
 * or of milliseconds. Of any two that one database has, the later can hold every value of the earlier.
 */
const dateStorages = ['day', 'plain', 'zoned', 'seconds', 'milliseconds'] as const;

type DateStorage = (typeof dateStorages)[number];

/** The result is `undefined` unless there is a column, and it holds dates. */
export function dateStorageOf(column: Column | undefined): DateStorage | undefined {
  if (!column) return undefined;
  const type = typeOf(column);
  const { mode, withTimezone } = detailsOf(column);
  if (type === 'SQLiteTimestamp') return mode === 'timestamp' ? 'seconds' : 'milliseconds';
  if (/Timestamp|DateTime/.test(type)) return withTimezone ? 'zoned' : 'plain';
  return /Date(?:String)?$/.test(type) ? 'day' : undefined;
}

/** Whether both columns hold dates, and the first can hold more than the second. */
export function storesFinerDates(column: Column | undefined, other: Column | undefined): boolean {
  const storage = dateStorageOf(column);
  const otherStorage = dateStorageOf(other);
  if (!storage || !otherStorage) return false;
  return dateStorages.indexOf(storage) > dateStorages.indexOf(otherStorage);
}
