import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';
import type { ToVirtualNode } from '../virtual/node-finder';
import { form, type Plan } from '../virtual/plan';
import type { Site } from '../sites/site';
import { isComma, skipParentheses } from '../sites/syntax';
import type { StagedFunction } from '../sites/staged-flow';
import { planCall, planSubscript } from './access';
import { planAssignment, planJoin } from './assignment';
import { planCallback, planCondition, planControl, planTestResult } from './control';
import { Merges } from './merges';
import type { Operand } from './operand';
import { planOperator } from './operator';
import { planStaged } from './staged';
import type { TypeQueries } from '../type-queries';

/** `proto(x)` as a call would lose narrowing, so it becomes a comma that still uses the name. */
export function planMarker({ operands: [marker, marked] }: Site): Plan {
  return { form: form`(void ${marker!},${marked!})`, isMarker: true };
}

/** Chooses the form of each site from the types that its operands have in the current views. It lasts one round. */
export class Planner {
  /** For expressions and variables whose types will change with the next view. */
  readonly #expected = new Map<ts.Node, ts.Type>();
  readonly #resolved = new Set<ts.Node>();
  readonly #merges = new Map<StagedFunction, Merges>();
  readonly #ts: TypeScript;

  constructor(readonly types: TypeQueries) {
    this.#ts = types.ts;
  }

  operandsOf(site: Site, find: ToVirtualNode): Operand[] {
    const isAssignment =
      site.kind === 'logicalAssignment' || (site.kind === 'operator' && site.operator.family === 'assignment');
    return site.operands.map((node, index) => this.#operand(node, find, isAssignment && index === 0));
  }

  mergesOf(staged: StagedFunction, find: ToVirtualNode): Merges {
    if (!this.#merges.has(staged))
      this.#merges.set(staged, new Merges(this.types, staged, find, (node) => this.#typeOf(find(node))));
    return this.#merges.get(staged)!;
  }

  plan(site: Site, find: ToVirtualNode): Plan | undefined {
    if (site.kind === 'marker') return planMarker(site);
    if (site.kind === 'warningCandidate' || site.kind === 'escape' || (site.kind === 'declaration' && !site.staged))
      return undefined;
    const operands = this.operandsOf(site, find);
    const staged = site.staged && planStaged(this.types, this.mergesOf(site.staged, find), site, operands);
    if (staged !== undefined) return staged ?? undefined;
    const [first, second] = operands as [Operand, Operand];
    if (site.kind === 'logicalAssignment')
      return site.inScope ? planJoin(this.types, site.method, first, second) : undefined;
    if (site.kind === 'callback') return planCallback(this.types, first, second, site.method);
    if (site.kind !== 'operator') return planCondition(this.types, first);

    const { operator, node, isUnused } = site;
    if (operator.tag === 'function') return planCall(this.types, first, { start: first.node!.end, end: node.end });
    if (operator.tag === 'subscript') return planSubscript(this.types, first, second);
    if (operator.family === 'control') return planControl(this.types, operator, operands);
    if (operator.tag === 'logicalNot')
      return planOperator(this.types, operator, operands) ?? planTestResult(this.types, operands);
    if (operator.family !== 'assignment') return planOperator(this.types, operator, operands);
    const [object, key] = this.#ts.isArrayLiteralExpression(first.node!) ? [] : operands.slice(operator.arity);
    const isConstant = (): boolean => this.#isConstant(first.node!, find);
    return planAssignment(this.types, {
      operator,
      target: first,
      source: operator.arity === 2 ? second : undefined,
      element: object && [object, key!],
      isConstant,
      isUnused,
    });
  }

  /** Notes the type that an expression of the view is about to get, and so any variable that it initialises. */
  predictType(node: ts.Node | undefined, type: ts.Type | undefined): void {
    if (!node || !type) return;
    const ts = this.#ts;
    const { parent } = node;
    this.#expected.set(node, type);
    const isMarked = ts.isBinaryExpression(parent) && parent.right === node && ts.isVoidExpression(parent.left);
    if (ts.isParenthesizedExpression(parent) || isMarked) this.predictType(parent, type);
    else if (ts.isVariableDeclaration(parent) && !parent.type) this.#expected.set(parent, type);
  }

  /** Most operands never have their type asked for: the right of `&&`, the key of a plain array. */
  #operand(node: ts.Expression, find: ToVirtualNode, isTarget: boolean): Operand {
    let type: ts.Type | undefined;
    const typeOf = (): ts.Type => (type ??= isTarget ? this.#typeOfTarget(find(node)) : this.#typeOf(find(node)));
    const inner = skipParentheses(this.#ts, node);
    const partsOf = (one: ts.Expression): ts.Expression[] =>
      isComma(this.#ts, one) ? [...partsOf(one.left), one.right] : [one];
    return {
      node,
      form: isComma(this.#ts, node) ? form`(${node})` : [node],
      parts: isComma(this.#ts, inner)
        ? () => partsOf(inner).map((part) => this.#operand(part, find, false))
        : undefined,
      get type() {
        return typeOf();
      },
    };
  }

  #typeOf(node: ts.Node | undefined): ts.Type {
    const { checker } = this.types;
    if (!node) return checker.getAnyType();
    this.#resolveCallsAround(node);
    if (this.#expected.size === 0) return checker.getTypeAtLocation(node);
    let symbol = this.#ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (symbol && symbol.flags & this.#ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
    return this.#expected.get(symbol?.valueDeclaration ?? node) ?? checker.getTypeAtLocation(node);
  }

  /**
   * A callback's parameters get their types while its call is resolved. Asked before that, the compiler may answer
   * from an overload that it does not go on to use.
   */
  #resolveCallsAround(node: ts.Node): void {
    const ts = this.#ts;
    const callback = ts.findAncestor(node.parent, (one) => ts.isArrowFunction(one) || ts.isFunctionExpression(one));
    if (!callback || this.#resolved.has(callback)) return;
    this.#resolved.add(callback);
    this.#resolveCallsAround(callback);
    const { parent, parameters } = callback as ts.ArrowFunction;
    if (ts.isCallOrNewExpression(parent) && parameters.some(({ type }) => !type))
      this.types.checker.getResolvedSignature(parent);
  }

  /** The compiler gives no type to a target that it holds to be read-only, though an in-place method may change one. */
  #typeOfTarget(node: ts.Node | undefined): ts.Type {
    const type = this.#typeOf(node);
    if (!node || !this.types.hasFlag(type, 'Any')) return type;
    const { checker } = this.types;
    const symbol = checker.getSymbolAtLocation(skipParentheses(this.#ts, node as ts.Expression));
    return symbol ? checker.getTypeOfSymbol(symbol) : type;
  }

  #isConstant(target: ts.Expression, find: ToVirtualNode): boolean {
    const ts = this.#ts;
    const found = ts.isIdentifier(skipParentheses(ts, target)) ? find(target) : undefined;
    const symbol = found && this.types.checker.getSymbolAtLocation(skipParentheses(ts, found as ts.Expression));
    const declaration = symbol?.valueDeclaration;
    return (
      !!symbol &&
      (!!(symbol.flags & ts.SymbolFlags.Alias) ||
        (!!declaration && !!(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Constant)))
    );
  }
}
