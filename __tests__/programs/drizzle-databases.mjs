// A table with a column of every kind on each database, for either version of Drizzle.
import { PGlite } from '@electric-sql/pglite';
import Decimal from 'decimal.js';
import * as orm from 'drizzle-orm';
import * as my from 'drizzle-orm/mysql-core';
import { drizzle as onMariaDb } from 'drizzle-orm/mysql2';
import * as pg from 'drizzle-orm/pg-core';
import { drizzle as onPostgres } from 'drizzle-orm/pglite';
import { drizzle as onSqlite } from 'drizzle-orm/sql-js';
import { drizzle as throughProxy } from 'drizzle-orm/sqlite-proxy';
import * as lite from 'drizzle-orm/sqlite-core';
import initSqlJs from 'sql.js';
import { moments, timeOf, withOffsets } from './choices-twin.mjs';
import { startMariaDb } from './databases.mjs';

export const isVersion1 = 'defineRelations' in orm;

const custom = ({ customType }, type) => ({
  cents: customType({
    dataType: () => 'integer',
    toDriver: (due) => Math.round(due * 100),
    fromDriver: (cents) => cents / 100,
  })(),
  code: customType({ dataType: () => type, toDriver: (text) => `#${text}`, fromDriver: (text) => text.slice(1) })(),
  amount: customType({
    dataType: () => 'decimal(9, 2)',
    toDriver: (amount) => amount.toFixed(),
    fromDriver: (text) => new Decimal(text),
  })(),
});

const digits = (value) => new Decimal(String(value)).toFixed(3).padStart(24, '0');
const asText = (date, name) =>
  name === 'atText' ? new Date(timeOf(date)).toISOString().replace('T', ' ').slice(0, -1) : new Date(timeOf(date));
const withFractions = [...moments, new Date('2030-01-01T12:00:00.500Z')];
const dates = (names, more) => ({
  names,
  values: moments,
  stored: withFractions,
  key: timeOf,
  forColumn: asText,
  ...more,
});

const common = [
  { names: ['n', 'm'], values: [0, 1, 4] },
  { names: ['x'], values: [0.1, -1.25, 3] },
  { names: ['s'], values: ['', 'a', "O'Brien", '$1?'] },
  { names: ['flag'], values: [true, false], compares: 'equality' },
  { names: ['role'], values: ['admin', 'guest'], compares: 'equality' },
  { names: ['cents'], values: [20, 0.3, 5, 0] },
  { names: ['code'], values: ['ab', 'ba', '5'] },
  { names: ['amount'], values: ['9.5', '10', '100.25'].map((text) => new Decimal(text)), key: digits },
  {
    names: ['json'],
    values: [{ a: 1 }, [1, 'two'], {}],
    key: (value) => JSON.stringify(typeof value === 'string' ? JSON.parse(value) : value),
    compares: false,
  },
];
const exact = [
  {
    names: ['price'],
    values: ['0.3', '9.5', '12345678901234567.89'],
    key: digits,
    spellings: [(text) => new Decimal(text)],
  },
  { names: ['big'], values: [5n, 10n, 9007199254740992n, 9007199254740993n], key: digits, forColumn: BigInt },
];

/** `t` holds the rows, and each has one child in `c`, with the same id. `w` is for writing to. */
async function open(core, makeTable, columns, connect, run) {
  const [t, w] = ['t', 'w'].map((name) =>
    makeTable(name, { id: (core.int ?? core.integer)().primaryKey(), ...columns() }),
  );
  const c = makeTable('c', { id: (core.int ?? core.integer)() });
  const typeOf = (column) => column.getSQLType() + (column.dimensions ? '[]' : '');
  for (const table of [t, w, c]) {
    const list = Object.values(orm.getTableColumns(table)).map(
      (one) => `${one.name} ${typeOf(one)}${one.primary ? ' primary key' : ''}`,
    );
    await run(`create table ${orm.getTableName(table)} (${list.join(', ')})`);
  }
  const options = isVersion1
    ? { relations: orm.defineRelations({ t, c }, (r) => ({ c: { parent: r.one.t({ from: r.c.id, to: r.t.id }) } })) }
    : {
        schema: {
          t,
          c,
          relations: orm.relations(c, ({ one }) => ({ parent: one(t, { fields: [c.id], references: [t.id] }) })),
        },
      };
  return { t, w, c, options, db: connect(options) };
}

