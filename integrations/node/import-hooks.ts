// The hooks for `import`. This file is built as `dist/esm/hooks.mjs`, from which `module.register` takes the exports
// `resolve` and `load`.
import type { LoadHook, ResolveHook } from 'node:module';
import { load } from './load-hook';
import { resolve } from './resolve-hook';

export { load, resolve };

function isImport({ conditions }: { conditions?: Iterable<string> }): boolean {
  return [...(conditions ?? [])].includes('import');
}

/**
 * The same hooks for `module.registerHooks`. That API also calls them for every `require`, which they pass on
 * untouched, because require-hooks.ts handles those.
 */
export const synchronousHooks: { resolve: ResolveHook; load: LoadHook } = {
  resolve: (specifier, context, next) =>
    isImport(context) ? resolve(specifier, context, next) : next(specifier, context),
  load: (url, context, next) => (isImport(context) ? load(url, context, next) : next(url, context)),
};
