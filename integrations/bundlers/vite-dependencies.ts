import type * as Esbuild from 'esbuild';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { DepOptimizationOptions, Plugin } from 'vite';
import { loweredModule } from '../../macro/emit/module-header';
import { checkOptions } from '../../macro/options';
import { guardModule, macroModule, mayHaveMarker } from '../../macro/scopes/marker-names';
import { isDependency, scriptFile } from '../dependencies';
import { Lowerer } from '../lowerer';
import esbuildPlugin from './esbuild';
import { toJson } from './loader-options';
import type { Options } from './options';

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

const isScan = (plugins: unknown): boolean =>
  [plugins]
    .flat(Infinity)
    .some((plugin) => (plugin as { name?: string } | undefined)?.name?.startsWith('vite:dep-scan'));

/** Of a plugin, only the name goes into the key of Vite's cache. */
const nameFor = (options: Options): string => `proto-ops:dependencies ${JSON.stringify(toJson(options))}`;

function forRolldown(options: Options): Plugin {
  const lowerer = new Lowerer(options);
  let isScanning = false;
  return {
    name: nameFor(options),
    options: ({ plugins }) => void (isScanning = isScan(plugins)),
    transform(source, id) {
      if (isScanning) return importsOnly(source, id);
      if (!scriptFile.test(id)) return undefined;
      if (lowerer.selects(id)) return lowerer.lower(source, id, () => {});
      const fault = lowerer.faultIn(source, id);
      if (fault) throw fault;
      return undefined;
    },
  };
}

function forEsbuild(options: Options): Esbuild.Plugin {
  return {
    name: nameFor(options),
    setup(build) {
      if (!isScan(build.initialOptions.plugins)) return esbuildPlugin(options).setup(build);
      build.onLoad({ filter: /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/ }, ({ path, namespace }) => {
        if (!['file', 'html'].includes(namespace) || isDependency(path)) return undefined;
        const contents = importsOnly(readFileSync(path, 'utf8'), path);
        return contents === undefined ? undefined : { contents, loader: 'js', resolveDir: dirname(path) };
      });
    },
  };
}

/**
 * Settings for scanning and pre-bundling dependencies, which both skip ordinary plugins. Vite 8 does them with Rolldown,
 * and the others with esbuild.
 */
export function dependencyOptions(given: Options, usesRolldown: boolean): DepOptimizationOptions {
  const options = { ...given, types: false };
  // The scan cannot see the import that lowering adds. Finding it later would reload the page.
  const include = ['proto-ops', loweredModule, ...checkOptions(options).adapters];
  return usesRolldown
    ? { include, rolldownOptions: { plugins: [forRolldown(options)] } }
    : { include, esbuildOptions: { plugins: [forEsbuild(options)] } };
}
