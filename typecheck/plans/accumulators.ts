// A sum that starts from a primitive, and becomes an overloaded value:
//
//   let total = 0;
//   for (const price of prices) total += price;
//
// To the compiler, `total` is a number for good. This module decides which type it has instead. The variable then gets
// that type in the same way as one that a staged function merges: see merges.ts. Where it holds only the primitive,
// or only the overloaded value, a read of it is narrowed to that. accumulator-flow.ts finds those places.
import type * as ts from 'typescript';
import { operators } from '../../runtime/operators';
import type { Accumulator, Step, Store } from '../sites/accumulators';
import type { Site } from '../sites/site';
import { skipParentheses } from '../sites/syntax';
import type { TypeQueries } from '../type-queries';
import type { ToVirtualNode } from '../virtual/node-finder';
import { form, type Plan } from '../virtual/plan';
import { AccumulatorFlow, join, type Effect, type Holding } from './accumulator-flow';
import { planInPlace } from './assignment';
import { planCompoundStore, planMerge, planStore, type Merge } from './merges';
import { operandAt, type Operand, type SiteOperand, type SiteOperands } from './operand';
import { canApply } from './operator';
import { operandOfType } from './type-operand';

/** What a step gives while the variable still holds its first value. */
type FirstResult = 'primitive' | 'overloaded' | 'error';

/** An accumulator that does not stay a primitive. */
interface Sum {
  readonly merge: Required<Merge>;
  readonly holdings: ReadonlyMap<ts.Node, Holding>;
}

export function isStartOfSum(types: TypeQueries, type: ts.Type): boolean {
  return types.everyCase(type, (one) => types.hasFlag(one, 'Number', 'BigInt', 'BooleanLike'));
}

/** Works out the types of accumulators. It caches them, so it lasts for one pass. */
export class Accumulators {
  readonly #cache = new Map<Accumulator, Sum | undefined>();

  constructor(
    private readonly types: TypeQueries,
    private readonly toVirtual: ToVirtualNode,
    private readonly typeOf: (node: ts.Expression) => ts.Type,
  ) {}

  /** Plans a site that declares, assigns to or reads an accumulator. Returns `undefined` if that stays a primitive. */
  plan(site: Site, accumulator: Accumulator, operands: SiteOperands): Plan | undefined {
    const { types, toVirtual } = this;
    if (!this.#cache.has(accumulator)) this.#cache.set(accumulator, this.#sumOf(accumulator));
    const sum = this.#cache.get(accumulator);
    if (!sum) return undefined;

    const { merge } = sum;
    const [target, value] = operands;
    if (site.kind === 'read') return this.#planRead(sum, target);
    if (site.kind !== 'operator')
      return planMerge(types, merge, operandAt(operands, 1), toVirtual(site.node) ?? site.node);
    const { operator } = site;
    const store = (stored: Operand): Plan => planStore(types, merge, target.node, stored, toVirtual);
    if (!operator.base) return store(operandAt(operands, 1));
    if (site.treatment === 'native') return undefined;
    const old = this.#narrowed(sum, site.node, target) ?? target;
    return planInPlace(types, operator, old, value) ?? planCompoundStore(types, operator, old, value, store);
  }

  #planRead(sum: Sum, read: SiteOperand): Plan | undefined {
    const narrowed = this.#narrowed(sum, read.node, read);
    const { parent } = read.node;
    const isShorthand = this.types.ts.isShorthandPropertyAssignment(parent) && parent.name === read.node;
    return narrowed && { form: isShorthand ? form`${read.node.getText()}:${narrowed.form}` : narrowed.form };
  }

