import { expectChecksToPass, pgliteFlags, runProgram } from '../support/programs';
import { seeded } from '../support/seeded';

test('random Drizzle filters select the rows that the reference does, and mix with its functions', () => {
  const options = { isMarked: true, flags: pgliteFlags, settings: seeded(300) };
  expectChecksToPass(runProgram('drizzle-properties.mjs', options), 19);
});

test("operators agree with Drizzle's own calls", () => {
  expectChecksToPass(runProgram('drizzle-twin.mjs', { isMarked: true, settings: seeded(15), args: ['sqlite'] }), 35);
});
