import { core } from './core';
import type { Options } from './options';

/** The plugin for esbuild: `plugins: [protoOps()]`. */
export default function protoOps(options?: Options): { name: string; setup(build: object): void } {
  return core(options).esbuild();
}
