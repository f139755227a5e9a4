// A program, as PGlite loads itself in ways that Jest's sandbox does not allow: `drizzle-properties.mjs SETTINGS`.
'use proto';
import { PGlite } from '@electric-sql/pglite';
import { and, count, eq, gt, inArray, max, not, or, sql, sum } from 'drizzle-orm';
import * as my from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import { drizzle as onPostgres } from 'drizzle-orm/pglite';
import { drizzle as onSqlite } from 'drizzle-orm/sql-js';
import * as lite from 'drizzle-orm/sqlite-core';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { evaluate, makeExpr, terminal } from 'proto-ops';
import 'proto-ops/drizzle';
import initSqlJs from 'sql.js';
import { check } from './check.cjs';
import { meaning, meanings } from './sql-reference.mjs';

const settings = JSON.parse(process.argv[2]);
const values = {
  n: fc.integer({ min: -3, max: 4 }),
  x: fc.constantFrom(0.5, -1.25, 2.75),
  s: fc.constantFrom('', 'a', 'A', '2', "O'Brien", '"); drop table t; --', '😀', '$1?'),
  b: fc.boolean(),
  at: fc.constantFrom(...['2024-02-29', '2024-02-29T12:30:00Z', '1999-12-31T23:59:59Z'].map((text) => new Date(text))),
  code: fc.constantFrom('ab', 'ba', 'c'),
};
const shape = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, fc.option(value, { freq: 4 })]));
const rows = fc
  .sample(fc.record(shape), { seed: settings.seed, numRuns: 40, unbiased: true })
  .map((row, id) => ({ ...row, id }));

/** Stored with a prefix, so that only an encoded value finds it. */
const prefixed = ({ customType }) =>
  customType({ dataType: () => 'text', toDriver: (text) => `#${text}`, fromDriver: (text) => text.slice(1) })();

const databases = {
  async postgres() {
    const columns = {
      id: pg.integer(),
      n: pg.integer(),
      x: pg.doublePrecision(),
      s: pg.text(),
      b: pg.boolean(),
      at: pg.timestamp(),
      code: prefixed(pg),
    };
    const t = pg.pgTable('t', columns);
    const client = new PGlite();
    await client.exec(
      'create table t (id integer, n integer, x double precision, s text collate "C", b boolean, at timestamp, code text)',
    );
    return { t, db: onPostgres(client, { schema: { t } }), close: () => client.close() };
  },
  async sqlite() {
    const columns = {
      id: lite.integer(),
      n: lite.integer(),
      x: lite.real(),
      s: lite.text(),
      b: lite.integer({ mode: 'boolean' }),
      at: lite.integer({ mode: 'timestamp' }),
      code: prefixed(lite),
    };
    const t = lite.sqliteTable('t', columns);
    const client = new (await initSqlJs()).Database();
    client.exec('create table t (id integer, n integer, x real, s text, b integer, at integer, code text)');
    return { t, db: onSqlite(client, { schema: { t } }), close: () => client.close() };
  },
};

/** Trees over a table's columns. Evaluating one applies the operators, and every node has a column below it. */
function filters(t) {
  const node = (tags, ...operands) =>
    fc.tuple(fc.constantFrom(...tags.split(' ')), ...operands).map((parts) => makeExpr(...parts));
  const known = (expression, mean) => (meanings.set(expression, mean), fc.constant(terminal(expression)));
  const orders = 'less greater lessEqual greaterEqual';
  const equalities = 'equalTo notEqualTo strictEqualTo strictNotEqualTo';
  return fc.letrec((tie) => {
    const side = (name) => fc.oneof(tie(name), values[name]);
    const both = (tags, first, second = first) =>
      fc.oneof(node(tags, tie(first), side(second)), node(tags, side(second), tie(first)));
    const of = (name, ...nodes) =>
      fc.oneof(
        { maxDepth: 3, depthIdentifier: 'tree' },
        fc.constant(terminal(t[name])),
        ...nodes,
        node('ifElse', tie('b'), tie(name), side(name)),
      );
    const tests = [
      ...['n', 'x', 's', 'at'].map((name) => both(`${orders} ${equalities}`, name)),
      both(orders, 'n', 'x'),
      both(equalities, 'code'),
      node(orders, fc.constant(t.at), node('ifElse', tie('b'), values.at, values.at)),
      node('equalTo notEqualTo', fc.oneof(...Object.keys(values).map(tie)), fc.constant(null)),
      { weight: 4, arbitrary: node('logicalAnd logicalOr', tie('b'), side('b')) },
      node('logicalNot', tie('b')),
      known(inArray(t.id, [1, 2, 3, 5, 8]), ({ id }) => [1, 2, 3, 5, 8].includes(id)),
      known(sql`${t.id} < 9 or ${t.id} > 30`, ({ id }) => id < 9 || id > 30),
    ];
    return {
      n: of('n', both('plus minus multiplies modulus', 'n'), node('negate', tie('n'))),
      x: of('x', both('plus minus multiplies divides', 'x', 'n'), both('divides', 'n')),
      s: of('s', both('plus', 's')),
      b: of('b', ...tests),
      at: of('at'),
      code: of('code'),
      filter: fc.oneof(...tests),
    };
  }).filter;
}

