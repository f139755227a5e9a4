import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compileFunction } from 'node:vm';
import type { Format } from '../lower-source';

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

/** Node's rule, except that `import` is welcome under `"type": "commonjs"` too, as it is in Babel and TypeScript. */
export function formatOf(file: string): Format {
  if (/\.c[jt]s$/.test(file)) return 'commonjs';
  return /\.m[jt]s$/.test(file) || packageType(dirname(file)) === 'module' ? 'module' : 'detect';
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
