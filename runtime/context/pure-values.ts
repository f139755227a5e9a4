import type { Expr } from '../tree/expr';

/** The values of the nodes in a pure evaluation. A terminal is read at each use, as it may have been assigned to. */
export class PureValues extends Map<Expr, unknown> {
  override set(node: Expr, value: unknown): this {
    return node.tag === 'terminal' ? this : super.set(node, value);
  }
}
