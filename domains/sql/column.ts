// The two kinds of terminal that stand for something in the database: a column, and a fragment of foreign SQL.

export const kinds = ['integer', 'real', 'numeric', 'bigint', 'text', 'boolean', 'date', 'other'] as const;

/**
 * The broad type of a column, which decides the SQL for an operator on it. For example, `+` adds numbers and joins
 * text. `'numeric'` and `'bigint'` are exact numbers, and `'other'` is for JSON, arrays and the rest.
 */
export type Kind = (typeof kinds)[number];

// The symbol is registered, so that the ES module and CommonJS builds recognise each other's columns.
const columnKey = Symbol.for('proto-ops.sql.column');

/** The value of a terminal that stands for a column. */
export class Column {
  readonly [columnKey] = true;

  constructor(
    readonly table: string,
    readonly name: string,
    readonly kind: Kind,
  ) {}

  toString(): string {
    return this.table ? `${this.table}.${this.name}` : this.name;
  }

  /** In a snapshot of an expression, a column needs no more than its name. */
  toJSON(): string {
    return this.toString();
  }
}

export function isColumn(value: unknown): value is Column {
  return typeof value === 'object' && value !== null && columnKey in value;
}

/** What some SQL of unknown kind is still known to hold. That is enough to decide what `+` and `-` mean on it. */
export type ContentHint = 'number' | 'interval';

/** The hint that the start of some raw SQL gives, as in `interval '1 day'`. */
export function hintFromRawSql(start: string): ContentHint | undefined {
  return /^\s*interval\b/i.test(start) ? 'interval' : undefined;
}

/** The value of a terminal that stands for a piece of Drizzle's SQL whose kind is unknown. */
export class Fragment {
  constructor(readonly holds?: ContentHint) {}

  toString(): string {
    return '…';
  }
}
