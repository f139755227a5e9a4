// TypeScript finds files that Node does not. It lets `./a` and `./a.js` mean `a.ts`, and it applies the `paths` and
// `baseUrl` of a tsconfig. The hooks for `import` and `require` both add those rules to Node's in three steps:
// `resolveBeforeNode`, then Node's own resolution, and if that fails, `resolveAfterNode`.
import { createPathsMatcher } from 'get-tsconfig';
import { statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDependency, isOwnFile } from '../paths';
import { findTsconfig } from '../tsconfig';

export const scriptExtensions: readonly string[] = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

/** The extensions to try for a path that is written without one, in order of preference. */
const impliedExtensions = ['.ts', '.tsx', '.js', '.jsx', '.json', '.mts', '.cts', '.mjs', '.cjs'];

export const isTypeScript = (file: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(file);

/** Whether a file is a script of the user's own project. An executable script may have no extension at all. */
export function isUserScript(file: string): boolean {
  const hasNoExtension = /[\\/][^\\/.]+$/.test(file);
  const isScript = hasNoExtension || scriptExtensions.some((extension) => file.endsWith(extension));
  return isScript && !isDependency(file) && !isOwnFile(file);
}

/** The path in a `file:` URL. Any other URL, such as `node:fs`, gives `undefined`. */
export function fileOfUrl(url: string): string | undefined {
  return url.startsWith('file:') ? fileURLToPath(url) : undefined;
}

/** Whether a file exists and can be loaded, which a declaration file cannot. */
function isLoadableFile(path: string): boolean {
  try {
    return statSync(path).isFile() && !/\.d\.[cm]?ts$/.test(path);
  } catch {
    return false;
  }
}

/** `a.ts` is preferred even where the import names `a.js`, because an `a.js` beside it may be stale compiler output. */
function findFile(path: string): string | undefined {
  const typeScriptSources = [path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'), path.replace(/\.js$/, '.tsx')];
  const withExtensions = impliedExtensions.map((extension) => path + extension);
  return [...typeScriptSources, path, ...withExtensions].find(isLoadableFile);
}

const findIndexFile = (folder: string): string | undefined => findFile(join(folder, 'index'));

const findFileOrIndex = (path: string): string | undefined => findFile(path) ?? findIndexFile(path);

const pathsMatchersByConfigFile = new Map<string, ReturnType<typeof createPathsMatcher>>();

/** Resolves a bare specifier through the `paths` and `baseUrl` of the importer's tsconfig. */
function resolveAlias(specifier: string, importer: string): string | undefined {
  const tsconfig = findTsconfig(importer);
  if (!tsconfig) return undefined;
  if (!pathsMatchersByConfigFile.has(tsconfig.path))
    pathsMatchersByConfigFile.set(tsconfig.path, createPathsMatcher(tsconfig));
  const candidates = pathsMatchersByConfigFile.get(tsconfig.path)?.(specifier) ?? [];
  // With a `baseUrl`, a file called `redis.ts` that imports 'redis' means the package, and not itself.
  return candidates.map(findFileOrIndex).find((file) => file && file !== importer);
}

const isPath = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier) || isAbsolute(specifier);

/**
 * The file that TypeScript would choose, for cases in which Node might find a different one. Returns `undefined` to
 * leave the choice to Node, as it always does for an import in a JavaScript file.
 */
export function resolveBeforeNode(specifier: string, importer: string): string | undefined {
  if (!isTypeScript(importer) || isBuiltin(specifier) || /^(?:file|data|https?):/.test(specifier)) return undefined;
  if (!isPath(specifier)) {
    const aliased = resolveAlias(specifier, importer);
    return aliased && !isDependency(aliased) ? aliased : undefined;
  }

  const path = resolve(dirname(importer), specifier);
  // A specifier such as `.`, `..` or `./lib/` can only mean a folder.
  const namesFolder = /(?:^|\/)\.{0,2}$/.test(specifier);
  const file = namesFolder ? undefined : findFile(path);
  if (file) return file;
  // A folder with a package.json may name its own main file, which Node knows how to find.
  return isLoadableFile(join(path, 'package.json')) ? undefined : findIndexFile(path);
}

/** The file that TypeScript would find where Node has failed with `nodeError`. */
export function resolveAfterNode(specifier: string, importer: string, nodeError: unknown): string | undefined {
  // `imports` or `exports` in a package.json may have led Node to an `a.js` that exists only as `a.ts`. Its error names
  // that path, which saves us from interpreting those fields ourselves.
  const missingPath = /^Cannot find module '(.+?)'/.exec((nodeError as Error).message)?.[1] ?? '';
  if (isAbsolute(missingPath) && !isDependency(missingPath)) {
    const file = findFileOrIndex(missingPath);
    if (file) return file;
  }
  if (isPath(specifier)) return findFileOrIndex(resolve(dirname(importer), specifier));
  return resolveAlias(specifier, importer);
}

/**
 * Whether a specifier names proto-ops or one of its entries. If Node cannot resolve one, the hooks resolve it to this
 * copy of the package, so that a script outside any project can still import the runtime.
 */
export function isOwnSpecifier(specifier: string): boolean {
  return /^proto-ops(?:\/|$)/.test(specifier);
}
