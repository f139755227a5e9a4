// An accumulator is a variable that an operator computes from its own earlier value:
//
//   let total = 0;
//   for (const term of terms) total += term;    // or `total = total + term`
//
// If `term` overloads `+`, then `total` does not stay a number. This module finds such variables from the syntax, and
// typecheck/plans/accumulators.ts then looks at the types.
import type * as ts from 'typescript';
import { enclosingFunction, isConstOrUsing } from '../ast';
import type { Facts } from './facts';
import type { OperatorSite, Site } from './site';
import { contains } from './staged-flow';
import { skipParentheses } from './syntax';

/** The way from an accumulator's old value to its new one. `undefined` stands for the old value itself. */
export type Step = { readonly site: OperatorSite; readonly from: ReadonlyMap<ts.Expression, Step> } | undefined;

export interface Accumulator {
  readonly initializer: ts.Expression;
  readonly name: ts.Identifier;
  /** The assignments that compute the variable from itself, each with the expression that has the new value. */
  readonly updates: { readonly node: ts.Node; readonly value: ts.Expression; readonly step: Step }[];
  /** Whether other code reads the variable ahead of its first update, and so certainly sees the first value. */
  isReadEarly(): boolean;
}

class AccumulatorFinder {
  readonly #sitesByNode = new Map<ts.Node, Site>();
  readonly #accumulators = new Map<ts.Node, Accumulator>();

  constructor(
    private readonly facts: Facts,
    sites: readonly Site[],
  ) {
    for (const site of sites)
      if (site.kind === 'operator' || site.kind === 'marker') this.#sitesByNode.set(site.node, site);
    for (const site of sites) if (site.kind === 'operator') this.#noteUpdate(site);
  }

  /** The accumulator that the site declares or assigns to. */
  accumulatorAt(site: Site): Accumulator | undefined {
    const declaration = site.kind === 'declaration' ? site.node.parent : this.#variableAssignedBy(site);
    return declaration && this.#accumulators.get(declaration);
  }

  #variableAssignedBy(site: Site): ts.Declaration | undefined {
    const [target] = site.operands;
    if (!target || site.kind !== 'operator' || site.operator.family !== 'assignment') return undefined;
    return this.facts.names.declarationOf(target);
  }

  #noteUpdate(site: OperatorSite): void {
    const { ts } = this.facts;
    const declaration = this.#variableAssignedBy(site);
    const [target, right] = site.operands;
    if (!declaration || !target || !right || !ts.isVariableDeclaration(declaration)) return;
    const { name, initializer } = declaration;
    const isAnnotated = declaration.type ?? ts.getJSDocType(declaration);
    if (!initializer || !ts.isIdentifier(name) || isAnnotated || isConstOrUsing(ts, declaration)) return;

    const isCompound = site.operator.tag !== 'assign';
    if (isCompound && site.treatment !== 'lowered') return;
    const step = isCompound ? this.#stepAt(site, declaration) : this.#stepsFrom([right], declaration).get(right);
    if (!step) return;

    const accumulator: Accumulator = this.#accumulators.get(declaration) ?? {
      name,
      initializer,
      updates: [],
      isReadEarly: () => this.#isReadEarly(declaration, accumulator),
    };
    accumulator.updates.push({ node: site.node, value: isCompound ? site.node : right, step });
    this.#accumulators.set(declaration, accumulator);
  }

  /** The operands that are the variable, or are computed from it by operators that can be overloaded. */
  #stepsFrom(operands: readonly ts.Expression[], variable: ts.Node): Map<ts.Expression, Step> {
    const steps = new Map<ts.Expression, Step>();
    for (const operand of operands) {
      const node = this.#withoutMarkers(operand);
      const site = this.#sitesByNode.get(node);
      const step = site?.kind === 'operator' && site.treatment === 'lowered' ? this.#stepAt(site, variable) : undefined;
      if (step || this.facts.names.declarationOf(node) === variable) steps.set(operand, step);
    }
    return steps;
  }

  #stepAt(site: OperatorSite, variable: ts.Node): Step {
    if (site.operator.family === 'access') return undefined;
    const from = this.#stepsFrom(site.operands.slice(0, site.operator.arity), variable);
    return from.size > 0 ? { site, from } : undefined;
  }

  #withoutMarkers(expression: ts.Expression): ts.Expression {
    const node = skipParentheses(this.facts.ts, expression);
    const site = this.#sitesByNode.get(node);
    const argument = site?.kind === 'marker' ? site.operands[1] : undefined;
    return argument ? this.#withoutMarkers(argument) : node;
  }

  #isReadEarly(declaration: ts.VariableDeclaration, { updates }: Accumulator): boolean {
    const { ts, names } = this.facts;
    const first = updates[0]?.node ?? declaration;
    // The last clause of a `for` loop is written before the body, but runs after it.
    const loop = ts.findAncestor(first, ts.isForStatement);
    const end = loop?.incrementor && contains(loop.incrementor, first) ? loop.end : first.pos;

    const hasEarlyRead = (node: ts.Node): boolean => {
      if (node.end <= declaration.end || node.pos >= end || updates.some((one) => one.node === node)) return false;
      // A function that is only declared here may well be called later.
      if (ts.isFunctionLike(node) && !contains(node, first)) return false;
      if (!ts.isIdentifier(node)) return ts.forEachChild(node, hasEarlyRead) ?? false;
      const { parent } = node;
      const isName = 'name' in parent && parent.name === node && !ts.isShorthandPropertyAssignment(parent);
      const site = this.#sitesByNode.get(parent);
      const isTarget = site?.kind === 'operator' && site.operator.family === 'assignment' && site.operands[0] === node;
      return !isName && !isTarget && names.declarationOf(node) === declaration;
    };
    const owner = enclosingFunction(ts, declaration) ?? declaration.getSourceFile();
    return ts.forEachChild(owner, hasEarlyRead) ?? false;
  }
}

/**
 * Gives each declaration of an accumulator, and each assignment to one, its `accumulator`. `outsideScopes` are the
 * sites among them that exist only for this, and are dropped if their target is any other variable.
 */
export function withAccumulators(facts: Facts, sites: readonly Site[], outsideScopes: ReadonlySet<Site>): Site[] {
  const finder = new AccumulatorFinder(facts, sites);
  return sites.flatMap((site) => {
    const accumulator = finder.accumulatorAt(site);
    if (accumulator) return { ...site, accumulator };
    return outsideScopes.has(site) ? [] : site;
  });
}
