// `drizzle-twin.mjs SETTINGS DATABASE...` compares the operators with Drizzle's own calls.
'use proto';
import Decimal from 'decimal.js';
import {
  and,
  avg,
  between,
  count,
  eq,
  getTableColumns,
  gt,
  gte,
  inArray,
  lt,
  lte,
  max,
  min,
  ne,
  or,
  sql,
  sum,
} from 'drizzle-orm';
import assert from 'node:assert/strict';
import { evaluate, makeExpr, terminal } from 'proto-ops';
import 'proto-ops/drizzle';
import { check } from './check.cjs';
import { compareChoices, moments, rowsOf } from './choices-twin.mjs';
import { drizzleDatabases, isVersion1 } from './drizzle-databases.mjs';

const settings = JSON.parse(process.argv[2]);
const functions = { equalTo: eq, notEqualTo: ne, less: lt, greater: gt, lessEqual: lte, greaterEqual: gte };
const apply = (tag, ...operands) => evaluate(makeExpr(tag, ...operands.map((operand) => terminal(operand))));
const pick = (key) => (rows) => rows.map((row) => row[key]);

function libraryOf({ db, query = db.query, t, w, c }, name) {
  const all = (field, table = t) => db.select({ field }).from(table).orderBy(table.id).then(pick('field'));
  const idsWhere = (test) => db.select({ id: t.id }).from(t).where(test).orderBy(t.id).then(pick('id'));
  const copy = (changes = {}) =>
    db.insert(w).select(
      db
        .select({ ...getTableColumns(t), ...changes })
        .from(t)
        .where(sql`true`),
    );
  const writing = (write) => async (column, make) => {
    await db.delete(w);
    await write(column, make);
    return all(w[column], w);
  };
  const extras = (make) => (isVersion1 ? { x: (table) => make(table) } : (table) => ({ x: make(table).as('x') }));
  const byId = (table) => (isVersion1 ? { id: 'asc' } : table.id);
  // MariaDB cannot run the nested queries that Drizzle writes.
  const nested = name !== 'mariadb' && {
    nestedExtra: async (make) =>
      pick('x')(
        pick('parent')(
          await query.c.findMany({
            orderBy: byId(c),
            with: { parent: { columns: { id: true }, extras: extras(make) } },
          }),
        ),
      ),
  };
  const upsert = (insert, set) =>
    name === 'mariadb' ? insert.onDuplicateKeyUpdate({ set }) : insert.onConflictDoUpdate({ target: w.id, set });
  const ids = () => Array.from({ length: 10 }, (_, id) => ({ id }));
  return {
    t,
    all,
    idsWhere,
    build: (tree) => evaluate(tree),
    rows: () => db.select().from(t).orderBy(t.id),
    selections: {
      plain: (make) => all(make(t)),
      throughSubquery: (make) => {
        const inner = db
          .select({ id: t.id, x: make(t).as('chosen') })
          .from(t)
          .as('inner');
        return all(inner.x, inner);
      },
      extra: (make) =>
        query.t.findMany({ columns: { id: true }, orderBy: byId(t), extras: extras(make) }).then(pick('x')),
      ...nested,
    },
    writePlain: writing((column, values) => db.insert(w).values(values.map((value, id) => ({ id, [column]: value })))),
    writes: {
      update: writing(async (column, make) => (await copy(), db.update(w).set({ [column]: make(w) }))),
      upsert: writing(
        async (column, make) => (await copy(), upsert(db.insert(w).values(ids()), { [column]: make(w) })),
      ),
      insertSelect: writing((column, make) => copy({ [column]: make(t).as('chosen') })),
      insert: writing((column, make) => {
        const cellsOf = (id) =>
          new Proxy({}, { get: (_, key) => sql`(select ${t[key]} from ${t} where ${eq(t.id, id)})`.mapWith(t[key]) });
        return db.insert(w).values(ids().map(({ id }) => ({ id, [column]: make(cellsOf(id)) })));
      }),
    },
    compare: (tag, column, value) => functions[tag](t[column], value),
    idsByRow: (tests) =>
      idsWhere(
        or(...tests.map((test, id) => and(eq(t.id, id), typeof test === 'boolean' ? sql.raw(String(test)) : test))),
      ),
    filters: {
      operator: (tag, a, b) => idsWhere(apply(tag, a, b)),
      ownFunction: (tag, a, b, column) => idsWhere(column && b?.queryChunks ? functions[tag](a, b) : apply(tag, a, b)),
      correlated: (tag, a, b) =>
        idsWhere(
          apply(
            tag,
            db
              .select({ x: apply('ifElse', gte(c.id, 0), a, null) })
              .from(c)
              .limit(1),
            b,
          ),
        ),
    },
  };
}

