import { badArgument } from '../errors';
import { expectGrammar, type Grammar, type Untyped } from '../grammar/form';
import { hasKey } from '../protocol';
import type { Expr } from '../tree/expr';
import { terminal } from '../tree/factories';

const captureKey = Symbol.for('proto-ops.capture');

export interface Capture {
  readonly name: string;
  readonly grammar: Grammar | undefined;
}

/**
 * A hole in a pattern. It matches any subtree, or one that matches `grammar`. Used twice, it matches equal subtrees.
 * @example const x = capture('x'); rewrite(tree, [rule(proto(x - x), 0)]);
 */
export function capture(name: string, grammar?: Grammar): Expr<Untyped> {
  if (typeof name !== 'string') throw badArgument('capture()', 'a name', name);
  return terminal({
    [captureKey]: true,
    name,
    grammar: grammar && expectGrammar('capture()', grammar),
    toString: () => name,
  });
}

export function isCapture(tree: Expr): tree is Expr<Capture> {
  return hasKey(tree.value, captureKey);
}
