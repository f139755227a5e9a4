import { eq, sql } from 'drizzle-orm';
import * as core from 'drizzle-orm/pg-core';
import { lift } from 'proto-ops';
import 'proto-ops/drizzle';
import { errorFrom } from '../support/errors';
import { expectChecksToPass, pgliteFlags, runProgram } from '../support/programs';
import { seeded } from '../support/seeded';

test('random Drizzle filters select the rows that the reference does, and mix with its functions', () => {
  const options = { isMarked: true, flags: pgliteFlags, settings: seeded(300) };
  expectChecksToPass(runProgram('drizzle-properties.mjs', options), 19);
});

test("operators agree with Drizzle's own calls", () => {
  expectChecksToPass(runProgram('drizzle-twin.mjs', { isMarked: true, settings: seeded(15), args: ['sqlite'] }), 35);
});

test('a staged function with 5,000 early returns is translated', () => {
  const t = core.pgTable('t', { n: core.integer() });
  function band(n) {
    'use proto staged';
    for (let step = 0; step < 5000; step++) if (n < step) return n - step;
    return 0;
  }
  expect(new core.PgDialect().sqlToQuery(band(t.n)).sql.match(/CASE/g)).toHaveLength(5000);
});

test('lift takes an enum for a string and a condition for a boolean, and refuses what it knows nothing of', () => {
  const t = core.pgTable('t', { role: core.pgEnum('role', ['admin'])(), at: core.timestamp() });
  const describe = lift((value) => {
    'use proto staged';
    return typeof value;
  });
  const values = [t.role, eq(t.role, 'admin'), sql`1`.mapWith(Number)];
  const types = values.map((value) => new core.PgDialect().sqlToQuery(describe(value)).params[0]);
  expect(types).toEqual(['string', 'boolean', 'number']);
  for (const value of [t.at, sql`1`]) expect(errorFrom(() => describe(value)).code).toBe('not-stageable');
});
