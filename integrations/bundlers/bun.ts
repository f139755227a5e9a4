import { readFileSync } from 'node:fs';
import { withInlineMap } from '../lower-source';
import { Lowerer } from '../lowerer';
import type { Options } from './options';

interface Builder {
  /** Only `Bun.build` has it. */
  readonly config?: { readonly loader?: Readonly<Record<string, string>> };
  onLoad(
    options: { filter: RegExp },
    load: (file: { path: string; loader?: string }) => { contents: string; loader?: string } | undefined,
  ): void;
}

/** The plugin for `Bun.build`: `plugins: [protoOps()]`. For `bun run` and `bun test`, preload `proto-ops/register`. */
export default function protoOps(options?: Options): { name: string; setup(builder: object): void } {
  const lowerer = new Lowerer(options);
  const setup = (builder: Builder): void => {
    builder.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, ({ path, loader }) => {
      if (loader && !/^[jt]sx?$/.test(loader)) return undefined;
      const source = readFileSync(path, 'utf8');
      const fault = !lowerer.selects(path) && lowerer.faultIn(source, path);
      if (fault) throw fault;
      const lowered = lowerer.selects(path) ? lowerer.lower(source, path, () => {}) : undefined;
      return lowered && { contents: withInlineMap(lowered), loader };
    });
  };
  return { name: 'proto-ops', setup };
}
