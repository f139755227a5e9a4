import { expectChecksToPass, pgliteFlags, runProgram } from '../support/programs';

test('programs that could be wrong in silence are right, or refused', () => {
  // three.js warns that its CommonJS build is deprecated.
  expectChecksToPass(runProgram('wrong-results.mjs', { flags: [...pgliteFlags, '--no-deprecation'] }), 36);
});
