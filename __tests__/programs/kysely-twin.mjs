// `kysely-twin.mjs SETTINGS DATABASE...` compares the operators with Kysely's own calls, with drivers as they come.
'use proto';
import Decimal from 'decimal.js';
import { sql } from 'kysely';
import assert from 'node:assert/strict';
import { makeExpr } from 'proto-ops';
import { asKind, between, countDistinct, isIn, max, min, table } from 'proto-ops/sql';
import { check } from './check.cjs';
import { compareChoices, moments, rowsOf, timeOf, withOffsets } from './choices-twin.mjs';
import { databases } from './databases.mjs';

const settings = JSON.parse(process.argv[2]);
const operators = { equalTo: '=', notEqualTo: '<>', less: '<', greater: '>', lessEqual: '<=', greaterEqual: '>=' };
const kinds = {
  id: 'integer',
  b: 'boolean',
  n: 'integer',
  u: 'integer',
  x: 'real',
  f: 'real',
  s: 'text',
  price: 'numeric',
  big: 'bigint',
  at: 'date',
  other: 'date',
};
const t = table('t', kinds);
const digits = (value) => new Decimal(String(value)).toFixed(3).padStart(24, '0');

const setUps = {
  postgres: {
    types: { u: 'integer', f: 'real', at: 'timestamp', other: 'timestamp' },
    date: (date) => date.toISOString(),
  },
  sqlite: {
    types: { u: 'integer', f: 'real', price: 'numeric', big: 'bigint' },
    // The order of these spellings is not that of time.
    date: (date, name) =>
      name === 'at' && date.getUTCHours() === 12
        ? '2030-01-02T01:00:00+13:00'
        : date.toISOString().replace('T', name === 'at' ? 'T' : ' '),
  },
  mariadb: {
    types: { u: 'integer unsigned', f: 'float', big: 'bigint unsigned' },
    date: (date) => date.toISOString().slice(0, -1),
  },
};

function familiesOf(name) {
  const isSqlite = name === 'sqlite';
  const prices = ['0.3', '9.5', isSqlite ? '10' : '123456789.125'].map((text) => new Decimal(text));
  const dates = {
    names: ['at', 'other'],
    values: moments,
    key: timeOf,
    isMissedByLibrary: isSqlite,
    writesOnlyBesideColumn: true,
  };
  return [
    { names: ['n', 'u'], values: [0, 1, 4] },
    { names: ['x'], values: [0.1, Math.fround(0.1), 0.99999999, 1] },
    { names: ['f'], values: [0.1, 0.3, 2.5], key: Math.fround, isMissedByLibrary: name === 'mariadb' },
    { names: ['s'], values: ['', 'a', "O'Brien"] },
    { names: ['price'], values: prices, key: digits, forColumn: String, isMissedByLibrary: true },
    {
      names: ['big'],
      values: [5n, 10n, 2n ** 53n, 2n ** 53n + 1n],
      key: digits,
      forColumn: String,
      isMissedByLibrary: true,
    },
    {
      ...dates,
      forColumn: (date, column) => setUps[name].date(new Date(timeOf(date)), column),
      spellings: withOffsets,
      hasOnlySpellings: name === 'mariadb',
    },
  ];
}

function libraryOf({ db }, name) {
  const asText = (expression) => sql`cast(${expression} as ${sql.raw(name === 'mariadb' ? 'char' : 'text')})`;
  // These drivers would round a bigint, and read a date in the zone of the process.
  const read = (column) => (/bigint|date/.test(kinds[column]) ? asText(sql.ref(column)) : sql.ref(column)).as(column);
  const from = db.selectFrom('t').orderBy('id');
  const all = async (selection) => (await from.select(selection).execute()).map((row) => Object.values(row)[0]);
  const idsWhere = async (test) => (await from.select('id').where(test).execute()).map(({ id }) => id);
  const restoring =
    (write) =>
    async (column, ...rest) => {
      await write(column, ...rest);
      const written = await all(read(column));
      await sql`update t set ${sql.ref(column)} = (select ${sql.ref(column)} from kept where kept.id = t.id)`.execute(
        db,
      );
      return written;
    };
  return {
    t,
    all,
    idsWhere,
    build: (tree) => tree,
    rows: () => from.select(Object.keys(kinds).map(read)).execute(),
    selections: { plain: (make) => all((/\b(?:at|other)\b/.test(make(t)) ? asText(make(t)) : make(t)).as('chosen')) },
    writePlain: restoring(async (column, values) => {
      for (const [id, value] of values.entries())
        await db.updateTable('t').set(column, value).where('id', '=', id).execute();
    }),
    writes: { update: restoring((column, make) => db.updateTable('t').set(column, make(t)).execute()) },
    compare: (tag, column, value) => (eb) => eb(column, operators[tag], value),
    idsByRow: (tests) =>
      idsWhere((eb) =>
        eb.or(
          tests.map((test, id) => eb.and([eb('id', '=', id), typeof test === 'boolean' ? eb.lit(test) : test(eb)])),
        ),
      ),
    filters: {
      operator: (tag, a, b) => idsWhere(makeExpr(tag, a, b)),
      inUpdate: async (tag, a, b) => {
        const marked = await restoring(() =>
          db
            .updateTable('t')
            .set('s', 'marked')
            .where(makeExpr(tag, a, b))
            .execute(),
        )('s');
        return marked.flatMap((text, id) => (text === 'marked' ? id : []));
      },
    },
  };
}

