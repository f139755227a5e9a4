import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { peerDependencies } from '../../package.json';
import { fault, withFault } from '../support/faults';
import { root, scratchFolder } from '../support/folder';
import { bin, install, tarball } from '../support/install';
import { inFullMatrix } from '../support/matrix';
import { copyPrograms, expectChecksToPass, runProgram } from '../support/programs';
import { seeded } from '../support/seeded';
import { tsconfig, typeCases } from '../support/type-projects';

const drivers = ['@electric-sql/pglite', 'sql.js', 'mysql2', 'decimal.js', 'fast-check', 'kysely'];
const databases = ['postgres', 'sqlite', 'mariadb'];
const [east, west] = ['Pacific/Auckland', 'America/St_Johns'];
const [oldest, stable, next] = [scratchFolder(), scratchFolder(), scratchFolder()];

beforeAll(() => {
  install(stable, tarball, 'drizzle-orm', ...drivers);
  install(next, tarball, 'drizzle-orm@1.0.0-rc.6', ...drivers);
  install(oldest, tarball, 'drizzle-orm@0.40.0', ...drivers);
  [oldest, stable, next].forEach(copyPrograms);
}, 300_000);

const runIn = (folder, timeZone, program, settings, ...args) =>
  runProgram(program, { folder, timeZone, isMarked: true, settings, args });

test('random filters select the same rows from MariaDB as in memory', () => {
  expectChecksToPass(runIn(stable, east, 'sql-properties.mjs', seeded(1000), 'mariadb'), 3);
});

test('`**`, `%` and Math give on PostgreSQL and MariaDB what they give on numbers', () => {
  expectChecksToPass(runIn(stable, east, 'sql-math.mjs', undefined, 'postgres', 'mariadb'), 372);
});

test('lifted functions give on PostgreSQL and MariaDB what they give on the values of each row', () => {
  expectChecksToPass(runIn(stable, east, 'sql-lifted.mjs', seeded(40), 'postgres', 'mariadb'), 244);
});

test.each([
  ['Kysely', east, stable, 'kysely-twin.mjs', 69],
  ['Kysely', west, stable, 'kysely-twin.mjs', 69],
  ['Drizzle 0.40', west, oldest, 'drizzle-twin.mjs', 131],
  ['Drizzle 0.45', east, stable, 'drizzle-twin.mjs', 131],
  ...inFullMatrix(['Drizzle 0.45', west, stable, 'drizzle-twin.mjs', 131]),
  ['Drizzle 1.0', east, next, 'drizzle-twin.mjs', 131],
])('operators agree with the calls of %s, in %s', (_name, zone, folder, program, count) => {
  const { seed, ...settings } = seeded(25);
  expectChecksToPass(runIn(folder, zone, program, { ...settings, seed: seed + zone.length }, ...databases), count);
});

test.each([
  ['an offset is dropped', 'kysely', 'postgres', fault('date-with-offset', "$&.replace(/[+-]..:..$/, 'Z')")],
  ['dates are compared as text', 'kysely', 'sqlite', fault('date-to-number', "'trim'")],
  ['a FLOAT is taken for a DOUBLE', 'kysely', 'mariadb', fault('single-precision', 'NaN')],
  ['a write skips the encoder', 'drizzle', 'sqlite', fault('target-column', '{}'), 'a write'],
  ["a timestamp is read in the session's zone", 'drizzle', 'postgres', fault('source-has-time-zone', 'false')],
  ['a date in a choice is text', 'drizzle', 'mariadb', fault('branch-needs-no-cast', 'true')],
])('the comparison finds a planted fault: %s', async (_name, library, database, plantedFault, place = '') => {
  const run = () => runIn(stable, east, `${library}-twin.mjs`, { ...seeded(40), endOnFailure: true }, database);
  const { stdout } = await withFault(stable, plantedFault, run);
  const failures = stdout.match(/^not ok - .*(?:\n {2}.*)*/gm) ?? [];
  expect(failures).toContainEqual(expect.stringMatching(`${place}\\n.*Property failed[^]*AssertionError`));
});

test('staged functions give on PostgreSQL what they give on numbers', () => {
  expectChecksToPass(runIn(stable, east, 'staged-twin.mjs', seeded(100), 'kysely', 'drizzle'), 2);
});

test.each([
  ['trees', fault('values-if-false', '$&.map(() => 0)')],
  ['numpy', fault('shared-step-index', '0')],
  ['kysely', fault('identity-operand', '1')],
])('the comparison of staged functions finds a fault that is planted for %s', async (target, plantedFault) => {
  const run = () => runIn(stable, east, 'staged-twin.mjs', { ...seeded(300), endOnFailure: true }, target);
  const { stdout } = await withFault(stable, plantedFault, run);
  expect(stdout).toContain('strictly deep-equal');
});

test.each([
  ['classes', fault('lifted-dividend-is-negative', 'false')],
  ['longArrays', fault('lifted-loop-arguments', "$&.split(', ').reverse().join()")],
])('the comparison of lifted functions finds a fault that is planted for %s', async (target, plantedFault) => {
  const run = () =>
    runIn(stable, east, 'staged-twin.mjs', { ...seeded(300), endOnFailure: true, isLifted: true }, target);
  const { stdout } = await withFault(stable, plantedFault, run);
  expect(stdout).toContain('strictly deep-equal');
});

test("the types hold with Drizzle 1.0, and leave Drizzle's own as they are", () => {
  next.write({
    'drizzle.ts': typeCases['drizzle.ts'],
    'exactly.ts': typeCases['exactly.ts'],
    'tsconfig.json': tsconfig({}, { files: ['drizzle.ts'] }),
  });
  expect(next.run(bin(next, 'proto-ops'), 'check')).toBe('');
});

test('a Drizzle that lacks a method is refused, with the versions that the docs and the peer range name', () => {
  stable.write({
    'later.mjs': `import { PgDialect } from 'drizzle-orm/pg-core'; delete PgDialect.prototype.buildUpdateSet;
      await import('proto-ops/drizzle').catch(({ code, message }) => console.log(code, message));`,
  });
  const [, versions] = /^unsupported-version .* supports (Drizzle .*?)\. This .*buildUpdateSet/.exec(
    stable.run('node', 'later.mjs'),
  );
  const [first, newest, major, candidate] = versions.match(/[\w.]*\d/g);
  expect(readFileSync(join(root, 'docs/libraries/drizzle.md'), 'utf8')).toContain(versions);
  expect(peerDependencies['drizzle-orm']).toBe(
    `>=${first}.0 <${(Number(newest) + 0.01).toFixed(2)}.0 || ~${major}.0-${candidate}`,
  );
});

test('a write through another copy of Drizzle is refused if it needs an encoder', () => {
  stable.write({
    'schema.cjs': `const pg = require('drizzle-orm/pg-core'); exports.db = require('drizzle-orm/pg-proxy').drizzle(() => {});
      exports.t = pg.pgTable('t', { n: pg.integer(), at: pg.timestamp() });`,
    'both.mjs': `'use proto'; import 'proto-ops/drizzle'; import schema from './schema.cjs'; const { db, t } = schema;
      console.log(db.update(t).set({ n: t.n > 0 ? 1 : 2 }).toSQL().params.join());
      try { db.update(t).set({ at: t.n > 0 ? new Date() : null }).toSQL(); } catch ({ message }) { console.log(message); }`,
  });
  expect(stable.run(bin(stable, 'proto-ops'), 'run', 'both.mjs')).toMatch(/^0,1,2\n.*loaded both ways/);
});
