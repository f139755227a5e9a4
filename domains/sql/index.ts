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

/** Names that `await`, JSON, Node's inspector and test runners look for on any object. */
const probedNames =
  /^(?:then|toJSON|href|nodeType|tagName|hasAttribute|asymmetricMatch|\$\$typeof|@@.*|_isMockFunction)$/;

/** A misspelt column must not read as `undefined`, or `u.emial == null` would select every row. */
function refusingOtherNames(name: string): object {
  return new Proxy(
    {},
    {
      get(plain, key, columns: object) {
        if (typeof key === 'symbol' || key in plain || probedNames.test(key)) return Reflect.get(plain, key, columns);
        throw new ProtoError(
          'bad-argument',
          `The table '${name}' has no column '${key}'. Use one of ${Object.keys(columns).join(', ')}, or list it in table().`,
        );
      },
    },
  );
}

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
  return Object.freeze(Object.setPrototypeOf(Object.fromEntries(entries), refusingOtherNames(name))) as Columns<Table>;
}

/** A bound value as an expression, for where no column starts one: `param(isAdmin) || u.isPublic`. */
export function param<Value>(value: Value): Sql<Value> {
  return queries.terminal(value);
}
