import { expectChecksToPass, runProgram } from '../support/programs';
import { seeded } from '../support/seeded';

test("three.js's operators agree with its methods, and leave their operands alone", () => {
  expectChecksToPass(runProgram('three-properties.mjs', { isMarked: true, settings: seeded(40) }), 113);
});
