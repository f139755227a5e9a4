// Builds dist/: ESM and CommonJS bundles, and one set of declarations that both share.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'rolldown';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const libraries = {
  index: 'runtime/index',
  lowered: 'runtime/lowered/index',
  macro: 'macro/index',
  guard: 'macro/guard',
  register: 'integrations/node/register',
  lambda: 'domains/lambda',
  array: 'domains/array/index',
  numpy: 'domains/numpy/index',
  tfjs: 'adapters/tfjs/index',
  decimal: 'adapters/decimal/index',
  three: 'adapters/three/index',
  tsl: 'adapters/tsl/index',
  temporal: 'adapters/temporal/index',
  drizzle: 'adapters/drizzle/index',
  sql: 'domains/sql/index',
};
/** Entries that are one value: `require()` gives it directly, and as `.default` too. */
const plugins = {
  babel: 'macro/babel',
  vite: 'integrations/bundlers/vite',
  typecheck: 'integrations/editor',
  rollup: 'integrations/bundlers/rollup',
  webpack: 'integrations/bundlers/webpack',
  rspack: 'integrations/bundlers/rspack',
  esbuild: 'integrations/bundlers/esbuild',
  bun: 'integrations/bundlers/bun',
  loader: 'integrations/bundlers/loader',
  next: 'integrations/next',
  nuxt: 'integrations/nuxt',
  jest: 'integrations/jest',
  eslint: 'integrations/eslint/index',
};
const internal = {
  cli: 'integrations/cli/main',
  hooks: 'integrations/node/import-hooks',
  'vitest-setup': 'integrations/node/vitest-setup',
};

/** Rolldown takes a file with no export for CommonJS, and wraps all that it imports, which defeats tree-shaking. */
const allAsModules = {
  name: 'all-as-modules',
  transform: { filter: { id: /\.ts$/ }, handler: (code) => `${code}\nexport {};` },
};

function fingerprintOf(folders) {
  const paths = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`),
  );
  const hash = createHash('sha256');
  for (const path of paths.filter((one) => one.endsWith('.ts')).sort()) hash.update(readFileSync(path));
  return `${JSON.parse(readFileSync('package.json', 'utf8')).version}+${hash.digest('hex').slice(0, 12)}`;
}

const define = { FINGERPRINT: JSON.stringify(fingerprintOf(['runtime', 'macro', 'typecheck', 'integrations'])) };

function bundle(format, extension, entries) {
  const input = Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `${path}.ts`]));
  return build({
    input,
    platform: 'node',
    plugins: [allAsModules],
    external: (id) => /^[@#a-z]/.test(id) && !Object.values(input).includes(id),
    transform: { target: 'node20', define },
    output: {
      format,
      dir: `dist/${format}`,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `chunks/[name].${extension}`,
      minifyInternalExports: false,
      strict: true,
      footer: ({ name, isEntry }) =>
        format === 'cjs' && isEntry && name in plugins ? 'module.exports.default = module.exports;' : '',
    },
    onLog: (level, log, report) => log.code === 'MIXED_EXPORTS' || report(level, log),
  });
}

async function emitDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
  await promisify(execFile)(process.execPath, [tsc, ...flags]);
}

/**
 * Copies what an entry merges into other libraries' types, and returns the statements that import it. A library may
 * have one set of declarations for `require` and another for `import`, and each needs a copy in its own format.
 */
function copyLibraryTypes(entry) {
  const path = `${dirname(entry)}/library-types`;
  if (!existsSync(`${path}.d.ts`)) return [];
  const text = readFileSync(`${path}.d.ts`, 'utf8').replace(/(?<=from '\.[^']*)'/g, ".js'");
  return ['', 'm'].map((format) => {
    writeFileSync(`dist/types/${path}.d.${format}ts`, text);
    return `import '../types/${path}.${format}js';\n`;
  });
}

// Separate declarations for each format would make `op.plus` two different symbols to the type checker.
function writeEntryDeclarations() {
  for (const [name, path] of Object.entries(libraries)) {
    const source = `'../types/${path}.js'`;
    const hasDefault = /^export default/m.test(readFileSync(`${path}.ts`, 'utf8'));
    const text = `export * from ${source};\n${hasDefault ? 'declare const _default: unknown;\nexport default _default;\n' : ''}`;
    const [forRequire = '', forImport = ''] = copyLibraryTypes(path);
    writeFileSync(`dist/cjs/${name}.d.ts`, text + forRequire);
    writeFileSync(`dist/esm/${name}.d.mts`, text + forRequire + forImport);
  }
  for (const [name, path] of Object.entries(plugins)) {
    const type = `typeof import('../types/${path}.js', { with: { 'resolution-mode': 'require' } }).default`;
    writeFileSync(`dist/cjs/${name}.d.ts`, `declare const plugin: ${type} & { default: ${type} };\nexport = plugin;\n`);
    writeFileSync(`dist/esm/${name}.d.mts`, `declare const plugin: ${type};\nexport default plugin;\n`);
  }
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  bundle('esm', 'mjs', { ...libraries, ...plugins, ...internal, 'numpy-libraries': 'domains/numpy/libraries' }),
  bundle('cjs', 'js', {
    ...libraries,
    ...plugins,
    'vitest-hooks': 'integrations/node/vitest-hooks',
    'numpy-libraries': 'domains/numpy/lazy-libraries',
  }),
  emitDeclarations(),
]);
writeEntryDeclarations();
chmodSync('dist/esm/cli.mjs', 0o755);
