import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { exports as entries } from '../../package.json';
import { Folder, root, scratchFolder } from '../support/folder';
import { bin, install, tarball } from '../support/install';
import { readmeExample } from '../support/samples';

const checkout = new Folder(root);

test('the package passes publint and arethetypeswrong', () => {
  expect(checkout.run('npx', 'publint', 'run', '--strict', '--level', 'warning', tarball)).toContain('All good');
  expect(checkout.run('npx', 'attw', tarball)).toContain('No problems found');
});

describe('installed alone', () => {
  const folder = scratchFolder();
  beforeAll(() => {
    install(folder, tarball);
    folder.write({ 'example.ts': readmeExample.code });
  });

  test('the command line and the loader run the README example', () => {
    expect(folder.run('npx', 'proto-ops', 'run', 'example.ts')).toBe(readmeExample.output);
    expect(folder.run('node', '--import', 'proto-ops/register', 'example.ts')).toBe(readmeExample.output);
    expect(folder.run('node', '--require', 'proto-ops/register', 'example.ts')).toBe(readmeExample.output);
    expect(folder.run(bin(folder, 'proto-ops'), 'lower', 'example.ts')).toContain('proto-ops/lowered');
  });

  test('ESM and CommonJS have the same names, and share trees and symbols', () => {
    // `testing` has no exports, and refuses to load outside a test runner.
    const needsPeer = /sql|tsl|tfjs|drizzle|guard|register|package\.json|typecheck|testing/;
    const ids = Object.keys(entries)
      .filter((entry) => !needsPeer.test(entry))
      .map((entry) => `proto-ops${entry.slice(1)}`);
    folder.write({
      'both.mjs': `import assert from 'node:assert';
        import { createRequire } from 'node:module';
        import * as esm from 'proto-ops';
        const require = createRequire(import.meta.url);
        for (const id of ${JSON.stringify(ids)}) {
          const [required, imported] = [require(id), await import(id)];
          // For these, require gives the default export itself.
          const own = /jest|eslint/.test(id) ? Object.keys(imported.default) : [];
          assert.deepEqual(Object.keys(required).sort(), [...own, ...Object.keys(imported)].sort());
        }
        const cjs = require('proto-ops');
        assert.notEqual(cjs.Expr, esm.Expr);
        proto: { console.log(esm.evaluate(cjs.lit(2) * esm.lit({ [cjs.op.right.multiplies]: (k) => k * 21 }))); }`,
    });
    expect(folder.run(bin(folder, 'proto-ops'), 'run', 'both.mjs')).toBe('42\n');
  });

  test('the types of the decimal and Temporal adapters need none of their libraries', () => {
    const compilerOptions = { strict: true, module: 'nodenext', types: [] };
    folder.write({
      'bare/a.mts': "import 'proto-ops/decimal'; import 'proto-ops/temporal';",
      'bare/tsconfig.json': { compilerOptions },
    });
    expect(folder.run(bin(folder, 'proto-ops'), 'check', '-p', 'bare')).toBe('');
  });

  test('a file that skipped the build step names the missing set-up', () => {
    folder.write({ 'skipped.mjs': "import { proto } from 'proto-ops/macro'; proto(1 + 2);" });
    expect(folder.spawn('node', 'skipped.mjs').stderr).toMatch(
      /skipped the build step.*proto-ops\/babel[^]*not-compiled/,
    );
    folder.write({
      'trees.mjs': "import { lit } from 'proto-ops'; import { proto } from 'proto-ops/macro'; proto(lit(1) + 2);",
    });
    expect(folder.spawn('node', 'trees.mjs').stderr).toMatch(
      /used as a plain value.*skipped the build step: add the plugin/,
    );
    folder.write({ 'guarded.mjs': "import 'proto-ops/guard'; proto: { console.log(1 + 2); }" });
    expect(folder.spawn('node', 'guarded.mjs')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('not-compiled'),
    });
    expect(folder.run(bin(folder, 'proto-ops'), 'run', 'guarded.mjs')).toBe('3\n');
  });
});

describe('installed from a git URL', () => {
  const repository = scratchFolder();
  const folder = scratchFolder();

  test('it builds itself and runs the README example', () => {
    for (const file of checkout
      .run('git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
      .split('\0')
      .filter(Boolean)) {
      cpSync(join(root, file), repository.file(file));
    }
    repository.run('git', 'init', '--quiet');
    repository.run('git', 'add', '.');
    repository.run(
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.invalid',
      'commit',
      '--quiet',
      '-m',
      'Snapshot',
    );
    install(folder, `git+file://${repository.path}`, 'babel-plugin-macros', '@babel/cli@7', '@babel/preset-typescript');
    folder.write({ 'example.mts': readmeExample.code });
    expect(folder.run(bin(folder, 'proto-ops'), 'run', 'example.mts')).toBe(readmeExample.output);
    folder.run(
      bin(folder, 'babel'),
      'example.mts',
      '--plugins=macros',
      '--presets=@babel/preset-typescript',
      '-o',
      'built.mjs',
    );
    expect(folder.run('node', 'built.mjs')).toBe(readmeExample.output);
  }, 300_000);
});
