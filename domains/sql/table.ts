import type { Selectable } from 'kysely';
import { ProtoError } from '../../runtime/index';
import { Column, kinds, type Kind } from './column';
import { queries, type Sql } from './sql-expr';
import type { Digits } from './types';

type ExactKind = 'numeric' | 'bigint';

/** The kinds that suit a column's type. Drivers give large and exact numbers as strings. */
type KindFor<Value> = unknown extends Value
  ? Kind
  : Value extends number | bigint
    ? 'integer' | 'real' | 'boolean' | ExactKind
    : Value extends string
      ? Exclude<Kind, 'boolean'>
      : Value extends boolean
        ? 'boolean'
        : Value extends null
          ? never
          : 'other' | 'date' | 'numeric';

type Kinds<Table, Allowed = Kind> = {
  readonly [Name in keyof Selectable<Table>]: KindFor<Selectable<Table>[Name]> & Allowed;
};

export type Columns<Table> = { readonly [Name in keyof Selectable<Table>]: Sql<Selectable<Table>[Name]> };

type MayBeExact<Value> = Value extends string ? (string extends Value ? Digits : Value) : Value;

/** Which of the columns of type `string` are exact numbers does not show in their types, so each may be one. */
export type ExactColumns<Table> = {
  readonly [Name in keyof Selectable<Table>]: Sql<MayBeExact<Selectable<Table>[Name]>>;
};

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
  columns: Kinds<Table, Exclude<Kind, ExactKind>>,
): Columns<Table>;
export function table<Table = Record<string, unknown>>(name: string, columns: Kinds<Table>): ExactColumns<Table>;
export function table(name: string, columns: object): object {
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
  return Object.freeze(Object.setPrototypeOf(Object.fromEntries(entries), refusingOtherNames(name))) as object;
}
