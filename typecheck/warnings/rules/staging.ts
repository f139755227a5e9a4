// In a staged function, a condition may be an array or a shader node, which is true for some values and false for
// others. Both of its branches then run once, and their results are merged. These rules find what cannot be merged.
import type * as ts from 'typescript';
import { declaringFileOf, enclosingFunction, isStandardLibrary } from '../../ast';
import type { TypeQueries } from '../../type-queries';
import { warnings, type Warning } from '../catalogue';
import type { RuleContext } from '../rule';

/** `if (array > 0) log.push(1)`. A call whose result is unused is there for its effect, which always happens. */
export function callInStagedBranch({ site, operands, types, toVirtual, merges }: RuleContext): Warning | undefined {
  if (site.kind !== 'operator' || site.operator.tag !== 'function' || !site.isUnused) return undefined;
  const condition = merges?.stagedConditionOver(site.node);
  if (!condition) return undefined;

  // A shader records calls such as `Discard()` under the condition. Only a built-in function is sure not to be one.
  const [callee] = operands;
  if (isShaderCondition(types, condition) && !isBuiltIn(types, toVirtual(callee.node))) return undefined;
  return warnings.callInStagedBranch();
}

/** `if (array > 0) throw error`, or an `await`, a `yield` or a write to something outer there. The runtime throws. */
export function refusedInStagedBranch(context: RuleContext): Warning | undefined {
  const { site, operands, merges } = context;
  const isWrite =
    site.kind === 'logicalAssignment' || (site.kind === 'operator' && site.operator.family === 'assignment');
  if (!isWrite && site.kind !== 'escape') return undefined;
  const condition = merges?.stagedConditionOver(site.node);
  if (!condition) return undefined;

  if (site.kind === 'escape') return warnings.refusedInStagedBranch(`this ${site.keyword}`);
  const target = operands[0].node;
  if (!isRefusedTarget(context, target, condition)) return undefined;
  return warnings.refusedInStagedBranch(`this write to '${target.getText()}'`);
}

function isRefusedTarget(context: RuleContext, target: ts.Expression, condition: ts.Type): boolean {
  const { types, toVirtual, merges } = context;
  const { ts, checker } = types;
  if (merges?.isLocalVariable(target)) return false;
  if (ts.isArrayLiteralExpression(target) || ts.isObjectLiteralExpression(target)) return false;
  const virtualTarget = toVirtual(target);
  if (!virtualTarget) return false;

  // A shader can record a write to one of its own nodes, or to an element, under the condition.
  if (isShaderCondition(types, condition)) {
    if (ts.isElementAccessExpression(target)) return false;
    if (!types.isOrdinary(checker.getTypeAtLocation(virtualTarget))) return false;
  }

  // An object that the function declares may have been made in the same branch, and then writing to it is allowed.
  let root = virtualTarget;
  while (ts.isPropertyAccessExpression(root)) root = root.expression;
  const declaration = checker.getSymbolAtLocation(root)?.valueDeclaration;
  if (!declaration) return false;
  return ts.isParameter(declaration) || enclosingFunction(ts, declaration) !== enclosingFunction(ts, root);
}

function isShaderCondition(types: TypeQueries, condition: ts.Type): boolean {
  return types.hasProperty(condition, 'isNode');
}

/** Whether the function comes with JavaScript, the browser or Node. */
function isBuiltIn({ checker }: TypeQueries, callee: ts.Node | undefined): boolean {
  const fileName = declaringFileOf(callee && checker.getTypeAtLocation(callee).getSymbol());
  return isStandardLibrary(fileName) || fileName.includes('/@types/node/');
}
