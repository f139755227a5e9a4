// What the Vite plugin does in addition when it runs under Vitest.
import type { Lowerer } from '../lowerer';
import { ownDistPath } from '../paths';
import { optionsToJson } from './loader-options';
import type { Options } from './options';

/** The part that we use of what Vitest passes to a plugin's `configureVitest` hook. */
export interface VitestContext {
  readonly vitest: { readonly config: { readonly coverage?: { readonly enabled?: boolean } } };
  /** The generator's result becomes part of the cache key of each file. `false` turns the cache off. */
  readonly defineCacheKeyGenerator?: (generate: () => string | false) => void;
  readonly experimental_defineCacheKeyGenerator?: VitestContext['defineCacheKeyGenerator'];
}

/**
 * A test's `require` is Node's own, and bypasses Vite. These settings make node/vitest-setup.ts install hooks for it.
 */
export function vitestSettings({ options }: Lowerer): object {
  const env = { PROTO_OPS_VITEST: JSON.stringify([ownDistPath('cjs/vitest-hooks.js'), options]) };
  return { test: { setupFiles: [ownDistPath('esm/vitest-setup.mjs')], env } };
}

export function configureVitest(context: VitestContext, lowerer: Lowerer, options: Options): void {
  // Vitest measures coverage after every plugin. Fast paths would count as branches, and the 'size' output has none.
  if (context.vitest.config.coverage?.enabled) lowerer.options = { ...lowerer.options, output: 'size' };
  // With the option `types`, the output for a file depends on other files, so it cannot be cached.
  const cacheKey = options.types ? false : optionsToJson({ ...options, ...lowerer.options });
  const defineCacheKeyGenerator = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
  defineCacheKeyGenerator?.(() => cacheKey);
}
