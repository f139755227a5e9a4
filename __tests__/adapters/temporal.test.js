import { expectChecksToPass, runProgram } from '../support/programs';

test("the operators equal temporal-polyfill's methods", () => {
  expectChecksToPass(runProgram('temporal-cases.mjs', { isMarked: true, args: ['temporal-polyfill'] }), 408);
});

test("the operators equal @js-temporal/polyfill's methods, also beside values of another implementation", () => {
  const args = ['@js-temporal/polyfill', 'temporal-polyfill/full'];
  expectChecksToPass(runProgram('temporal-cases.mjs', { isMarked: true, args }), 411);
});
