// Decides whether a file is an ES module or CommonJS. The lowering needs to know, because it adds either an `import` or
// a `require` of the runtime.
import { compileFunction } from 'node:vm';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { findEnclosingPackage, readManifest } from '../manifest';
import type { ModuleFormat } from '../run-babel';
import { needsTranspiling, transpile } from './transpile';

/** The `type` field of the nearest package.json above a file. */
export function packageTypeOf(file: string): string | undefined {
  const folder = findEnclosingPackage(file);
  return folder && readManifest(folder).type;
}

/** Follows Node's rules, except that a file may use `import` under `"type": "commonjs"`, as in Babel and TypeScript. */
export function moduleFormatOf(file: string, source: string): ModuleFormat {
  if (/\.c[jt]s$/.test(file)) return 'commonjs';
  if (/\.m[jt]s$/.test(file) || packageTypeOf(file) === 'module') return 'module';
  if (!needsTranspiling(file) || !mayHaveMarker(source)) return 'detect';
  // A file that imports only types is CommonJS once they are removed. The lowering would see those imports and add one
  // of its own, which would make the file an ES module. So the format is decided here, on the code without its types.
  try {
    return needsModuleSyntax(transpile(source, file)) ? 'module' : 'commonjs';
  } catch {
    // Either this is a syntax error, which the lowering will report, or it is an assignment to a constant, which the
    // lowering will replace.
    return 'detect';
  }
}

/** Whether JavaScript can only run as an ES module. It can run as CommonJS if it parses as the body of a function. */
export function needsModuleSyntax(code: string): boolean {
  const withoutShebang = code.replace(/^\uFEFF?#!/, '//');
  try {
    compileFunction(withoutShebang);
    return false;
  } catch {
    return true;
  }
}
