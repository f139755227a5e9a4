import type { Expr } from '../tree/expr';

/**
 * The values of the nodes so far, in an evaluation that is promised to be pure. Terminals are left out, so that each
 * use reads the terminal again, because the tree may have assigned to it in between.
 */
export class PureValues extends Map<Expr, unknown> {
  override set(node: Expr, value: unknown): this {
    return node.tag === 'terminal' ? this : super.set(node, value);
  }
}
