import type * as ts from 'typescript';
import { isShortCircuit, isStrictEquality } from '../../runtime/operators';
import { returnsRightOperand } from '../plans/control';
import { hasMethod, type Operand } from '../plans/operand';
import type { Planner } from '../plans/planner';
import type { ToVirtualNode } from '../virtual/node-finder';
import type { TypeQueries } from '../type-queries';
import type { Site } from '../sites/site';
import { isComma } from '../sites/syntax';
import { mayLie } from './absence';
import { changedBy, isArray, isTest } from './arrays';
import { warnings, type Warning } from './catalogue';
import { dropsTest, isSql } from './dropped-test';
import { findFlaw } from './impossible-trees';
import { isUnderTest, unlikeNumbers } from './shaders';
import { isSettledByStaging, unmergeable } from './staged';
import { valueAsTest } from './sql-tests';
import { isLet, isOuterLet } from './rebinding';

/** A decimal or the like, whose identity nobody asks about. */
function isNumberLike(types: TypeQueries, one: ts.Type): boolean {
  const { methods, treeDomain: tree } = types.traitsOf(one);
  return (
    !tree &&
    !one.getProperty('ndim') &&
    methods.has('equalTo') &&
    !!one.getProperty('toFixed') &&
    !methods.has('strictEqualTo')
  );
}

function doubtful(
  types: TypeQueries,
  site: Site & { kind: 'warningCandidate' },
  { type }: Operand,
  inView: ts.Node | undefined,
): Warning | false {
  const cases = types.casesOf(type);
  if (site.use === 'template') return cases.some((one) => isSql(types, one)) && warnings.template();
  if (site.use === 'switch')
    return cases.every((one) => isNumberLike(types, one) || isSql(types, one)) && warnings.identity('switch');
  return neverAbsent(types, site, type, inView);
}

function neverAbsent(types: TypeQueries, site: Site, type: ts.Type, inView: ts.Node | undefined): Warning | false {
  const cases = types.casesOf(type);
  // Without strictNullChecks, no type says that it may be absent.
  if (!types.hasStrictNullChecks || !cases.every((one) => types.overloadsConditions(one))) return false;
  const syntax = (site.node as ts.BinaryExpression).operatorToken.getText();
  return !!inView && !mayLie(types, inView as ts.Expression) && warnings.neverAbsent(syntax, isSql(types, cases[0]!));
}

function impossible(types: TypeQueries, callee: Operand, argument: ts.Node | undefined): Warning | false {
  const isOurs = /\/runtime\/(?:context|compile)\//.test(
    callee.type.getSymbol()?.declarations?.[0]?.getSourceFile().fileName ?? '',
  );
  const flaw = isOurs && argument && findFlaw(types, argument);
  return !!flaw && warnings.impossibleTree(flaw.syntax, flaw.operands);
}

function misused(
  types: TypeQueries,
  { operator }: Site & { kind: 'operator' },
  operands: readonly Operand[],
  firstOf: (comma: ts.BinaryExpression) => ts.Type,
): Warning | false {
  const casesOf = (index: number): readonly ts.Type[] => types.casesOf(operands[index]!.type);
  if (isShortCircuit(operator) || operator.tag === 'logicalNot') {
    const cases = casesOf(0);
    return (
      cases.some((one) => types.isNullish(one)) &&
      cases.some((one) => types.overloadsConditions(one)) &&
      !(operands[1] && returnsRightOperand(types, operator, operands[0]!.type, operands[1].type)) &&
      warnings.maybeAbsent(operator.syntax)
    );
  }
  if (isStrictEquality(operator)) {
    const [a, b] = [casesOf(0), casesOf(1)];
    const isNumPys = (one: ts.Type): boolean =>
      types.hasFlag(one, 'Object') && !!one.getProperty('ndim') && !types.isOrdinary(one);
    if (a.every(isNumPys) && b.every(isNumPys)) return warnings.identity(operator.syntax);
    const isNumber = (one: ts.Type): boolean => isNumberLike(types, one) || types.hasFlag(one, 'NumberLike');
    return (
      [...a, ...b].some((one) => isNumberLike(types, one)) &&
      a.some(isNumber) &&
      b.some(isNumber) &&
      warnings.identity(operator.syntax)
    );
  }
  const hasKey = operator.tag === 'subscript' || (operator.family === 'assignment' && operands.length > operator.arity);
  const key = operands.at(-1)!.node!;
  if (!hasKey || !isComma(types.ts, key) || hasMethod(types, operands.at(-2)!, 'everyKey')) return false;
  // A tree on its left makes a node of the comma.
  return (
    !types
      .casesOf(firstOf(key))
      .some((one) => types.traitsOf(one).treeDomain || types.traitsOf(one).methods.has('comma')) && warnings.commaKey()
  );
}

function rebinds(
  types: TypeQueries,
  site: Site & { kind: 'operator' },
  target: Operand,
  find: ToVirtualNode,
): Warning | false {
  const [name] = site.operands as [ts.Expression];
  const { family, tag } = site.operator;
  const isRebinding =
    family === 'assignment' && (types.isOrdinary(target.type) || (tag === 'assign' && isLet(types, find(name))));
  if (isRebinding && isUnderTest(types, site.node, find)) return warnings.rebindingUnderTest(name.getText());
  const isDoubtful = tag === 'assign' && hasMethod(types, target, 'assign') && isOuterLet(types, find(name));
  return isDoubtful && warnings.rebinding(name.getText());
}

