// In a project without `"type": "module"`, `tsc` compiles a `.ts` file that uses `import` to CommonJS. We run such a
// file as an ES module, so that it can use top-level `await` and import any package. But its author may rely on what
// CommonJS provides:
//
//   import { readFileSync } from 'node:fs';
//   const text = readFileSync(__dirname + '/data.txt');
//
// This module gives those names back. default-imports.ts does the same for the meaning of a default import.
import { packageTypeOf } from './module-format';
import { importedModulesSource, transpile } from './transpile';

export function isTypeScriptInCommonJsProject(file: string): boolean {
  return /\.tsx?$/.test(file) && packageTypeOf(file) !== 'module';
}

/**
 * Matches what looks like a use of `__dirname`, `__filename`, `require` or `module`. Other files skip a compilation.
 */
const commonJsName = /\b(?:__dirname|__filename)\b|\b(?:require|module) ?[.(]|[=(,] ?(?:require|module) ?[;),]/;

/** A specifier that our resolve hook maps to the importing module itself, whatever query that module's URL has. */
export const selfSpecifier = 'proto-ops:self';

/**
 * Defines the CommonJS names in a module that may expect them. The module also records its own namespace object, so
 * that a `require` of it in another such module returns this instance and does not run the file again.
 */
export function withCommonJsNames(code: string, file: string): string {
  if (!isTypeScriptInCommonJsProject(file)) return code;
  const body = commonJsName.test(code) ? transpile(code, file, 'module with CommonJS names') : code;
  const recordSelf = `${importedModulesSource}.set(${JSON.stringify(file)}, __protoSelf);`;
  return `${body}\nimport * as __protoSelf from '${selfSpecifier}'; ${recordSelf}`;
}

/**
 * Whether code assigns to CommonJS's `module.exports`, as TypeScript's `export =` does once it is compiled. Such a file
 * has to run as CommonJS even if it also uses `import`.
 */
export function assignsModuleExports(code: string, file: string): boolean {
  if (!/^(?:module\.exports\b|exports\.)/m.test(code)) return false;
  // The match may be in a string, or be a variable of the file's own. esbuild renames only the real global.
  return /^__protoModule\.exports\b/m.test(transpile(code, file, 'module with CommonJS names'));
}
