import type { LoweringOptions } from '../../macro/options';

export interface Options extends LoweringOptions {
  /** Lower only the files whose paths match. Paths use forward slashes. */
  readonly include?: RegExp | readonly RegExp[];
  /** Skip the files whose paths match. The default is `/\/node_modules\//`. */
  readonly exclude?: RegExp | readonly RegExp[];
}
