import { readFileSync } from 'node:fs';
import { Lowerer } from '../lowerer';
import { isScriptLanguage, scriptPattern } from '../paths';
import { withInlineMap } from '../source-maps';
import type { Options } from './options';

/** The part of Bun's plugin API that we use. */
interface PluginBuilder {
  onLoad(
    options: { filter: RegExp },
    load: (file: { path: string; loader?: string }) => { contents: string; loader?: string } | undefined,
  ): void;
}

/** The plugin for `Bun.build`: `plugins: [protoOps()]`. For `bun run` and `bun test`, preload `proto-ops/register`. */
export default function protoOps(options?: Options): { name: string; setup(builder: object): void } {
  const lowerer = new Lowerer(options);
  const setup = (builder: PluginBuilder): void => {
    builder.onLoad({ filter: scriptPattern }, ({ path, loader }) => {
      // The script is being imported as data, for example as text.
      if (loader && !isScriptLanguage(loader)) return undefined;
      const source = readFileSync(path, 'utf8');
      const lowered = lowerer.lowerOrRefuse(source, path);
      return lowered && { contents: withInlineMap(lowered), loader };
    });
  };
  return { name: 'proto-ops', setup };
}
