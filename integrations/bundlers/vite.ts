// The lowering itself happens in the hooks that Vite shares with Rollup. This file covers the routes by which code gets
// past those hooks: dependencies, workers, scripts in HTML, Astro's templates and hot updates.
import { resolve } from 'node:path';
import type { HmrContext, ModuleNode, Plugin, ResolvedConfig, UserConfig } from 'vite';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { refuseMarkedInlineScripts } from '../components/scripts';
import { Lowerer } from '../lowerer';
import { markedDependencies } from '../marked-dependencies';
import { ownDistPath } from '../paths';
import type { Options } from './options';
import { rollupHooks } from './rollup-hooks';
import { optimizeDepsSettings } from './vite-dependencies';
import { configureVitest, vitestSettings, type VitestContext } from './vitest';

const missingNuxtModuleWarning =
  "proto-ops: the Vite plugin alone gives wrong results on Nuxt's server, where routes are not lowered and adapters " +
  "are dropped. In nuxt.config, replace it with: modules: ['proto-ops/nuxt']";

function warnIfNuxtModuleIsMissing({ plugins, logger }: ResolvedConfig): void {
  const hasPlugin = (prefix: string): boolean => plugins.some(({ name }) => name?.startsWith(prefix));
  if (hasPlugin('nuxt:') && !hasPlugin('proto-ops:nuxt')) logger.warnOnce(missingNuxtModuleWarning);
}

/**
 * A second plugin, which runs after those of the frameworks. It lowers the expressions in an Astro template, which are
 * ordinary code by then. It is also the safety net of the dev server, which never calls `moduleParsed`.
 */
function lastPass(lowerer: Lowerer, isDevServer: boolean): Plugin {
  return {
    name: 'proto-ops:last',
    transform(code, id) {
      if (id.endsWith('.astro') && lowerer.includes(id)) return lowerer.lower(code, id, { language: 'ts' });
      if (isDevServer) lowerer.assertLowered(code, id);
      return undefined;
    },
  };
}

/** The plugin is inserted into the resolved config, so that `protoOps()` can return one object and not an array. */
function insertLastPass(config: ResolvedConfig, lowerer: Lowerer): void {
  const plugins = config.plugins as Plugin[];
  // This plugin of Vite's own comes after every ordinary plugin.
  const cssPostIndex = plugins.findIndex(({ name }) => name === 'vite:css-post');
  const index = cssPostIndex < 0 ? plugins.length : cssPostIndex;
  plugins.splice(index, 0, lastPass(lowerer, config.command === 'serve'));
}

/** Returns the modules to update, or `undefined` to leave that to Vite. */
function handleHotUpdate(update: HmrContext, lowerer: Lowerer): ModuleNode[] | undefined {
  const { file, modules, read, server } = update;
  // Older versions of Svelte's plugin read and compile the file in their own hook, to see what has changed.
  if (file.endsWith('.svelte') && lowerer.includes(file)) {
    update.read = async () => {
      const source = await read();
      return lowerer.lower(source, file)?.code ?? source;
    };
  }
  // With the option `types`, editing one file can change how another is lowered. Vite would reuse that one's old code.
  const { moduleGraph } = server;
  const stale = lowerer.filesWithChangedProof().flatMap((path) => [...(moduleGraph.getModulesByFile(path) ?? [])]);
  if (stale.length === 0) return undefined;
  for (const module of stale) moduleGraph.invalidateModule(module);
  return [...new Set([...modules, ...stale])];
}

/** The plugin for Vite and Vitest: `plugins: [protoOps()]`. */
export default function protoOps(options: Options = {}): { name: string } {
  const lowerer = new Lowerer(options);
  const plugin: Plugin & { configureVitest(context: VitestContext): void } = {
    ...rollupHooks(lowerer),

    // Older versions of Vite call this hook without a `this`.
    config(this: { meta?: { rolldownVersion?: string } } | undefined, userConfig: UserConfig): UserConfig {
      const usesRolldown = Boolean(this?.meta?.rolldownVersion);
      return {
        ...(process.env.VITEST && vitestSettings(lowerer)),
        // On the server, Vite leaves dependencies for Node to load, which would run the marked ones unlowered.
        ssr: { noExternal: markedDependencies(resolve(userConfig.root ?? '')) },
        optimizeDeps: optimizeDepsSettings(options, usesRolldown),
        // In a build, workers are bundled separately, with only the plugins that are listed here.
        worker: { plugins: () => [rollupHooks(lowerer)] },
      };
    },

    configResolved(config) {
      lowerer.root = config.root;
      // Vite has to be allowed to serve our set-up file, which may lie outside the project.
      if (process.env.VITEST) config.server.fs.allow.push(ownDistPath().replaceAll('\\', '/'));
      warnIfNuxtModuleIsMissing(config);
      insertLastPass(config, lowerer);
    },

    transformIndexHtml: {
      order: 'pre',
      handler(html, { filename }) {
        if (!mayHaveMarker(html)) return;
        refuseMarkedInlineScripts(html, filename, ({ attributes }) => attributes.type === 'module');
      },
    },

    configureVitest: (context) => configureVitest(context, lowerer, options),

    handleHotUpdate: { order: 'pre', handler: (update) => handleHotUpdate(update, lowerer) },
  };
  return plugin;
}
