// The last step of `require`. It sees what no other hook does: dependencies, unusual extensions, and the files of
// a hook that calls no other.
import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire, isBuiltin } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import type { LoweringOptions } from '../../macro/options';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { isDependency, isOwnFile, scriptFile } from '../dependencies';
import { entryFilesOf, findEnclosingPackage, findInstalledPackage } from '../manifest';
import { isStillMarked } from '../safety-net';
import { compileAfterHooks } from './compile-file';
import { needsModuleSyntax } from './module-format';
import { needsTranspiling, transpile } from './transpile';

const importedBy = (code: string): string[] =>
  [...code.matchAll(/(?:\bfrom|\bimport)\s*['"]([^'"\n]+)['"]/g)].map(([, specifier]) => specifier!);

/** What `require` cannot resolve may be for `import` alone, so then it is every file that the manifest offers. */
function filesOf(specifier: string, importer: string): string[] {
  if (isBuiltin(specifier)) return [];
  try {
    return [createRequire(importer).resolve(specifier)];
  } catch {
    const from = dirname(importer);
    const folder = specifier.startsWith('#')
      ? findEnclosingPackage(importer)
      : !specifier.startsWith('.') && findInstalledPackage(specifier, from);
    return folder ? entryFilesOf(folder, specifier).filter((file) => existsSync(file)) : [];
  }
}

/** Files that lead to none of ours. */
const cleared = new Set<string>();

/** Whether the imports of an ES module lead to a file that Node cannot run as it is. */
function leadsToOurFiles(code: string, importer: string): boolean {
  const reached = new Map([[importer, code]]);
  for (const [from, text] of reached) {
    for (const file of importedBy(text).flatMap((specifier) => filesOf(specifier, from))) {
      if (reached.has(file) || cleared.has(file) || isOwnFile(file) || !scriptFile.test(file)) continue;
      const source = readFileSync(file, 'utf8');
      if ((needsTranspiling(file) && !isDependency(file)) || isStillMarked(source, file)) return true;
      reached.set(file, source);
    }
  }
  for (const file of reached.keys()) cleared.add(file);
  return false;
}

/** Node would load a required ES module's own imports past every hook, so one that may need them becomes CommonJS. */
export function compileForRequire(source: string, file: string, options?: LoweringOptions): string {
  const { code, isChanged } = compileAfterHooks(source, file, options);
  const imports = importedBy(code);
  if ((!isChanged && imports.length === 0) || !needsModuleSyntax(code)) return code;
  const needsHooks = isChanged || imports.some((specifier) => specifier.startsWith('.')) || leadsToOurFiles(code, file);
  return needsHooks ? transpile(code, file, 'commonjs') : code;
}

function needsCompiling(source: string, file: string): boolean {
  if (!isAbsolute(file) || isOwnFile(file)) return false;
  if (mayHaveMarker(source)) return isStillMarked(source, file);
  return /^(?:import|export)\b/m.test(source) && existsSync(file) && leadsToOurFiles(source, file);
}

type Compile = (source: string, file: string, ...rest: unknown[]) => unknown;

export function hookMarkedCode(options?: LoweringOptions): void {
  const prototype = Module.prototype as unknown as { _compile: Compile };
  const compile = prototype._compile;
  prototype._compile = function (source, file, ...rest) {
    return needsCompiling(source, file)
      ? compile.call(this, compileForRequire(source, file, options), file)
      : compile.call(this, source, file, ...rest);
  };
}
