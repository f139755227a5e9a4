import { join, resolve } from 'node:path';
import type { HmrContext, ModuleNode, Plugin, ResolvedConfig, UserConfig } from 'vite';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { checkInlineScripts } from '../components/lower-component';
import { markedDependencies, ownDist } from '../dependencies';
import { Lowerer } from '../lowerer';
import { toJson } from './loader-options';
import type { Options } from './options';
import { rollupHooks } from './rollup-hooks';
import { dependencyOptions } from './vite-dependencies';

interface VitestContext {
  readonly vitest: { readonly config: { readonly coverage?: { readonly enabled?: boolean } } };
  readonly defineCacheKeyGenerator?: (generate: () => string | false) => void;
  readonly experimental_defineCacheKeyGenerator?: VitestContext['defineCacheKeyGenerator'];
}

const aloneInNuxt =
  "proto-ops: the Vite plugin alone gives wrong results on Nuxt's server, where routes are not lowered and adapters " +
  "are dropped. In nuxt.config, replace it with: modules: ['proto-ops/nuxt']";

/** Runs after the frameworks. It lowers Astro's templates, and is the safety net where there is no bundle. */
function lastPass(lowerer: Lowerer, isServing: boolean): Plugin {
  return {
    name: 'proto-ops:last',
    transform(code, id) {
      if (id.endsWith('.astro') && lowerer.selects(id)) return lowerer.lower(code, id, () => {}, 'ts');
      const fault = isServing && lowerer.faultIn(code, id);
      if (fault) throw fault;
      return undefined;
    },
  };
}

function hotUpdate(lowerer: Lowerer, update: HmrContext): ModuleNode[] | undefined {
  const { file, modules, read, server } = update;
  // Older versions of Svelte's plugin compile the file next, to see what has changed.
  if (file.endsWith('.svelte') && lowerer.selects(file)) {
    update.read = async () => {
      const source = await read();
      return lowerer.lower(source, file, () => {})?.code ?? source;
    };
  }
  // Vite would keep the code of a module whose imports have changed, though the types in it may have too.
  const outdated = lowerer.outdated().flatMap((path) => [...(server.moduleGraph.getModulesByFile(path) ?? [])]);
  for (const module of outdated) server.moduleGraph.invalidateModule(module);
  return outdated.length > 0 ? [...new Set([...modules, ...outdated])] : undefined;
}

/** In a test, `require` loads files past Vite. */
function vitestSettings({ options }: Lowerer): object {
  const dist = ownDist();
  const env = { PROTO_OPS_VITEST: JSON.stringify([join(dist, 'cjs/vitest-hooks.js'), options]) };
  return { test: { setupFiles: [join(dist, 'esm/vitest-setup.mjs')], env } };
}

/** The plugin for Vite and Vitest: `plugins: [protoOps()]`. */
export default function protoOps(options: Options = {}): { name: string } {
  const lowerer = new Lowerer(options);
  const plugin: Plugin = {
    ...rollupHooks(lowerer),
    config(this: { meta?: { rolldownVersion?: string } } | undefined, given: UserConfig): UserConfig {
      return {
        ...(process.env.VITEST && vitestSettings(lowerer)),
        // Node would load these as they are.
        ssr: { noExternal: markedDependencies(resolve(given.root ?? '')) },
        optimizeDeps: dependencyOptions(options, !!this?.meta?.rolldownVersion),
        // A build gives workers plugins of their own.
        worker: { plugins: () => [rollupHooks(lowerer)] },
      };
    },
    configResolved(config: ResolvedConfig) {
      lowerer.root = config.root;
      if (process.env.VITEST) config.server.fs.allow.push(ownDist().replaceAll('\\', '/'));
      // Added here so that `protoOps()` stays one object. Vite's own CSS step follows every ordinary plugin.
      const plugins = config.plugins as Plugin[];
      const has = (prefix: string): boolean => plugins.some(({ name }) => name?.startsWith(prefix));
      if (has('nuxt:') && !has('proto-ops:nuxt')) config.logger.warnOnce(aloneInNuxt);
      const place = plugins.findIndex(({ name }) => name === 'vite:css-post');
      plugins.splice(place < 0 ? plugins.length : place, 0, lastPass(lowerer, config.command === 'serve'));
    },
    transformIndexHtml: {
      order: 'pre',
      handler(html, { filename }) {
        if (mayHaveMarker(html)) checkInlineScripts(html, filename, ({ attributes }) => attributes.type === 'module');
      },
    },
    configureVitest(context: VitestContext) {
      // Vitest measures coverage after every plugin. Plain calls have no branches but the user's own.
      if (context.vitest.config.coverage?.enabled) lowerer.options = { ...lowerer.options, output: 'size' };
      // What the types prove depends on other files, so then nothing is cached.
      const key = !options.types && JSON.stringify(toJson({ ...options, ...lowerer.options }));
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(() => key);
    },
    handleHotUpdate: { order: 'pre', handler: (update) => hotUpdate(lowerer, update) },
  } as Plugin;
  return plugin;
}
