import { createPathsMatcher } from 'get-tsconfig';
import { statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { extensions, isUserScript } from './compile-file';
import { tsconfigFor } from './transpile';

function spellingsOf(path: string): string[] {
  return [
    path,
    path.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'),
    path.replace(/\.js$/, '.tsx'),
    ...extensions.map((extension) => path + extension),
    ...extensions.map((extension) => join(path, `index${extension}`)),
  ];
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file that TypeScript would find where Node found none: `./a` or `./a.js` for `a.ts`, or a `paths` alias. */
export function findLikeTypeScript(specifier: string, importer: string, failure: unknown): string | undefined {
  // Where `imports` or `exports` in a package.json led to a missing file, Node's error names it.
  const missing = /^Cannot find module '(.+?)'/.exec((failure as Error).message)?.[1] ?? '';
  const nearMissing = isAbsolute(missing) && isUserScript(missing) ? spellingsOf(missing).find(isFile) : undefined;
  if (nearMissing) return nearMissing;
  if (specifier.startsWith('.') || isAbsolute(specifier))
    return spellingsOf(resolve(dirname(importer), specifier)).find(isFile);
  const tsconfig = tsconfigFor(importer);
  return ((tsconfig && createPathsMatcher(tsconfig)?.(specifier)) ?? []).flatMap(spellingsOf).find(isFile);
}

/** A file outside any project gets this copy of the package. */
export function namesThisPackage(specifier: string): boolean {
  return /^proto-ops(?:\/|$)/.test(specifier);
}
