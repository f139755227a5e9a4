// `proto-ops check` and the other tools that read a tsconfig, on each kind of compiler and on projects with references.
import { spawn } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { Folder, scratchFolder } from '../support/folder';
import { bin, install, tarball } from '../support/install';
import { setUpFiles } from '../support/samples';
import { startTsserver } from '../support/tsserver';
import { tsconfig, vec } from '../support/type-projects';

const installed = scratchFolder();
const aliasOf = (version) => `typescript-${version}`;

beforeAll(() => {
  const compilers = ['5.4', '7.0', '7.1'].map((version) => `${aliasOf(version)}@npm:typescript@${version}`);
  install(installed, tarball, 'typescript@6.0', ...compilers);
}, 300_000);

/** Makes a project that finds this version of TypeScript. They all share the one install. */
function project(name, version, files) {
  const folder = new Folder(installed.file(`${name}-${version}`)).write(files);
  mkdirSync(folder.file('node_modules'), { recursive: true });
  const source = installed.file(`node_modules/${version === '6.0' ? 'typescript' : aliasOf(version)}`);
  symlinkSync(source, folder.file('node_modules/typescript'));
  return folder;
}

const check = (folder, ...args) => folder.spawn(bin(installed, 'proto-ops'), 'check', ...args);
const errorsIn = (stdout) => stdout.match(/^\S+: error TS\d+/gm) ?? [];
const referencesTo = (...paths) => ({ files: [], references: paths.map((path) => ({ path })) });
const including = (folder, options) => tsconfig({ lib: ['es2022'], noEmit: true, ...options }, { include: [folder] });

const withVec = (line) => `'use proto';\nimport { Vec } from './vec';\nconst v = new Vec(1);\n${line}`;
const right = withVec('export const sum: Vec = v + 2 * v;');
const wrong = withVec('export const sum = v + 2;');

/** The layout of Vite's templates, but with the second project one level further down. */
const solution = {
  'tsconfig.json': referencesTo('./tsconfig.app.json', './tools'),
  'tsconfig.app.json': including('src'),
  'src/vec.ts': vec,
  'src/right.ts': right,
  'src/wrong.ts': wrong,
  'tools/tsconfig.json': referencesTo('../scripts'),
  'scripts/tsconfig.json': including('*.ts'),
  'scripts/a.ts': 'export const text: string = 1;',
};
const errorsOfSolution = ['scripts/a.ts(1,14): error TS2322', 'src/wrong.ts(4,20): error TS2365'];

describe.each([
  ['5.4', /^proto-ops: checked with its own TypeScript 6\.0\.\d+, because .* TypeScript 5\.4\.\d+\.\n$/],
  ['6.0', /^$/],
  ['7.0', /^proto-ops: checked with its own TypeScript 6\.0\.\d+, because .* TypeScript 7\.0\.\d+\.\n$/],
  ['7.1', /^$/],
])('with TypeScript %s', (version, note) => {
  test('a tsconfig that only lists references has them checked, and a compiler that stands in is named', () => {
    const { status, stdout, stderr } = check(project('solution', version, solution));
    expect([status, errorsIn(stdout), stderr]).toEqual([2, errorsOfSolution, expect.stringMatching(note)]);
  });

  test('a check of no files fails', () => {
    const folder = project('empty', version, {
      'base.json': {},
      'all.json': referencesTo('./none.json'),
      'none.json': { extends: './base.json', files: [] },
    });
    const stdout = expect.stringMatching(/^error TS18003: .*all\.json.*nothing was checked/);
    expect(check(folder, '-p', 'all.json')).toMatchObject({ status: 2, stdout });
  });
});

test('a reference that leads nowhere is named', () => {
  const folder = project('missing', '6.0', { 'tsconfig.json': referencesTo('./gone.json') });
  const stderr = expect.stringMatching(/tsconfig\.json references .*gone\.json, which does not exist/);
  expect(check(folder)).toEqual({ status: 1, stdout: '', stderr });
});

test("a project keeps an older compiler's defaults, and the options that were dropped since", () => {
  const compilerOptions = { lib: ['es2022'], moduleResolution: 'node', baseUrl: '.', keyofStringsOnly: false };
  const folder = project('defaults', '5.4', {
    'tsconfig.json': { compilerOptions },
    'node_modules/@types/ambient/index.d.ts': 'declare const ambient: number;',
    'a.ts': "import './a.css';\nexport const add = (untyped) => untyped + ambient;\nexport const text: string = 1;",
  });
  expect(errorsIn(check(folder).stdout)).toEqual(['a.ts(3,14): error TS2322']);
});

