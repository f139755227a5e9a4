import { Lowerer } from '../lowerer';
import type { Options } from './options';
import { rollupHooks } from './rollup-hooks';

/** The plugin for Rollup, Rolldown and tsdown: `plugins: [protoOps()]`. */
export default function protoOps(options?: Options): { name: string } {
  return rollupHooks(new Lowerer(options));
}
