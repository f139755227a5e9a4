// Coverage tools such as Istanbul count the statements and branches that have a source location. To keep their reports
// true to the user's source, lowered code takes the location of what it replaces, and generated branches have none.
import type * as t from '@babel/types';
import * as js from '../emit/syntax';

const countedParents =
  /^(?:VariableDeclarator|ArrowFunctionExpression|LogicalExpression|AssignmentPattern|Class\w*Property)$/;

/** Whether coverage tools count the expression `parent[key]` as a statement or as one arm of a branch. */
export function isCountedByCoverage({ type }: t.Node, key: string): boolean {
  return type === 'ConditionalExpression' ? key !== 'test' : countedParents.test(type);
}

/** Gives `lowered` the location of `original`. `isLast` says that no plugin follows, and so none can count anything. */
export function locateLike(lowered: js.Expression, { loc }: Pick<t.Node, 'loc'>, isLast: boolean): js.Expression {
  if (lowered.loc) return lowered;
  if (!js.isBranch(lowered)) return js.located(lowered, loc);
  if (isLast) return lowered;
  // With a location, a generated `?:` or `&&` would count as the user's. So it is wrapped, and `(0, …)` gets the
  // location.
  return js.located(js.sequence([js.number(0), lowered]), loc);
}

/**
 * A location with no extent. V8's coverage takes a line for uncovered if it lies between the two ends of some generated
 * code that did not run. A staged function has much code that never runs on numbers, for constructs of many lines.
 */
export function startOf(loc: t.SourceLocation | null | undefined): t.SourceLocation | null | undefined {
  return loc && { ...loc, end: loc.start };
}
