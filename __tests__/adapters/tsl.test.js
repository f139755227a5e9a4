import { expectChecksToPass, runProgram } from '../support/programs';
import { seeded } from '../support/seeded';

test("random shaders have the same text as TSL's method chains", () => {
  expectChecksToPass(runProgram('tsl-properties.mjs', { isMarked: true, settings: seeded(150) }), 15);
});
