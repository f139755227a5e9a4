import { badArgument } from '../errors';
import { expectTransform, type Transform } from '../grammar/form';
import type { Tag } from '../operators';
import { isObject } from '../protocol';
import { isExpr, type Expr } from '../tree/expr';
import { flatten } from '../tree/flatten';
import { stepped } from './run';

/** `sequence` gives a tree or an iterable, and `initial` the first state. `step` gives each next state. */
type Fold<Rest extends unknown[]> = <Result>(
  sequence: Transform,
  initial: Transform,
  step: Transform<Result>,
  ...rest: Rest
) => Transform<Result>;

function folding<Rest extends unknown[]>(
  where: string,
  elementsOf: (tree: Expr, ...rest: Rest) => readonly Expr[],
  isReversed: boolean,
): Fold<Rest> {
  return (sequence, initial, step, ...rest) => {
    for (const transform of [sequence, initial, step]) expectTransform(where, transform);
    return stepped(function* (tree, state, data) {
      const source = yield [sequence, tree, state, data];
      if (!isExpr(source) && !(isObject(source) && Symbol.iterator in source))
        throw badArgument(where, 'a tree or an iterable to fold', source);
      const elements = isExpr(source) ? elementsOf(source, ...rest) : [...(source as Iterable<Expr>)];
      let result = yield [initial, tree, state, data];
      for (const element of isReversed ? [...elements].reverse() : elements)
        result = yield [step, element, result, data];
      return result;
    });
  };
}

const childrenOf = (tree: Expr): readonly Expr[] => tree.children;
const operandsOf = (tree: Expr, tags?: readonly Tag[]): readonly Expr[] => flatten(tree, tags);

export const fold = /* @__PURE__ */ folding('t.fold()', childrenOf, false);
export const reverseFold = /* @__PURE__ */ folding('t.reverseFold()', childrenOf, true);
export const foldTree = /* @__PURE__ */ folding('t.foldTree()', operandsOf, false);
export const reverseFoldTree = /* @__PURE__ */ folding('t.reverseFoldTree()', operandsOf, true);
