// The way into this folder. `Planner.plan` gathers a site's operands, and hands them to the module for its kind of
// syntax.
import type * as ts from 'typescript';
import { isConstOrUsing } from '../ast';
import type { OperatorSite, Site } from '../sites/site';
import type { StagedFunction } from '../sites/staged-flow';
import { isComma, skipParentheses } from '../sites/syntax';
import type { TypeQueries } from '../type-queries';
import type { ToVirtualNode } from '../virtual/node-finder';
import { form, type Plan } from '../virtual/plan';
import { planCall, planSubscript } from './access';
import { Accumulators } from './accumulators';
import { planAssignment, planLogicalAssignment, type Assignment } from './assignment';
import { planCallback, planCondition, refuseObjectFromComparison } from './conditions';
import { planControl } from './control';
import { Merges } from './merges';
import { operandAt, type Operands, type SiteOperand, type SiteOperands } from './operand';
import { OperandTypes } from './operand-types';
import { planOperator } from './operator';
import { planStaged } from './staged';

/**
 * As a call, `proto(x !== undefined)` would not narrow `x`. So it becomes `(void proto, x !== undefined)`, which does,
 * and which still uses the imported name.
 */
export function planMarker({ operands }: Site): Plan {
  return { form: form`(void ${operandAt(operands, 0)},${operandAt(operands, 1)})`, isMarker: true };
}

/**
 * Chooses each site's form from the types that its operands have in the current virtual files. It lasts for one pass.
 */
export class Planner {
  readonly #operandTypes: OperandTypes;
  readonly #merges = new Map<StagedFunction, Merges>();
  readonly #accumulators = new Map<ToVirtualNode, Accumulators>();

  constructor(readonly types: TypeQueries) {
    this.#operandTypes = new OperandTypes(types);
  }

  /** Returns `undefined` for a site that stays as it is written. */
  plan(site: Site, toVirtual: ToVirtualNode): Plan | undefined {
    if (site.kind === 'marker') return planMarker(site);
    // These two kinds are only there for the warnings.
    if (site.kind === 'warningCandidate' || site.kind === 'escape') return undefined;
    const isNative = site.kind === 'operator' && site.treatment === 'native';
    if (isNative && !site.accumulator) return undefined;

    const { types } = this;
    const { staged, accumulator } = site;
    const operands = this.operandsOf(site, toVirtual);
    if (site.kind === 'read' && staged && this.mergesOf(staged, toVirtual).isMerged(site.node)) return undefined;
    const stagedPlan = isNative
      ? 'asWritten'
      : staged && planStaged(types, this.mergesOf(staged, toVirtual), site, operands);
    if (typeof stagedPlan === 'object') return stagedPlan;
    const accumulatorPlan = accumulator && this.#accumulatorsOf(toVirtual).plan(site, accumulator, operands);
    if (accumulatorPlan || stagedPlan === 'asWritten') return accumulatorPlan;

    const [first] = operands;
    switch (site.kind) {
      case 'operator':
        return this.#planOperatorSite(site, operands, toVirtual);
      case 'logicalAssignment':
        return site.isLowered ? planLogicalAssignment(types, site.method, first, operandAt(operands, 1)) : undefined;
      case 'condition':
        return planCondition(types, first);
      case 'callback':
        return planCallback(types, first, operandAt(operands, 1), site.method);
      case 'declaration':
      case 'read':
      case 'return':
        // These are only rewritten for an accumulator, or in a staged function.
        return undefined;
    }
  }

