// In a CommonJS project, a `.ts` file that uses `import` runs as an ES module, so that it can await at its top level
// and import anything. It also gets what it would have had if it had been compiled to CommonJS.
import { existsSync, readFileSync } from 'node:fs';
import { packageTypeFor } from './module-format';
import { importedModules, transpile } from './transpile';

const isInCommonJsProject = (file: string): boolean => /\.tsx?$/.test(file) && packageTypeFor(file) !== 'module';

const commonJsName = /\b(?:__dirname|__filename)\b|\b(?:require|module) ?[.(]|[=(,] ?(?:require|module) ?[;),]/;

/** Each such module also lists itself, so that `require` in another gives the same instance. */
export function withCommonJsNames(code: string, file: string): string {
  if (!isInCommonJsProject(file)) return code;
  const named = commonJsName.test(code) ? transpile(code, file, 'module with CommonJS names') : code;
  return `${named}\nimport * as __protoSelf from '${ownNamespace}'; ${importedModules}.set(${JSON.stringify(file)}, __protoSelf);`;
}

/** The specifier by which a module imports itself, whatever query its address has. */
export const ownNamespace = 'proto-ops:self';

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

/** Whether JavaScript that has `import` also sets `module.exports`, as TypeScript's `export =` does. */
export const exportsAsCommonJs = (code: string, file: string): boolean =>
  /^(?:module\.exports\b|exports\.)/m.test(code) &&
  /^__protoModule\.exports\b/m.test(transpile(code, file, 'module with CommonJS names'));

let lastRead = { file: '', source: '' };

/** If the importer takes the module's default export, the properties that it reads of that. */
export function usesOfDefault(importer: string, specifier: string): string[] | undefined {
  if (lastRead.file !== importer)
    lastRead = {
      file: importer,
      source: isInCommonJsProject(importer) && existsSync(importer) ? readFileSync(importer, 'utf8') : '',
    };
  const { source } = lastRead;
  // That would give the address of the facade.
  if (source.includes('import.meta.resolve')) return undefined;
  const clauses = [...source.matchAll(/\b(?:import|export)\b([^'";()=]*)\bfrom\s*['"](.+?)['"]/g)]
    .filter((match) => match[2] === specifier)
    .map((match) => match[1]!);
  const name = clauses.map((clause) => /^\s*(?!type\s)([\w$]+)|\bdefault\s+as\s+([\w$]+)/.exec(clause)).find(Boolean);
  if (!name) return clauses.some((clause) => /\*\s*as\b|\bdefault\b/.test(clause)) ? [] : undefined;
  const whole = String.raw`\b${(name[1] ?? name[2])!.replaceAll('$', '\\$')}\b`;
  const uses = source.matchAll(
    new RegExp(String.raw`${whole}(?:\s+as\s[^)]*\))?\??\.([\w$]+)|\{([^{}]*)\}\s*=\s*${whole}`, 'g'),
  );
  return [
    ...new Set([...uses].flatMap(([, member, pattern]) => member ?? pattern!.match(/(?<=^\s*|,\s*)[\w$]+/g) ?? [])),
  ];
}

/** A module whose default export is the one marked by `__esModule`, unless the importer's `uses` expect Node's. */
export const compiledDefaultFacade = (url: string, uses: readonly string[]): string =>
  `import all from ${JSON.stringify(url)}; export * from ${JSON.stringify(url)};
  const wantsAll = () => ${JSON.stringify(uses)}.some((key) => key in all && !(key in Object(all.default)));
  export default all?.__esModule && 'default' in all && !wantsAll() ? all.default : all;`;
