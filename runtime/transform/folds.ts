// The transforms in `t` that run a step for each element of a sequence, as `Array.prototype.reduce` does.
import { badArgument } from '../errors';
import { expectTransform, type Transform } from '../grammar/form';
import type { Tag } from '../operators';
import { isObject } from '../protocol';
import { isExpr, type Expr } from '../tree/expr';
import { flatten } from '../tree/flatten';
import { stepped } from './run';

/**
 * `sequence` computes the tree or the iterable to fold, and `initial` computes the first state. `step` is then run on
 * each element with the current state, and its result is the next state.
 */
type Fold<Rest extends unknown[]> = <Result>(
  sequence: Transform,
  initial: Transform,
  step: Transform<Result>,
  ...rest: Rest
) => Transform<Result>;

function isIterable(value: unknown): value is Iterable<Expr> {
  return isObject(value) && Symbol.iterator in value;
}

function defineFold<Rest extends unknown[]>(
  where: string,
  elementsOf: (tree: Expr, ...rest: Rest) => readonly Expr[],
  isReversed: boolean,
): Fold<Rest> {
  return (sequence, initial, step, ...rest) => {
    for (const transform of [sequence, initial, step]) expectTransform(where, transform);
    return stepped(function* (tree, state, data) {
      const source = yield [sequence, tree, state, data];
      if (!isExpr(source) && !isIterable(source)) throw badArgument(where, 'a tree or an iterable to fold', source);
      const elements = isExpr(source) ? elementsOf(source, ...rest) : [...source];
      let result = yield [initial, tree, state, data];
      const ordered = isReversed ? [...elements].reverse() : elements;
      for (const element of ordered) result = yield [step, element, result, data];
      return result;
    });
  };
}

const childrenOf = (tree: Expr): readonly Expr[] => tree.children;
const operandsOf = (tree: Expr, tags?: readonly Tag[]): readonly Expr[] => flatten(tree, tags);

/** Folds the children of a node, from left to right. */
export const fold = /* @__PURE__ */ defineFold('t.fold()', childrenOf, false);
export const reverseFold = /* @__PURE__ */ defineFold('t.reverseFold()', childrenOf, true);
/** Folds the operands of a chain of operators, such as `a`, `b` and `c` in `a + b + c`, from left to right. */
export const foldTree = /* @__PURE__ */ defineFold('t.foldTree()', operandsOf, false);
export const reverseFoldTree = /* @__PURE__ */ defineFold('t.reverseFoldTree()', operandsOf, true);
