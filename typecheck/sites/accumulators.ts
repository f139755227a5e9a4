// An accumulator is a variable that an operator computes from its own earlier value:
//
//   let total = 0;
//   for (const term of terms) total += term;    // or `total = total + term`
//
// If `term` overloads `+`, then `total` does not stay a number. This module finds such variables from the syntax, and
// typecheck/plans/accumulators.ts then looks at the types.
import type * as ts from 'typescript';
import { isConstOrUsing } from '../ast';
import type { Facts } from './facts';
import type { OperatorSite, Site } from './site';
import type { StagedFunction } from './staged-flow';
import { skipParentheses } from './syntax';
import { initializerOf, usesOf, type Uses, type Variable } from './variable-uses';

/** The way from an accumulator's old value to its new one. `undefined` stands for the old value itself. */
export type Step = { readonly site: OperatorSite; readonly from: ReadonlyMap<ts.Expression, Step> } | undefined;

/** An assignment to an accumulator, other than a compound one that stays native. */
export interface Store {
  /** The expression that has the new value. */
  readonly value: ts.Expression;
  /** Set if operators alone compute that value from the old one, as in `total = total * 2 + term`. */
  readonly step: Step;
  /** Otherwise, the steps that lead to it through another variable or a call, as in `total = simplify(total + term)`. */
  readonly innerSteps: readonly Step[];
}

export interface Accumulator extends Uses {
  readonly declaration: Variable;
  readonly name: ts.Identifier;
  readonly initializer: ts.Expression;
  readonly stores: ReadonlyMap<ts.Node, Store>;
}

class AccumulatorFinder {
  readonly #sitesByNode = new Map<ts.Node, Site>();
  readonly accumulators = new Map<ts.Node, Accumulator>();

  constructor(
    private readonly facts: Facts,
    sites: readonly Site[],
  ) {
    const assignments = new Map<ts.Node, OperatorSite[]>();
    for (const site of sites) {
      if (site.kind === 'operator' || site.kind === 'marker') this.#sitesByNode.set(site.node, site);
      const variable = this.#variableAssignedBy(site);
      if (variable && site.kind === 'operator') assignments.set(variable, [...(assignments.get(variable) ?? []), site]);
    }
    for (const [variable, ownSites] of assignments) this.#noteVariable(variable, ownSites);
  }

  /** The accumulator that the site declares or assigns to. */
  accumulatorAt(site: Site): Accumulator | undefined {
    const declaration = site.kind === 'declaration' ? site.node.parent : this.#variableAssignedBy(site);
    return declaration && this.accumulators.get(declaration);
  }

  #variableAssignedBy(site: Site): ts.Declaration | undefined {
    const [target] = site.operands;
    if (!target || site.kind !== 'operator' || site.operator.family !== 'assignment') return undefined;
    return this.facts.names.declarationOf(target);
  }

  #noteVariable(declaration: ts.Node, assignments: readonly OperatorSite[]): void {
    const { ts } = this.facts;
    if (!ts.isVariableDeclaration(declaration) && !ts.isParameter(declaration) && !ts.isBindingElement(declaration))
      return;
    const { name } = declaration;
    const initializer = initializerOf(ts, declaration);
    if (!initializer || !ts.isIdentifier(name) || isConstOrUsing(ts, declaration)) return;

    const storing = assignments.filter(
      ({ operator, treatment }) => operator.tag === 'assign' || treatment === 'lowered',
    );
    const stores = new Map(storing.map((site) => [site.node, this.#storeAt(site, declaration)]));
    // A counter that only has `++` or `--` has no other operand that could overload them.
    const isComputed = ({ step, innerSteps }: Store): boolean =>
      step ? step.site.operator.arity > 1 || !step.site.operator.base : innerSteps.length > 0;
    if (![...stores.values()].some(isComputed)) return;
    const uses = usesOf(this.facts, declaration, name);
    this.accumulators.set(declaration, { ...uses, declaration, name, initializer, stores });
  }

  #storeAt(site: OperatorSite, variable: ts.Node): Store {
    const [, right] = site.operands;
    if (site.operator.tag !== 'assign' || !right)
      return { value: site.node, step: this.#stepAt(site, variable), innerSteps: [] };
    const step = this.#stepsFrom([right], variable).get(right);
    return { value: right, step, innerSteps: step ? [] : this.#stepsInside(right, variable, new Set([variable])) };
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

  /** The outermost steps anywhere in the node, or in the first values of the variables that it names. */
  #stepsInside(node: ts.Node, variable: ts.Node, seen: Set<ts.Node>): Step[] {
    const { ts, names } = this.facts;
    if (ts.isFunctionLike(node)) return [];
    if (ts.isIdentifier(node)) {
      const other = names.declarationOf(node);
      if (!other || !ts.isVariableDeclaration(other) || seen.has(other)) return [];
      seen.add(other);
      return other.initializer ? this.#stepsInside(other.initializer, variable, seen) : [];
    }
    const site = this.#sitesByNode.get(node);
    const step = site?.kind === 'operator' && site.treatment === 'lowered' ? this.#stepAt(site, variable) : undefined;
    if (step) return [step];
    const steps: Step[] = [];
    ts.forEachChild(node, (child) => void steps.push(...this.#stepsInside(child, variable, seen)));
    return steps;
  }

  #withoutMarkers(expression: ts.Expression): ts.Expression {
    const node = skipParentheses(this.facts.ts, expression);
    const site = this.#sitesByNode.get(node);
    const argument = site?.kind === 'marker' ? site.operands[1] : undefined;
    return argument ? this.#withoutMarkers(argument) : node;
  }
}

/**
 * Gives each declaration of an accumulator, and each assignment to one, its `accumulator`, and adds a site for each
 * read. `outsideScopes` are the sites that exist only for this, and are dropped if their target is any other variable.
 */
export function withAccumulators(facts: Facts, sites: readonly Site[], outsideScopes: ReadonlySet<Site>): Site[] {
  const finder = new AccumulatorFinder(facts, sites);
  const declaredIn = new Map<Accumulator, StagedFunction | undefined>();
  const all = sites.flatMap((site): Site | Site[] => {
    const accumulator = finder.accumulatorAt(site);
    if (accumulator && site.kind === 'declaration') declaredIn.set(accumulator, site.staged);
    if (accumulator) return { ...site, accumulator };
    return outsideScopes.has(site) ? [] : site;
  });

  for (const accumulator of finder.accumulators.values()) {
    const { name, initializer, reads } = accumulator;
    // A parameter, or a name in a pattern, has no site so far.
    if (!declaredIn.has(accumulator))
      all.push({ kind: 'declaration', node: initializer, operands: [name, initializer], accumulator });
    // These come last, so that each is written inside any other form for its node, such as that of a condition.
    const staged = declaredIn.get(accumulator);
    for (const node of reads) all.push({ kind: 'read', node, operands: [node], accumulator, staged });
  }
  return all;
}
