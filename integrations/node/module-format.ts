import { compileFunction } from 'node:vm';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { findEnclosingPackage, readManifest } from '../manifest';
import type { Format } from '../with-babel';
import { needsTranspiling, transpile } from './transpile';

export function packageTypeFor(file: string): string | undefined {
  const folder = findEnclosingPackage(file);
  return folder && readManifest(folder).type;
}

/** Node's rule, except that `import` is welcome under `"type": "commonjs"` too, as it is in Babel and TypeScript. */
export function formatOf(file: string, source: string): Format {
  if (/\.c[jt]s$/.test(file)) return 'commonjs';
  if (/\.m[jt]s$/.test(file) || packageTypeFor(file) === 'module') return 'module';
  if (!needsTranspiling(file) || !mayHaveMarker(source)) return 'detect';
  // Imports of types alone do not make a module, and the import that lowering adds must not either.
  try {
    return needsModuleSyntax(transpile(source, file)) ? 'module' : 'commonjs';
  } catch {
    // Lowering reports a syntax error, and removes assignments that TypeScript refuses.
    return 'detect';
  }
}

/** Whether JavaScript can only run as an ES module. */
export function needsModuleSyntax(code: string): boolean {
  try {
    compileFunction(code.replace(/^\uFEFF?#!/, '//'));
    return false;
  } catch {
    return true;
  }
}
