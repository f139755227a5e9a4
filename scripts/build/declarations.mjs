// Writes the type declarations. There is a single set, in dist/types, and each entry in dist/esm and dist/cjs has a small
// file that re-exports from it. With a set for each format, `op.plus` would be two different symbols to TypeScript.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { promisify } from 'node:util';
import { libraries, plugins } from './entries.mjs';
import { root } from './sources.mjs';

/** Has TypeScript write a declaration file for each source file. It does not check the types: `npx tsc` does that. */
export async function emitDeclarations(outDir) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', outDir];
  await promisify(execFile)(process.execPath, [tsc, ...flags], { cwd: root });
}

/**
 * An adapter may have a `library-types.d.ts`, which merges operators into another library's types. That library may
 * have one set of declarations for `require` and another for `import`, and each set needs a copy in its own format.
 * This writes the two copies, and returns the statements that import them.
 */
function copyLibraryTypes(dist, entryPath) {
  const path = `${posix.dirname(entryPath)}/library-types`;
  const source = join(root, `${path}.d.ts`);
  if (!existsSync(source)) return { forRequire: '', forImport: '' };

  // Node's module modes need an extension on each relative import.
  const text = readFileSync(source, 'utf8').replace(/(?<=from '\.[^']*)'/g, ".js'");
  writeFileSync(join(dist, `types/${path}.d.ts`), text);
  writeFileSync(join(dist, `types/${path}.d.mts`), text);
  return { forRequire: `import '../types/${path}.js';\n`, forImport: `import '../types/${path}.mjs';\n` };
}

function writeLibraryEntry(dist, name, path) {
  let text = `export * from '../types/${path}.js';\n`;
  const hasDefaultExport = /^export default/m.test(readFileSync(join(root, `${path}.ts`), 'utf8'));
  if (hasDefaultExport) text += 'declare const _default: unknown;\nexport default _default;\n';

  const { forRequire, forImport } = copyLibraryTypes(dist, path);
  writeFileSync(join(dist, `cjs/${name}.d.ts`), text + forRequire);
  writeFileSync(join(dist, `esm/${name}.d.mts`), text + forRequire + forImport);
}

function writePluginEntry(dist, name, path) {
  const type = `typeof import('../types/${path}.js', { with: { 'resolution-mode': 'require' } }).default`;
  const forRequire = `declare const plugin: ${type} & { default: ${type} };\nexport = plugin;\n`;
  const forImport = `declare const plugin: ${type};\nexport default plugin;\n`;
  writeFileSync(join(dist, `cjs/${name}.d.ts`), forRequire);
  writeFileSync(join(dist, `esm/${name}.d.mts`), forImport);
}

/** Writes the declaration file of each entry. The bundles and dist/types must be there already. */
export function writeEntryDeclarations(dist) {
  for (const [name, path] of Object.entries(libraries)) writeLibraryEntry(dist, name, path);
  for (const [name, path] of Object.entries(plugins)) writePluginEntry(dist, name, path);
}
