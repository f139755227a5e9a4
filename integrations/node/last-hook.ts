// The last step of `require`. It sees what no other hook does: dependencies, unusual extensions, and the files of
// a hook that calls no other.
import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire, isBuiltin } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import type { LoweringOptions } from '../../macro/options';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { isDependency, isMarkedPackage, isOwnFile, packageFolder } from '../dependencies';
import { isStillMarked } from '../safety-net';
import { compileAfterHooks } from './compile-file';
import { needsModuleSyntax } from './module-format';
import { findBeforeNode } from './resolution';
import { needsTranspiling, transpile } from './transpile';

const importedBy = (code: string): string[] =>
  [...code.matchAll(/(?:\bfrom|\bimport)\s*['"]([^'"\n]+)['"]/g)].map(([, specifier]) => specifier!);

function fileOf(specifier: string, importer: string): string | undefined {
  try {
    return findBeforeNode(specifier, importer) ?? createRequire(importer).resolve(specifier);
  } catch {
    return undefined;
  }
}

/** Whether the imports of an ES module lead to a file that Node cannot run as it is. */
function leadsToOurFiles(code: string, importer: string, seen = new Set([importer])): boolean {
  return importedBy(code).some((specifier) => {
    if (isBuiltin(specifier)) return false;
    const file = fileOf(specifier, importer);
    const folder = /^[.#/]/.test(specifier) ? undefined : packageFolder(specifier, dirname(importer));
    if (folder && (!file || isDependency(file))) return isMarkedPackage(folder);
    if (!file || isOwnFile(file) || seen.size === seen.add(file).size) return false;
    const source = readFileSync(file, 'utf8');
    return needsTranspiling(file) || isStillMarked(source, file) || leadsToOurFiles(source, file, seen);
  });
}

/** Node would load a required ES module's own imports past every hook, so one that may need them becomes CommonJS. */
export function compileForRequire(source: string, file: string, options?: LoweringOptions): string {
  const { code, isChanged } = compileAfterHooks(source, file, options);
  const imports = importedBy(code);
  if ((!isChanged && imports.length === 0) || !needsModuleSyntax(code)) return code;
  const needsHooks =
    isChanged ||
    imports.some((specifier) => specifier.startsWith('.') || findBeforeNode(specifier, file)) ||
    leadsToOurFiles(code, file);
  return needsHooks ? transpile(code, file, 'commonjs') : code;
}

function needsCompiling(source: string, file: string): boolean {
  if (!isAbsolute(file) || isOwnFile(file)) return false;
  if (mayHaveMarker(source)) return isStillMarked(source, file);
  const folder = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];
  if (!/^(?:import|export)\b/m.test(source) || !existsSync(file) || (folder && !isMarkedPackage(folder))) return false;
  return leadsToOurFiles(source, file);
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