  operandsOf(site: Site, toVirtual: ToVirtualNode): SiteOperands {
    const isAssignment =
      site.kind === 'logicalAssignment' || (site.kind === 'operator' && site.operator.family === 'assignment');
    const first = this.#operand(operandAt(site.operands, 0), toVirtual, isAssignment);
    return [first, ...site.operands.slice(1).map((node) => this.#operand(node, toVirtual))];
  }

  mergesOf(staged: StagedFunction, toVirtual: ToVirtualNode): Merges {
    let merges = this.#merges.get(staged);
    if (!merges) {
      merges = new Merges(this.types, staged, toVirtual, (node) => this.#operandTypes.typeOf(toVirtual(node)));
      this.#merges.set(staged, merges);
    }
    return merges;
  }

  /** Records the type that a node of the virtual file will have once its new plan is rendered. */
  predictType(virtualNode: ts.Node | undefined, type: ts.Type): void {
    if (virtualNode) this.#operandTypes.predict(virtualNode, type);
  }

  /** Each file has a `toVirtual` of its own. */
  #accumulatorsOf(toVirtual: ToVirtualNode): Accumulators {
    let accumulators = this.#accumulators.get(toVirtual);
    if (!accumulators) {
      accumulators = new Accumulators(this.types, toVirtual, (node) => this.#operandTypes.typeOf(toVirtual(node)));
      this.#accumulators.set(toVirtual, accumulators);
    }
    return accumulators;
  }

  #planOperatorSite(site: OperatorSite, operands: SiteOperands, toVirtual: ToVirtualNode): Plan | undefined {
    const { types } = this;
    const { operator, node } = site;
    const [first] = operands;
    if (operator.tag === 'function') return planCall(types, first, { start: first.node.end, end: node.end });
    if (operator.tag === 'subscript') return planSubscript(types, first, operandAt(operands, 1));
    if (operator.family === 'control') return planControl(types, operator, operands);
    if (operator.family === 'assignment') return planAssignment(types, this.#assignmentAt(site, operands, toVirtual));

    const plan = planOperator(types, operator, operands);
    if (!plan && operator.tag === 'logicalNot') return refuseObjectFromComparison(types, operands);
    return plan;
  }

  #assignmentAt({ operator, isUnused }: OperatorSite, operands: SiteOperands, toVirtual: ToVirtualNode): Assignment {
    const [target, value] = operands;
    // After the operator's own operands come the parts of the target: `o` and `k` of `o[k]`, or those of a pattern.
    const isPattern = this.types.ts.isArrayLiteralExpression(target.node);
    const [object, key] = isPattern ? [] : operands.slice(operator.arity);
    return {
      operator,
      target,
      value: operator.arity === 2 ? value : undefined,
      element: object && key && { object, key },
      isConstant: () => this.#isConstant(target.node, toVirtual),
      isUnused,
    };
  }

  #isConstant(target: ts.Expression, toVirtual: ToVirtualNode): boolean {
    const { ts, checker } = this.types;
    if (!ts.isIdentifier(skipParentheses(ts, target))) return false;
    const virtualTarget = toVirtual(target);
    const symbol = virtualTarget && checker.getSymbolAtLocation(skipParentheses(ts, virtualTarget));
    if (!symbol) return false;
    const isImport = (symbol.flags & ts.SymbolFlags.Alias) !== 0;
    return isImport || (!!symbol.valueDeclaration && isConstOrUsing(ts, symbol.valueDeclaration));
  }

  /** The type is worked out on first use, because many are never needed, such as that of an ordinary array's index. */
  #operand(node: ts.Expression, toVirtual: ToVirtualNode, isAssignmentTarget = false): SiteOperand {
    const { ts } = this.types;
    const operandTypes = this.#operandTypes;
    const inner = skipParentheses(ts, node);
    let type: ts.Type | undefined;
    return {
      node,
      form: isComma(ts, node) ? form`(${node})` : [node],
      place: () => toVirtual(node),
      commaParts: isComma(ts, inner) ? () => this.#commaParts(inner, toVirtual) : undefined,
      get type() {
        type ??= isAssignmentTarget ? operandTypes.typeOfTarget(toVirtual(node)) : operandTypes.typeOf(toVirtual(node));
        return type;
      },
    };
  }

  /** `i, j, k` is parsed as `(i, j), k`. */
  #commaParts(node: ts.Expression, toVirtual: ToVirtualNode): Operands {
    if (!isComma(this.types.ts, node)) return [this.#operand(node, toVirtual)];
    return [...this.#commaParts(node.left, toVirtual), this.#operand(node.right, toVirtual)];
  }
}
