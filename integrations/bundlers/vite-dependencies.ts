// Before its dev server starts, Vite scans the app for the packages that it imports, and then pre-bundles them. Both
// steps skip ordinary Vite plugins, and each needs something from us:
//
// - The scan parses the app's files as they are, and fails on what only marked code may do, such as assigning to a
//   `const`. So it is given just the imports of a marked file.
// - Pre-bundling has to lower any dependency that was published with its markers.
//
// Vite 8 runs these steps with Rolldown and earlier versions use esbuild, so there is a plugin for each.
import type * as Esbuild from 'esbuild';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { DepOptimizationOptions, Plugin } from 'vite';
import { loweredModule } from '../../macro/emit/module-header';
import { checkOptions } from '../../macro/options';
import { guardModule, macroModule, mayHaveMarker } from '../../macro/scopes/marker-names';
import { Lowerer } from '../lowerer';
import { isDependency, isScriptFile } from '../paths';
import esbuildPlugin from './esbuild';
import { optionsToJson } from './loader-options';
import type { Options } from './options';

/** Captures the quoted specifier of a static import or re-export that starts a line, or else that of an `import()`. */
const importPattern =
  /^[ \t]*(?:import|export)\b(?!\s+type\b)(?:[\w$\s,{}*]*?\bfrom)?\s*(['"][^'"\n]+['"])|\bimport\(\s*(['"][^'"\n]+['"])\s*\)/gm;

/** Matches a call of `import.meta.glob` up to the end of its first argument. */
const globImportPattern = /\bimport\.meta\.glob\(\s*(?:\[[^\]]*\]|'[^']*'|"[^"]*")/g;

/** A module with the same imports as a marked file, and nothing else. Any other file gives `undefined`. */
function stubForScan(source: string, file: string): string | undefined {
  if (isDependency(file) || !mayHaveMarker(source)) return undefined;
  const oneStatementPerLine = source.replace(/;|<script[^>]*>/g, '\n');
  const imports = [...oneStatementPerLine.matchAll(importPattern)]
    .map(([, staticSpecifier, dynamicSpecifier = '']) => staticSpecifier ?? dynamicSpecifier)
    // Lowering removes these two imports, so they must not be pre-bundled.
    .filter((quoted) => ![macroModule, guardModule].includes(quoted.slice(1, -1)))
    .map((quoted) => `import ${quoted};`);
  const globImports = (source.match(globImportPattern) ?? []).map((call) => `${call});`);
  return [...imports, ...globImports, 'export default {};'].join('\n');
}

/** Vite gives our plugin to both steps. The scan can be recognised by a plugin of Vite's own that runs beside ours. */
function isScan(plugins: unknown): boolean {
  const flattened = [plugins].flat(Infinity) as ({ name?: string } | undefined)[];
  return flattened.some((plugin) => plugin?.name?.startsWith('vite:dep-scan'));
}

/**
 * Vite's cache of pre-bundled dependencies is keyed by the names of plugins, so the name has to contain the options.
 */
const pluginNameFor = (options: Options): string => `proto-ops:dependencies ${optionsToJson(options)}`;

function pluginForRolldown(options: Options): Plugin {
  const lowerer = new Lowerer(options);
  let isScanning = false;
  return {
    name: pluginNameFor(options),
    options({ plugins }) {
      isScanning = isScan(plugins);
    },
    transform(source, id) {
      if (isScanning) return stubForScan(source, id);
      return isScriptFile(id) ? lowerer.lowerOrRefuse(source, id) : undefined;
    },
  };
}

function pluginForEsbuild(options: Options): Esbuild.Plugin {
  return {
    name: pluginNameFor(options),
    setup(build) {
      if (!isScan(build.initialOptions.plugins)) return esbuildPlugin(options).setup(build);
      build.onLoad({ filter: /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/ }, ({ path, namespace }) => {
        // Vite's scan puts components in the namespace `html`.
        if (!['file', 'html'].includes(namespace) || isDependency(path)) return undefined;
        const contents = stubForScan(readFileSync(path, 'utf8'), path);
        return contents === undefined ? undefined : { contents, loader: 'js', resolveDir: dirname(path) };
      });
    },
  };
}

/** What the Vite plugin adds to Vite's setting `optimizeDeps`. */
export function optimizeDepsSettings(pluginOptions: Options, usesRolldown: boolean): DepOptimizationOptions {
  // The project's types prove nothing about the code of a dependency.
  const options = { ...pluginOptions, types: false };
  // The scan cannot see the imports that lowering adds. If Vite discovered them later, it would reload the page.
  const include = ['proto-ops', loweredModule, ...checkOptions(options).adapters];
  if (usesRolldown) return { include, rolldownOptions: { plugins: [pluginForRolldown(options)] } };
  return { include, esbuildOptions: { plugins: [pluginForEsbuild(options)] } };
}
