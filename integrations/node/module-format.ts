import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compileFunction } from 'node:vm';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import type { Format } from '../with-babel';
import { needsTranspiling, transpile } from './transpile';

function packageType(folder: string): unknown {
  const manifest = join(folder, 'package.json');
  if (!existsSync(manifest)) return dirname(folder) === folder ? undefined : packageType(dirname(folder));
  try {
    return (JSON.parse(readFileSync(manifest, 'utf8').replace(/^\uFEFF/, '')) as { type?: unknown }).type;
  } catch {
    // Node reports a broken package.json itself.
    return undefined;
  }
}

export const packageTypeFor = (file: string): unknown => packageType(dirname(file));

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
