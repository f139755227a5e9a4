// Code with no file never reaches our `onLoad`: `stdin`, and what other plugins make up.
import type * as Esbuild from 'esbuild';
import { withInlineMap } from '../lower-source';
import type { Lowerer } from '../lowerer';
import { unlowered } from '../safety-net';

type Load = Parameters<Esbuild.PluginBuild['onLoad']>[1];
type Contents = Pick<Esbuild.OnLoadResult, 'contents' | 'loader'>;

function lowered({ contents, loader = 'js' }: Contents, name: string, lowerer: Lowerer): string | undefined {
  const language = loader === 'default' ? (/\.[cm]?([jt]sx?)$/.exec(name)?.[1] ?? '') : loader;
  if (contents === undefined || !/^[jt]sx?$/.test(language)) return undefined;
  const result = lowerer.lower(Buffer.from(contents).toString(), name, () => {}, language);
  return result && withInlineMap(result);
}

/** esbuild sets plugins up in order, so a later one can be handed an `onLoad` that lowers what it gives. */
function wrapOnce(plugin: Esbuild.Plugin, lowerer: Lowerer, seen: Set<string>): void {
  const { setup } = plugin;
  const wrapping =
    (load: Load, build: Esbuild.PluginBuild): Load =>
    async (file) => {
      const result = await load(file);
      if (!result || file.namespace === 'file') return result;
      seen.add(`${file.namespace}:${file.path}${file.suffix}`);
      const contents = lowered(result, file.path, lowerer);
      // The import of the runtime has to resolve from somewhere.
      return contents
        ? { ...result, contents, resolveDir: result.resolveDir ?? build.initialOptions.absWorkingDir ?? process.cwd() }
        : result;
    };
  Reflect.set(plugin, 'setup', (build: Esbuild.PluginBuild) => {
    plugin.setup = setup;
    return setup({ ...build, onLoad: (options, load) => build.onLoad(options, wrapping(load, build)) });
  });
}

/** What the plugins load for a module. Setting one up again is what a second build would do. */
async function loadAgain(plugins: Esbuild.Plugin[], build: Esbuild.PluginBuild, name: string): Promise<Contents> {
  const [, namespace = '', path = ''] = /^([^:]*):([^]*)$/.exec(name)!;
  const loads: Load[] = [];
  const ignore = (): void => {};
  const onLoad: Esbuild.PluginBuild['onLoad'] = (options, load) =>
    void ((options.namespace ?? namespace) === namespace && options.filter.test(path) && loads.push(load));
  const quiet = { onStart: ignore, onEnd: ignore, onResolve: ignore, onDispose: ignore };
  try {
    for (const { setup } of plugins)
      await setup({ ...build, ...quiet, onLoad, initialOptions: { ...build.initialOptions } });
    for (const load of loads) {
      const result = await load({ path, namespace, suffix: '', pluginData: undefined, with: {} });
      if (result?.contents !== undefined) return result;
    }
  } catch {
    // It needs what only the real build has.
  }
  return {};
}

/** Lowers what it can. The result finds the marked modules that earlier plugins gave, once the build has ended. */
export function lowerVirtualModules(
  build: Esbuild.PluginBuild,
  lowerer: Lowerer,
): (metafile: Esbuild.Metafile) => Promise<Error[]> {
  const { stdin, plugins = [] } = build.initialOptions;
  const contents = stdin && lowered(stdin, stdin.sourcefile ?? '<stdin>', lowerer);
  if (contents) build.initialOptions.stdin = { ...stdin, contents, resolveDir: stdin.resolveDir ?? lowerer.root };

  const seen = new Set<string>();
  const place = plugins.findIndex((plugin) => plugin.name === 'proto-ops');
  const earlier = plugins.slice(0, Math.max(0, place));
  if (place >= 0) for (const plugin of plugins.slice(place + 1)) wrapOnce(plugin, lowerer, seen);

  return async ({ inputs }) => {
    const faults: Error[] = [];
    for (const [name, { bytes }] of earlier.length > 0 ? Object.entries(inputs) : []) {
      const key = `${name} ${bytes}`;
      if (!/^[\w-]{2,}:/.test(name) || seen.has(name) || seen.has(key)) continue;
      if (lowered(await loadAgain(earlier, build, name), name, lowerer)) faults.push(unlowered(name, 'missed'));
      else seen.add(key);
    }
    return faults;
  };
}
