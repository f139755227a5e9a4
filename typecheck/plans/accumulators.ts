// A sum that starts from a primitive, and becomes an overloaded value:
//
//   let total = 0;
//   for (const price of prices) total += price;
//
// To the compiler, `total` is a number for good. This module decides which type it has instead. The variable then gets
// that type in the same way as one that a staged function merges: see merges.ts.
import type * as ts from 'typescript';
import { operators } from '../../runtime/operators';
import type { Accumulator, Step } from '../sites/accumulators';
import type { Site } from '../sites/site';
import type { TypeQueries } from '../type-queries';
import type { ToVirtualNode } from '../virtual/node-finder';
import type { Plan } from '../virtual/plan';
import { planInPlace } from './assignment';
import { planCompoundStore, planMerge, planStore, type Merge } from './merges';
import { operandAt, type Operand, type SiteOperands } from './operand';
import { canApply } from './operator';

/** What a step gives while the variable still holds its first value. */
type FirstResult = 'primitive' | 'overloaded' | 'error';

/** Works out the types of accumulators. It caches them, so it lasts for one pass. */
export class Accumulators {
  readonly #cache = new Map<Accumulator, Merge | undefined>();

  constructor(
    private readonly types: TypeQueries,
    private readonly toVirtual: ToVirtualNode,
    private readonly typeOf: (node: ts.Expression) => ts.Type,
  ) {}

  /** Plans the declaration of an accumulator, or an assignment to it. Returns `undefined` if it stays a primitive. */
  plan(site: Site, accumulator: Accumulator, operands: SiteOperands): Plan | undefined {
    const { types, toVirtual } = this;
    if (!this.#cache.has(accumulator)) this.#cache.set(accumulator, this.#mergeOf(accumulator));
    const merge = this.#cache.get(accumulator);
    if (!merge) return undefined;

    const [target, value] = operands;
    if (site.kind !== 'operator')
      return planMerge(types, merge, operandAt(operands, 1), toVirtual(site.node) ?? site.node);
    const { operator } = site;
    const store = (stored: Operand): Plan => planStore(types, merge, target.node, stored, toVirtual);
    if (!operator.base) return store(operandAt(operands, 1));
    if (site.treatment === 'native') return undefined;
    return planInPlace(types, operator, target, value) ?? planCompoundStore(types, operator, target, value, store);
  }

  #mergeOf(accumulator: Accumulator): Merge | undefined {
    const { types } = this;
    const { name, initializer, updates } = accumulator;
    const start = types.checker.getBaseTypeOfLiteralType(this.typeOf(initializer));
    if (!types.everyCase(start, (one) => types.hasFlag(one, 'Number', 'BigInt', 'BooleanLike'))) return undefined;
    // Once the variable has its new type, the compiler no longer checks the step that leaves the primitive behind.
    const growing = updates.filter(({ step }) => this.#firstResultOf(step, start) === 'overloaded');
    if (growing.length === 0) return undefined;

    // The widest of their types is taken, or else the first. If all have errors, the variable keeps the type that it
    // has, so that the errors stay.
    const { checker } = types;
    const typeOf = (node: ts.Expression): ts.Type => checker.getBaseTypeOfLiteralType(this.typeOf(node));
    const overloaded = growing.map(({ value }) => typeOf(value)).filter((type) => !types.isOrdinary(type));
    // `total += flag ? term : 0` may leave a number, which only matters if no other update is sure to add a term.
    const certain = overloaded.filter((type) => types.everyCase(type, (one) => !types.isOrdinary(one)));
    const results = certain.length > 0 ? certain : overloaded;
    const widest = results.find((type) => results.every((other) => checker.isTypeAssignableTo(other, type)));
    const value = widest ?? results[0] ?? typeOf(name);

    // An element of a NumPy array is typed as a number too, and a sum of those is still a number.
    if (types.isOrdinary(value) || checker.isTypeAssignableTo(value, start)) return undefined;
    return { condition: undefined, value, start: { type: start, isVisible: accumulator.isReadEarly() } };
  }

  #firstResultOf(step: Step, start: ts.Type): FirstResult {
    if (!step) return 'primitive';
    const { types } = this;
    const { site, from } = step;
    const earlier = [...from.values()].map((inner) => this.#firstResultOf(inner, start));
    if (earlier.includes('error')) return 'error';
    if (earlier.includes('overloaded')) return 'overloaded';

    const { base, arity, family } = site.operator;
    const [left, right, third] = site.operands
      .slice(0, arity)
      .map((node) => (from.has(node) ? start : this.typeOf(node)));
    if (!left || [left, right, third].every((type) => !type || types.isOrdinary(type))) return 'primitive';
    // A primitive condition passes on one of the other operands, as in `all = all && condition`.
    if (family === 'control') return 'overloaded';
    return canApply(types, base ? operators[base] : site.operator, left, right) ? 'overloaded' : 'error';
  }
}
