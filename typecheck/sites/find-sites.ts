// Walks a marked file and lists its sites. The walk carries down each node's context (is it in a scope, is it staged?)
// and position (what does its parent do with it?), since those decide what the compiler does with an operator there.
import type * as ts from 'typescript';
import type { NativeCallEntry } from '../../macro/scopes/rules/native-calls';
import { isReadByOtherCompilers, type Position } from '../../macro/scopes/rules/positions';
import { conditionCallbackMethods } from '../../runtime/dispatch/condition-callback-methods';
import { isShortCircuit } from '../../runtime/operators';
import type { TypeScript } from '../typescript';
import { withAccumulators } from './accumulators';
import { contextOfChild, contextOfFile, insideMarker, type Context } from './context';
import { Facts } from './facts';
import { markerCallAt, type MarkerCall } from './marker-calls';
import { elementPartsOf, operationAt } from './operations';
import { positionOfChild } from './positions';
import type { Site } from './site';
import { noteFlow, type StagedFunction } from './staged-flow';
import { stagedOperandsOf, stagedSiteAt } from './staged-sites';
import { skipParentheses } from './syntax';
import { isCheckedChoice, logicalAssignmentAt, treatmentOf } from './treatment';
import { warningCandidateAt } from './warning-candidates';

/**
 * Whether the node has only types in it. The `Base<T>` after `extends` counts as a type node, but has an expression.
 */
function isOnlyTypes(ts: TypeScript, node: ts.Node): boolean {
  return ts.isInterfaceDeclaration(node) || (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node));
}

/** The staged function whose rules apply here. Those of a function do not apply inside its calls of `native()`. */
function stagingIn({ region, staged }: Context): StagedFunction | undefined {
  return region === 'scope' ? staged : undefined;
}

function operatorSiteAt(facts: Facts, node: ts.Node, context: Context, position: Position): Site | undefined {
  if (context.region === 'outside' && !facts.ts.isBinaryExpression(node)) return undefined;
  const operation = operationAt(facts, node, position);
  if (!operation) return undefined;
  const { operator } = operation;
  if (context.region !== 'scope') {
    // What is stored in a variable matters to accumulators and to the option `types`, even where nothing is overloaded.
    if (operator.tag !== 'assign') return undefined;
    return { kind: 'operator', ...operation, treatment: 'native', isUnused: position === 'unused' };
  }

  const treatment = treatmentOf(facts, operation, context, position);
  const staged = isShortCircuit(operator) && isReadByOtherCompilers(position) ? undefined : context.staged;
  const operands = [...operation.operands];
  if (treatment !== 'native') operands.push(...elementPartsOf(facts, operation));
  if (staged) operands.push(...stagedOperandsOf(facts, node));
  const isUnused = position === 'unused' && (operator.family === 'assignment' || staged !== undefined);
  return { kind: 'operator', node: operation.node, operator, operands, treatment, isUnused, staged };
}

function declarationAt(ts: TypeScript, node: ts.Node): Site | undefined {
  if (!ts.isVariableDeclaration(node) || !ts.isIdentifier(node.name) || !node.initializer || node.type)
    return undefined;
  return { kind: 'declaration', node: node.initializer, operands: [node.name, node.initializer] };
}

function callbackAt(ts: TypeScript, node: ts.Node): Site | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { name, expression: receiver } = node.expression;
  const [callback] = node.arguments;
  if (!callback || ts.isSpreadElement(callback) || !conditionCallbackMethods.includes(name.text)) return undefined;
  return { kind: 'callback', method: name.text, node: callback, operands: [callback, receiver] };
}

/** The site of a node, other than those of its operator and of its being a condition. It has at most one. */
function otherSiteAt(facts: Facts, node: ts.Node, context: Context): Site | undefined {
  const { ts } = facts;
  const isInScope = context.region === 'scope';
  if (!isInScope && context.isOptedOut) return declarationAt(ts, node);
  return (
    declarationAt(ts, node) ??
    (stagingIn(context) && stagedSiteAt(ts, node)) ??
    (isInScope ? callbackAt(ts, node) : undefined) ??
    logicalAssignmentAt(facts, node, context) ??
    warningCandidateAt(facts, node)
  );
}

function isLowered(site: Site | undefined): boolean {
  if (site?.kind === 'operator') return site.treatment === 'lowered';
  return site?.kind === 'logicalAssignment' && site.isLowered;
}

class SiteFinder {
  readonly sites: Site[] = [];
  /** Those of the sites that are assignments outside any scope. */
  readonly outsideScopes = new Set<Site>();

  constructor(private readonly facts: Facts) {}

  visit(node: ts.Node, context: Context, position: Position): void {
    const { facts } = this;
    const { ts } = facts;
    if (isOnlyTypes(ts, node)) return;
    if (position === 'condition' && context.region === 'scope' && ts.isExpression(node) && !this.#optsOut(node)) {
      this.#visitCondition(node, context);
      return;
    }
    const marker = markerCallAt(ts, facts.names, node);
    if (marker) {
      this.#visitMarker(marker, context, position);
      return;
    }

    const operatorSite = operatorSiteAt(facts, node, context, position);
    const otherSite = otherSiteAt(facts, node, context);
    const parent = {
      node,
      position,
      isLowered: isLowered(operatorSite) || isLowered(otherSite),
      isCheckedChoice: context.region === 'scope' && isCheckedChoice(facts, node, context, position),
    };
    const gainsTemporaries = !context.hasTemporaries && (parent.isLowered || parent.isCheckedChoice);
    const inner = gainsTemporaries ? { ...context, hasTemporaries: true } : context;
    ts.forEachChild(node, (child) => {
      this.visit(child, contextOfChild(facts, node, child, inner), positionOfChild(facts, parent, child));
    });

    const staged = stagingIn(context);
    if (operatorSite) this.sites.push(operatorSite);
    if (operatorSite && context.region === 'outside') this.outsideScopes.add(operatorSite);
    if (otherSite) this.sites.push({ ...otherSite, staged });
    if (staged) noteFlow(ts, node, staged);
  }

  #optsOut(condition: ts.Expression): boolean {
    const { ts, names } = this.facts;
    return markerCallAt(ts, names, skipParentheses(ts, condition))?.name === 'native';
  }

  #visitCondition(node: ts.Expression, context: Context): void {
    this.visit(node, context, 'value');
    if (this.facts.isBuildCondition(node)) return;
    // A `?:` whose condition is checked is one that stays native, so it cannot be staged.
    const staged = this.facts.ts.isConditionalExpression(node.parent) ? undefined : context.staged;
    this.sites.push({ kind: 'condition', node, operands: [node], staged });
  }

  #visitMarker(marker: MarkerCall, context: Context, position: Position): void {
    const { call, argument } = marker;
    this.visit(argument, ...insideMarker(this.facts, marker, context, position));
    // `proto<T>(x)` has to remain a call, so that `x` is checked against `T`.
    if (!call.typeArguments) this.sites.push({ kind: 'marker', node: call, operands: [call.expression, argument] });
  }
}

/**
 * The sites of a file. Each comes after the sites inside it. The file must have parent pointers.
 * @param nativeCalls The option of that name, as the build is given it.
 */
export function findSites(ts: TypeScript, file: ts.SourceFile, nativeCalls: readonly NativeCallEntry[] = []): Site[] {
  const facts = new Facts(ts, file, nativeCalls);
  const finder = new SiteFinder(facts);
  finder.visit(file, contextOfFile(facts, file), 'value');
  return withAccumulators(facts, finder.sites, finder.outsideScopes);
}
