'use proto';
import { inspect } from 'node:util';
import { createQueryId, PostgresQueryCompiler } from 'kysely';
import { param, table } from 'proto-ops/sql';
import { errorFrom } from '../support/errors';
import { cli, Folder, root } from '../support/folder';
import { seeded } from '../support/seeded';

const u = table('u', { age: 'integer', score: 'real', name: 'text', active: 'boolean', born: 'other' });
const compiled = (tree) => new PostgresQueryCompiler().compileQuery(tree.toOperationNode(), createQueryId());

test('random filters select the same rows from PostgreSQL and SQLite as in memory', () => {
  expect(
    new Folder(root).run('node', cli, 'run', '__tests__/programs/sql-properties.mjs', JSON.stringify(seeded(400))),
  ).toBe('Both databases agree.\n');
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
  expect(Object.keys(await u)).toHaveLength(5);
  expect(inspect(u)).toContain('score');
});

test('a filter of 10,000 terms is translated', () => {
  let filter = u.active;
  for (let age = 0; age < 10_000; age++) filter = filter || u.age === age;
  expect(compiled(filter).parameters).toHaveLength(10_000);
});

test.each([
  ['grammar-mismatch', () => u.age ** 2, /The operator \*\* .*'sql'/],
  ['grammar-mismatch', () => u.age & 1, /The operator &/],
  ['grammar-mismatch', () => u.name(), /The operator \(\)/],
  [
    'grammar-mismatch',
    () => compiled(u.age > 'ten'),
    /`u\.age > "ten"` needs operands of one kind, but has integer and text/,
  ],
  ['grammar-mismatch', () => compiled(u.name || 'anonymous'), /x != null \? x : y/],
  ['grammar-mismatch', () => compiled(u.score % 2), /needs integers/],
  ['grammar-mismatch', () => compiled(u.name + u.score), /text or integers/],
  ['bad-argument', () => compiled(u.name === [].at(0)), /undefined.*use null/],
  ['bad-argument', () => u.nmae == null, /no column 'nmae'.*age, score, name/],
  ['bad-argument', () => table('u', { age: 'number' }), /Use one of integer/],
  ['bad-argument', () => table('u'), /kinds/],
])('misuse %# throws %s', (code, action, message) => {
  expect(errorFrom(action)).toMatchObject({ code, message: expect.stringMatching(message) });
});
