import type * as Esbuild from 'esbuild';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { DepOptimizationOptions, Plugin } from 'vite';
import { loweredModule } from '../../macro/emit/module-header';
import { guardModule, macroModule, mayHaveMarker } from '../../macro/scopes/marker-names';
import { isDependency } from '../safety-net';

const importedModule =
  /^[ \t]*(?:import|export)\b(?!\s+type\b)(?:[\w$\s,{}*]*?\bfrom)?\s*(['"][^'"\n]+['"])|\bimport\(\s*(['"][^'"\n]+['"])\s*\)/gm;
const globImport = /\bimport\.meta\.glob\(\s*(?:\[[^\]]*\]|'[^']*'|"[^"]*")/g;

/** All that the scan needs of a marked file. It would trip over an assignment to a `const` in the file itself. */
function importsOnly(source: string, file: string): string | undefined {
  if (isDependency(file) || !mayHaveMarker(source)) return undefined;
  const modules = [...source.replace(/;|<script[^>]*>/g, '\n').matchAll(importedModule)].map(([, a, b]) => (a ?? b)!);
  const needed = modules.filter((name) => ![macroModule, guardModule].includes(name.slice(1, -1)));
  const globs = (source.match(globImport) ?? []).map((call) => `${call});`);
  return [...needed.map((name) => `import ${name};`), ...globs, 'export default {};'].join('\n');
}

/** Settings for the dependency scan, which skips ordinary plugins. Vite 8 scans with Rolldown, and the others with esbuild. */
export function scanOptions(usesRolldown: boolean): DepOptimizationOptions {
  // The scan cannot see the import that lowering adds. Finding it later would reload the page.
  const include = ['proto-ops', loweredModule];
  if (usesRolldown) {
    const plugin: Plugin = { name: 'proto-ops:scan', transform: (source, id) => importsOnly(source, id) };
    return { include, rolldownOptions: { plugins: [plugin] } };
  }
  const plugin: Esbuild.Plugin = {
    name: 'proto-ops:scan',
    setup(build) {
      build.onLoad({ filter: /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/ }, ({ path, namespace }) => {
        if (!['file', 'html'].includes(namespace) || isDependency(path)) return undefined;
        const contents = importsOnly(readFileSync(path, 'utf8'), path);
        return contents === undefined ? undefined : { contents, loader: 'js', resolveDir: dirname(path) };
      });
    },
  };
  return { include, esbuildOptions: { plugins: [plugin] } };
}
