// Finds the tsconfig that governs a file, without loading TypeScript. The nearest tsconfig.json may only list
// references, as in Vite's templates. The settings are then those of the referenced project that includes the file.
import { createFilesMatcher, getTsconfig, parseTsconfig, type FileMatcher, type TsConfigResult } from 'get-tsconfig';
import { dirname, join, resolve } from 'node:path';
import { SourceError } from '../macro/source-error';

interface Project {
  readonly tsconfig: TsConfigResult;
  readonly includes: FileMatcher;
}

const fileSystemCache = new Map<string, string>();
const nearestByFolder = new Map<string, TsConfigResult | null>();
const projectsByPath = new Map<string, Project | undefined>();

/** The tsconfig for a file, merged with the configs that it extends. */
export function findTsconfig(file: string): TsConfigResult | null {
  const nearest = nearestTsconfig(file);
  if (!nearest?.config.references?.length) return nearest;
  return projectIncluding(file, nearest.path) ?? nearest;
}

function nearestTsconfig(file: string): TsConfigResult | null {
  const folder = dirname(file);
  try {
    if (!nearestByFolder.has(folder))
      nearestByFolder.set(folder, getTsconfig(folder, 'tsconfig.json', fileSystemCache));
  } catch (error) {
    throw new SourceError(`${file}: its tsconfig.json cannot be read. ${(error as Error).message}`);
  }
  return nearestByFolder.get(folder) ?? null;
}

/** The first project that includes a file, among that of `configFile` and all that it references. */
function projectIncluding(file: string, configFile: string): TsConfigResult | undefined {
  // The loop also visits the paths that are added on the way, and visits each once even if references form a cycle.
  const paths = new Set([resolve(configFile)]);
  for (const path of paths) {
    const project = projectAt(path);
    if (project?.includes(resolve(file))) return project.tsconfig;
    for (const reference of project?.tsconfig.config.references ?? []) {
      const target = resolve(dirname(path), reference.path);
      paths.add(target.endsWith('.json') ? target : join(target, 'tsconfig.json'));
    }
  }
  return undefined;
}

function projectAt(path: string): Project | undefined {
  if (!projectsByPath.has(path)) projectsByPath.set(path, readProject(path));
  return projectsByPath.get(path);
}

function readProject(path: string): Project | undefined {
  try {
    const tsconfig = { path, config: parseTsconfig(path, fileSystemCache) };
    return { tsconfig, includes: createFilesMatcher(tsconfig) };
  } catch {
    // A framework may not have written a referenced tsconfig yet. That must not stop a script that does not need it.
    return undefined;
  }
}
