import type { LoweringOptions } from '../../macro/options';

export interface Options extends LoweringOptions {
  /** Trust the project's types, and leave what they prove plain as it is written. It may be the path of a tsconfig. */
  readonly types?: boolean | string;
  /** Lower only the files whose paths match. Paths use forward slashes. */
  readonly include?: RegExp | readonly RegExp[];
  /** Skip the files whose paths match. The default is `/\/node_modules\//`. */
  readonly exclude?: RegExp | readonly RegExp[];
}