  /** The variable with the type of what it holds at a read or a store, if that differs from its declared type. */
  #narrowed({ merge, holdings }: Sum, use: ts.Node, variable: SiteOperand): SiteOperand | undefined {
    const { types } = this;
    const { start, value } = merge;
    // The declaration gets its plan in a later pass than the operators do.
    const place = variable.place?.();
    if (!place || types.isOrdinary(types.checker.getTypeAtLocation(place))) return undefined;
    const holding = holdings.get(use);
    if (holding === 'primitive') {
      const like = operandOfType(types, start.type, place);
      return { ...variable, type: start.type, form: form`__protoOps.stillPrimitive(${variable.form},${like.form})` };
    }
    if (holding !== 'overloaded' || !start.isVisible) return undefined;
    const cases = types.casesOf(variable.type).filter((one) => !types.isOrdinary(one));
    const type = (cases.length === 1 ? cases[0] : undefined) ?? value;
    return { ...variable, type, form: form`__protoOps.notPrimitive(${variable.form})` };
  }

  #sumOf(accumulator: Accumulator): Sum | undefined {
    const { types } = this;
    const { declaration, initializer, stores, reads, isExported } = accumulator;
    const start = types.checker.getBaseTypeOfLiteralType(this.typeOf(initializer));
    const value = isStartOfSum(types, start) ? this.#grownTypeOf(accumulator, start) : undefined;
    if (!value) return undefined;

    const effects = new Map([...stores].map(([node, store]) => [node, this.#effectOf(store, start)]));
    const isTested = reads.some((read) => this.#isKindTested(read));
    const { holdings, final } = new AccumulatorFlow(types.ts, accumulator, effects, !isTested);

    // An update that is known to work on the primitive can be checked as if the variable never held one.
    const checkedSteps = [...stores.values()].filter(({ step }) => this.#firstResultOf(step, start) !== 'error');
    const checkedReads = new Set(checkedSteps.flatMap(({ step }) => this.#readsIn(step)));
    const isVisible =
      types.ts.isParameter(declaration) ||
      (isExported && final !== 'overloaded') ||
      [...holdings].some(([use, holding]) => {
        const store = stores.get(use);
        return holding !== 'overloaded' && (store ? !checkedSteps.includes(store) : !checkedReads.has(use));
      });
    return { merge: { condition: undefined, value, start: { type: start, isVisible } }, holdings };
  }

  /** The type that the variable has once a term has been added, or `undefined` if none ever is. */
  #grownTypeOf({ name, stores }: Accumulator, start: ts.Type): ts.Type | undefined {
    const { types } = this;
    // Once the variable has its new type, the compiler no longer checks the step that leaves the primitive behind.
    const growing = [...stores.values()].filter(({ step, innerSteps }) =>
      [step, ...innerSteps].some((one) => this.#firstResultOf(one, start) === 'overloaded'),
    );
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
    return types.isOrdinary(value) || checker.isTypeAssignableTo(value, start) ? undefined : value;
  }

  /** Whether the program asks which kind of value the variable holds, and so expects that it may be the primitive. */
  #isKindTested(read: ts.Identifier): boolean {
    const { ts, checker } = this.types;
    const { parent } = read;
    if (ts.isTypeOfExpression(parent)) return true;
    if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
    if (!ts.isCallExpression(parent) || parent.arguments[0] !== read) return false;
    const isGuard = (signature: ts.Signature): boolean => !!checker.getTypePredicateOfSignature(signature)?.type;
    return this.typeOf(parent.expression).getCallSignatures().some(isGuard);
  }

  #effectOf({ step, value }: Store, start: ts.Type): Effect {
    const { types } = this;
    if (step) return (before) => this.#holdingAfter(step, before);
    const holding = this.#holdingOf(value);
    // `any` says nothing about the value, and any other ordinary type than that of the start is reported.
    const type = this.typeOf(value);
    const isStart = !types.hasFlag(type, 'Any') && types.checker.isTypeAssignableTo(type, start);
    return (before) => (holding === 'primitive' && !isStart ? before : holding);
  }

  #holdingOf(value: ts.Expression): Holding {
    const { types } = this;
    const type = this.typeOf(value);
    if (types.isOrdinary(type)) return 'primitive';
    return types.someCase(type, (one) => types.isOrdinary(one)) ? 'either' : 'overloaded';
  }

  #holdingAfter(step: Step, before: Holding): Holding {
    if (!step) return before;
    const { site, from } = step;
    const { arity, family, tag } = site.operator;
    const operands = site.operands
      .slice(0, arity)
      .map((node) => (from.has(node) ? this.#holdingAfter(from.get(node), before) : this.#holdingOf(node)));
    // Unless its first operand overloads it, such an operator passes on one of its operands.
    if (family === 'control' && operands[0] !== 'overloaded')
      return join(...operands.slice(tag === 'ifElse' && operands[0] === 'primitive' ? 1 : 0)) ?? before;
    return operands.includes('overloaded') ? 'overloaded' : (join(...operands) ?? before);
  }

  #readsIn(step: Step): ts.Node[] {
    const { ts } = this.types;
    return [...(step?.from ?? [])].flatMap(([node, inner]) =>
      inner ? this.#readsIn(inner) : skipParentheses(ts, node),
    );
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
