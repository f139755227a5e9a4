import { isGrammar, type Grammar, type MatchSteps, type OnRead } from '../grammar/form';
import { makeGrammar } from '../grammar/make-grammar';
import { isSameValue } from '../grammar/terminal-patterns';
import { expectTree } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import { isCapture } from './capture';

export type Bindings = Map<string, Expr>;
type Pair = readonly [Expr, Expr];

/** Two trees walked side by side, left to right. A pair of shared subtrees comes up only once. */
class PairWalk {
  readonly #pending: Pair[];
  #seen: Map<Expr, Set<Expr>> | undefined;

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

  /** Whether the two nodes agree. If they do, their children are next. */
  enter(a: Expr, b: Expr): boolean {
    if (a.tag !== b.tag || a.children.length !== b.children.length) return false;
    if (a.tag === 'terminal' && this.onRead) [a, b].forEach(this.onRead);
    if (!isSameValue(a.value, b.value)) return false;
    if (a.children.length === 0) return true;
    const partners = (this.#seen ??= new Map<Expr, Set<Expr>>()).get(a) ?? new Set();
    if (partners.has(b)) return true;
    this.#seen.set(a, partners.add(b));
    for (let index = a.children.length; index--;) this.#pending.push([a.children[index]!, b.children[index]!]);
    return true;
  }
}

/** Whether two trees have the same tags, and terminals that hold the same values. */
function areEqual(first: Expr, second: Expr, onRead?: OnRead): boolean {
  const walk = new PairWalk(first, second, onRead);
  for (let pair; (pair = walk.next());) if (pair[0] !== pair[1] && !walk.enter(...pair)) return false;
  return true;
}

/** Matches a tree against a pattern, and puts what its captures took into `bindings`. */
export function* bind(pattern: Expr, tree: Expr, bindings: Bindings, onRead?: OnRead): MatchSteps {
  const walk = new PairWalk(pattern, tree, onRead);
  for (let pair; (pair = walk.next());) {
    const [expected, actual] = pair;
    const { value } = expected;
    if (expected.tag === 'terminal') onRead?.(expected);
    if (isCapture(expected)) {
      const { name, grammar } = expected.value;
      const earlier = bindings.get(name);
      if ((earlier && !areEqual(earlier, actual, onRead)) || (grammar && !(yield [actual, grammar]))) return false;
      bindings.set(name, earlier ?? actual);
    } else if (!(isGrammar(value) ? yield [actual, value] : walk.enter(expected, actual))) return false;
  }
  return true;
}

/**
 * A grammar written in the language's own syntax.
 * @example g.like(proto(capture('x') * 1))
 */
export function like(pattern: Expr): Grammar<Expr> {
  expectTree('g.like()', pattern);
  return makeGrammar({ kind: 'like', pattern, steps: (tree, onRead) => bind(pattern, tree, new Map(), onRead) });
}
