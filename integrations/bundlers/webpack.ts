import { core } from './core';
import type { Options } from './options';

/** The plugin for webpack: `plugins: [protoOps()]`. */
export default function protoOps(options?: Options): { apply(compiler: object): void } {
  return core(options).webpack();
}
