import { scratchFolder } from '../support/folder';
import { hookCases, runHookCase } from '../support/hook-cases';

const folder = scratchFolder().linkPackages();

test.each(hookCases)('%s', (name, files, stdout, flags) => {
  expect(runHookCase(folder, 'node', name, files, flags)).toEqual({ status: 0, stdout, stderr: '' });
});

test('a marker in the code of --eval is refused', () => {
  expect(
    folder.spawn('node', '--require', 'proto-ops/register', '-e', "'use proto'; console.log(a + b)"),
  ).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--eval.*Put marked code in a file/),
  });
});

test.each([
  ['refuses a marked file', "throw new Error('Cannot assign to a constant.')"],
  ['takes the marker out', "return { ...loaded, source: String(loaded.source).replace('use proto', '') }"],
])('if an earlier hook %s, the file runs without it, with a warning', (_name, action) => {
  folder.write({
    'register.mjs': "import { register } from 'node:module'; register('./hook.mjs', import.meta.url);",
    'hook.mjs': `export async function load(url, context, next) { const loaded = await next(url, context); if (!url.endsWith('.mts')) return loaded; ${action}; }`,
    'constant.mts': "'use proto'; import { lit } from 'proto-ops'; const x = lit(1); console.log(String((x = 2)));",
  });
  expect(folder.spawn('node', '--import', './register.mjs', '--import', 'proto-ops/register', 'constant.mts')).toEqual({
    status: 0,
    stdout: '1 = 2\n',
    stderr: expect.stringMatching(/constant.mts: an earlier hook/),
  });
});

test('a worker or a fork with an environment of its own gets the hooks that NODE_OPTIONS gave', () => {
  folder.write({
    'sum.cjs': "'use proto'; console.log(String(require('proto-ops').lit(1) + 2));",
    'own.cjs': `new (require('node:worker_threads').Worker)('./sum.cjs', { env: {} })
      .on('exit', () => require('node:child_process').fork('./sum.cjs', { env: {} }));`,
  });
  expect(folder.run('env', 'NODE_OPTIONS=--import proto-ops/register', 'node', 'own.cjs')).toBe('1 + 2\n1 + 2\n');
});
