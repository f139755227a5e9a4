// What runs once for all values in a staged function, though only some reach it.
import type * as ts from 'typescript';
import type { Merges } from '../plans/merges';
import type { Operand } from '../plans/operand';
import type { ToVirtualNode } from '../virtual/node-finder';
import type { TypeQueries } from '../type-queries';
import type { Site } from '../sites/site';
import { warnings, type Warning } from './catalogue';

/** A shader records the effects of its own functions, so only JavaScript's are sure to be lost on it. */
function isJavaScripts({ checker }: TypeQueries, callee: ts.Node | undefined): boolean {
  const declaration = callee && checker.getTypeAtLocation(callee).getSymbol()?.declarations?.[0];
  return /\/lib\.[^/]*\.d\.ts$|\/@types\/node\//.test(declaration?.getSourceFile().fileName ?? '');
}

export function unmergeable(types: TypeQueries, merges: Merges, site: Site, find: ToVirtualNode): Warning | false {
  const { ts, checker } = types;
  const [first] = site.operands as [ts.Expression];
  const isWrite =
    site.kind === 'logicalAssignment' || (site.kind === 'operator' && site.operator.family === 'assignment');
  const isCall = site.kind === 'operator' && site.operator.tag === 'function' && site.isUnused;
  const test = (isWrite || isCall || site.kind === 'escape') && merges.stagedConditionOver(site.node);
  if (!test) return false;
  if (site.kind === 'escape') return warnings.unmergeable(`this ${site.keyword}`);
  const isShader = !!test.getProperty('isNode');
  if (isCall) return (!isShader || isJavaScripts(types, find(first))) && warnings.effectInBranch();
  if (merges.isLocalVariable(first) || ts.isArrayLiteralExpression(first) || ts.isObjectLiteralExpression(first))
    return false;

  let root: ts.Node | undefined = find(first);
  if (isShader && root && (ts.isElementAccessExpression(first) || !types.isOrdinary(checker.getTypeAtLocation(root))))
    return false;
  while (root && ts.isPropertyAccessExpression(root)) root = root.expression;
  const declaration = root && checker.getSymbolAtLocation(root)?.valueDeclaration;
  // An object of the function's own may have been made under the same test.
  const ownerOf = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node, ts.isFunctionLike);
  const isOuter = !!declaration && (ts.isParameter(declaration) || ownerOf(declaration) !== ownerOf(root!));
  return isOuter && warnings.unmergeable(`this write to '${first.getText()}'`);
}

/** Whether the code that a warning is about does what it says, once it is staged. */
export function isSettledByStaging(
  merges: Merges,
  site: Site,
  { code }: Warning,
  [first]: readonly Operand[],
): boolean {
  const isOf = (...kinds: Warning[]): boolean => kinds.some((kind) => kind.code === code);
  if (isOf(warnings.identity(''))) return !!first!.type.getProperty('ndim');
  if (isOf(warnings.rebindingUnderTest(''), warnings.neverAbsent('', false)))
    return merges.isLocalVariable(site.operands[0]!) && site.kind !== 'warningCandidate';
  return isOf(warnings.numberAsTest(''));
}
