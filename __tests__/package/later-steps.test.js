import { Folder, root } from '../support/folder';
import { expectChecksToPass, runProgram } from '../support/programs';
import { seeded } from '../support/seeded';
import { compareWithTwin } from '../support/twin';

describe.each(['preset-env', 'preset-env in a second pass', "esbuild's minifier", "Oxc's minifier"])(
  'after %s, random programs keep their meaning',
  (laterStep) => {
    test('on ordinary values', () => {
      expectChecksToPass(runProgram('ordinary-twin.mjs', { isMarked: true, settings: { ...seeded(8), laterStep } }), 1);
    });

    test('on overloading operands', () => {
      expectChecksToPass(compareWithTwin(new Folder(root), 12, { outputs: ['speed', 'size'], laterStep }), 1);
    });

    test('in staged functions', () => {
      const settings = { ...seeded(12), laterStep };
      expectChecksToPass(runProgram('staged-twin.mjs', { settings, args: ['numbers', 'trees'] }), 2);
    });
  },
);
