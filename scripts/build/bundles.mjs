// Bundles the source twice, as ES modules in dist/esm and as CommonJS in dist/cjs.
import { chmodSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build } from 'rolldown';
import { entriesByFormat, plugins } from './entries.mjs';
import { fingerprintOfSource, root } from './sources.mjs';

const extensions = { esm: 'mjs', cjs: 'js' };

/** Rolldown takes a file with no export for CommonJS, and wraps all that it imports, which defeats tree-shaking. */
const treatAllAsModules = {
  name: 'treat-all-as-modules',
  transform: {
    filter: { id: /\.ts$/ },
    // Appending moves no code, which `map: null` lets Rolldown rely on.
    handler: (code) => ({ code: `${code}\nexport {};`, map: null }),
  },
};

/** Serves the files that the map has, by their path in the repository, and leaves all others to be read from disk. */
function loadFrom(replacedSources) {
  return { name: 'replaced-sources', load: (id) => replacedSources.get(relative(root, id)) };
}

/** Lets a CommonJS plugin entry work whether or not the tool that loads it looks for `.default`. */
function defaultExportFooter({ name, isEntry }) {
  return isEntry && name in plugins ? 'module.exports.default = module.exports;' : '';
}

function bundle(format, dist, { sourceMaps, replacedSources, fingerprint }) {
  const entries = Object.entries(entriesByFormat[format]);
  const input = Object.fromEntries(entries.map(([name, path]) => [name, `${path}.ts`]));
  const inputFiles = Object.values(input);
  return build({
    cwd: root,
    input,
    platform: 'node',
    plugins: [loadFrom(replacedSources), treatAllAsModules],
    // Other packages stay imports. The path of an entry looks like a package's name, but is not one.
    external: (id) => /^[@#a-z]/.test(id) && !inputFiles.includes(id),
    transform: { target: 'node20', define: { FINGERPRINT: JSON.stringify(fingerprint) } },
    output: {
      format,
      dir: join(dist, format),
      entryFileNames: `[name].${extensions[format]}`,
      chunkFileNames: `chunks/[name].${extensions[format]}`,
      minifyInternalExports: false,
      strict: true,
      sourcemap: sourceMaps,
      sourcemapExcludeSources: true,
      footer: format === 'cjs' ? defaultExportFooter : undefined,
    },
    onLog(level, log, report) {
      // Rolldown warns about an entry that has both named exports and a default one, which is intended here.
      if (log.code !== 'MIXED_EXPORTS') report(level, log);
    },
  });
}

/**
 * Writes the bundles of both formats into the folder `dist`. The published build takes no options. Tests can ask for
 * `sourceMaps`, and can give `replacedSources`, a map from paths to the code that is bundled in place of those files.
 */
export async function writeBundles(dist, { sourceMaps = false, replacedSources = new Map() } = {}) {
  const options = { sourceMaps, replacedSources, fingerprint: fingerprintOfSource(replacedSources) };
  await Promise.all([bundle('esm', dist, options), bundle('cjs', dist, options)]);
  chmodSync(join(dist, 'esm/cli.mjs'), 0o755);
}
