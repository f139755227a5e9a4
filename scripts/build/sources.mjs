// Finds the source files, and works out when they last changed.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export const sourceFolders = ['runtime', 'macro', 'domains', 'adapters', 'typecheck', 'integrations'];

/** The folders and files on which the contents of dist/ depend. */
export const buildInputs = [...sourceFolders, 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json'];

/** Returns `path` and, if it is a folder, everything below it. All paths are relative to the repository. */
function pathsUnder(path) {
  if (!statSync(join(root, path)).isDirectory()) return [path];
  const descendants = readdirSync(join(root, path), { recursive: true });
  return [path, ...descendants.map((descendant) => `${path}/${descendant}`)];
}

export function typeScriptFilesIn(folders) {
  const files = folders.flatMap(pathsUnder).filter((path) => path.endsWith('.ts'));
  return files.sort();
}

/**
 * Returns the time of the latest change under any of the paths, in milliseconds. Folders count too, since deleting a
 * file changes its folder. This reads `ctime` because a file that is moved or restored keeps its old `mtime`.
 */
export function lastChangeIn(paths) {
  // An editor's temporary file may be gone by the time that its turn comes.
  const changeTimeOf = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.ctimeMs ?? 0;
  return Math.max(...paths.flatMap(pathsUnder).map(changeTimeOf));
}

/**
 * Returns the version and a hash of all the source that can affect lowered code. The plugins put this in the cache keys
 * of Jest, Vite and webpack, so that those tools never serve the output of another build.
 */
export function fingerprintOfSource(replacedSources) {
  const hash = createHash('sha256');
  for (const file of typeScriptFilesIn(['runtime', 'macro', 'typecheck', 'integrations'])) {
    hash.update(replacedSources.get(file) ?? readFileSync(join(root, file)));
  }
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  return `${version}+${hash.digest('hex').slice(0, 12)}`;
}
