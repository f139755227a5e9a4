import { badArgument } from '../errors';
import { expectGrammar, type Grammar, type Untyped } from '../grammar/form';
import { hasKey } from '../protocol';
import type { Expr } from '../tree/expr';
import { terminal } from '../tree/factories';

const captureKey = /* @__PURE__ */ Symbol.for('proto-ops.capture');

/** A capture is a terminal that holds one of these, so that operators build a pattern as they would any other tree. */
export class Capture {
  constructor(
    readonly name: string,
    readonly grammar: Grammar | undefined,
  ) {
    // A computed member would keep the class in bundles that never use it.
    Object.defineProperty(this, captureKey, { value: true });
  }

  toString(): string {
    return this.name;
  }

  toJSON(): string {
    return this.name;
  }
}

/**
 * A variable in a pattern. It matches any subtree, or if `grammar` is given, any subtree that matches that. If a
 * pattern uses the same name twice, the two subtrees have to be equal.
 * @example const x = capture('x'); rewrite(tree, [rule(proto(x - x), 0)]);
 */
export function capture(name: string, grammar?: Grammar): Expr<Untyped> {
  if (typeof name !== 'string') throw badArgument('capture()', 'a name', name);
  return terminal(new Capture(name, grammar && expectGrammar('capture()', grammar)));
}

export function isCapture(tree: Expr): tree is Expr<Capture> {
  return hasKey(tree.value, captureKey);
}