for (const [name, open] of Object.entries(databases)) {
  const { t, db, close } = await open();
  await db.insert(t).values(rows);
  const idsWhere = async (filter) =>
    (await db.select({ id: t.id }).from(t).where(filter).orderBy(t.id)).map(({ id }) => id);

  await check(`${name}: random filters`, async () => {
    let selective = 0;
    const agrees = async (tree) => {
      const expected = rows.filter((row) => meaning(tree, row) === true).map(({ id }) => id);
      assert.deepEqual(await idsWhere(evaluate(tree)), expected);
      if (expected.length > 0 && expected.length < rows.length) selective++;
    };
    await fc.assert(fc.asyncProperty(filters(t), agrees), settings);
    assert.ok(selective > settings.numRuns / 4, `Only ${selective} filters selected some rows but not all.`);
  });

  await check(`${name}: operators mix with Drizzle's functions`, async () => {
    assert.deepEqual(await idsWhere(and(t.id < 5, not(t.id == 1), or(eq(t.id, 0), t.id % 2 == 1))), [0, 3]);
    assert.deepEqual(await idsWhere(gt(t.id * 2, 75) && undefined), [38, 39]);
  });

  await check(`${name}: select, orderBy, having and relational queries`, async () => {
    assert.deepEqual(
      await db
        .select({ half: t.id / 2, isLast: t.id == 39, label: '#' + t.id })
        .from(t)
        .orderBy(-t.id)
        .limit(2),
      [
        { half: 19.5, isLast: true, label: '#39' },
        { half: 19, isLast: false, label: '#38' },
      ],
    );
    assert.deepEqual(
      await db
        .select({ all: count() })
        .from(t)
        .having(count() > 39),
      [{ all: 40 }],
    );
    assert.deepEqual(await db.query.t.findMany({ columns: { id: true }, where: t.id + 1 == 8 }), [{ id: 7 }]);
  });

  await check(`${name}: a prepared query`, async () => {
    const prepared = db
      .select({ id: t.id })
      .from(t)
      .where(t.code == sql.placeholder('code'))
      .orderBy(t.id)
      .prepare('coded');
    assert.deepEqual(
      await prepared.execute({ code: 'c' }),
      rows.filter(({ code }) => code == 'c').map(({ id }) => ({ id })),
    );
  });

  await check(`${name}: aggregates`, async () => {
    const [totals] = await db
      .select({ twice: count() + count(), more: sum(t.id) + 1, last: count() > 0 ? max(t.at) : null })
      .from(t);
    assert.deepEqual(totals, {
      twice: 80,
      more: '781',
      last: new Date(Math.max(...rows.flatMap(({ at }) => at ?? []))),
    });
  });

  await check(`${name}: the fields of a subquery`, async () => {
    const inner = db
      .select({ next: (t.id + 1).as('next'), price: (t.id * 2).as('price') })
      .from(t)
      .as('inner');
    assert.deepEqual(
      await db
        .select({ sum: inner.next + inner.price })
        .from(inner)
        .where(inner.next % 50 == 3),
      [{ sum: 7 }],
    );
  });

  await check(`${name}: an update`, async () => {
    await db
      .update(t)
      .set({ id: t.id + 100 })
      .where(t.id > 38);
    assert.deepEqual(await idsWhere(t.id > 38), [139]);
  });

  await close();
}

const orders = pg.pgTable('orders', { price: pg.numeric(), n: pg.integer() }, (own) => [
  pg.check('positive', own.n >= 0),
]);

check('a CHECK constraint', () => {
  assert.match(new pg.PgDialect().sqlToQuery(pg.getTableConfig(orders).checks[0].value).sql, /"n" >= /);
});

check('a numeric field of a subquery stays exact', () => {
  const totals = new pg.QueryBuilder()
    .select({ total: (orders.price * orders.n).as('total') })
    .from(orders)
    .as('totals');
  assert.equal((totals.total / 3).decoder.mapFromDriverValue('0.10'), '0.10');
});

const people = my.mysqlTable('people', { name: my.text(), age: my.int() });

check('the SQL for MySQL', () => {
  assert.deepEqual(new my.MySqlDialect().sqlToQuery(people.name + '!' == "'" && people.age / 2 > 1), {
    sql: '((CONCAT(`people`.`name`, ?) = ?) AND ((CAST(`people`.`age` AS DOUBLE) / NULLIF(CAST(? AS SIGNED), 0)) > CAST(? AS SIGNED)))',
    params: ['!', "'", 2, 1],
    typings: ['none', 'none', 'none', 'none'],
  });
});

check('a filter is refused as the condition of an if', () => {
  assert.throws(
    () => {
      if (people.age > 1) return;
    },
    { code: 'object-as-condition', message: /where\(\)/ },
  );
});

check('a filter that is the condition for a query gives the query', () => {
  const select = (fields) => new pg.QueryBuilder().select(fields).from(orders).$dynamic();
  const textOf = (query) => new pg.PgDialect().sqlToQuery(query.getSQL()).sql;
  for (const [test, ...selections] of [
    [gt(orders.n, 1), undefined, { n: orders.n }],
    [orders.n > 1, undefined],
  ]) {
    for (const fields of selections) {
      const filtered = textOf(select(fields).where(test));
      assert.equal((test && select(fields).where(test)).toSQL().sql, filtered);
      assert.equal((test ? select(fields).where(test) : select(fields)).toSQL().sql, filtered);
      assert.equal((!test ? select(fields) : select(fields).where(test)).toSQL().sql, filtered);
    }
    assert.throws(() => !test && select(), { code: 'object-as-condition' });
    assert.equal((test && { where: test }).where, test);
    assert.match(textOf(test && select({ one: orders.n > 0 })), / AND \(+select /);
    const shared = select();
    assert.throws(() => (test ? shared.where(test) : shared), {
      code: 'object-as-condition',
      message: /!== undefined/,
    });
  }
});
