// The plugin adds a rule for our loader, which does the lowering, and checks the finished modules for leftover markers.
import { Lowerer } from '../lowerer';
import { optionsToJson, loaderPath } from './loader-options';
import type { Options } from './options';

// These are the parts of webpack's API that we use. They are declared here because webpack is not a dependency.
interface Hook<Value> {
  tap(name: string, listener: (value: Value) => void): void;
}

interface Module {
  readonly type: string;
  readonly resource?: string;
  /** Despite its name, this is the code after all loaders have run. */
  originalSource(): { source(): string | Buffer } | null;
}

interface Compilation {
  readonly errors: Error[];
  readonly hooks: { readonly finishModules: Hook<Iterable<Module>> };
}

interface Compiler {
  readonly options: { readonly module: { readonly rules: unknown[] } };
  readonly hooks: { readonly compilation: Hook<Compilation> };
}

function reportUnloweredMarkers(modules: Iterable<Module>, compilation: Compilation, lowerer: Lowerer): void {
  for (const module of modules) {
    const { type, resource } = module;
    if (!type.startsWith('javascript') || !resource) continue;
    const error = lowerer.findUnloweredMarker(String(module.originalSource()?.source() ?? ''), resource);
    // With `hideStack`, webpack prints only the message.
    if (error) compilation.errors.push(Object.assign(error, { hideStack: true }));
  }
}

/** The plugin for webpack and Rspack: `plugins: [protoOps()]`. */
export default function protoOps(options: Options = {}): { apply(compiler: object): void } {
  const lowerer = new Lowerer(options);
  // Options that are given as a JSON string become part of each module's request, and so of webpack's cache key. In a
  // request, `!` separates loaders, so it has to be escaped.
  const loaderOptions = optionsToJson(options).replaceAll('!', '\\u0021');

  const apply = (compiler: Compiler): void => {
    // Loaders run from the last to the first, so the last rule with `enforce: 'pre'` runs before all others.
    compiler.options.module.rules.push({
      test: /\.(?:[cm]?[jt]sx?|vue|svelte)$/,
      enforce: 'pre',
      use: [{ loader: loaderPath(), options: loaderOptions }],
    });
    compiler.hooks.compilation.tap('proto-ops', (compilation) => {
      compilation.hooks.finishModules.tap('proto-ops', (modules) =>
        reportUnloweredMarkers(modules, compilation, lowerer),
      );
    });
  };
  return { apply };
}
