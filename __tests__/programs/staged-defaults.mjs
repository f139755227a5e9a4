// `??` and `??=` in staged functions, on the columns of Kysely and Drizzle.
'use proto staged';
import { and, desc, eq, gt, max, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/sql-js';
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import assert from 'node:assert/strict';
import 'proto-ops/drizzle';
import { table } from 'proto-ops/sql';
import initSqlJs from 'sql.js';
import { check } from './check.cjs';
import { databases } from './databases.mjs';

const rows = "(select 1 id, 5 a, 6 b, 'x' name union select 2, null, 7, null union select 3, null, null, null)";

const client = new (await initSqlJs()).Database();
client.exec(`create table t as select * from ${rows}`);
const t = sqliteTable('t', { id: integer(), a: integer(), b: integer(), name: text() });
const { db } = await databases.sqlite();
await db.executeQuery({ sql: `create table t as select * from ${rows}`, parameters: [], query: { kind: 'RawNode' } });

const libraries = {
  Drizzle: [t, (value) => drizzle(client).select({ value }).from(t).orderBy(t.id)],
  Kysely: [
    table('t', { id: 'integer', a: 'integer', b: 'integer', name: 'text' }),
    (value) => db.selectFrom('t').select(value.as('value')).orderBy('id').execute(),
  ],
};

const orElse = (value, other) => value ?? other;

function filledIn(value, others) {
  for (const other of others) value ??= other;
  return value;
}

for (const [library, [{ id, a, b, name }, select]] of Object.entries(libraries)) {
  const valuesOf = async (value) => (await select(value)).map((row) => row.value);

  await check(`${library}: any value is a default`, async () => {
    assert.deepEqual(await valuesOf(orElse(a, b)), [5, 7, null]);
    assert.deepEqual(await valuesOf(orElse(a, 0)), [5, 0, 0]);
    assert.deepEqual(await valuesOf(orElse(name, 'none')), ['x', 'none', 'none']);
    assert.deepEqual(await valuesOf(a ?? b ?? id * 10), [5, 7, 30]);
    assert.deepEqual(await valuesOf(orElse(a, 1) ?? b), [5, 1, 1]);
  });

  await check(`${library}: a long chain has a linear size`, async () => {
    assert.deepEqual(await valuesOf(filledIn(a, [...Array(30).fill(b), id])), [5, 7, 3]);
  });

  check(`${library}: an optional argument is picked`, () => {
    const filter = a > 1;
    assert.ok(Object.is(orElse(filter, b > 1), filter));
    assert.ok(Object.is(orElse(name, id), name));
    assert.ok(Object.is(orElse(a, undefined), a));
    assert.ok(Object.is(orElse(undefined, a), a));
  });
}

check("Drizzle's own conditions and orderings are picked, and its values are not", () => {
  const filters = [eq(t.a, 1), and(eq(t.a, 1)), and(eq(t.a, 1), gt(t.b, 1))];
  for (const part of [...filters, desc(t.a)]) assert.ok(Object.is(orElse(part, sql`true`), part));
  assert.ok(Object.is(orElse(t.a, desc(t.id)), t.a));
  const value = orElse(max(t.a), orElse(sql`null`, t.id));
  assert.deepEqual(drizzle(client).select({ value }).from(t).where(eq(t.id, 3)).all(), [{ value: 3 }]);
});
