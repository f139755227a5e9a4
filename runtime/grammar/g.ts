import { like } from '../rewrite/pattern';
import { and, any, ifThen, not, or, otherwise, rule, switchOn, when } from './combinators';
import {
  binaryExpr,
  naryExpr,
  nullaryExpr,
  operatorPatterns,
  unaryExpr,
  vararg,
  type OperatorPatterns,
} from './node-patterns';
import { arrayOf, convertibleTo, exact, is, placeholder, terminal, where } from './terminal-patterns';

const builders = {
  any,
  terminal,
  placeholder,
  nullaryExpr,
  unaryExpr,
  binaryExpr,
  naryExpr,
  vararg,
  or,
  and,
  not,
  if: ifThen,
  switch: switchOn,
  when,
  otherwise,
  rule,
  like,
  exact,
  is,
  where,
  convertibleTo,
  arrayOf,
};

// The object is built inside a call that is annotated as pure, so that a bundler can drop it if `g` is never used.
/**
 * The parts that grammars are made of.
 * @example matches(tree, g.plus(g.terminal(Number), g.any));
 */
export const g: Readonly<typeof builders> & OperatorPatterns = /* @__PURE__ */ (() => ({
  ...operatorPatterns(),
  ...builders,
}))();
