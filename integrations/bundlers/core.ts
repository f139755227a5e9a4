import { createUnplugin, type UnpluginInstance } from 'unplugin';
import { Lowerer } from '../lowerer';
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
export function core(options: Options = {}, lowerer = new Lowerer(options)): UnpluginInstance<void, false> {
  const { include, exclude = /\/node_modules\// } = options;
  return createUnplugin<void, false>(() => ({
    name: 'proto-ops',
    enforce: 'pre',
    buildStart: () => lowerer.expectChanges(),
    transformInclude: (id) => scriptId.test(id) && !matches(exclude, id) && (!include || matches(include, id)),
    transform(source, id) {
      return lowerer.lower(source, fileOf(id), (path) => this.addWatchFile(path));
    },
  }));
}
