import type { Options } from './bundlers/options';
import rollupPlugin from './bundlers/rollup';
import vitePlugin from './bundlers/vite';

/** The parts of Nitro, which bundles Nuxt's server, that the module touches. */
interface Nitro {
  readonly options: { readonly moduleSideEffects: string[] };
  readonly hooks: {
    hook(name: 'rollup:before', change: (nitro: Nitro, config: { plugins: unknown[] }) => void): void;
  };
}

interface Nuxt {
  readonly options: {
    readonly vite: { plugins?: unknown[] };
    readonly alias: Readonly<Record<string, string>>;
    readonly buildDir: string;
    readonly serverDir: string;
  };
  hook(name: 'nitro:init', start: (nitro: Nitro) => void): void;
}

/** The module for Nuxt: `modules: ['proto-ops/nuxt']`. */
export default function protoOps(options: Options | undefined, nuxt: object): void {
  const { options: settings, hook } = nuxt as Nuxt;
  (settings.vite.plugins ??= []).push({ ...vitePlugin(options), name: 'proto-ops:nuxt' });
  hook('nitro:init', (nitro) => {
    // Nitro would drop an import that is there for its effects, as that of an adapter or of `defineOperators` is.
    const ownFolders = [settings.buildDir, settings.serverDir, settings.alias['#shared'] ?? []].flat();
    nitro.options.moduleSideEffects.push('proto-ops/', ...ownFolders);
    nitro.hooks.hook('rollup:before', (_, config) => config.plugins.unshift(rollupPlugin(options)));
  });
}
