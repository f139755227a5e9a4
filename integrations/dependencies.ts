// A package should be published lowered. One that was not is lowered with the app, or its operators would be native.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { markingOf } from './lower-source';
import { entryFilesOf, findInstalledPackage, readManifest } from './manifest';

export const scriptFile = /\.[cm]?[jt]sx?$/;

export const isDependency = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** Where this copy of the package has its own files, if it is linked. */
const ownFolder = fileURLToPath(import.meta.url).replace(/(?<=[\\/]dist[\\/])(?:esm|cjs)[\\/].*$/, '');

/** The built files of the installed package. */
export const ownDist = (): string =>
  join(dirname(createRequire(import.meta.url).resolve('proto-ops/package.json')), 'dist');

/** Our own files name the markers, and have none. */
export const isOwnFile = (path: string): boolean =>
  path.startsWith(ownFolder) || /[\\/]node_modules[\\/]proto-ops[\\/]/.test(path);

const isMarkedFile = (file: string): boolean =>
  scriptFile.test(file) &&
  !!statSync(file, { throwIfNoEntry: false })?.isFile() &&
  !!markingOf({ source: readFileSync(file, 'utf8'), file, format: 'bundled' });

function hasMarkedFile(folder: string): boolean {
  return (existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : []).some((entry) =>
    entry.isDirectory()
      ? !/^(?:node_modules$|\.)/.test(entry.name) && hasMarkedFile(join(folder, entry.name))
      : isMarkedFile(join(folder, entry.name)),
  );
}

const known = new Map<string, boolean>();

/** Only a package that names proto-ops is searched, from the folders of its entries. Of any other, the main file is read. */
function isMarkedPackage(folder: string): boolean {
  if (!known.has(folder)) {
    const manifest = readManifest(folder);
    const entries = entryFilesOf(folder);
    const isMarked = JSON.stringify(manifest).includes('"proto-ops"')
      ? manifest.name !== 'proto-ops' && [...new Set(entries.map((path) => dirname(path)))].some(hasMarkedFile)
      : entries.slice(0, 1).some(isMarkedFile);
    known.set(folder, isMarked);
  }
  return known.get(folder)!;
}

/** The names of a project's dependencies that have marked source, for tools that would not show us their files. */
export function markedDependencies(root: string): string[] {
  const { dependencies, devDependencies } = readManifest(root);
  return Object.keys({ ...dependencies, ...devDependencies }).filter((name) => {
    const folder = findInstalledPackage(name, root);
    return !!folder && isMarkedPackage(folder);
  });
}
