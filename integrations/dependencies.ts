// A package should be published lowered. One that was not is lowered with the app, or its operators would be native.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { markingOf } from './lower-source';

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

function readManifest(folder: string): Record<string, unknown> {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, unknown>;
  } catch {
    return {};
  }
}

/** The real folder of the package that a bare specifier names. */
export function packageFolder(specifier: string, from: string): string | undefined {
  const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? '';
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return realpathSync(folder);
  return dirname(from) === from ? undefined : packageFolder(specifier, dirname(from));
}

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

const pathsIn = (target: unknown): string[] =>
  typeof target === 'string' ? [target] : Object.values(target ?? {}).flatMap(pathsIn);

/** The files that a manifest may lead to, under any conditions. For a specifier with `#`, those of its `imports`. */
export function entriesOf(folder: string, specifier = ''): string[] {
  const { exports, imports, main } = readManifest(folder);
  const target = specifier.startsWith('#')
    ? (imports as Record<string, unknown> | undefined)?.[specifier]
    : (exports ?? main ?? 'index.js');
  return pathsIn(target)
    .filter((path) => !/\.(?:json|d\.[cm]?ts)$/.test(path))
    .map((path) => join(folder, path));
}

const known = new Map<string, boolean>();

/** Only a package that names proto-ops is searched, from the folders of its entries. Of any other, the main file is read. */
function isMarkedPackage(folder: string): boolean {
  if (!known.has(folder)) {
    const manifest = readManifest(folder);
    const entries = entriesOf(folder);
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
  return Object.keys({ ...(dependencies as object), ...(devDependencies as object) }).filter((name) => {
    const folder = packageFolder(name, root);
    return !!folder && isMarkedPackage(folder);
  });
}
