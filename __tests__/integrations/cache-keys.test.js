import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../package.json';
import { root, scratchFolder } from '../support/folder';

const folder = scratchFolder();

const printKeys = `import { createRequire } from 'node:module';
  const require = createRequire(import.meta.url);
  const keys = {};
  const context = { config: { rootDir: process.cwd() }, configString: '', transformerConfig: {} };
  keys.jest = require('proto-ops/jest').createTransformer({ transformer: './next.cjs' }).getCacheKey('a', 'a.js', context);
  keys.babelJest = JSON.stringify([require('proto-ops/babel')]);
  keys.eslint = JSON.stringify(require('proto-ops/eslint'));
  const vite = require('proto-ops/vite')();
  vite.configureVitest({ vitest: { config: {} }, defineCacheKeyGenerator: (generate) => (keys.vitest = generate()) });
  keys.viteDependencies = JSON.stringify(vite.config.call({ meta: { rolldownVersion: '1' } }, {}).optimizeDeps);
  const compiler = { options: { module: { rules: [] } }, hooks: new Proxy({}, { get: () => ({ tap() {} }) }) };
  require('proto-ops/webpack')().apply(compiler);
  keys.webpack = JSON.stringify(compiler.options.module.rules);
  console.log(JSON.stringify(keys));`;

test('each cache key changes with the build of the package, though its version stays', () => {
  cpSync(join(root, 'dist/cjs'), folder.file('dist/cjs'), { recursive: true });
  cpSync(join(root, 'package.json'), folder.file('package.json'));
  symlinkSync(join(root, 'node_modules'), folder.file('node_modules'));
  folder.write({ 'keys.mjs': printKeys, 'next.cjs': 'exports.process = (code) => ({ code });' });
  const keys = () => JSON.parse(folder.run('node', 'keys.mjs'));
  const before = keys();
  expect(keys()).toEqual(before);

  const fingerprint = new RegExp(`${version}\\+\\w+`, 'g');
  for (const name of readdirSync(folder.file('dist/cjs'), { recursive: true }).filter((one) => one.endsWith('.js'))) {
    const file = folder.file(`dist/cjs/${name}`);
    writeFileSync(file, readFileSync(file, 'utf8').replace(fingerprint, `${version}+other`));
  }
  const after = keys();
  expect(Object.keys(before).filter((tool) => before[tool] !== after[tool])).toEqual([
    'jest',
    'babelJest',
    'eslint',
    'vitest',
    'viteDependencies',
    'webpack',
  ]);
});
