// Bundles the source twice, as ES modules in dist/esm and as CommonJS in dist/cjs.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { entriesByFormat, plugins as pluginEntries } from './entries.mjs';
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

/** Lets a CommonJS plugin entry work whether or not the tool that loads it looks for `.default`. */
function defaultExportFooter({ name, isEntry }) {
  return isEntry && name in pluginEntries ? 'module.exports.default = module.exports;' : '';
}

function bundle(format, dist, { sourceMaps = false, plugins = [], fingerprint }) {
  const entries = Object.entries(entriesByFormat[format]);
  const input = Object.fromEntries(entries.map(([name, path]) => [name, `${path}.ts`]));
  const inputFiles = Object.values(input);
  return build({
    cwd: root,
    input,
    platform: 'node',
    plugins: [...plugins, treatAllAsModules],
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
 * `sourceMaps`, for further Rolldown `plugins`, and for another `fingerprint`.
 */
export async function writeBundles(dist, { fingerprint = fingerprintOfSource(), ...options } = {}) {
  await Promise.all(['esm', 'cjs'].map((format) => bundle(format, dist, { ...options, fingerprint })));
  chmodSync(join(dist, 'esm/cli.mjs'), 0o755);
}
