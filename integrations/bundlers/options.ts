import type { LoweringOptions } from '../../macro/options';

/** The options of every bundler plugin. */
export interface Options extends LoweringOptions {
  /**
   * Trust the project's types, and leave an operator as it is written where they prove that its operands overload
   * nothing. Pass `true` to find the tsconfig automatically, or pass its path.
   */
  readonly types?: boolean | string;
  /** Lower only the files whose paths match. Paths use forward slashes. */
  readonly include?: RegExp | readonly RegExp[];
  /** Skip the files whose paths match. If a skipped file has a marker, the build fails. */
  readonly exclude?: RegExp | readonly RegExp[];
}
