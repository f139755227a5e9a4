// A test runner's own comparison falls short for three kinds of tree. It takes two functions for different unless they
// are the same one, and a callable tree is a function. It recurses, and so overflows the stack on a long chain. And it
// visits a shared subtree once for each use, which can take exponential time.
import { hasContents } from '../../domains/engine/contents';
import { isExpr, type Expr } from '../../runtime/index';

interface TesterContext {
  equals(a: unknown, b: unknown, testers?: EqualityTester[]): boolean;
}

/** Returns `undefined` to leave the pair to the test runner. */
export type EqualityTester = (
  this: TesterContext,
  a: unknown,
  b: unknown,
  testers: EqualityTester[],
) => boolean | undefined;

/** A lazy array is a tree too, but it is compared by its elements. */
const isComparedAsTree = (value: unknown): value is Expr => isExpr(value) && !hasContents(value);

/** The tag, the domain, the value, and any fields of the wrapper. */
const withoutChildren = (node: Expr): object => ({ ...node, children: node.children.length });

export const areTreesEqual: EqualityTester = function (first, second, testers) {
  if (!isComparedAsTree(first) || !isComparedAsTree(second)) return undefined;
  const compared = new Map<Expr, Set<Expr>>();
  const pending: [Expr, Expr][] = [[first, second]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    const partners = compared.get(a) ?? new Set();
    if (a === b || partners.has(b)) continue;
    compared.set(a, partners.add(b));
    if (hasContents(a) || hasContents(b)) {
      if (!this.equals(a, b, testers)) return false;
    } else {
      if (!this.equals(withoutChildren(a), withoutChildren(b), testers)) return false;
      a.children.forEach((child, index) => pending.push([child, b.children[index]!]));
    }
  }
  return true;
};
