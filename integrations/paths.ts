// What can be known about a file from its path alone.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const scriptPattern = /\.[cm]?[jt]sx?$/;

/** Whether the file is JavaScript or TypeScript, with or without JSX. */
export const isScriptFile = (path: string): boolean => scriptPattern.test(path);

/** The language that a script's extension stands for. For `a.mts` it is `'ts'`. */
export const languageOfFile = (path: string): string | undefined => /\.[cm]?([jt]sx?)$/.exec(path)?.[1];

/** esbuild and Bun use these same names for their loaders. */
export function isScriptLanguage(name: string | undefined): name is 'js' | 'jsx' | 'ts' | 'tsx' {
  return name === 'js' || name === 'jsx' || name === 'ts' || name === 'tsx';
}

export const isComponentFile = (path: string): boolean => /\.(?:vue|svelte|astro)$/.test(path);

export const isDependency = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** The path in a bundler's module id, which may end in a query, as `App.vue?lang.ts` does. */
export const withoutQuery = (id: string): string => id.replace(/\?.*/, '');

/** The `dist/` folder that this code is running from. It lies outside `node_modules` if the package is linked. */
const runningDistFolder = fileURLToPath(import.meta.url).replace(/(?<=[\\/]dist[\\/])(?:esm|cjs)[\\/].*$/, '');

/** Whether the file belongs to proto-ops. Our files contain the names of the markers, but are never marked. */
export function isOwnFile(path: string): boolean {
  return path.startsWith(runningDistFolder) || /[\\/]node_modules[\\/]proto-ops[\\/]/.test(path);
}

/** Resolves one of this package's own entry points, such as `proto-ops/loader`, as `require` would. */
export function resolveOwnEntry(specifier: string): string {
  return createRequire(import.meta.url).resolve(specifier);
}

/** The path of a built file of this package, given relative to `dist/`. */
export function ownDistPath(relativePath = '.'): string {
  return join(dirname(resolveOwnEntry('proto-ops/package.json')), 'dist', relativePath);
}