async function checkEncoders({ db, t, w }, { idsWhere }, rows) {
  const total = rows.reduce((all, { cents }) => all + (cents ?? 0), 0);
  const passes = async (test) => (await db.select({ all: count() }).from(t).having(test)).length === 1;
  const totals = [sum(t.cents), sum(t.id >= 0 ? t.cents : 0), count() > 0 ? sum(t.cents) : 0];
  for (const one of totals)
    assert.deepEqual([await passes(one > total - 1), await passes(one > total + 1)], [true, false]);
  assert.deepEqual([await passes(avg(t.cents) < 21), await passes(max(t.id >= 0 ? t.cents : 0) <= 20)], [true, true]);
  const either = t.id >= 0 ? 5 : 20;
  const fives = await idsWhere(eq(t.cents, 5));
  assert.deepEqual(await idsWhere(eq(t.id >= 0 ? t.cents : 7, 5)), fives);
  for (const test of [inArray(t.cents, [either]), between(t.cents, either, either)])
    assert.deepEqual(await idsWhere(test), fives);
  const prepared = db
    .select({ id: t.id })
    .from(t)
    .where(t.cents == (t.id >= 0 ? sql.placeholder('due') : 0))
    .orderBy(t.id)
    .prepare('due');
  assert.deepEqual(pick('id')(await prepared.execute({ due: 5 })), fives);
  for (const unsure of [
    () =>
      db
        .update(w)
        .set({ cents: (w.b ? 20 : 30) * 2 })
        .toSQL(),
    () =>
      db
        .update(w)
        .set({ code: w.s + '!' })
        .toSQL(),
    () =>
      db
        .select()
        .from(t)
        .where(t.cents > t.n * 5)
        .toSQL(),
    () => t.cents * 2,
    () => (t.b ? t.cents : t.n),
    () => (t.b ? t.json : t.s),
  ])
    assert.throws(unsure, { code: 'grammar-mismatch', message: /raw SQL/ });
  assert.deepEqual(
    db
      .update(w)
      .set({ cents: sql`${w.cents}` + 100, amount: w.n * 5 })
      .toSQL().params,
    [100, 5],
  );
}

async function checkDecoders({ db, t, c }, { all, selections }, name) {
  const big = 9007199254740993n;
  for (const select of name === 'sqlite' ? [selections.plain, selections.nestedExtra] : Object.values(selections)) {
    const second = async (make) => (await select(make))[1];
    assert.equal(await second(({ id }) => id + big + 1), '9007199254740995');
    assert.equal(await second(({ id }) => (id > 0 ? big : 0)), '9007199254740993');
    assert.equal(await second(({ id }) => id > 0), true);
    assert.deepEqual(await second(({ id }) => (id > 0 ? moments[0] : moments[1])), moments[0]);
    assert.deepEqual(await second(({ id }) => (id > 0 ? { a: [1] } : 'none')), { a: [1] });
    if (name !== 'sqlite')
      assert.equal(await second(({ id }) => id * new Decimal('12345678901234567.89')), '12345678901234567.89');
  }
  const only = async (field) => (await db.select({ field }).from(t))[0].field;
  if (name === 'sqlite')
    await assert.rejects(all((t.id + big).as('x')), (error) => /has rounded/.test((error.cause ?? error).message));
  else assert.equal(await only(max(t.id * new Decimal('1234567890123456.01')) + 1), '11111111011111105.09');
  assert.deepEqual([await only(min(t.m * 0 - 5)), await only(min(sql`5.5` % sql`2`).mapWith(Number))], ['-5', 1.5]);
  const outer = db
    .select({ x: max(c.id) })
    .from(c)
    .where(eq(c.id, 3));
  assert.deepEqual(
    (
      await all(
        sql`(${db
          .select({ x: c.id * t.id })
          .from(c)
          .where(c.id == 3)})`,
      )
    ).slice(0, 3),
    [0, 3, 6],
  );
  assert.deepEqual((await all(outer + t.id)).slice(0, 2), [3, 4]);
  assert.deepEqual([outer === outer, outer == null, !outer], [true, false, false]);
}