test('an option that only the newer compiler has is left out, but a misspelt one is an error', () => {
  const options = { deduplicatePackages: true, strickt: true };
  const folder = project('options', '7.0', {
    'tsconfig.json': including('*.ts', options),
    'vec.ts': vec,
    'a.ts': right,
  });
  expect(check(folder, '--checkers', '2')).toEqual({
    status: 2,
    stdout: expect.stringMatching(/^tsconfig\.json\S+ error TS5025: Unknown compiler option 'strickt'.*\n$/),
    stderr: expect.stringContaining('left out "deduplicatePackages" from the tsconfig'),
  });
});

test('operators have their types under a lib that only the newer compiler has', () => {
  const options = { target: 'es2026', lib: ['es2026'] };
  const source = withVec('export const sum: Vec = [v].map((one) => one + one)[0];');
  const folder = project('lib', '7.1', { 'tsconfig.json': including('*.ts', options), 'vec.ts': vec, 'a.ts': source });
  const stderr = expect.stringMatching(/^proto-ops: checked with this project's TypeScript 7\.1\.\d+\.\n$/);
  expect(check(folder, '--verbose')).toEqual({ status: 0, stdout: '', stderr });
});

test('a version from the future is replaced too', () => {
  const folder = new Folder(installed.file('future')).write({
    'node_modules/typescript/package.json': { version: '8.0.0' },
    'tsconfig.json': including('*.ts'),
    'vec.ts': vec,
    'a.ts': right,
  });
  expect(check(folder)).toEqual({ status: 0, stdout: '', stderr: expect.stringMatching(/own TypeScript 6.* 8\.0\.0/) });
});

test('--watch follows references, also to a new file outside the folder, and names the compiler once', async () => {
  const folder = project('watched', '7.0', solution);
  const options = { cwd: folder.path, env: folder.env };
  const watcher = spawn(bin(installed, 'proto-ops'), ['check', '-p', 'tools', '--watch'], options);
  let stdout = '';
  let stderr = '';
  watcher.stderr.on('data', (chunk) => (stderr += chunk));
  watcher.stdout.on('data', (chunk) => (stdout += chunk));
  const prints = (text) =>
    new Promise((resolve) => watcher.stdout.on('data', () => stdout.includes(text) && resolve()));
  try {
    await prints('Found 1 error. Watching');
    folder.write({ 'scripts/b.ts': 'export const count: number = "";' });
    await prints('Found 2 errors. Watching');
    expect(stderr.match(/checked with/g)).toHaveLength(1);
  } finally {
    watcher.kill();
  }
});

test('the option `types` works on TypeScript 7.0 with references', () => {
  const folder = project('types', '7.0', {
    ...solution,
    'src/area.ts': "'use proto';\nexport const area = (width: number, height: number) => width * height;",
    'build.mjs': `import { build } from 'esbuild'; import protoOps from 'proto-ops/esbuild';
      await build({ entryPoints: ['src/area.ts'], plugins: [protoOps({ types: true })] });`,
  });
  const output = folder.run('node', 'build.mjs');
  expect([output.includes('width * height'), output.includes('proto-ops/lowered')]).toEqual([true, false]);
});

test("the Node hooks take each file's settings from the referenced project that includes it", () => {
  const folder = project('hooks', '7.0', {
    'tsconfig.json': referencesTo('./not-written-yet.json', './tsconfig.node.json', './nested.json'),
    'nested.json': referencesTo('./tsconfig.json', './tsconfig.app.json'),
    'tsconfig.app.json': including('*.tsx', { jsx: 'react', jsxFactory: 'h', paths: { '@/*': ['./app/*'] } }),
    'tsconfig.node.json': including('*.ts', { paths: { '@/*': ['./node/*'] } }),
    'app/name.ts': "export default 'app';",
    'node/name.ts': "export default 'node';",
    'page.tsx': "import name from '@/name'; const h = (tag: string) => tag; export default `${name} ${(<b />)}`;",
    'main.ts': "import name from '@/name'; import page from './page'; console.log(name, page);",
  });
  expect(folder.run(bin(installed, 'proto-ops'), 'run', 'main.ts')).toBe('node app b\n');
});

test('the editor plugin loads from a referenced project', async () => {
  const folder = project('editor', '6.0', {
    ...solution,
    'tsconfig.app.json': setUpFiles('docs/using/editor.md', 'tsconfig.json')['tsconfig.json'],
  });
  const server = startTsserver(folder);
  try {
    const codesIn = async (file) => {
      server.notify('open', { file });
      return (await server.request('semanticDiagnosticsSync', { file })).map(({ code }) => code);
    };
    expect([await codesIn('src/right.ts'), await codesIn('src/wrong.ts')]).toEqual([[], [2365]]);
  } finally {
    server.stop();
  }
});
