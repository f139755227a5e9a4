// Code with no file never reaches our `onLoad`: `stdin`, and what other plugins make up.
import type * as Esbuild from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { scriptFile } from '../dependencies';
import { withInlineMap } from '../lower-source';
import type { Lowerer } from '../lowerer';
import { isStillMarked } from '../safety-net';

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
      if (!result || (file.namespace === 'file' && existsSync(file.path))) return result;
      seen.add(`${file.namespace}:${file.path}${file.namespace === 'file' ? '' : file.suffix}`);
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

const unseen = (name: string): string =>
  `${name} comes from a plugin before proto-ops, so a marker in it would not be lowered. Put proto-ops first among the plugins.`;

/** Lowers what it can. The result judges, once the build has ended, the modules that earlier plugins gave. */
export function lowerVirtualModules(
  build: Esbuild.PluginBuild,
  lowerer: Lowerer,
): (result: Esbuild.BuildResult) => Esbuild.OnEndResult {
  const { stdin, plugins = [] } = build.initialOptions;
  const contents = stdin && lowered(stdin, stdin.sourcefile ?? '<stdin>', lowerer);
  if (contents) build.initialOptions.stdin = { ...stdin, contents, resolveDir: stdin.resolveDir ?? lowerer.root };

  const seen = new Set<string>();
  const place = plugins.findIndex(({ name }) => name === 'proto-ops');
  if (place >= 0) for (const plugin of plugins.slice(place + 1)) wrapOnce(plugin, lowerer, seen);

  return ({ metafile, outputFiles }) => {
    const names = Object.entries(place > 0 ? (metafile?.inputs ?? {}) : {}).flatMap(([name, { format }]) => {
      const path = resolve(lowerer.root, name.replace(/[?#].*/, ''));
      const isKnown =
        seen.has(name) ||
        seen.has(`file:${path}`) ||
        name === (stdin?.sourcefile ?? '<stdin>') ||
        name.startsWith('(disabled)');
      return isKnown || existsSync(path) || (!format && /\.(?:json|css)$/.test(name)) ? [] : name;
    });
    if (names.length === 0) return {};
    // esbuild drops a module's own directive, so an output with no marker proves nothing.
    const written = Object.keys(metafile!.outputs)
      .map((name) => resolve(lowerer.root, name))
      .filter((path) => scriptFile.test(path) && existsSync(path));
    const texts = outputFiles?.map(({ text }) => text) ?? written.map((path) => readFileSync(path, 'utf8'));
    const message = unseen(names.slice(0, 3).join(', '));
    if (texts.some((text) => isStillMarked(text, 'output.js'))) return { errors: [{ text: message }] };
    // esbuild prints no warning that comes this late.
    console.warn(`proto-ops: ${message}`);
    return {};
  };
}