async function checkDates({ db, t }, { all, idsWhere }, name, rows) {
  const [noon] = moments;
  const later = await idsWhere(gte(t.at, noon));
  assert.ok(later.length > 0);
  for (const date of [sql`${t.at}`, sql`coalesce(${t.at}, ${t.at})`])
    assert.deepEqual(await idsWhere(date >= noon), later);
  const latest = db.select({ at: max(t.at) }).from(t);
  for (const date of [latest, sql`(${latest})`])
    assert.deepEqual([(await idsWhere(date >= noon)).length, await idsWhere(date < noon)], [10, []]);
  if (name === 'sqlite') {
    assert.deepEqual(await idsWhere(sql`datetime(${t.at}, 'unixepoch')` >= noon), later);
    await assert.rejects(idsWhere(sql`at` >= noon), (error) =>
      /unit is not known/.test((error.cause ?? error).message),
    );
    return assert.rejects(idsWhere(t.at + sql`60` > noon), { code: 'unsupported-dialect' });
  }
  const hour = name === 'mariadb' ? sql`interval 1 hour` : sql`interval '1 hour'`;
  if (name === 'postgres') {
    const sameMoment = sql`(${t.day} + ${hour}) at time zone 'UTC'`.mapWith(t.zoned);
    assert.deepEqual(await idsWhere(t.day + hour == sameMoment), await idsWhere(t.day != null));
  }
  const moved = (key, hours) => rows.map((row) => row[key] && new Date(+row[key] + hours * 3_600_000));
  assert.deepEqual([await all(t.at + hour), await all(hour + t.at - hour - hour)], [moved('at', 1), moved('at', -1)]);
  for (const test of [t.at + hour >= new Date(+noon + 3_600_000), gte(t.at - hour, new Date(noon - 3_600_000))])
    assert.deepEqual(await idsWhere(test), later);
  if (name === 'mariadb') {
    const ordered = await db
      .select({ id: t.id })
      .from(t)
      .union(db.select({ id: t.id }).from(t))
      .orderBy(-t.id)
      .limit(1);
    return assert.deepEqual(ordered, [{ id: 9 }]);
  }
  assert.deepEqual([await all(t.day + hour * 2), await all(t.zoned - hour)], [moved('day', 2), moved('zoned', -1)]);
  await db.update(t).set({ span: t.id >= 0 ? '3 hours' : '1 day' });
  assert.deepEqual(await all(t.at + t.span), moved('at', 3));
}

for (const name of process.argv.slice(3)) {
  const database = await drizzleDatabases[name]();
  const { db, t, c, families } = database;
  await db.insert(t).values(rowsOf(families, settings.seed));
  const library = libraryOf(database, name);
  const rows = await library.rows();
  await db.insert(c).values(rows.map(({ id }) => ({ id })));
  await compareChoices(name, library, families, settings);
  await check(`${name}: encoders`, () => checkEncoders(database, library, rows));
  await check(`${name}: decoders`, () => checkDecoders(database, library, name));
  await check(`${name}: dates`, () => checkDates(database, library, name, rows));
  await database.close();
}
