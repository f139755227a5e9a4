import { badArgument } from '../errors';
import { expectTransform, type Transform } from '../grammar/form';
import { isObject } from '../protocol';
import { isExpr, type Expr } from '../tree/expr';
import { flatten } from '../tree/flatten';

/** `sequence` gives a tree or an iterable, and `initial` the first state. `step` gives each next state. */
type Fold = <Result>(sequence: Transform, initial: Transform, step: Transform<Result>) => Transform<Result>;

function folding(where: string, elementsOf: (tree: Expr) => readonly Expr[], isReversed: boolean): Fold {
  return <Result>(sequence: Transform, initial: Transform, step: Transform<Result>): Transform<Result> => {
    for (const transform of [sequence, initial, step]) expectTransform(where, transform);
    return (tree, state, data) => {
      const source = sequence(tree, state, data);
      if (!isExpr(source) && !(isObject(source) && Symbol.iterator in source))
        throw badArgument(where, 'a tree or an iterable to fold', source);
      const elements = isExpr(source) ? elementsOf(source) : [...(source as Iterable<Expr>)];
      let result = initial(tree, state, data) as Result;
      for (const element of isReversed ? [...elements].reverse() : elements) result = step(element, result, data);
      return result;
    };
  };
}

const childrenOf = (tree: Expr): readonly Expr[] => tree.children;

export const fold = /* @__PURE__ */ folding('t.fold()', childrenOf, false);
export const reverseFold = /* @__PURE__ */ folding('t.reverseFold()', childrenOf, true);
export const foldTree = /* @__PURE__ */ folding('t.foldTree()', flatten, false);
export const reverseFoldTree = /* @__PURE__ */ folding('t.reverseFoldTree()', flatten, true);
