// A virtual module is code that has no file: esbuild's `stdin`, or a module that another plugin generates. esbuild uses
// the first `onLoad` callback that returns something, and has no step in which one plugin transforms another's result,
// so such code never reaches our own callback.
//
// Plugins are set up in order. That lets us wrap the `onLoad` callbacks of the plugins that come after ours. For those
// that come before it, all that we can do is to look at the finished build and report them.
import type * as Esbuild from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Lowerer } from '../lowerer';
import { isScriptFile, isScriptLanguage, languageOfFile } from '../paths';
import { isStillMarked } from '../safety-net';
import { withInlineMap } from '../source-maps';

type OnLoadCallback = Parameters<Esbuild.PluginBuild['onLoad']>[1];

type VirtualModule = Pick<Esbuild.OnLoadResult, 'contents' | 'loader'>;

/** The name under which esbuild's metafile lists the code of `stdin`. */
const nameOfStdin = (stdin: Esbuild.StdinOptions | undefined): string => stdin?.sourcefile ?? '<stdin>';

/** Lowers the virtual modules of one build. */
export class VirtualModules {
  readonly #build: Esbuild.PluginBuild;
  readonly #lowerer: Lowerer;
  /** The modules that have passed through a wrapped callback, each as `namespace:path`. */
  readonly #seen = new Set<string>();
  #hasEarlierPlugins = false;

  constructor(build: Esbuild.PluginBuild, lowerer: Lowerer) {
    this.#build = build;
    this.#lowerer = lowerer;
  }

  lowerStdin(): void {
    const settings = this.#build.initialOptions;
    const { stdin } = settings;
    if (!stdin) return;
    const contents = this.#lower(stdin, nameOfStdin(stdin));
    if (contents) settings.stdin = { ...stdin, contents, resolveDir: stdin.resolveDir ?? this.#lowerer.root };
  }

  wrapLaterPlugins(): void {
    const { plugins = [] } = this.#build.initialOptions;
    const ownIndex = plugins.findIndex(({ name }) => name === 'proto-ops');
    // We are not listed under this name when we run inside another plugin, as we do for Vite's dependencies.
    if (ownIndex < 0) return;
    this.#hasEarlierPlugins = ownIndex > 0;
    for (const plugin of plugins.slice(ownIndex + 1)) this.#wrapPlugin(plugin);
  }

  /** Reports the virtual modules of earlier plugins, which we had no chance to lower. */
  reportUnseen({ metafile, outputFiles }: Esbuild.BuildResult): Esbuild.OnEndResult {
    if (!this.#hasEarlierPlugins || !metafile) return {};
    const unseen = Object.entries(metafile.inputs)
      .filter(([name, { format }]) => this.#isUnseenCode(name, format))
      .map(([name]) => name);
    if (unseen.length === 0) return {};

    const message =
      `${unseen.slice(0, 3).join(', ')} comes from a plugin before proto-ops, so a marker in it would not be lowered. ` +
      'Put proto-ops first among the plugins.';
    const outputs = outputFiles?.map(({ text }) => text) ?? this.#readWrittenScripts(metafile);
    if (outputs.some((code) => isStillMarked(code, 'output.js'))) return { errors: [{ text: message }] };
    // An output without a marker proves nothing, because esbuild drops a directive at the top of a module. So we still
    // warn, and do it ourselves, since esbuild does not print warnings that are returned this late.
    console.warn(`proto-ops: ${message}`);
    return {};
  }

  #lower({ contents, loader = 'js' }: VirtualModule, name: string): string | undefined {
    const language = loader === 'default' ? languageOfFile(name) : loader;
    if (contents === undefined || !isScriptLanguage(language)) return undefined;
    const lowered = this.#lowerer.lower(Buffer.from(contents).toString(), name, { language });
    return lowered && withInlineMap(lowered);
  }

  #wrapPlugin(plugin: Esbuild.Plugin): void {
    const { setup } = plugin;
    // Unlike an assignment, `Reflect.set` does not throw if the plugin is frozen.
    Reflect.set(plugin, 'setup', (build: Esbuild.PluginBuild) => {
      // The user may pass the same plugin object to another build, so it is restored at once.
      plugin.setup = setup;
      return setup({ ...build, onLoad: (options, load) => build.onLoad(options, this.#wrapCallback(load, build)) });
    });
  }

  #wrapCallback(load: OnLoadCallback, build: Esbuild.PluginBuild): OnLoadCallback {
    return async (args) => {
      const result = await load(args);
      const { namespace, path, suffix } = args;
      if (!result || (namespace === 'file' && existsSync(path))) return result;
      this.#seen.add(namespace === 'file' ? `file:${path}` : `${namespace}:${path}${suffix}`);
      const contents = this.#lower(result, path);
      if (!contents) return result;
      // Lowered code imports the runtime, and esbuild resolves no imports for a module that has no folder.
      const resolveDir = result.resolveDir ?? build.initialOptions.absWorkingDir ?? process.cwd();
      return { ...result, contents, resolveDir };
    };
  }

  /** Whether an input in the metafile is a virtual module that may be code, and that we have not seen. */
  #isUnseenCode(name: string, format: string | undefined): boolean {
    const path = resolve(this.#lowerer.root, name.replace(/[?#].*/, ''));
    if (this.#seen.has(name) || this.#seen.has(`file:${path}`) || existsSync(path)) return false;
    if (name === nameOfStdin(this.#build.initialOptions.stdin)) return false;
    // This is an empty module that esbuild makes for a `false` in the `browser` field of a package.json.
    if (name.startsWith('(disabled)')) return false;
    const isData = !format && /\.(?:json|css)$/.test(name);
    return !isData;
  }

  #readWrittenScripts({ outputs }: Esbuild.Metafile): string[] {
    return Object.keys(outputs)
      .map((name) => resolve(this.#lowerer.root, name))
      .filter((path) => isScriptFile(path) && existsSync(path))
      .map((path) => readFileSync(path, 'utf8'));
  }
}
