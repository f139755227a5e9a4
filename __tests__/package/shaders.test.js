import { scratchFolder } from '../support/folder';
import { install, tarball } from '../support/install';
import { copyPrograms, runProgram, withFault } from '../support/programs';
import { seeded } from '../support/seeded';

const folders = { 0.183: scratchFolder(), 0.187: scratchFolder(), 0.188: scratchFolder() };

beforeAll(() => {
  for (const [version, folder] of Object.entries(folders)) {
    install(folder, tarball, `three@${version}`, 'webgpu', 'fast-check');
    copyPrograms(folder);
  }
}, 300_000);

function compare(folder, numRuns) {
  const { stdout, stderr } = folder.spawn(
    'node',
    'programs/tsl-twin.mjs',
    JSON.stringify({ ...seeded(numRuns), endOnFailure: true }),
  );
  return stdout + stderr;
}

test.each(Object.keys(folders))(
  'random programs compute on the GPU what they give on numbers, with three.js %s',
  (version) => {
    expect(compare(folders[version], 150)).toContain('The GPU agrees.');
  },
);

test.each([
  [
    'fractions are rounded',
    ['new ConstNode(withinRange(operand), "float")', 'new ConstNode(Math.ceil(operand), "float")'],
  ],
  ['effects ignore their test', ['tsl.If(before, body(whenTrue))', 'tsl.If(tsl.bool(true), body(whenTrue))']],
  ['a power loses its sign', ['asFloat(tsl.mod(exponent, 2)), 2)', 'asFloat(tsl.mod(exponent, 2)), 0)']],
])('the comparison finds that %s', (_, fault) => {
  expect(withFault(folders[0.187], fault, () => compare(folders[0.187], 150))).toMatch(/Result \d+ of thread/);
});

const stagedTwin = (folder, runs) =>
  runProgram(folder, 'UTC', 'staged-twin.mjs', { ...seeded(runs), endOnFailure: true }, 'shaders');

test.each(Object.keys(folders))(
  'staged functions are real shaders, no longer by a fifth, with three.js %s',
  (version) => {
    expect(stagedTwin(folders[version], 120)).toContain('shaders agree.');
    const [ratios] = runProgram(folders[version], 'UTC', 'staged-shaders.mjs', {}).split('\n');
    expect(Math.max(...Object.values(JSON.parse(ratios)))).toBeLessThanOrEqual(1.2);
  },
);

test('outside Fn, one staged function can read the result of another, with three.js 0.188', () => {
  const settings = { ...seeded(40), seed: 21, endOnFailure: true };
  expect(runProgram(folders[0.188], 'UTC', 'staged-twin.mjs', settings, 'shaders')).toContain('shaders agree.');
});

test.each([
  ['a constant sees later writes', ['language.needsVariable?.(value, isWritten) === false', 'true']],
  ['code after a jump runs', ['new Branch(isDone, [], clear(rest))', '...clear(rest)']],
])('the comparison of staged functions finds that %s', (_, fault) => {
  expect(withFault(folders[0.187], fault, () => stagedTwin(folders[0.187], 300))).toContain('strictly deep-equal');
});

test.each(['0.187', '0.188'])(
  'marked, the modules and add-ons of three.js %s build the same shaders',
  (version) => {
    const report = JSON.parse(folders[version].run('node', 'programs/mark-three.mjs'));
    expect(report.changed).toEqual([]);
    expect(report.markedFiles).toBeGreaterThan(250);
    expect(report.different).toBeGreaterThan(1000);
  },
  240_000,
);

test('a three.js that lacks what the adapter needs is refused by name', () => {
  const folder = folders[0.187].write({
    'old/node_modules/three/package.json': JSON.stringify({
      type: 'module',
      exports: { './tsl': './a.js', './webgpu': './a.js' },
    }),
    'old/node_modules/three/a.js': 'export class Node {} export class ConstNode {}',
  });
  folder.run('cp', '-r', 'node_modules/proto-ops', 'old/node_modules');
  folder.write({ 'old/main.mjs': "import 'proto-ops/tsl';" });
  expect(folder.spawn('node', 'old/main.mjs').stderr).toMatch(
    /supports three\.js r183 to r188\. This one has no getCurrentStack/,
  );
});
