import type { Merges } from '../plans/merges';
import type { SiteOperands } from '../plans/operand';
import type { Site } from '../sites/site';
import type { TypeQueries } from '../type-queries';
import type { ToVirtualNode } from '../virtual/node-finder';
import type { Warning } from './catalogue';

/** What a rule is given to judge one site. */
export interface RuleContext {
  /** The piece of syntax to judge. Its nodes are in the user's source, and a warning underlines `site.node`. */
  readonly site: Site;
  /**
   * The site's operands in source order, each with its `node` in the source and its `type`. A type is only worked out
   * when it is read, so a rule should check `site` first.
   */
  readonly operands: SiteOperands;
  /** Questions about types. It also holds the compiler's API as `ts`, and its type checker as `checker`. */
  readonly types: TypeQueries;
  /**
   * The type checker knows the virtual file and not the source, so pass a node through this before you give it to
   * `types.checker`. It works for `site.node` of an operator, and for the operands of any site.
   */
  readonly toVirtual: ToVirtualNode;
  /** What is known about the variables and branches of the staged function around the site, if it is in one. */
  readonly merges: Merges | undefined;
}

/** Returns the warning for a site, or `undefined` if it has nothing to report. It is called for sites of every kind. */
export type Rule = (context: RuleContext) => Warning | undefined;
