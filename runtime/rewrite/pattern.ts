// Matches a tree against a pattern, which is itself a tree. Most of its nodes must be equal to the tree's, but a
// capture matches any subtree, and a terminal that holds a grammar matches what that grammar does.
import { isGrammar, type Grammar, type MatchSteps, type OnRead } from '../grammar/form';
import { makeGrammar } from '../grammar/make-grammar';
import { isSameValue } from '../grammar/terminal-patterns';
import { expectTree } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import { isCapture } from './capture';

/** The subtree that each capture has matched, by its name. */
export type Bindings = Map<string, Expr>;
type Pair = readonly [Expr, Expr];

/**
 * Walks two trees side by side, from left to right and without recursion. It descends into each pair of nodes only
 * once, so that trees with many shared subtrees do not take exponential time.
 */
class PairWalk {
  readonly #pending: Pair[];
  /** For each node of the first tree, the nodes of the second that it has been entered with. */
  #entered: Map<Expr, Set<Expr>> | undefined;

  constructor(
    first: Expr,
    second: Expr,
    private readonly onRead?: OnRead,
  ) {
    this.#pending = [[first, second]];
  }

  next(): Pair | undefined {
    return this.#pending.pop();
  }

  /**
   * Returns whether the two nodes are equal apart from their children. If they are, their children are visited next.
   */
  enter(a: Expr, b: Expr): boolean {
    if (a.tag !== b.tag || a.children.length !== b.children.length) return false;
    if (a.tag === 'terminal' && this.onRead) {
      this.onRead(a);
      this.onRead(b);
    }
    if (!isSameValue(a.value, b.value)) return false;
    if (a.children.length === 0) return true;

    this.#entered ??= new Map();
    const partners = this.#entered.get(a) ?? new Set();
    if (partners.has(b)) return true;
    partners.add(b);
    this.#entered.set(a, partners);
    // The last child is pushed first, so that the first one is popped first.
    for (let index = a.children.length - 1; index >= 0; index--)
      this.#pending.push([a.children[index]!, b.children[index]!]);
    return true;
  }
}

/** Whether two trees have the same tags, and terminals that hold the same values. */
function areEqual(first: Expr, second: Expr, onRead?: OnRead): boolean {
  const walk = new PairWalk(first, second, onRead);
  for (let pair = walk.next(); pair; pair = walk.next()) {
    const [a, b] = pair;
    if (a !== b && !walk.enter(a, b)) return false;
  }
  return true;
}

/**
 * Matches a tree against a pattern, and adds what the captures match to `bindings`. Where a subtree has to match a
 * grammar, it yields the two, and the caller sends back whether they match.
 */
export function* matchPattern(pattern: Expr, tree: Expr, bindings: Bindings, onRead?: OnRead): MatchSteps {
  const walk = new PairWalk(pattern, tree, onRead);
  for (let pair = walk.next(); pair; pair = walk.next()) {
    const [expected, actual] = pair;
    const { value } = expected;
    if (expected.tag === 'terminal') onRead?.(expected);
    if (isCapture(expected)) {
      const { name, grammar } = expected.value;
      const earlier = bindings.get(name);
      if (earlier && !areEqual(earlier, actual, onRead)) return false;
      const fitsGrammar = grammar ? yield [actual, grammar] : true;
      if (!fitsGrammar) return false;
      bindings.set(name, earlier ?? actual);
    } else {
      const isMatch = isGrammar(value) ? yield [actual, value] : walk.enter(expected, actual);
      if (!isMatch) return false;
    }
  }
  return true;
}

/**
 * Makes a grammar from a pattern, so that it can be written with the language's own operators.
 * @example g.like(proto(capture('x') * 1))
 */
export function like(pattern: Expr): Grammar<Expr> {
  expectTree('g.like()', pattern);
  return makeGrammar({
    kind: 'like',
    pattern,
    steps: (tree, onRead) => matchPattern(pattern, tree, new Map(), onRead),
  });
}
