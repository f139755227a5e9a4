// A library should be lowered before it is published. If one was published with its markers, we have to lower it along
// with the app, or its operators would silently run natively. Vite's server and Bun show us a dependency's files only
// if we name the dependency in advance, so this module works out which ones to name.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scanMarkers } from './lower-source';
import { entryFilesOf, findInstalledPackage, readManifest } from './manifest';
import { isScriptFile } from './paths';

function isMarkedFile(file: string): boolean {
  if (!isScriptFile(file) || !statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
  return scanMarkers({ source: readFileSync(file, 'utf8'), file, format: 'bundled' }) !== undefined;
}

function containsMarkedFile(folder: string): boolean {
  if (!existsSync(folder)) return false;
  return readdirSync(folder, { withFileTypes: true }).some((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return isMarkedFile(path);
    return entry.name !== 'node_modules' && !entry.name.startsWith('.') && containsMarkedFile(path);
  });
}

/**
 * Reading every file of every dependency would be too slow. So a package is searched in full only if its manifest
 * mentions proto-ops. For any other package, only the first entry file is read.
 */
function searchPackage(folder: string): boolean {
  const manifest = readManifest(folder);
  const entryFiles = entryFilesOf(folder);
  const mentionsProtoOps = JSON.stringify(manifest).includes('"proto-ops"');
  if (!mentionsProtoOps) return entryFiles.slice(0, 1).some(isMarkedFile);
  if (manifest.name === 'proto-ops') return false;
  const entryFolders = new Set(entryFiles.map((file) => dirname(file)));
  return [...entryFolders].some(containsMarkedFile);
}

const resultsByFolder = new Map<string, boolean>();

function isMarkedPackage(folder: string): boolean {
  const isMarked = resultsByFolder.get(folder) ?? searchPackage(folder);
  resultsByFolder.set(folder, isMarked);
  return isMarked;
}

/** The names of those direct dependencies of a project that contain marked code. */
export function markedDependencies(projectFolder: string): string[] {
  const { dependencies, devDependencies } = readManifest(projectFolder);
  return Object.keys({ ...dependencies, ...devDependencies }).filter((name) => {
    const folder = findInstalledPackage(name, projectFolder);
    return folder !== undefined && isMarkedPackage(folder);
  });
}
