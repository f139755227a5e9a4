'use proto';
import { inspect } from 'node:util';
import Decimal from 'decimal.js';
import * as kysely from 'kysely';
import { all, any, asKind, avg, between, coalesce, count, isIn, like, param, sum, table } from 'proto-ops/sql';
import { errorFrom } from '../support/errors';
import { expectChecksToPass, pgliteFlags, runProgram } from '../support/programs';
import { seeded } from '../support/seeded';

const u = table('u', {
  age: 'integer',
  score: 'real',
  name: 'text',
  active: 'boolean',
  born: 'other',
  price: 'numeric',
  id: 'bigint',
});
const compiled = (tree, Compiler = kysely.PostgresQueryCompiler) =>
  new Compiler().compileQuery(tree.toOperationNode(), kysely.createQueryId());
const textOf = (tree, name = 'Postgres') =>
  compiled(tree, kysely[`${name}QueryCompiler`]).sql.replace(/["`](?:u["`]\.["`])?/g, '');
const eb = kysely.expressionBuilder();

test('random filters select the same rows from PostgreSQL and SQLite as in memory', () => {
  const options = { isMarked: true, flags: pgliteFlags, settings: seeded(400), args: ['postgres', 'sqlite'] };
  expectChecksToPass(runProgram('sql-properties.mjs', options), 7);
});

test('`**`, `%` and Math give on SQLite what they give on numbers', () => {
  expectChecksToPass(runProgram('sql-math.mjs', { isMarked: true, args: ['sqlite'] }), 198);
});

test('lifted functions give on SQLite what they give on the values of each row', () => {
  expectChecksToPass(runProgram('sql-lifted.mjs', { isMarked: true, settings: seeded(40), args: ['sqlite'] }), 122);
});

test("Math takes Kysely's own references, and is NULL wherever the NULL is", () => {
  function staged(value) {
    'use proto staged';
    return [Math.sin(value), Math.min(0, value), Math.min(value, 0)];
  }
  const [sine, first, second] = staged(eb.ref('a')).map((tree) => textOf(tree));
  expect(sine).toBe('SIN(CAST((a) AS double precision))');
  expect(first).toBe(second);
  expect(first).toMatch(/ELSE \(a\) END$/);
});

test('a row of ifs does not translate the start of its total again for each one', () => {
  function translationsFor(count) {
    'use proto staged';
    const raw = kysely.sql`1`;
    const read = jest.spyOn(Object.getPrototypeOf(raw), 'toOperationNode');
    let total = asKind(raw, 'integer') * 2;
    for (let step = 0; step < count; step++) if (u.age > step) total += 1;
    const { length } = read.mock.calls;
    read.mockRestore();
    return { length, total };
  }
  expect([translationsFor(10).length, translationsFor(1000).length]).toEqual([1, 1]);
});

