// A program, as PGlite loads itself in ways that Jest's sandbox does not allow.
'use proto';
import { PGlite } from '@electric-sql/pglite';
import fc from 'fast-check';
import * as kysely from 'kysely';
import assert from 'node:assert/strict';
import { makeExpr } from 'proto-ops';
import { param, table } from 'proto-ops/sql';
import initSqlJs from 'sql.js';
import { meaning } from './sql-reference.mjs';

function connect(name, execute) {
  const connection = { executeQuery: async ({ sql, parameters }) => ({ rows: await execute(sql, parameters) }) };
  const dialect = {
    createAdapter: () => new kysely[`${name}Adapter`](),
    createQueryCompiler: () => new kysely[`${name}QueryCompiler`](),
    createDriver: () => Object.assign(new kysely.DummyDriver(), { acquireConnection: async () => connection }),
  };
  return new kysely.Kysely({ dialect });
}

const postgres = new PGlite();
const sqlite = new (await initSqlJs()).Database();
const databases = [
  connect('Postgres', async (sql, parameters) => (await postgres.query(sql, parameters)).rows),
  connect('Sqlite', (sql, parameters) => {
    const [{ columns = [], values = [] } = {}] = sqlite.exec(sql, parameters);
    return values.map((row) => Object.fromEntries(columns.map((column, index) => [column, row[index]])));
  }),
];

const odd = 'größe"; drop table t; --.?$1';
const kinds = { id: 'integer', n: 'integer', x: 'real', s: 'text', [odd]: 'text', b: 'boolean' };
const values = {
  integer: fc.integer({ min: -3, max: 4 }),
  real: fc.constantFrom(0.5, -1.25, 2.75),
  text: fc.constantFrom('', 'a', '2', "O'Brien", '"); drop table t; --', 'größe', '😀', '$1?'),
  boolean: fc.boolean(),
};
const settings = JSON.parse(process.argv[2]);
const rowShape = Object.fromEntries(
  Object.entries(kinds).map(([name, kind]) => [name, fc.option(values[kind], { freq: 4 })]),
);
const rows = fc
  .sample(fc.record(rowShape), { seed: settings.seed, numRuns: 40, unbiased: true })
  .map((row, id) => ({ ...row, id }));

const sqlTypes = { integer: 'integer', real: 'double precision', text: 'text collate "C"', boolean: 'boolean' };
for (const [index, db] of databases.entries()) {
  const columns = Object.entries(kinds).map(
    ([name, kind]) =>
      kysely.sql`${kysely.sql.id(name)} ${kysely.sql.raw(index && kind === 'text' ? kind : sqlTypes[kind])}`,
  );
  await kysely.sql`create table t (${kysely.sql.join(columns)})`.execute(db);
  for (const row of rows)
    await kysely.sql`insert into t values (${kysely.sql.join(Object.keys(kinds).map((name) => row[name]))})`.execute(
      db,
    );
}

const t = table('t', kinds);
const node = (tags, ...operands) =>
  fc.tuple(fc.constantFrom(...tags.split(' ')), ...operands).map((parts) => makeExpr(...parts));
const { filter } = fc.letrec((tie) => {
  const of = (kind, ...nodes) => {
    const columns = Object.keys(kinds)
      .filter((name) => kinds[name] === kind)
      .map((name) => t[name]);
    const leaf = fc.oneof(fc.constantFrom(...columns), fc.option(values[kind], { freq: 12 }).map(param));
    return fc.oneof(
      { maxDepth: 3, depthIdentifier: 'tree', depthSize: 'large' },
      leaf,
      ...nodes,
      node('ifElse', tie('boolean'), tie(kind), tie(kind)),
    );
  };
  const number = fc.oneof(tie('integer'), tie('real'));
  const compared = [number, tie('text')].map((side) =>
    node('less greater lessEqual greaterEqual equalTo notEqualTo strictEqualTo strictNotEqualTo', side, side),
  );
  const tests = [
    ...compared,
    node('equalTo notEqualTo', fc.oneof(number, tie('text'), tie('boolean')), fc.constant(null)),
    node('logicalAnd logicalOr', tie('boolean'), tie('boolean')),
    node('logicalNot', tie('boolean')),
  ];
  return {
    integer: of(
      'integer',
      node('plus minus multiplies modulus', tie('integer'), tie('integer')),
      node('negate unaryPlus', tie('integer')),
    ),
    real: of('real', node('plus minus multiplies divides', number, number)),
    text: of('text', node('plus', tie('text'), tie('text')), node('plus', fc.constant(t.s), tie('integer'))),
    boolean: of('boolean', ...tests),
    filter: fc.oneof(...tests),
  };
});

let selective = 0;
await fc.assert(
  fc.asyncProperty(filter, async (tree) => {
    const expected = rows.filter((row) => meaning(tree, row) === true).map(({ id }) => id);
    if (expected.length > 0 && expected.length < rows.length) selective++;
    for (const db of databases)
      assert.deepEqual(
        (await db.selectFrom('t').select('id').where(tree).orderBy('id').execute()).map(({ id }) => id),
        expected,
      );
  }),
  settings,
);
assert.ok(selective > settings.numRuns / 4);

const other = table('other', kinds);
for (const db of databases) {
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
}

// A fraction is read in the column's own type.
await postgres.exec('create table prices (single real, exact numeric); insert into prices values (0.1, 0.1)');
const prices = table('public.prices', { single: 'real', exact: 'real' });
assert.deepEqual(
  await databases[0]
    .selectFrom('public.prices')
    .select([(prices.exact + 0.2).as('sum'), (prices.exact > 1 ? 0.5 : prices.exact).as('chosen')])
    .where(prices.single == 0.1 && !(0.1 < prices.single))
    .execute(),
  [{ sum: '0.3', chosen: '0.1' }],
);
await postgres.close();
console.log('Both databases agree.');
