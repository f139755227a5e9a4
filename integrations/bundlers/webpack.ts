import { Lowerer } from '../lowerer';
import { loaderPath, toJson } from './loader-options';
import type { Options } from './options';

interface Hook<Value> {
  tap(name: string, listener: (value: Value) => void): void;
}

interface Module {
  readonly type: string;
  readonly resource?: string;
  originalSource(): { source(): string | Buffer } | null;
}

interface Compiler {
  readonly options: { readonly module: { readonly rules: unknown[] } };
  readonly hooks: { readonly compilation: Hook<{ errors: Error[]; hooks: { finishModules: Hook<Iterable<Module>> } }> };
}

/** The plugin for webpack and Rspack: `plugins: [protoOps()]`. */
export default function protoOps(options: Options = {}): { apply(compiler: object): void } {
  const lowerer = new Lowerer(options);
  // As text, the options are part of each request, in which `!` would start another loader.
  const query = JSON.stringify(toJson(options)).replaceAll('!', '\\u0021');
  const apply = (compiler: Compiler): void => {
    // Loaders run from the last to the first.
    compiler.options.module.rules.push({
      test: /\.(?:[cm]?[jt]sx?|vue|svelte)$/,
      enforce: 'pre',
      use: [{ loader: loaderPath(), options: query }],
    });
    compiler.hooks.compilation.tap('proto-ops', (compilation) => {
      compilation.hooks.finishModules.tap('proto-ops', (modules) => {
        for (const module of modules) {
          const { type, resource } = module;
          if (!type.startsWith('javascript') || !resource) continue;
          const fault = lowerer.faultIn(String(module.originalSource()?.source() ?? ''), resource);
          if (fault) compilation.errors.push(Object.assign(fault, { hideStack: true }));
        }
      });
    });
  };
  return { apply };
}
