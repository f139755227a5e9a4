import type { LoweringOptions } from '../../macro/options';

export interface Options extends LoweringOptions {
  /** Trust the project's types, and leave what they prove plain as it is written. It may be the path of a tsconfig. */
  readonly types?: boolean | string;
  /** Lower only the files whose paths match. Paths use forward slashes. */
  readonly include?: RegExp | readonly RegExp[];
  /** Skip the files whose paths match. One that has a marker fails the build. */
  readonly exclude?: RegExp | readonly RegExp[];
}
