import type { Plugin, ResolvedConfig, UserConfig } from 'vite';
import { loweredModule } from '../../macro/emit/module-header';
import { Lowerer } from '../lowerer';
import { core } from './core';
import type { Options } from './options';

/** The plugin for Vite and Vitest: `plugins: [protoOps()]`. */
export default function protoOps(options: Options = {}): { name: string } {
  const lowerer = new Lowerer(options);
  const plugin: Plugin = {
    ...core(options, lowerer).vite(),
    // The dependency scan skips ordinary plugins. It would trip over an assignment to a `const`,
    // and find the import that lowering adds only later, by reloading the page.
    config: (): UserConfig => ({
      optimizeDeps: {
        include: ['proto-ops', loweredModule],
        rolldownOptions: { plugins: [core({ ...options, types: false }).rolldown()] },
      },
    }),
    configResolved(config: ResolvedConfig) {
      lowerer.root = config.root;
    },
    // Vitest measures coverage after every plugin. Plain calls have no branches but the user's own.
    configureVitest({ vitest }: { vitest: { config: { coverage?: { enabled?: boolean } } } }) {
      if (vitest.config.coverage?.enabled) lowerer.options = { ...lowerer.options, output: 'size' };
    },
    // Vite would keep the code of a module whose imports have changed, though the types in it may have too.
    handleHotUpdate({ server: { moduleGraph }, modules }) {
      const outdated = lowerer.outdated().flatMap((file) => [...(moduleGraph.getModulesByFile(file) ?? [])]);
      for (const module of outdated) moduleGraph.invalidateModule(module);
      return outdated.length > 0 ? [...new Set([...modules, ...outdated])] : undefined;
    },
  } as Plugin;
  return plugin;
}
