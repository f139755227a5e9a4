// A program, as PGlite loads itself in ways that Jest's sandbox does not allow: `sql-properties.mjs SETTINGS DATABASE...`.
'use proto';
import fc from 'fast-check';
import { CamelCasePlugin, sql } from 'kysely';
import assert from 'node:assert/strict';
import { avg, count, countDistinct, isIn, max, min, sum, table } from 'proto-ops/sql';
import { check } from './check.cjs';
import { databases } from './databases.mjs';
import { filter, kinds, t, values } from './sql-filters.mjs';
import { Exact, meaning } from './sql-reference.mjs';

const settings = JSON.parse(process.argv[2]);
const rowShape = Object.fromEntries(
  Object.entries(kinds).map(([name, kind]) => [name, fc.option(values[kind], { freq: 4 })]),
);
const rows = fc
  .sample(fc.record(rowShape), { seed: settings.seed, numRuns: 40, unbiased: true })
  .map((row, id) => ({ ...row, id }));

async function fill({ name, db, types }) {
  const columns = Object.entries(kinds).map(([column, kind]) => sql`${sql.id(column)} ${sql.raw(types[kind])}`);
  // SQLite has several spellings for a date.
  const dateText = (date, id) => (id % 2 ? date.toISOString() : date.toISOString().replace('T', ' ').replace('Z', ''));
  const stored = (value, id) =>
    value instanceof Date
      ? name === 'Sqlite'
        ? dateText(value, id)
        : value
      : Exact.isDecimal(value)
        ? value.toFixed()
        : value;
  await sql`create table t (${sql.join(columns)})`.execute(db);
  for (const row of rows)
    await sql`insert into t values (${sql.join(Object.keys(kinds).map((column) => stored(row[column], row.id)))})`.execute(
      db,
    );
}

const idsOf = async (query) => (await query.execute()).map(({ id }) => id);

async function checkFilters({ name, db }) {
  const tally = { selective: 0, refused: 0 };
  const agrees = async (tree) => {
    const expected = rows.filter((row) => meaning(tree, row) === true).map(({ id }) => id);
    try {
      assert.deepEqual(await idsOf(db.selectFrom('t').select('id').where(tree).orderBy('id')), expected);
      if (expected.length > 0 && expected.length < rows.length) tally.selective++;
    } catch (error) {
      if (name !== 'Sqlite' || !/^SQLite cannot do exact decimal arithmetic/.test(error.message))
        throw new Error(`${name}: ${tree}: ${error.message}`, { cause: error });
      tally.refused++;
    }
  };
  await fc.assert(fc.asyncProperty(filter, agrees), settings);
  assert.ok(tally.selective > settings.numRuns / 4 && tally.refused < settings.numRuns / 3, JSON.stringify(tally));
}

async function checkClauses({ db }) {
  const other = table('other', kinds);
  const found = await db
    .selectFrom('t')
    .innerJoin('t as other', (join) => join.on(other.id === t.id + 1 && t.id < 3))
    .select([(t.id / 2).as('half'), ('#' + other.id).as('label'), (t.id % 0).as('nothing')])
    .orderBy(-t.id)
    .execute();
  assert.deepEqual(
    found,
    [2, 1, 0].map((id) => ({ half: id / 2, label: `#${id + 1}`, nothing: null })),
  );

  const ids = db.selectFrom('t').select('id').orderBy('id');
  const highest = db.selectFrom('t').select(max(t.id).as('id'));
  assert.deepEqual(await idsOf(ids.where((eb) => (eb('id', '<', 2) || sql`id = 5 or id = 6`) && t.id != 6)), [0, 1, 5]);
  assert.deepEqual(await idsOf(ids.where((eb) => eb.ref('id') * 2 === 6 || highest - 1 < t.id)), [3, 39]);
  assert.deepEqual(await idsOf(ids.where(isIn(t.id + 1, ids.clearOrderBy().where(t.id < 3)))), [0, 1]);

  // Plugins reach the columns inside an expression.
  await sql`create table snake_table (first_name varchar(9))`.execute(db);
  await sql`insert into snake_table values ('Ada')`.execute(db);
  const snake = table('snakeTable', { firstName: 'text' });
  const camel = db.withPlugin(new CamelCasePlugin()).selectFrom('snakeTable');
  assert.deepEqual(await camel.select((snake.firstName + '!').as('loudName')).execute(), [{ loudName: 'Ada!' }]);
}

async function checkAggregates({ name, db }) {
  const valueOf = async (tree) => (await db.selectFrom('t').select(tree.as('value')).execute())[0].value;
  const present = (column) => rows.map((row) => row[column]).filter((value) => value !== null);
  const [ns, prices] = [present('n'), present('price')];
  const total = ns.reduce((a, b) => a + b);
  const expected = [
    40,
    ns.length,
    new Set(ns).size,
    total,
    total / ns.length,
    total / 40,
    Math.min(...ns),
    Math.max(...ns),
  ];
  const trees = [count(), count(t.n), countDistinct(t.n), sum(t.n), avg(t.n), sum(t.n) / count(), min(t.n), max(t.n)];
  for (const [index, tree] of trees.entries()) assert.equal(await valueOf(tree), expected[index], `${name}: ${tree}`);
  assert.equal(Number(await valueOf(max(t.price))), 10);

  const groups = await db
    .selectFrom('t')
    .select('n')
    .groupBy('n')
    .having(count() > 4 && t.n != null)
    .orderBy('n')
    .execute();
  assert.deepEqual(
    groups.map(({ n }) => n),
    [...new Set(ns)].filter((n) => ns.filter((m) => m === n).length > 4).sort((a, b) => a - b),
  );
  if (name === 'Sqlite') return assert.rejects(valueOf(sum(t.price)), { code: 'unsupported-dialect' });
  assert.ok(Exact.sum(...prices).eq(await valueOf(sum(t.price))));
  assert.ok(Exact.sum(...present('big')).eq(await valueOf(sum(t.big))));
  assert.ok((Exact.sum(...prices) / prices.length - new Exact(await valueOf(avg(t.price)))).abs() < 1e-15);
}

/** A value is read in the column's own type, but keeps what that type cannot hold. */
async function checkPostgresTypes({ db }) {
  await sql`create table prices as select 0.1::real as single, 0.1 as exact, '2024-02-29'::date as day`.execute(db);
  const prices = table('public.prices', { single: 'real', exact: 'real', day: 'date' });
  const found = await db
    .selectFrom('public.prices')
    .select([(prices.exact + 0.2).as('sum'), (prices.exact > 1 ? 0.5 : prices.exact).as('chosen')])
    .where(prices.single == 0.1 && !(0.1 < prices.single) && prices.single == (prices.exact > 1 ? 0.5 : 0.1))
    .where(prices.day < new Date('2024-02-29T12:00Z') && prices.day == new Date('2024-02-29'))
    .execute();
  assert.deepEqual(found, [{ sum: '0.3', chosen: '0.1' }]);
}

for (const name of process.argv.slice(3)) {
  const database = await databases[name]();
  await fill(database);
  await check(`${name}: random filters`, () => checkFilters(database));
  await check(`${name}: joins, subqueries and plugins`, () => checkClauses(database));
  await check(`${name}: aggregates`, () => checkAggregates(database));
  if (name === 'postgres') await check(`${name}: column types`, () => checkPostgresTypes(database));
  await database.close();
}
