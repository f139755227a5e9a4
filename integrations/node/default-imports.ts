// Node and TypeScript disagree about a default import of CommonJS that was compiled from an ES module:
//
//   // library.js
//   exports.__esModule = true;
//   exports.default = function greet() {};
//
//   // main.ts
//   import greet from './library.js';
//
// In Node, `greet` is the whole `exports` object. In the CommonJS that `tsc` writes, it is `exports.default`. A `.ts`
// file in a CommonJS project expects the second meaning, although we run it as an ES module. So its import is
// redirected to a generated module, the facade, whose default export follows `__esModule`.
//
// Some files are written for Node's meaning, as in `import library from …; library.helper()`. To keep those working,
// the facade is given the properties that the importer reads, and exports the whole object if one of them is only
// there.
import { existsSync, readFileSync } from 'node:fs';
import { isTypeScriptInCommonJsProject } from './commonjs-interop';

/** Node resolves all the imports of a file in a row, so remembering one file saves nearly every read. */
let lastImporter = { file: '', source: '' };

/** The text of an importer, or an empty string if its imports keep Node's meaning. */
function sourceOfImporter(file: string): string {
  if (lastImporter.file !== file) {
    const needsInterop = isTypeScriptInCommonJsProject(file) && existsSync(file);
    lastImporter = { file, source: needsInterop ? readFileSync(file, 'utf8') : '' };
  }
  return lastImporter.source;
}

/** The text between `import` or `export` and `from`, in each statement that names the specifier. */
function importClausesFor(specifier: string, source: string): string[] {
  return [...source.matchAll(/\b(?:import|export)\b([^'";()=]*)\bfrom\s*['"](.+?)['"]/g)]
    .filter(([, , from]) => from === specifier)
    .map(([, clause = '']) => clause);
}

/** The `name` in `import name from …` or in `import { default as name } from …`. */
function defaultBindingIn(clause: string): string | undefined {
  const match = /^\s*(?!type\s)([\w$]+)|\bdefault\s+as\s+([\w$]+)/.exec(clause);
  return match?.[1] ?? match?.[2];
}

/** Each `key` in `name.key`, `name?.key`, `(name as T).key` and `{ key } = name`. */
function propertiesReadFrom(name: string, source: string): string[] {
  const variable = String.raw`\b${name.replaceAll('$', '\\$')}\b`;
  const memberAccess = String.raw`${variable}(?:\s+as\s[^)]*\))?\??\.([\w$]+)`;
  const destructuring = String.raw`\{([^{}]*)\}\s*=\s*${variable}`;
  const reads = [...source.matchAll(new RegExp(`${memberAccess}|${destructuring}`, 'g'))];
  const keys = reads.flatMap(([, member, pattern = '']) => member ?? pattern.match(/(?<=^\s*|,\s*)[\w$]+/g) ?? []);
  return [...new Set(keys)];
}

/**
 * The properties that an importer reads from the default export of `specifier`. Returns `undefined` if the import needs
 * no facade, for example because it takes only named exports.
 */
export function propertiesReadFromDefault(importer: string, specifier: string): string[] | undefined {
  const source = sourceOfImporter(importer);
  // `import.meta.resolve` goes through the same hook, and would return the facade's URL in place of the file's.
  if (source.includes('import.meta.resolve')) return undefined;

  const clauses = importClausesFor(specifier, source);
  const binding = clauses.map(defaultBindingIn).find(Boolean);
  if (binding) return propertiesReadFrom(binding, source);
  // `import * as all` and `export { default } from` reach the default export without giving it a name.
  const reachesDefault = clauses.some((clause) => /\*\s*as\b|\bdefault\b/.test(clause));
  return reachesDefault ? [] : undefined;
}

const facadeQuery = '?proto-ops-default=';

/** The URL of the facade for a module. It carries the properties from the resolve hook to the load hook. */
export function defaultFacadeUrl(moduleUrl: string, propertiesRead: readonly string[]): string {
  return `${moduleUrl}${facadeQuery}${propertiesRead.join()}`;
}

export const isDefaultFacadeUrl = (url: string): boolean => url.includes(facadeQuery);

/** The source of the facade at a URL that `defaultFacadeUrl` made. */
export function defaultFacade(facadeUrl: string): string {
  const [moduleUrl, propertiesRead = ''] = facadeUrl.split(facadeQuery);
  return `import all from ${JSON.stringify(moduleUrl)}; export * from ${JSON.stringify(moduleUrl)};
  const wantsAll = () => ${JSON.stringify(propertiesRead.split(','))}.some((key) => key in all && !(key in Object(all.default)));
  export default all?.__esModule && 'default' in all && !wantsAll() ? all.default : all;`;
}
