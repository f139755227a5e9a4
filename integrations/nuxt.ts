// Nuxt builds pages with Vite, but bundles its server routes separately, with Nitro, which uses Rollup. The Vite plugin
// alone would therefore miss the routes, so this module installs a plugin in both builds.
import type { Options } from './bundlers/options';
import rollupPlugin from './bundlers/rollup';
import vitePlugin from './bundlers/vite';

/** The parts of Nitro that the module uses. */
interface Nitro {
  readonly options: { readonly moduleSideEffects: string[] };
  readonly hooks: {
    hook(name: 'rollup:before', listener: (nitro: Nitro, config: { plugins: unknown[] }) => void): void;
  };
}

/** The parts of Nuxt that the module uses. */
interface Nuxt {
  readonly options: {
    readonly vite: { plugins?: unknown[] };
    readonly alias: Readonly<Record<string, string>>;
    readonly buildDir: string;
    readonly serverDir: string;
  };
  hook(name: 'nitro:init', listener: (nitro: Nitro) => void): void;
}

/** The module for Nuxt: `modules: ['proto-ops/nuxt']`. */
export default function protoOps(options: Options | undefined, nuxt: object): void {
  const { options: settings, hook } = nuxt as Nuxt;
  settings.vite.plugins ??= [];
  // The Vite plugin looks for this name, and warns if it finds itself in Nuxt without it.
  settings.vite.plugins.push({ ...vitePlugin(options), name: 'proto-ops:nuxt' });

  hook('nitro:init', (nitro) => {
    // Nitro assumes that modules have no side effects. It would drop the import of an adapter, and that of any file of
    // the user's which only calls `defineOperators`.
    const projectFolders = [settings.buildDir, settings.serverDir, settings.alias['#shared'] ?? []].flat();
    nitro.options.moduleSideEffects.push('proto-ops/', ...projectFolders);
    nitro.hooks.hook('rollup:before', (_, config) => config.plugins.unshift(rollupPlugin(options)));
  });
}
