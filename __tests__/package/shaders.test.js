import { readFileSync } from 'node:fs';
import { fault, withFault } from '../support/faults';
import { scratchFolder } from '../support/folder';
import { install, tarball } from '../support/install';
import { inFullMatrix } from '../support/matrix';
import { copyPrograms, expectChecksToPass, runProgram } from '../support/programs';
import { seeded } from '../support/seeded';

const folders = { 0.183: scratchFolder(), 0.187: scratchFolder(), 0.188: scratchFolder() };

beforeAll(() => {
  for (const [version, folder] of Object.entries(folders)) {
    install(folder, tarball, `three@${version}`, 'webgpu', 'fast-check');
    copyPrograms(folder);
  }
}, 300_000);

const untilFirstFailure = (runs) => ({ ...seeded(runs), endOnFailure: true });
const compare = (folder) => runProgram('tsl-twin.mjs', { folder, settings: untilFirstFailure(150) });
const compareStaged = (folder, settings) => runProgram('staged-twin.mjs', { folder, settings, args: ['shaders'] });
// The GPU's driver prints notices of its own.
const onGpu = { mayLog: true };

test.each(Object.keys(folders))(
  'random programs compute on the GPU what they give on numbers, with three.js %s',
  (version) => {
    expectChecksToPass(compare(folders[version]), 1, onGpu);
  },
);

test.each([
  ['fractions are rounded', fault('shader-fraction', 'Math.ceil($&)')],
  ['effects ignore their condition', fault('condition-of-effect', '$&.or(true)')],
  ['a power loses its sign', fault('sign-of-power', '0')],
])('the comparison finds that %s', async (_, plantedFault) => {
  const folder = folders[0.187];
  const { stdout } = await withFault(folder, plantedFault, () => compare(folder));
  expect(stdout).toMatch(/Result \d+ of thread/);
});

test.each(Object.keys(folders))(
  'staged functions are real shaders, no longer by a fifth, with three.js %s',
  (version) => {
    const folder = folders[version];
    expectChecksToPass(compareStaged(folder, untilFirstFailure(120)), 1, onGpu);
    expectChecksToPass(runProgram('staged-shaders.mjs', { folder, isMarked: true }), 62, onGpu);
  },
);

test('outside Fn, one staged function can read the result of another, with three.js 0.188', () => {
  expectChecksToPass(compareStaged(folders[0.188], { ...untilFirstFailure(40), seed: 21 }), 1, onGpu);
});

test.each([
  ['a constant sees later writes', fault('value-needs-no-variable', 'true')],
  ['code after a jump runs', fault('jump-was-taken', 'false')],
])('the comparison of staged functions finds that %s', async (_, plantedFault) => {
  const folder = folders[0.187];
  const { stdout } = await withFault(folder, plantedFault, () => compareStaged(folder, untilFirstFailure(300)));
  expect(stdout).toContain('strictly deep-equal');
});

const compareLifted = (folder) => compareStaged(folder, { ...untilFirstFailure(50), isLifted: true });

test.each([...inFullMatrix('0.183'), '0.188'])(
  'lifted functions give on the GPU what they give on numbers, with three.js %s',
  (version) => {
    expectChecksToPass(runProgram('lifted-shaders.mjs', { folder: folders[version], isMarked: true }), 39, onGpu);
    expectChecksToPass(compareLifted(folders[version]), 1, onGpu);
  },
);

test('the comparison of lifted functions finds that a remainder loses its sign', async () => {
  const folder = folders[0.187];
  const { stdout } = await withFault(folder, fault('sign-of-shader-remainder', '$&.abs()'), () =>
    compareLifted(folder),
  );
  expect(stdout).toContain('strictly deep-equal');
});

test.each([...inFullMatrix('0.187'), '0.188'])(
  'marked, the modules and add-ons of three.js %s build the same shaders',
  (version) => {
    const report = JSON.parse(folders[version].run('node', '__tests__/programs/mark-three.mjs'));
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

/** Loads the adapter, as an ES module and as CommonJS, after `change` has run on the source of three.js 0.188. */
function loadWithChangedThree(name, change) {
  const folder = folders[0.188];
  const files = ['three.core.js', 'three.nodes.js', 'three.tsl.js', 'three.webgpu.js'].map((file) => [
    `${name}/node_modules/three/${file}`,
    change(readFileSync(folder.file(`node_modules/three/build/${file}`), 'utf8')),
  ]);
  const exports = { './tsl': './three.tsl.js', './webgpu': './three.webgpu.js' };
  folder.write({
    ...Object.fromEntries(files),
    [`${name}/node_modules/three/package.json`]: JSON.stringify({ name: 'three', type: 'module', exports }),
    [`${name}/main.cjs`]: "import('proto-ops/tsl').then(() => require('proto-ops/tsl'));",
  });
  folder.run('cp', '-r', 'node_modules/proto-ops', `${name}/node_modules`);
  return folder.spawn('node', '--disable-warning=ExperimentalWarning', `${name}/main.cjs`);
}

test.each([
  ['Node', 'isPropertyNode'],
  ['Node', 'targetNode'],
  ['NodeBuilder', 'fnCall'],
])('a three.js that has renamed %s.%s is refused by that name', (owner, member) => {
  const { stderr } = loadWithChangedThree(member, (source) => source.replaceAll(member, 'renamed'));
  expect(stderr).toContain(`This one has no ${owner}.${member},`);
});

test('a newer three.js loads with one warning, and a tested one with none', () => {
  const newer = loadWithChangedThree('newer', (source) => source.replace("REVISION = '188'", "REVISION = '189'"));
  expect(newer).toMatchObject({ status: 0, stderr: expect.stringMatching(/^.*r183 to r188, and this is r189.*\n$/) });
  expect(loadWithChangedThree('tested', (source) => source)).toMatchObject({ status: 0, stderr: '' });
});