function unlikeNumPy(
  types: TypeQueries,
  site: Site & { kind: 'operator' },
  operands: readonly Operand[],
  find: ToVirtualNode,
): Warning | false {
  const { ts, checker } = types;
  const { operator, node } = site;
  const [first] = site.operands as [ts.Expression];
  const hasKey = operands.length > operator.arity;
  if (operator.tag === 'complement') {
    const isTwice = ts.isPrefixUnaryExpression(node.parent) && node.parent.operator === ts.SyntaxKind.TildeToken;
    const isBoolean = !isTwice && types.casesOf(operands[0]!.type).every((one) => types.hasFlag(one, 'BooleanLike'));
    return (isBoolean || (isArray(types, operands[0]!.type) && isTest(ts, first))) && warnings.invertedTest();
  }
  if (operator.family !== 'assignment') return false;
  const target = hasKey && ts.isElementAccessExpression(first) ? first.expression : first;
  const inView = find(target);
  if (!inView || !isArray(types, checker.getTypeAtLocation(inView))) return false;
  const declaration = checker.getSymbolAtLocation(inView)?.valueDeclaration;
  const isWrite =
    hasKey || operator.tag !== 'assign' || (declaration && ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const);
  const name = isWrite && changedBy(ts, node, target, hasKey);
  return !!name && warnings.changedExpression(name);
}

function dropped(types: TypeQueries, site: Site, operands: readonly Operand[], find: ToVirtualNode): Warning | false {
  const isAnd =
    site.kind === 'logicalAssignment'
      ? site.method === 'logicalAndAssign'
      : site.kind === 'operator' && site.operator.tag === 'logicalAnd';
  const [first, second] = operands as [Operand, Operand];
  if (!isAnd || !types.casesOf(first.type).some((one) => isSql(types, one))) return false;
  return (
    dropsTest(types, site.node as ts.BinaryExpression, [first.type, second.type], find(first.node!)) &&
    warnings.droppedTest()
  );
}

function warningAt(
  types: TypeQueries,
  site: Site & { kind: 'warningCandidate' | 'operator' | 'logicalAssignment' },
  operands: readonly Operand[],
  find: ToVirtualNode,
): Warning | false {
  const [first, second] = operands as [Operand, Operand];
  if (site.kind === 'logicalAssignment') {
    const isNative = site.method === 'logicalOrAssign' && !(site.inScope && hasMethod(types, first, site.method));
    return isNative && neverAbsent(types, site, first.type, find(first.node!));
  }
  if (site.kind === 'warningCandidate')
    return site.use === 'evaluation'
      ? impossible(types, second, find(first.node!))
      : doubtful(types, site, first, find(first.node!));
  const firstOf = (comma: ts.BinaryExpression): ts.Type =>
    types.checker.getTypeAtLocation(find(comma.left) ?? comma.left);
  return (
    rebinds(types, site, first, find) ||
    unlikeNumPy(types, site, operands, find) ||
    valueAsTest(types, site, operands, find) ||
    unlikeNumbers(types, site, operands, find) ||
    misused(types, site, operands, firstOf)
  );
}

/** Whether the comment ends the line that `position` is on, or has the line above to itself. */
function isSilenced(file: ts.SourceFile, position: number): boolean {
  const { line } = file.getLineAndCharacterOfPosition(position);
  const starts = file.getLineStarts();
  const textOf = (index: number): string => (index < 0 ? '' : file.text.slice(starts[index], starts[index + 1]));
  return (
    /\/[/*]\s*proto-ops-ignore\b/.test(textOf(line)) || /^\s*\{?\/[/*]\s*proto-ops-ignore\b/.test(textOf(line - 1))
  );
}

/** The warnings of one file, in the user's own text. */
export function findWarnings(
  planner: Planner,
  file: ts.SourceFile,
  sites: readonly Site[],
  find: ToVirtualNode,
): ts.Diagnostic[] {
  const { types } = planner;
  const usual = (site: Site): Warning | false => {
    if (site.kind !== 'warningCandidate' && site.kind !== 'operator' && site.kind !== 'logicalAssignment') return false;
    const operands = planner.operandsOf(site, find);
    const warning = dropped(types, site, operands, find) || warningAt(types, site, operands, find);
    return (
      warning &&
      !(site.staged && isSettledByStaging(planner.mergesOf(site.staged, find), site, warning, operands)) &&
      warning
    );
  };
  return sites.flatMap((site): ts.Diagnostic[] => {
    const warning = (site.staged && unmergeable(types, planner.mergesOf(site.staged, find), site, find)) || usual(site);
    const start = warning ? site.node.getStart(file) : 0;
    if (!warning || isSilenced(file, start)) return [];
    const { code, text: messageText, isError } = warning;
    return [
      {
        file,
        start,
        length: site.node.end - start,
        code,
        messageText,
        category: types.ts.DiagnosticCategory[isError ? 'Error' : 'Warning'],
        source: 'proto-ops',
      },
    ];
  });
}