test('every value is bound, and none reaches the text', () => {
  const [text, date] = ["'; --", new Date(0)];
  const { sql, parameters } = compiled(
    u.name === text && u.born < date && u.score > 12345.5 && u.age != 2n ** 40n && param(true),
  );
  expect(parameters).toEqual([text, date, 12345.5, 2n ** 40n, 1]);
  expect(sql).not.toMatch(/'|1970|12345|1099/);
});

test('a table may be in a schema, and a column may have a dot in its name', () => {
  expect(compiled(table('app.users', { 'a.b': 'text' })['a.b']).sql).toBe('"app"."users"."a.b"');
});

test("a table's columns can be awaited and inspected", async () => {
  expect(Object.keys(await u)).toHaveLength(7);
  expect(inspect(u)).toContain('score');
});

test('a filter of 10,000 terms is translated', () => {
  let filter = u.active;
  for (let age = 0; age < 10_000; age++) filter = filter || u.age === age;
  expect(compiled(filter).parameters).toHaveLength(10_000);
});

test("Kysely's expressions and raw fragments are operands on either side", () => {
  const raw = kysely.sql`a or b`;
  expect(
    [
      raw && u.active,
      u.active && raw,
      !raw,
      raw == null,
      raw ? u.name : null,
      eb.ref('a') - eb('b', '-', eb.lit(1)),
    ].map((tree) => textOf(tree)),
  ).toEqual([
    '((a or b) AND active)',
    '(active AND (a or b))',
    '(NOT (a or b))',
    '((a or b) IS NULL)',
    'CASE WHEN (a or b) THEN name ELSE NULL END',
    '((a) - (b - 1))',
  ]);
  expect(textOf(asKind(eb.ref('a'), 'text') + eb.ref('b'), 'Mysql')).toBe('CONCAT((a), (b))');
});

test('a whole query is still tested for absence, and compared by identity', () => {
  const query = eb.selectFrom('u').select('age');
  expect([query ? 1 : 2, query === query, query == null, !query]).toEqual([1, true, false, false]);
});

describe.each([
  ["Kysely's own", eb('age', '>', 17), '"age" > $1'],
  ['a raw one', kysely.sql`a`, 'a'],
  ['one of ours', u.active, '"u"."active"'],
])('a condition that is %s', (_name, condition, text) => {
  const sqlOf = (query) => compiled(query).sql;

  test.each([
    ['every column', eb.selectFrom('u').selectAll(), '*'],
    ['two columns', eb.selectFrom('u').select(['age', 'name']), '"age", "name"'],
  ])('guards a query of %s', (_name, query, columns) => {
    const filtered = `select ${columns} from "u" where ${text}`;
    expect([condition && query.where(condition), condition ? query.where(condition) : query].map(sqlOf)).toEqual([
      filtered,
      filtered,
    ]);
  });

  test('keeps its filter on a delete, however it is asked for', () => {
    const all = new kysely.QueryCreator({
      executor: new kysely.DefaultQueryExecutor(new kysely.PostgresQueryCompiler()),
    }).deleteFrom('u');
    const [yes, no] = [true, false].map((flag) => (query) => condition && flag && query);
    const forms = [
      !condition ? all : all.where(condition),
      condition == null ? all : all.where(condition),
      condition != null ? all.where(condition) : all,
      condition ? all.where(condition) : undefined,
      yes(all.where(condition)),
    ];
    expect(forms.map(sqlOf)).toEqual(forms.map(() => `delete from "u" where ${text}`));
    expect(no(all.where(condition))).toBe(false);
    for (const ambiguous of [
      () => (!condition ? all : all.where('age', '>', 1)),
      () => !condition && all,
      () => (condition || u.active ? all : all.where(condition)),
      () => (condition ? Promise.resolve(1) : Promise.resolve(2)),
    ])
      expect(errorFrom(ambiguous)).toMatchObject({
        code: 'object-as-condition',
        message: expect.stringMatching(/undefined/),
      });
  });

  test('guards an object that holds it', () => {
    expect({ ...(condition && { where: condition }), ...(condition ? { having: condition } : {}) }).toEqual({
      where: condition,
      having: condition,
    });
  });

  test('is still joined to a subquery of one column', () => {
    expect(sqlOf(condition && eb.selectFrom('u').select('active'))).toMatch(/ AND \(select "active" from "u"\)\)$/);
  });
});

test('a condition guards a query of one column that it filters, and a missing one gives undefined', () => {
  const query = eb.selectFrom('u').select('age');
  const filter = (test) => test && query.where(test);
  expect(compiled(filter(eb('age', '>', 17))).sql).toBe('select "age" from "u" where "age" > $1');
  expect(filter(undefined)).toBeUndefined();
  const [c, d] = [eb('age', '>', 17), eb('age', '<', 65)];
  expect(compiled(c && d && query.where(c).where(d)).sql).toMatch(/^select "age" from "u" where "age" > \$1 and/);
});

test('a test beside a subquery that can be a value is still SQL', () => {
  const [ours, theirs] = [u.age > u.score, eb.ref('b')];
  const query = eb.selectFrom('u').select('active');
  expect(
    [ours && query.where(ours), theirs ? query.where(theirs) : null, theirs && null].map((tree) => textOf(tree)),
  ).toEqual([
    '((age > score) AND (select active from u where (age > score)))',
    'CASE WHEN (b) THEN (select active from u where b) ELSE NULL END',
    '((b) AND NULL)',
  ]);
});

test('&&= keeps a filter on every kind of target, and still replaces what is no test', () => {
  const state = {
    filter: u.active,
    list: [like(u.name, u.name)],
    raw: kysely.sql`a`,
    order: u.name,
    own: u.age < u.score,
  };
  state.filter &&= u.active || eb.ref('c');
  state.list[0] &&= eb.ref('b');
  state.raw &&= u.active;
  state.order &&= u.age;
  state.own &&= !state.own;
  expect([state.filter, state.list[0], state.raw, state.order, state.own].map((tree) => textOf(tree))).toEqual([
    '(active AND (active OR (c)))',
    '((name LIKE name) AND (b))',
    '((a) AND active)',
    'age',
    '(NOT (age < score))',
  ]);
});

test('&&= refuses to guess whether a filter inside the new one was meant to be kept', () => {
  const adult = u.age > 17;
  const state = { filter: adult };
  expect(errorFrom(() => (state.filter &&= adult || u.active)).message).toMatch(/a = a && b, or a = b/);
});

