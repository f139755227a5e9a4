import type * as ts from 'typescript';
import type { TypeQueries } from '../type-queries';

/**
 * Whether a name is a `let` with a first value, and stands in a callback that it is declared outside of. A library
 * that records assignments, as a shader's `If` does, runs such a callback once, whatever its test.
 */
export function isOuterLet({ ts, checker }: TypeQueries, target: ts.Node | undefined): boolean {
  if (!target || !ts.isIdentifier(target)) return false;
  const declaration = checker.getSymbolAtLocation(target)?.valueDeclaration;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return false;
  const owner = ts.findAncestor(target, ts.isFunctionLike);
  const isCallback = !!owner && ts.isCallExpression(owner.parent) && owner.parent.expression !== (owner as ts.Node);
  const isLet = !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const);
  return isLet && isCallback && ts.findAncestor(declaration, ts.isFunctionLike) !== owner;
}

export function isLet({ ts, checker }: TypeQueries, target: ts.Node | undefined): boolean {
  const declaration = target && ts.isIdentifier(target) && checker.getSymbolAtLocation(target)?.valueDeclaration;
  return !!declaration && !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const);
}
