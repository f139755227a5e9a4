// Finds files as TypeScript does, where that differs from Node.
import { createPathsMatcher } from 'get-tsconfig';
import { statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isDependency, isOwnFile } from '../dependencies';
import { tsconfigFor } from './transpile';

export const extensions: readonly string[] = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

export const isTypeScript = (file: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(file);

/** A script may have no extension. */
export function isUserScript(file: string): boolean {
  const isScript = extensions.some((extension) => file.endsWith(extension)) || /[\\/][^\\/.]+$/.test(file);
  return isScript && !isDependency(file) && !isOwnFile(file);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile() && !/\.d\.[cm]?ts$/.test(path);
  } catch {
    return false;
  }
}

/** `a.ts` comes before an `a.js` that may be stale, and before `a.json`. */
function fileFor(path: string): string | undefined {
  const named = [path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'), path.replace(/\.js$/, '.tsx'), path];
  const endings = ['.ts', '.tsx', '.js', '.jsx', '.json', '.mts', '.cts', '.mjs', '.cjs'];
  return [...named, ...endings.map((ending) => path + ending)].find(isFile);
}

const fileOrIndexFor = (path: string): string | undefined => fileFor(path) ?? fileFor(join(path, 'index'));

const matchers = new Map<string, ReturnType<typeof createPathsMatcher>>();

function aliased(specifier: string, importer: string): string | undefined {
  const folder = dirname(importer);
  if (!matchers.has(folder)) {
    const tsconfig = tsconfigFor(importer);
    matchers.set(folder, tsconfig && createPathsMatcher(tsconfig));
  }
  return (matchers.get(folder)?.(specifier) ?? []).map(fileOrIndexFor).find((file) => file && file !== importer);
}

const isPath = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier) || isAbsolute(specifier);

/** Where TypeScript differs from Node about a file that both would find. JavaScript's imports are Node's to resolve. */
export function findBeforeNode(specifier: string, importer: string): string | undefined {
  if (!isTypeScript(importer) || isBuiltin(specifier) || /^(?:file|data|https?):/.test(specifier)) return undefined;
  if (!isPath(specifier)) {
    const file = aliased(specifier, importer);
    return file && !isDependency(file) ? file : undefined;
  }
  const path = resolve(dirname(importer), specifier);
  const file = /(?:^|\/)\.{0,2}$/.test(specifier) ? undefined : fileFor(path);
  // A folder with a manifest is Node's too.
  return file ?? (isFile(join(path, 'package.json')) ? undefined : fileFor(join(path, 'index')));
}

/** The file that TypeScript would find where Node found none. */
export function findAfterNode(specifier: string, importer: string, failure: unknown): string | undefined {
  // Where `imports` or `exports` in a package.json led to a missing file, Node's error names it.
  const missing = /^Cannot find module '(.+?)'/.exec((failure as Error).message)?.[1] ?? '';
  const nearMissing = isAbsolute(missing) && !isDependency(missing) ? fileOrIndexFor(missing) : undefined;
  return (
    nearMissing ??
    (isPath(specifier) ? fileOrIndexFor(resolve(dirname(importer), specifier)) : aliased(specifier, importer))
  );
}

/** A file outside any project gets this copy of the package. */
export function namesThisPackage(specifier: string): boolean {
  return /^proto-ops(?:\/|$)/.test(specifier);
}
