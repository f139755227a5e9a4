import { sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { lowerSource, withInlineMap } from '../lower-source';
import { readSource } from '../read-source';
import { formatOf, needsModuleSyntax } from './module-format';
import { needsTranspiling, transpile } from './transpile';

export const extensions: readonly string[] = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

/** Where a linked copy of this package has its own files. */
const ownFolder = fileURLToPath(import.meta.url).replace(/(?<=[\\/]dist[\\/])(?:esm|cjs)[\\/].*$/, '');

/** Published packages have been built already. */
export function isUserScript(file: string): boolean {
  return (
    extensions.some((extension) => file.endsWith(extension)) &&
    !file.includes(`${sep}node_modules${sep}`) &&
    !file.startsWith(ownFolder)
  );
}

export interface Compiled {
  readonly code: string;
  readonly isModule: boolean;
  readonly isChanged: boolean;
}

/** A user's file as JavaScript that Node can run. */
export function compileFile(file: string): Compiled {
  const source = readSource(file);
  const format = formatOf(file, source);
  const lowered = lowerSource(source, file, format);
  let code = lowered ? withInlineMap(lowered) : source;
  // The lowering takes JSX in any JavaScript file.
  if (lowered || needsTranspiling(file)) code = transpile(code, file);
  return {
    code,
    isModule: format === 'module' || (format === 'detect' && needsModuleSyntax(code)),
    isChanged: code !== source,
  };
}
