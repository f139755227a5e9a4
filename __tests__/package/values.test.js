import { buildSync } from 'esbuild';
import { join } from 'node:path';
import { fault, withFault } from '../support/faults';
import { root, scratchFolder } from '../support/folder';
import { bin, install, tarball } from '../support/install';
import { copyPrograms, expectChecksToPass, runProgram } from '../support/programs';
import { setUpFiles } from '../support/samples';
import { seeded } from '../support/seeded';
import { tsconfig } from '../support/type-projects';

const folder = scratchFolder();
const run = (file) => folder.run(bin(folder, 'proto-ops'), 'run', file);
const numpyPrograms = join(root, '__tests__/fixtures/numpy/programs.jsonl');

beforeAll(() => {
  install(folder, tarball, 'bun', 'fast-check', '@tensorflow/tfjs-core@4', '@tensorflow/tfjs-backend-cpu@4');
  copyPrograms(folder);
}, 300_000);

describe('proto-ops/numpy', () => {
  test('agrees with NumPy on JavaScriptCore, and in output for size', () => {
    const options = { folder, engine: bin(folder, 'bun'), args: [numpyPrograms, 'size'] };
    expectChecksToPass(runProgram('numpy-programs.cjs', options), 2400);
  });

  test.each([
    ['% has the sign of its left side', fault('floored-remainder-shift', '0')],
    ['picked axes never move to the front', fault('picked-axes-are-adjacent', 'true')],
    ['integers do not wrap around within an expression', fault('integers-wrap', 'false')],
  ])('the comparison finds that %s', async (_, plantedFault) => {
    const compare = () => runProgram('numpy-programs.cjs', { folder, args: [numpyPrograms] });
    const { stdout } = await withFault(folder, plantedFault, compare);
    expect(stdout).toMatch(/^not ok - .*\n {2}Error: (?:element|its shape)/m);
  });

  test('keeps its memory level in one long synchronous loop', () => {
    folder.write({
      'loop.mjs': `'use proto'; import * as np from 'proto-ops/numpy';
        let u = np.linspace(0, 1, 2000);
        const peaks = [0, 0];
        for (let step = 0; step < 100_000; step++) {
          u = u + 0.25 * (np.roll(u, 1) + np.roll(u, -1) - 2 * u);
          if (step % 100 === 0) peaks[+(step >= 50_000)] = Math.max(peaks[+(step >= 50_000)], process.memoryUsage.rss());
        }
        console.log(JSON.stringify([peaks[1] / peaks[0], u.mean()]));`,
    });
    const [growth, mean] = JSON.parse(run('loop.mjs'));
    // The second half allocates 2.4 GB.
    expect(growth).toBeLessThan(2);
    expect(mean).toBeCloseTo(0.5);
  });

  test('works where code cannot be made from text, and between its two builds', () => {
    folder.write({
      'plain.mjs': `import { createRequire } from 'node:module'; import * as np from 'proto-ops/numpy';
        const other = createRequire(import.meta.url)('proto-ops/numpy');
        console.log(np.sum(other.remainder(np.arange(1000), other.array([7]))), other.linalg.det(np.eye(2)));`,
    });
    expect(folder.run('node', '--disallow-code-generation-from-strings', 'plain.mjs')).toBe('2997 1\n');
  });

  test('loads and bundles the library of linalg only when that is used', () => {
    folder.write({
      'lazy.mjs': `import { createRequire } from 'node:module'; import * as np from 'proto-ops/numpy';
        const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('ml-matrix'));
        console.log(isLoaded(), np.linalg.inv([[2]]).item(), isLoaded());`,
    });
    expect(run('lazy.mjs')).toBe('false 0.5 true\n');
    const hasLibrary = (call) => {
      folder.write({
        'entry.mjs': `'use proto'; import * as np from 'proto-ops/numpy'; console.log(${call}([[2]]) * 2);`,
      });
      const stdin = { contents: folder.run(bin(folder, 'proto-ops'), 'lower', 'entry.mjs'), resolveDir: folder.path };
      return buildSync({ stdin, bundle: true, write: false, format: 'esm' }).outputFiles[0].text.includes(
        'LU matrix is singular',
      );
    };
    expect(['np.sum', 'np.linalg.inv'].map(hasLibrary)).toEqual([false, true]);
  });
});

describe('proto-ops/tfjs', () => {
  const compare = () =>
    runProgram('tfjs-twin.mjs', { folder, isMarked: true, settings: { ...seeded(150), endOnFailure: true } });

  test("leaves one tensor, with the values of the library's own calls and the right slopes", () => {
    expectChecksToPass(compare(), 10, { mayLog: true });
  });

  const checkLifted = () => runProgram('lifted-tensors.mjs', { folder, isMarked: true });

  test('lifted functions give what they give on numbers, with the right gradients', () => {
    expectChecksToPass(checkLifted(), 35, { mayLog: true });
    const settings = { ...seeded(50), endOnFailure: true, isLifted: true };
    expectChecksToPass(runProgram('staged-twin.mjs', { folder, settings, args: ['tensors'] }), 1, { mayLog: true });
  });

  test('the checks of lifted functions find NaN from a branch that is not taken', async () => {
    const { stdout } = await withFault(folder, fault('gradient-is-zero', 'false'), checkLifted);
    expect(stdout).toContain('not ok - the gradient with log');
  });

  test.each([
    ['temporaries are kept', fault('dispose-temporary', 'undefined')],
    ['a slope is wrong', fault('gradient-of-subtrahend', '(change) => change')],
  ])('the comparison finds that %s', async (_, plantedFault) => {
    const { stdout } = await withFault(folder, plantedFault, compare);
    expect(stdout).toMatch(/Property failed[^]*AssertionError/);
  });

  test('runs the samples in the docs', () => {
    const files = setUpFiles('docs/libraries/tfjs.md', 'tensors.ts', 'lifted.ts');
    folder.write(files);
    for (const [name, code] of Object.entries(files)) expect(run(name)).toBe(`${/→ (.*)/.exec(code)[1]}\n`);
  });

  test('has types', () => {
    folder.write({
      'tsconfig.json': tsconfig({}, { files: ['typed.ts'] }),
      'typed.ts': `'use proto'; import * as tf from '@tensorflow/tfjs-core'; import 'proto-ops/tfjs';
        import { lift } from 'proto-ops';
        const x = tf.tensor1d([1]), w = tf.variable(x);
        const results: tf.Tensor[] = [++w, w--, lift((n: number) => n * 2)(x), lift((n: number) => n > 2)(w)];
        const y: tf.Tensor = x > 0 && x < 2 ? 2 * x ** 2 : -x;
        w -= 0.1 * tf.grad((v) => tf.sum(v * v))(y);
        // @ts-expect-error
        x * 'two';
        // @ts-expect-error
        if (x > 0) w.print();`,
    });
    expect(folder.run(bin(folder, 'proto-ops'), 'check')).toBe('');
  });
});
