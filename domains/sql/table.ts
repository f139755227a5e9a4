import type { Selectable } from 'kysely';
import { ProtoError } from '../../runtime/index';
import { Column, kinds, type Kind } from './column';
import { sqlDomain, type Sql } from './sql-expr';
import type { Digits } from './types';

type ExactKind = 'numeric' | 'bigint';

/** The kinds that a column of this TypeScript type may state. Drivers give large and exact numbers as strings. */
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

/**
 * The columns of a table that has an exact number among them. Such a column has the type `string`, just as text has, so
 * every column of that type is allowed in arithmetic.
 */
export type ExactColumns<Table> = {
  readonly [Name in keyof Selectable<Table>]: Sql<MayBeExact<Selectable<Table>[Name]>>;
};

/** Names that `await`, JSON, Node's inspector and test runners read from any object. Reading these must not throw. */
const probedNames =
  /^(?:then|toJSON|href|nodeType|tagName|hasAttribute|asymmetricMatch|\$\$typeof|@@.*|_isMockFunction)$/;

/**
 * The prototype of a table's columns, which throws when an unknown name is read. If a misspelt column gave `undefined`,
 * `u.emial == null` would be plain `true`, and would select every row.
 */
function refusingOtherNames(name: string): object {
  return new Proxy(
    {},
    {
      get(emptyObject, key, columns: object) {
        const mayBeColumn = typeof key === 'string' && !(key in emptyObject) && !probedNames.test(key);
        if (!mayBeColumn) return Reflect.get(emptyObject, key, columns);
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
export function table(name: string, columns: Readonly<Record<string, Kind>>): object {
  if (typeof name !== 'string' || typeof columns !== 'object' || !columns) {
    throw new ProtoError(
      'bad-argument',
      "table() needs a name and its columns' kinds, as in table('users', { age: 'integer' }).",
    );
  }
  const entries = Object.entries(columns).map(([column, kind]) => {
    if (!kinds.includes(kind))
      throw new ProtoError(
        'bad-argument',
        `The column '${column}' has the kind '${String(kind)}'. Use one of ${kinds.join(', ')}.`,
      );
    return [column, sqlDomain.terminal(new Column(name, column, kind))];
  });
  const terminals: object = Object.setPrototypeOf(Object.fromEntries(entries), refusingOtherNames(name));
  return Object.freeze(terminals);
}
