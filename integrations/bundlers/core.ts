import { createUnplugin, type UnpluginInstance } from 'unplugin';
import { lowerSource } from '../lower-source';
import type { Options } from './options';

/** A script's extension ends its path or, for a block of a Vue or Svelte file, its query: `App.vue?lang.ts`. */
const scriptId = /^[^?]*\.[cm]?[jt]sx?(?:\?|$)|[?&]lang\.[jt]sx?$/;

function fileOf(id: string): string {
  return id.replace(/\?.*/, '') + (/[?&]lang(\.[jt]sx?)$/.exec(id)?.[1] ?? '');
}

function matches(patterns: Options['include'], id: string): boolean {
  return [patterns ?? []].flat().some((pattern) => id.replaceAll('\\', '/').search(pattern) >= 0);
}

/** The one plugin behind every bundler's entry point. It runs first, and so sees TypeScript and JSX as written. */
export const core: UnpluginInstance<Options | undefined, false> = createUnplugin<Options | undefined, false>(
  ({ include, exclude = /\/node_modules\// } = {}) => ({
    name: 'proto-ops',
    enforce: 'pre',
    transformInclude: (id) => scriptId.test(id) && !matches(exclude, id) && (!include || matches(include, id)),
    transform: (source, id) => lowerSource(source, fileOf(id), 'bundled'),
  }),
);
