// Finds packages on disk and reads their manifests, that is, their package.json files.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { withoutByteOrderMark } from './read-source';

/** The fields of a package.json that the integrations read. */
export interface Manifest {
  readonly name?: string;
  readonly type?: string;
  readonly main?: string;
  readonly exports?: unknown;
  readonly imports?: Readonly<Record<string, unknown>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

/** A manifest that is missing or broken counts as empty, because Node and the bundlers report that themselves. */
export function readManifest(folder: string): Manifest {
  try {
    const text = readFileSync(join(folder, 'package.json'), 'utf8');
    return JSON.parse(withoutByteOrderMark(text)) ?? {};
  } catch {
    return {};
  }
}

/**
 * Looks for a manifest in `subfolder` of `start` and then of each of its ancestors. Returns the first folder with one.
 */
function searchUpward(start: string, subfolder: string): string | undefined {
  const candidate = join(start, subfolder);
  if (existsSync(join(candidate, 'package.json'))) return candidate;
  const parent = dirname(start);
  return parent === start ? undefined : searchUpward(parent, subfolder);
}

/** The folder of the package that a file belongs to. */
export function findEnclosingPackage(file: string): string | undefined {
  return searchUpward(dirname(file), '.');
}

/** The folder of the package that a bare specifier such as `@scope/name/sub` refers to, with links resolved. */
export function findInstalledPackage(specifier: string, fromFolder: string): string | undefined {
  const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? '';
  const folder = searchUpward(fromFolder, join('node_modules', name));
  return folder && realpathSync(folder);
}

/** Every path in a value of `exports` or `imports`, however deeply its conditions are nested. */
function pathsIn(target: unknown): string[] {
  if (typeof target === 'string') return [target];
  return Object.values(target ?? {}).flatMap(pathsIn);
}

/**
 * The scripts that importing a package may lead to, under any export condition. For a specifier that starts with `#`,
 * they are the scripts that the package's `imports` field maps it to.
 */
export function entryFilesOf(folder: string, specifier = ''): string[] {
  const { exports, imports, main } = readManifest(folder);
  const target = specifier.startsWith('#') ? imports?.[specifier] : (exports ?? main ?? 'index.js');
  return pathsIn(target)
    .filter((path) => !/\.(?:json|d\.[cm]?ts)$/.test(path))
    .map((path) => join(folder, path));
}
