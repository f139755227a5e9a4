// Wraps `Module.prototype._compile`, the last step of `require`, through which the code of every file passes just
// before it runs. This catches marked code that our hook on file extensions never sees: dependencies, files with
// unusual extensions, and files that another tool's hook compiles without calling the next hook.
import { existsSync } from 'node:fs';
import Module from 'node:module';
import { isAbsolute } from 'node:path';
import type { LoweringOptions } from '../../macro/options';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { isOwnFile } from '../paths';
import { isStillMarked } from '../safety-net';
import { compileAfterOtherHooks } from './compile-file';
import { importedSpecifiers, importsFileThatNeedsHooks } from './import-graph';
import { needsModuleSyntax } from './module-format';
import { transpile } from './transpile';

/**
 * Compiles a file that is being loaded with `require`. Node can `require` an ES module, but it then loads that module's
 * imports without calling any hook. So an ES module whose imports may need our hooks is converted to CommonJS, which
 * turns its imports into more calls of `require`.
 */
export function compileForRequire(source: string, file: string, options?: LoweringOptions): string {
  const { code, isChanged } = compileAfterOtherHooks(source, file, options);
  const specifiers = importedSpecifiers(code);
  if (!isChanged && specifiers.length === 0) return code;
  if (!needsModuleSyntax(code)) return code;

  const importsRelativePath = specifiers.some((specifier) => specifier.startsWith('.'));
  const mayNeedHooks = isChanged || importsRelativePath || importsFileThatNeedsHooks(code, file);
  return mayNeedHooks ? transpile(code, file, 'commonjs') : code;
}

function needsCompiling(source: string, file: string): boolean {
  // Code that has no file, such as that of `--eval`, has a name that is not an absolute path.
  if (!isAbsolute(file) || isOwnFile(file)) return false;
  if (mayHaveMarker(source)) return isStillMarked(source, file);
  const looksLikeModule = /^(?:import|export)\b/m.test(source);
  return looksLikeModule && existsSync(file) && importsFileThatNeedsHooks(source, file);
}

/** Node's types leave out this private method. */
interface ModuleInternals {
  _compile(source: string, file: string, ...rest: unknown[]): unknown;
}

export function installCompileHook(options?: LoweringOptions): void {
  const prototype = Module.prototype as Module & ModuleInternals;
  const originalCompile = prototype._compile;
  prototype._compile = function (source, file, ...rest) {
    if (!needsCompiling(source, file)) return originalCompile.call(this, source, file, ...rest);
    // `rest` holds the format that Node detected, which may be wrong for the compiled code.
    return originalCompile.call(this, compileForRequire(source, file, options), file);
  };
}
