import { core } from './core';
import type { Options } from './options';

/** The plugin for Rollup: `plugins: [protoOps()]`. */
export default function protoOps(options?: Options): { name: string } {
  return core(options).rollup();
}
