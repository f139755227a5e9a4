// Follows the imports of an ES module on disk, without running it, to learn whether any of them needs our hooks.
// Imports are found by a regular expression. A false match, as in a comment, can only make us compile a file
// needlessly.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { entryFilesOf, findEnclosingPackage, findInstalledPackage } from '../manifest';
import { isDependency, isOwnFile, isScriptFile } from '../paths';
import { isStillMarked } from '../safety-net';
import { needsTranspiling } from './transpile';

/** The specifiers in a module's static imports and re-exports. */
export function importedSpecifiers(code: string): string[] {
  return [...code.matchAll(/(?:\bfrom|\bimport)\s*['"]([^'"\n]+)['"]/g)].map(([, specifier = '']) => specifier);
}

/** The folder of the package whose manifest decides what a specifier means. A relative path has none. */
function packageForSpecifier(specifier: string, importer: string): string | undefined {
  if (specifier.startsWith('.')) return undefined;
  if (specifier.startsWith('#')) return findEnclosingPackage(importer);
  return findInstalledPackage(specifier, dirname(importer));
}

function filesThatMayBeImported(specifier: string, importer: string): string[] {
  if (isBuiltin(specifier)) return [];
  try {
    return [createRequire(importer).resolve(specifier)];
  } catch {
    // The package may have exports only for `import`, which `require` cannot resolve. So assume any of its entries.
    const folder = packageForSpecifier(specifier, importer);
    return folder ? entryFilesOf(folder, specifier).filter((file) => existsSync(file)) : [];
  }
}

function needsHooks(source: string, file: string): boolean {
  return (needsTranspiling(file) && !isDependency(file)) || isStillMarked(source, file);
}

/** Files whose imports have already been followed to the end, without finding one that needs the hooks. */
const knownToRunUnaided = new Set<string>();

/** Whether an ES module imports, directly or indirectly, a file that Node cannot run correctly without our hooks. */
export function importsFileThatNeedsHooks(code: string, file: string): boolean {
  // The map is also the queue of the search, because iterating over a Map visits the entries that are added meanwhile.
  const sourcesByFile = new Map([[file, code]]);
  for (const [importer, importerSource] of sourcesByFile) {
    const imports = importedSpecifiers(importerSource).flatMap((name) => filesThatMayBeImported(name, importer));
    for (const imported of imports) {
      if (sourcesByFile.has(imported) || knownToRunUnaided.has(imported)) continue;
      if (isOwnFile(imported) || !isScriptFile(imported)) continue;
      const source = readFileSync(imported, 'utf8');
      if (needsHooks(source, imported)) return true;
      sourcesByFile.set(imported, source);
    }
  }
  for (const visited of sourcesByFile.keys()) knownToRunUnaided.add(visited);
  return false;
}