async function checkNumbers({ db }, { all, idsWhere }, name, rows) {
  const each = (column, compute) => rows.map((row) => (row[column] === null ? null : compute(row[column])));
  const unsigned = [t.u - 5, t.u * -1 - 5, -5 + t.u, (t.id < 99 ? t.u : t.u) - 5, (t.u % 7) - 5];
  for (const [index, tree] of unsigned.entries())
    assert.deepEqual(
      await all(tree.as('x')),
      each('u', (u) => (index === 1 ? -u : u) - 5),
      String(tree),
    );
  const exact = async (tree) =>
    (await all(tree.as('x'))).map((value) => (name === 'postgres' && value !== null ? String(value) : value));
  assert.deepEqual(
    await exact(t.big + 2),
    each('big', (big) => String(BigInt(big) + 2n)),
  );
  assert.deepEqual(
    await exact(7 - t.big),
    each('big', (big) => String(7n - BigInt(big))),
  );
  assert.deepEqual(await exact(t.id < 99 ? t.big : 0), each('big', String));
  const ordered = await db
    .selectFrom('t')
    .select((t.big + 2).as('x'))
    .where(t.big != null)
    .orderBy('x')
    .execute();
  assert.deepEqual(
    ordered.map(({ x }) => String(x)),
    each('big', (big) => BigInt(big) + 2n)
      .filter(Boolean)
      .sort((a, b) => Number(a - b))
      .map(String),
  );
  const [{ remainder }] = await db
    .selectFrom('t')
    .select((sql`-5.5` % sql`2`).as('remainder'))
    .execute();
  assert.equal(Number(remainder), -1.5);
  const tenths = rows.filter(({ f }) => Math.fround(f) === Math.fround(0.1)).map(({ id }) => id);
  for (const test of [between(t.f, 0.1, 0.1), isIn(t.f, [0.1, 0.7]), !(t.f != 0.1)])
    assert.deepEqual(await idsWhere(test), tenths);
  assert.equal(
    (
      await db
        .selectFrom('t')
        .select(min(t.f).as('x'))
        .having(min(t.f) == 0.1)
        .execute()
    ).length,
    1,
  );
  if (name !== 'mariadb') return;
  await sql`create index by_x on t (x)`.execute(db);
  const [plan] = (await sql`explain select id from t force index (by_x) where ${t.x > 0.1}`.execute(db)).rows;
  assert.equal(plan.type, 'range');
}

async function checkDates({ db }, { idsWhere }, name, rows) {
  const times = (column) => rows.flatMap((row) => (row[column] === null ? [] : timeOf(row[column])));
  const idsAt = (test) => rows.filter(({ at }) => at !== null && test(timeOf(at))).map(({ id }) => id);
  const only = (tree) => db.selectFrom('t').select(tree.as('x'));
  assert.deepEqual(
    await idsWhere(t.at == only(min(t.at))),
    idsAt((at) => at === Math.min(...times('at'))),
  );
  assert.deepEqual(
    await idsWhere(t.at == only(max(t.at))),
    idsAt((at) => at === Math.max(...times('at'))),
  );
  assert.deepEqual(
    await idsWhere(isIn(t.at, db.selectFrom('t').select('other'))),
    idsAt((at) => times('other').includes(at)),
  );
  assert.deepEqual(await only(countDistinct(t.id < 5 ? t.at : t.other)).execute(), [
    { x: new Set(rows.flatMap(({ id, at, other }) => (id < 5 ? at : other) ?? []).map(timeOf)).size },
  ]);
  assert.deepEqual(
    await idsWhere(t.at < '2030-01-01T17:00:00.001+05:00'),
    idsAt((at) => at <= +moments[0]),
  );
  if (name === 'sqlite') return;
  const hour = name === 'mariadb' ? sql`interval 1 hour` : sql`interval '1 hour'`;
  assert.deepEqual(
    await idsWhere(asKind(sql`at`, 'date') + hour == '2030-01-01T13:00Z'),
    idsAt((at) => at === +moments[0]),
  );
  if (name !== 'postgres') return;
  await sql`set time zone 'Asia/Tokyo'`.execute(db);
  const zoned = asKind(sql`at at time zone 'UTC'`, 'date');
  for (const test of [
    t.at == zoned,
    t.at <= zoned && zoned <= t.at,
    between(zoned, t.at, t.at),
    isIn(t.at, [zoned, moments[0]]),
  ])
    assert.deepEqual(
      await idsWhere(test),
      idsAt(() => true),
    );
  assert.deepEqual(await idsWhere(t.at != zoned || t.at < zoned || t.at > zoned), []);
}

for (const name of process.argv.slice(3)) {
  const database = await databases[name]({});
  const { db, types } = database;
  const columns = Object.entries(kinds).map(
    ([column, kind]) => `${column} ${setUps[name].types[column] ?? types[kind]}`,
  );
  const families = familiesOf(name);
  await sql.raw(`create table t (${columns.join(', ')})`).execute(db);
  await db.insertInto('t').values(rowsOf(families, settings.seed)).execute();
  await sql`create table kept as select * from t`.execute(db);
  const library = libraryOf(database, name);
  const rows = await library.rows();
  await compareChoices(name, library, families, settings);
  await check(`${name}: numbers`, () => checkNumbers(database, library, name, rows));
  await check(`${name}: dates`, () => checkDates(database, library, name, rows));
  await database.close();
}