export const drizzleDatabases = {
  async postgres() {
    const client = new PGlite();
    await client.exec(`create type role as enum ('admin', 'guest'); set time zone '${process.env.TZ ?? 'UTC'}'`);
    const columns = () => ({
      ...custom(pg, 'text'),
      ...{
        n: pg.integer(),
        m: pg.smallint(),
        x: pg.doublePrecision(),
        f: pg.real(),
        s: pg.text(),
        b: pg.boolean(),
        flag: pg.boolean(),
      },
      ...{
        role: pg.pgEnum('role', ['admin', 'guest'])(),
        json: pg.jsonb(),
        list: pg.integer().array(),
        uuid: pg.uuid(),
      },
      ...{
        price: pg.numeric(),
        big: pg.bigint({ mode: 'bigint' }),
        day: pg.date({ mode: 'date' }),
        span: pg.interval(),
      },
      ...{ at: pg.timestamp(), atText: pg.timestamp({ mode: 'string' }), zoned: pg.timestamp({ withTimezone: true }) },
    });
    const families = [
      ...common,
      ...exact,
      { names: ['f'], values: [0.1, 2.5], key: Math.fround },
      { names: ['list'], values: [[], [1, 2], [3]], key: String, compares: 'equality' },
      {
        names: ['uuid'],
        values: ['0', 'f'].map((digit) => 'x8-x4-x4-x4-x12'.replace(/x(\d+)/g, (_, n) => digit.repeat(n))),
      },
      { names: ['day'], values: ['2030-01-01', '2024-02-29'].map((day) => new Date(day)), key: timeOf },
      // Drizzle's own comparisons of these depend on the session's time zone.
      dates(['at', 'atText', 'zoned'], { isMissedByLibrary: true }),
      dates(['at', 'atText'], { spellings: withOffsets }),
      dates(['zoned'], { spellings: withOffsets }),
    ];
    const run = (text) => client.exec(text.replace(/(?<=[(,] ?)atText/, '"atText"'));
    return {
      ...(await open(pg, pg.pgTable, columns, (options) => onPostgres({ client, ...options }), run)),
      families,
      close: () => client.close(),
    };
  },

  async sqlite() {
    const client = new (await initSqlJs()).Database();
    const flag = () => lite.integer({ mode: 'boolean' });
    const columns = () => ({
      ...custom(lite, 'text'),
      ...{ n: lite.integer(), m: lite.integer(), x: lite.real(), s: lite.text(), b: flag(), flag: flag() },
      ...{ role: lite.text({ enum: ['admin', 'guest'] }), json: lite.text({ mode: 'json' }), price: lite.numeric() },
      ...{ at: lite.integer({ mode: 'timestamp' }), fine: lite.integer({ mode: 'timestamp_ms' }) },
    });
    const families = [...common, { ...exact[0], values: ['0.3', '9.5', '10'] }, dates(['at', 'fine'])];
    const opened = await open(
      lite,
      lite.sqliteTable,
      columns,
      (options) => onSqlite(client, options),
      (text) => client.exec(text),
    );
    // In 0.45, the driver for sql.js does not map the rows of a relational query.
    const rowsOf = async (text, values) => ({ rows: client.exec(text, values)[0]?.values ?? [] });
    const { query } = isVersion1 ? opened.db : throughProxy(rowsOf, opened.options);
    return { ...opened, query, families, close: () => client.close() };
  },

  async mariadb() {
    // Drizzle's own columns of 64 bits need this.
    const [client, close] = await startMariaDb({ supportBigNumbers: true });
    const columns = () => ({
      ...custom(my, 'varchar(9)'),
      ...{ n: my.int(), m: my.int({ unsigned: true }), x: my.double(), f: my.float(), s: my.varchar({ length: 20 }) },
      ...{ b: my.boolean(), flag: my.boolean(), role: my.mysqlEnum(['admin', 'guest']), json: my.json() },
      ...{ price: my.decimal({ precision: 30, scale: 2 }), big: my.bigint({ mode: 'bigint' }) },
      ...{
        at: my.datetime({ fsp: 3 }),
        atText: my.datetime({ mode: 'string', fsp: 3 }),
        stamp: my.timestamp({ fsp: 3 }),
      },
    });
    const singles = { names: ['f'], values: [0.1, 2.5], key: Math.fround, isMissedByLibrary: true };
    const families = [...common, ...exact, singles, dates(['at', 'atText', 'stamp'], { spellings: withOffsets })];
    await client.query('alter database test collate utf8mb4_nopad_bin');
    // MariaDB has no lateral joins.
    const connect = (options) => onMariaDb({ client, mode: 'planetscale', ...options });
    return { ...(await open(my, my.mysqlTable, columns, connect, (text) => client.query(text))), families, close };
  },
};
