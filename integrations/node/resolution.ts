// Finds files as TypeScript does, where that differs from Node.
import { createPathsMatcher } from 'get-tsconfig';
import { statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isDependency, isOwnFile } from '../dependencies';
import { tsconfigFor } from './transpile';

const typed = ['.ts', '.tsx', '.mts', '.cts'];
const untyped = ['.js', '.jsx', '.mjs', '.cjs'];
export const extensions: readonly string[] = [...typed, ...untyped];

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

/** For TypeScript, `a.ts` comes before an `a.js` that may be stale. JavaScript gets the file that it names. */
function fileFor(path: string, importer: string): string | undefined {
  const sources = [path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'), path.replace(/\.js$/, '.tsx')];
  const [named, endings] = isTypeScript(importer)
    ? [
        [...sources, path],
        ['.ts', '.tsx', ...untyped, '.mts', '.cts', '.json'],
      ]
    : [
        [path, ...sources],
        ['.js', ...extensions, '.json'],
      ];
  // A folder with a manifest is Node's to resolve.
  const indexes = isFile(join(path, 'package.json')) ? [] : endings.map((ending) => join(path, `index${ending}`));
  return [...named, ...endings.map((ending) => path + ending), ...indexes].find(isFile);
}

function aliased(specifier: string, importer: string): string[] {
  const tsconfig = tsconfigFor(importer);
  return ((tsconfig && createPathsMatcher(tsconfig)?.(specifier)) ?? []).flatMap(
    (path) => fileFor(path, importer) ?? [],
  );
}

/** The file that a relative path or an alias in `paths` names. Packages are left to Node. */
export function findBeforeNode(specifier: string, importer: string): string | undefined {
  if (isBuiltin(specifier) || /^(?:file|data|https?):/.test(specifier)) return undefined;
  if (!/^\.\.?(?:\/|$)/.test(specifier) && !isAbsolute(specifier))
    return aliased(specifier, importer).find((file) => !isDependency(file));
  const path = resolve(dirname(importer), specifier);
  return fileFor(/(?:^|\/)\.{0,2}$/.test(specifier) ? join(path, 'index') : path, importer);
}

/** The file that TypeScript would find where Node found none. */
export function findAfterNode(specifier: string, importer: string, failure: unknown): string | undefined {
  // Where `imports` or `exports` in a package.json led to a missing file, Node's error names it.
  const missing = /^Cannot find module '(.+?)'/.exec((failure as Error).message)?.[1] ?? '';
  if (isAbsolute(missing) && !isDependency(missing)) return fileFor(missing, importer);
  return /^\./.test(specifier)
    ? fileFor(resolve(dirname(importer), specifier, 'index'), importer)
    : aliased(specifier, importer)[0];
}

/** A file outside any project gets this copy of the package. */
export function namesThisPackage(specifier: string): boolean {
  return /^proto-ops(?:\/|$)/.test(specifier);
}
