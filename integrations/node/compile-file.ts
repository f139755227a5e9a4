import { fileURLToPath } from 'node:url';
import { lowerSource, withInlineMap } from '../lower-source';
import { readSource } from '../read-source';
import { isDependency } from '../safety-net';
import { withDecoratorMetadata } from './decorator-metadata';
import { formatOf, needsModuleSyntax } from './module-format';
import { needsTranspiling, transpile } from './transpile';

export const extensions: readonly string[] = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

/** Where a linked copy of this package has its own files. */
const ownFolder = fileURLToPath(import.meta.url).replace(/(?<=[\\/]dist[\\/])(?:esm|cjs)[\\/].*$/, '');

export function isUserScript(file: string): boolean {
  return extensions.some((extension) => file.endsWith(extension)) && !isDependency(file) && !file.startsWith(ownFolder);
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
  const lowered = lowerSource({ source, file, format });
  const changed = withDecoratorMetadata(lowered ?? { code: source }, file) ?? lowered;
  let code = changed ? withInlineMap(changed) : source;
  // The lowering takes JSX in any JavaScript file.
  if (changed || needsTranspiling(file)) {
    const plain = transpile(code, file);
    // The import of the JSX runtime must not turn CommonJS into a module.
    const isCommonJs =
      format !== 'module' &&
      !/^\s*(?:import|export)\b(?!\s*\()/m.test(code) &&
      /\b(?:require\(|exports\b)/.test(source);
    code = isCommonJs && /^import .*\/jsx-runtime";$/m.test(plain) ? transpile(code, file, true) : plain;
  }
  return {
    code,
    isModule: format === 'module' || (format === 'detect' && needsModuleSyntax(code)),
    isChanged: code !== source,
  };
}