test('a long list of tests stays shallow', () => {
  const text = textOf(all(Array.from({ length: 4096 }, () => u.active)));
  expect(/^\(*/.exec(text)[0]).toHaveLength(12);
});

test('SQL Server keeps tests and values apart, and joins text with +', () => {
  const trees = [
    u.active,
    !u.active || u.name == null,
    u.age < u.score === u.active,
    u.name + u.age,
    like(u.name, u.name),
    isIn(u.age, []),
  ];
  expect(trees.map((tree) => textOf(tree, 'Mssql'))).toEqual([
    '(active = 1)',
    '((NOT (active = 1)) OR (name IS NULL))',
    '(CASE WHEN (age < score) THEN 1 WHEN NOT (age < score) THEN 0 END = active)',
    '(CAST(name AS nvarchar(max)) + CAST(age AS nvarchar(max)))',
    "(name LIKE REPLACE(name, '[', '[[]') ESCAPE '\\')",
    '(1 = 0)',
  ]);
  expect(textOf(u.active.as('a'), 'Mssql')).toBe('active as a');
});

test('a dialect that is not known gets only what is standard', () => {
  class OtherCompiler extends kysely.DefaultQueryCompiler {}
  expect(compiled(u.age < u.score, OtherCompiler).sql).toBe('("u"."age" < "u"."score")');
  expect(errorFrom(() => compiled(u.name + 's', OtherCompiler))).toMatchObject({
    code: 'unsupported-dialect',
    message: expect.stringMatching(/^OtherCompiler/),
  });
});

test('a compiler from another copy of Kysely is not given ||', () => {
  let Compiler;
  jest.isolateModules(() => (Compiler = require('kysely').MysqlQueryCompiler));
  expect(errorFrom(() => compiled(u.name + 's', Compiler)).message).toMatch(/another copy of Kysely/);
});

test.each([
  ['unsupported-dialect', () => textOf(u.price * 2, 'Sqlite'), /^SQLite cannot do exact/],
  ['unsupported-dialect', () => textOf(u.id / 2, 'Sqlite'), /^SQLite cannot do exact/],
  ['unsupported-dialect', () => textOf(u.price > new Decimal('0.1234567890123456'), 'Sqlite'), /^SQLite cannot hold/],
  ['unsupported-dialect', () => textOf(u.price > new Decimal('1e70'), 'Mysql'), /^MySQL cannot hold/],
  ['unsupported-dialect', () => textOf(u.name == { name: 1 }, 'Mysql'), /^MySQL cannot bind an object/],
  ['unsupported-dialect', () => textOf(avg(u.price), 'Mssql'), /^SQL Server cannot divide/],
  ['ambiguous-text', () => compiled(u.id + '1'), /To add it.*To join it/],
  ['grammar-mismatch', () => compiled(u.price > 'ten'), /numeric and text/],
  ['grammar-mismatch', () => compiled(eb.ref('a') + eb.ref('b')), /asKind/],
  ['grammar-mismatch', () => compiled(sum(u.name)), /needs a number/],
  ['grammar-mismatch', () => compiled(coalesce(u.name, 1)), /of one kind/],
  ['grammar-mismatch', () => compiled(any([u.age, u.active])), /needs tests/],
  ['bad-argument', () => compiled(u.price > new Decimal(NaN)), /NaN/],
  ['bad-argument', () => compiled(u.born > new Date('never')), /invalid Date/],
  ['bad-argument', () => compiled(like(u.name, 'a\\')), /ends in a backslash/],
  ['bad-argument', () => isIn(u.name, 'abc'), /needs a list/],
  ['wrong-arity', () => all(u.active, u.active), /takes 1 operand/],
  ['wrong-arity', () => between(u.age, 1), /takes 3 operands/],
  ['wrong-arity', () => count(u.age, u.name), /takes 1 operand/],
  ['tree-as-condition', () => [1].every((id) => u.id !== id), /all\(\) and any\(\)/],
  ['object-as-condition', () => [1].some((id) => eb('id', '=', id)), /some\(\)/],
  ['grammar-mismatch', () => compiled(u.name ** 2), /needs numbers, but has text/],
  ['grammar-mismatch', () => u.age & 1, /The operator &/],
  ['grammar-mismatch', () => u.name(), /The operator \(\)/],
  [
    'grammar-mismatch',
    () => compiled(u.age > 'ten'),
    /`u\.age > "ten"` needs operands of one kind, but has integer and text/,
  ],
  ['grammar-mismatch', () => compiled(u.name || 'anonymous'), /x != null \? x : y/],
  ['grammar-mismatch', () => compiled(u.name % 2), /needs numbers/],
  ['grammar-mismatch', () => compiled(u.name + u.score), /text or integers/],
  ['bad-argument', () => compiled(u.name === [].at(0)), /undefined.*use null/],
  ['bad-argument', () => u.nmae == null, /no column 'nmae'.*age, score, name/],
  ['bad-argument', () => table('u', { age: 'number' }), /Use one of integer/],
  ['bad-argument', () => table('u'), /kinds/],
])('misuse %# throws %s', (code, action, message) => {
  expect(errorFrom(action)).toMatchObject({ code, message: expect.stringMatching(message) });
});
