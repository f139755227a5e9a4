// esbuild compiles one file at a time, which goes wrong for two features of TypeScript that depend on other files:
//
//   export { Shape } from './shapes';                // Has to be removed if `Shape` is only a type.
//   @Injectable() class A { constructor(b: B) {} }   // With `emitDecoratorMetadata`, has to record what `B` is.
//
// This module recognises such files by their text, because loading TypeScript to find out would slow every program
// down.
import { readFileSync } from 'node:fs';
import type { TsConfigResult } from 'get-tsconfig';
import { isTypeScript, resolveBeforeNode } from './resolution';

/** Whether the imported module, or one that it re-exports from, declares the name as a type and not as a value. */
function isOnlyType(name: string, specifier: string, importer: string, visited = new Set<string>()): boolean {
  const file = resolveBeforeNode(specifier, importer);
  if (!file || !isTypeScript(file) || visited.has(file)) return false;
  visited.add(file);

  const source = readFileSync(file, 'utf8');
  const isDeclaredWith = (keywords: string): boolean =>
    new RegExp(`\\b(?:${keywords})\\s+${name.replaceAll('$', '\\$')}\\b`).test(source);
  if (isDeclaredWith('const|let|var|function|class|enum')) return false;
  if (isDeclaredWith('interface|type')) return true;

  const reExports = [...source.matchAll(/\bexport\b[^;'"]*\bfrom\s*['"](.+?)['"]/g)];
  return reExports.some(([, nextSpecifier = '']) => isOnlyType(name, nextSpecifier, file, visited));
}

/** Matches `export { a, b as c }`, and captures what is between the braces. */
const exportClause = /\bexport\s*\{([^}]*)\}/g;

/** Matches `import { a } from 'm'` and `export { a } from 'm'`. It captures what is between the braces, and `m`. */
const namedImport = /\b(?:import|export)\s*(?:[\w$]+\s*,\s*)?\{([^}]*)\}\s*from\s*['"](.+?)['"]/g;

/** Whether the file exports another file's type without writing the keyword `type`. */
function reExportsType(source: string, file: string): boolean {
  const exportedWords = [...source.matchAll(exportClause)].flatMap(([, clause = '']) => clause.split(/[\s,]+/));
  for (const [, clause = '', specifier = ''] of source.matchAll(namedImport)) {
    for (const item of clause.split(',')) {
      // An item is `name` or `name as localName`, and either form may start with `type`.
      const [name, ...otherWords] = item.match(/[\w$]+/g) ?? [];
      if (name === undefined || name === 'type') continue;
      const localName = otherWords.at(-1) ?? name;
      if (exportedWords.includes(localName) && isOnlyType(name, specifier, file)) return true;
    }
  }
  return false;
}

/** Matches a comment line with a JSDoc tag, which would otherwise look like a decorator. */
const lineWithDocTag = /^\s*(?:\/\*|\*|\/\/).*@\w+ .*$|^\s*\* @.*$/gm;

function needsDecoratorMetadata(source: string, tsconfig: TsConfigResult | null): boolean {
  const { emitDecoratorMetadata, experimentalDecorators } = tsconfig?.config.compilerOptions ?? {};
  if (!emitDecoratorMetadata || !experimentalDecorators) return false;
  return /(?:^|[\s(,{;])@[\p{ID_Start}_$(]/u.test(source.replace(lineWithDocTag, ''));
}

export function needsTypesOfOtherFiles(source: string, file: string, tsconfig: TsConfigResult | null): boolean {
  return needsDecoratorMetadata(source, tsconfig) || reExportsType(source, file);
}
