import { codeGenerationModes, expectChecksToPass, runProgram } from '../support/programs';
import { seeded } from '../support/seeded';

describe.each(codeGenerationModes)('on %s', (_name, flags) => {
  test('compile and both array kernels give the answers of the interpreter', () => {
    expectChecksToPass(runProgram('back-ends.cjs', { flags, settings: seeded(250) }), 4);
  });

  test('shared subtrees give the results and the effects that they gave in 0.1.0', () => {
    expectChecksToPass(runProgram('shared-graphs.cjs', { flags, settings: seeded(150) }), 4);
  });
});
