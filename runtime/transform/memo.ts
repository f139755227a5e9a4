// A tree may use one subtree many times. A transform visits it once for each use, and that can take exponential time:
//
//   for (let i = 0; i < 20; i++) e = e + e;   // 21 nodes, and over two million visits
//
// `t.memo(T)` remembers the results of `T` until the outermost transform returns, so each node is visited once.
import { when } from '../grammar/combinators';
import { expectTransform, isGrammar, type Grammar, type Transform } from '../grammar/form';
import type { Matcher } from '../grammar/matcher';
import { sharedState } from '../state/shared-state';
import type { Expr } from '../tree/expr';
import { currentMatcher, stepped } from './run';

type ResultsByNode = Map<Expr, unknown>;

interface Memo {
  /** The count of writes to terminals when the memo was started. A later write may have made any result wrong. */
  readonly writes: number;
  readonly byStateAndData: Map<unknown, Map<unknown, ResultsByNode>>;
}

const negativeZero = /* @__PURE__ */ Symbol('-0');

/** The inner map for a state or data, which is made on first use. */
function innerMap<Key, Value>(maps: Map<unknown, Map<Key, Value>>, argument: unknown): Map<Key, Value> {
  // A Map takes 0 and -0 for the same key, and a transform can tell them apart.
  const key = Object.is(argument, -0) ? negativeZero : argument;
  const inner = maps.get(key) ?? new Map<Key, Value>();
  maps.set(key, inner);
  return inner;
}

function memoised<Result>(transform: Transform<Result>): Transform<Result> {
  // Each outermost call of a transform has a matcher of its own, so a memo lives exactly as long as that call.
  const memos = new WeakMap<Matcher, Memo>();
  const resultsFor = (state: unknown, data: unknown): ResultsByNode => {
    const matcher = currentMatcher();
    let memo = memos.get(matcher);
    if (memo?.writes !== sharedState.writes) {
      memo = { writes: sharedState.writes, byStateAndData: new Map() };
      memos.set(matcher, memo);
    }
    return innerMap(innerMap(memo.byStateAndData, state), data);
  };

  return stepped(function* (tree, state, data) {
    const results = resultsFor(state, data);
    if (!results.has(tree)) results.set(tree, yield [transform, tree, state, data]);
    return results.get(tree);
  });
}

/**
 * Runs a transform only once for each distinct node, state and data, within one call of a grammar. Given a grammar, it
 * returns a grammar that matches the same trees.
 * @example const Depth = g.rule('Depth', () => t.memo(g.or(Leaf, Node)));
 */
export function memo<Result, Shape>(grammar: Grammar<Result, Shape>): Grammar<Result, Shape>;
export function memo<Result>(transform: Transform<Result>): Transform<Result>;
export function memo(transform: Transform): Transform {
  expectTransform('t.memo()', transform);
  return isGrammar(transform) ? when(transform, memoised(transform)) : memoised(transform);
}
