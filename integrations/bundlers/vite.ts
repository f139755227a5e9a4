import type { Plugin, UserConfig } from 'vite';
import { loweredModule } from '../../macro/emit/module-header';
import { core } from './core';
import type { Options } from './options';

/** The plugin for Vite and Vitest: `plugins: [protoOps()]`. */
export default function protoOps(options?: Options): { name: string } {
  // The dependency scan skips ordinary plugins. It would trip over an assignment to a `const`,
  // and find the import that lowering adds only later, by reloading the page.
  const config = (): UserConfig => ({
    optimizeDeps: { include: ['proto-ops', loweredModule], rolldownOptions: { plugins: [core.rolldown(options)] } },
  });
  const plugin: Plugin = { ...core.vite(options), config };
  return plugin;
}
