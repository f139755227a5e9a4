import type { Selectable } from 'kysely';
import { ProtoError } from '../../runtime/index';
import { Column, kinds, type Kind } from './column';
import { queries, type Sql } from './sql-expr';

export type { Kind } from './column';
export type { Sql, SqlExpr } from './sql-expr';

/** The kinds that suit a column's type. Drivers give large and exact numbers as strings. */
type KindFor<Value> = Value extends number | bigint
  ? 'integer' | 'real' | 'boolean'
  : Value extends string
    ? Exclude<Kind, 'boolean'>
    : Value extends boolean
      ? 'boolean'
      : Value extends null
        ? never
        : 'other';

export type Columns<Table> = { readonly [Name in keyof Selectable<Table>]: Sql<Selectable<Table>[Name]> };

/**
 * The columns of a table, or of its alias in a query. Types are gone at run time, so each column states its kind.
 * @example const u = table<Database['users']>('users', { age: 'integer', city: 'text' });
 */
export function table<Table = Record<string, unknown>>(
  name: string,
  columns: {
    readonly [Name in keyof Selectable<Table>]: unknown extends Selectable<Table>[Name]
      ? Kind
      : KindFor<Selectable<Table>[Name]>;
  },
): Columns<Table> {
  if (typeof name !== 'string' || typeof columns !== 'object' || !columns) {
    throw new ProtoError(
      'bad-argument',
      "table() needs a name and its columns' kinds, as in table('users', { age: 'integer' }).",
    );
  }
  const entries = Object.entries(columns as Record<string, Kind>).map(([column, kind]) => {
    if (!kinds.includes(kind))
      throw new ProtoError(
        'bad-argument',
        `The column '${column}' has the kind '${String(kind)}'. Use one of ${kinds.join(', ')}.`,
      );
    return [column, queries.terminal(new Column(name, column, kind))];
  });
  return Object.freeze(Object.fromEntries(entries)) as Columns<Table>;
}

/** A bound value as an expression, for where no column starts one: `param(isAdmin) || u.isPublic`. */
export function param<Value>(value: Value): Sql<Value> {
  return queries.terminal(value);
}
