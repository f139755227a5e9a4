export const kinds = ['integer', 'real', 'numeric', 'bigint', 'text', 'boolean', 'date', 'other'] as const;

/** What SQL has to know of a value to spell an operator on it. 'other' is for JSON, arrays and the like. */
export type Kind = (typeof kinds)[number];

// Registered, so that both builds of this module know each other's columns.
const columnKey = Symbol.for('proto-ops.sql.column');

/** What a column's terminal holds. */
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
}

export type Holding = 'number' | 'interval';

/** What the first words of a raw fragment show. */
export const holdingOf = (text: string): Holding | undefined => (/^\s*interval\b/i.test(text) ? 'interval' : undefined);

/** What the terminal holds for a piece of another library's SQL, whose kind is unknown. */
export class Fragment {
  constructor(readonly holds?: Holding) {}

  toString(): string {
    return '…';
  }
}

export function isColumn(value: unknown): value is Column {
  return typeof value === 'object' && value !== null && columnKey in value;
}
