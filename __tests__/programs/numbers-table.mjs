// One table of awkward numbers on a real database, with its columns for both Kysely and Drizzle.
import * as my from 'drizzle-orm/mysql-core';
import { drizzle as onMariaDb } from 'drizzle-orm/mysql-proxy';
import * as pg from 'drizzle-orm/pg-core';
import { drizzle as onPostgres } from 'drizzle-orm/pg-proxy';
import * as lite from 'drizzle-orm/sqlite-core';
import { drizzle as onSqlite } from 'drizzle-orm/sqlite-proxy';
import { CompiledQuery, sql } from 'kysely';
import assert from 'node:assert/strict';
import 'proto-ops/drizzle';
import { table } from 'proto-ops/sql';
import { databases } from './databases.mjs';

// sql.js announces each call of a function that it has its own version of.
const { warn } = console;
console.warn = (message, ...rest) => /^sql\.js: legacy function/.test(message) || warn(message, ...rest);

const fractions = [0, 1, -1, 0.5, -0.5, 2.5, -2.5, 0.49999999999999994, 0.1, -7.25, 3, 64, 359.9, -800, 2 ** 29];
const values = {
  x: [...fractions, 2 ** 52 + 1, -(2 ** 32) - 1.5, 1000],
  y: [0, 1, -1, 2, 0.1, -0.5, 3],
  n: [0, 1, -1, 7, -7, 33, 2147483647, -2147483648, 1000, 5, -2],
  m: [0, 2, 3, 31, 2000000000],
  f: [0.1, 0.7, 2.5, -0.3],
  price: ['2.5', '-2.5', '0.49', '-0.5', '1234567.5', '0'],
  s: ['a', 'A', '', 'a ', 'é'],
  flag: [true, false],
};

/** Every `x` meets every `y`, and every `n` every `m`. The last rows each have a NULL in some columns. */
export const rows = Array.from({ length: values.x.length * values.y.length + 3 }, (_, id) => {
  const row = Object.fromEntries(Object.entries(values).map(([name, list]) => [name, list[id % list.length]]));
  const nulls = [
    ['x', 'n', 's', 'flag', 'price', 'f'],
    ['y', 'm'],
    ['x', 'y', 'n', 'm'],
  ][id - values.x.length * values.y.length];
  return { id, ...row, ...Object.fromEntries((nulls ?? []).map((name) => [name, null])) };
});

const kinds = {
  id: 'integer',
  x: 'real',
  y: 'real',
  n: 'integer',
  m: 'integer',
  f: 'real',
  price: 'numeric',
  s: 'text',
  flag: 'boolean',
};

const schemas = {
  postgres: () => [
    onPostgres,
    pg.pgTable,
    {
      id: pg.integer(),
      x: pg.doublePrecision(),
      y: pg.doublePrecision(),
      n: pg.integer(),
      m: pg.integer(),
      f: pg.real(),
      price: pg.numeric(),
      s: pg.text(),
      flag: pg.boolean(),
    },
  ],
  sqlite: () => [
    onSqlite,
    lite.sqliteTable,
    {
      id: lite.integer(),
      x: lite.real(),
      y: lite.real(),
      n: lite.integer(),
      m: lite.integer(),
      f: lite.real(),
      price: lite.numeric(),
      s: lite.text(),
      flag: lite.integer({ mode: 'boolean' }),
    },
  ],
  mariadb: () => [
    onMariaDb,
    my.mysqlTable,
    {
      id: my.int(),
      x: my.double(),
      y: my.double(),
      n: my.int(),
      m: my.int({ unsigned: true }),
      f: my.float(),
      price: my.decimal({ precision: 12, scale: 2 }),
      s: my.varchar({ length: 9 }),
      flag: my.boolean(),
    },
  ],
};

/** These take 'a' and 'A' for equal. */
const collations = { postgres: '', sqlite: 'collate nocase', mariadb: 'character set latin1' };

/** Each library has the columns `t`, and `select`, which gives an expression's value in the rows with the given ids. */
export async function openNumbers(name) {
  const { db, close } = await databases[name]();
  const [connect, makeTable, columns] = schemas[name]();
  const t = makeTable('t', columns);
  const list = Object.keys(kinds).map((key) => `${key} ${t[key].getSQLType()} ${key === 's' ? collations[name] : ''}`);
  await sql.raw(`create table t (${list})`).execute(db);
  await db.insertInto('t').values(rows).execute();

  const drizzle = connect(async (text, parameters) => ({
    rows: (await db.executeQuery(CompiledQuery.raw(text, parameters))).rows.map(Object.values),
  }));
  const { inArray } = await import('drizzle-orm');
  const valuesOf = async (query) => (await query).map(({ value }) => value);
  const libraries = {
    Kysely: {
      t: table('t', kinds),
      select: (expression, ids) =>
        valuesOf(db.selectFrom('t').select(expression.as('value')).where('id', 'in', ids).orderBy('id').execute()),
    },
    Drizzle: {
      t,
      select: (value, ids) =>
        valuesOf(
          drizzle
            .select({ value: value.getSQL().as('value') })
            .from(t)
            .where(inArray(t.id, ids))
            .orderBy(t.id),
        ),
    },
  };
  return { libraries, close };
}

/** NaN may arrive as NULL, and a boolean as 0 or 1. The databases' functions may differ from V8's in the last digit. */
export function assertSame(actual, expected, message) {
  const isNear =
    Math.abs(actual - expected) <= 1e-14 * Math.abs(expected) &&
    !Number.isSafeInteger(expected) &&
    Number.isFinite(expected);
  if (typeof actual === 'number' && isNear) return;
  const plain = (value) =>
    Number.isNaN(value) ? null : typeof value === 'string' || value === null ? value : value + 0;
  assert.equal(plain(actual), plain(expected), `${message}: ${actual}, not ${expected}`);
}
