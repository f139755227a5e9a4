// In a CommonJS project, a `.ts` file that uses `import` runs as an ES module, so that it can await at its top level
// and import anything. It also gets what it would have had if it had been compiled to CommonJS.
import { readFileSync } from 'node:fs';
import { packageTypeFor } from './module-format';
import { transpile } from './transpile';

export const isInCommonJsProject = (file: string): boolean => /\.tsx?$/.test(file) && packageTypeFor(file) !== 'module';

export const withCommonJsNames = (code: string, file: string): string =>
  isInCommonJsProject(file) && /\b(?:__dirname|__filename|require|module)\b/.test(code)
    ? transpile(code, file, 'module with CommonJS names')
    : code;

/** A module that exports what `require` gives, whole and by name. */
function facadeOf(file: string, names: readonly string[]): string {
  return `import { createRequire } from 'node:module';
    const all = createRequire(import.meta.url)(${JSON.stringify(file)});
    export default all;
    ${names.map((name, index) => `const v${index} = all[${JSON.stringify(name)}]; export { v${index} as ${JSON.stringify(name)} };`).join(' ')}`;
}

/** Node finds a CommonJS file's names by reading it from disk, and cannot see those of a .cts file that uses `export`. */
export function ctsFacade(code: string, file: string): string {
  const listed = /^0 && \(module\.exports = \{([^}]*)/m.exec(transpile(code, file, 'commonjs'))?.[1] ?? '';
  return facadeOf(file, listed.match(/(?<=^ +)[\p{ID_Continue}$]+/gmu) ?? []);
}

/** For an import of JSON that has no attribute to say so. */
export function jsonFacade(file: string): string {
  let names: string[] = [];
  try {
    names = Object.keys(Object(JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''))) as object);
  } catch {
    // `require` reports it, with the file's name.
  }
  return facadeOf(
    file,
    names.filter((name) => name !== 'default' && /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name)),
  );
}

/** Whether the importer takes the module's default export, and does not unwrap `.default` for itself. */
export function wantsCompiledDefault(importer: string, specifier: string): boolean {
  if (!isInCommonJsProject(importer)) return false;
  const source = readFileSync(importer, 'utf8');
  const imports = source.matchAll(
    /\bimport\s+(?:([\w$]+)\s*(?:,[^'"]*)?|\{[^}]*\bdefault\s+as\s+([\w$]+)[^}]*\}\s*)from\s*['"](.+?)['"]/g,
  );
  const [, first, second] = [...imports].find((match) => match[3] === specifier) ?? [];
  const name = (first ?? second)?.replaceAll('$', '\\$');
  return !!name && !new RegExp(String.raw`\b${name}(?:\s+as\s[^)]*\))?\??\.default\b`).test(source);
}

/** A module whose default export is the one that a compiler marked with `__esModule`. */
export const compiledDefaultFacade = (url: string): string =>
  `import all from ${JSON.stringify(url)}; export * from ${JSON.stringify(url)};
  export default all?.__esModule && 'default' in all ? all.default : all;`;
