// A tree as the engine's formula. Each node leads from its operands' forms to its own in a few look-ups, so a place in
// the source finds its kernel again with no analysis. Trees end with their expressions, so there are only so many forms.
import type { Expr } from '../../../runtime/index';
import { formulaOf, type Application, type Formula } from '../../engine/formula';
import type { Step } from '../../engine/steps';
import type { View } from '../../engine/view';
import { casts, castsSafely, dtypes, inRange, isInteger, weakTypeOf, type DType, type Weak } from './dtypes';
import { badValue, unsupported } from './errors';
import { fromLists, isWrappable, wrapped } from './lists';
import { isArray } from './ndarray';
import { quickPowers, rules, type Emit } from './rules';
import { isStatisticOf } from './statistics-seen';

/** A leaf, or an operation with some of its operands. */
class Form {
  #longer: Map<Form, Form> | undefined;
  /** The type that the operands are converted to, once it has them all. */
  inner: DType | undefined;
  /** Whether it has a plain number that has to fit an integer type. */
  hasBounds = false;
  /** Whether it can fail at some element. */
  mayThrow = false;
  mayWrap = true;
  /** The same form, for a number that may be meant as a float. */
  unwrapping: Form | undefined;
  formula: Formula | undefined;

  /** `detail` is the position of an array that has been met before, or an exponent that has a quick way. */
  constructor(
    readonly tag: string,
    readonly operands: readonly Form[],
    public type?: DType | Weak,
    readonly detail?: number,
  ) {}

  followedBy(operand: Form): Form {
    let form = (this.#longer ??= new Map<Form, Form>()).get(operand);
    if (form === undefined) this.#longer.set(operand, (form = new Form(this.tag, [...this.operands, operand])));
    return form;
  }
}

const starts = new Map(Object.keys(rules).map((tag) => [tag, new Form(tag, [])]));
const scalarForms = {
  whole: new Form('scalar', [], 'whole'),
  fraction: new Form('scalar', [], 'fraction'),
  bool: new Form('scalar', [], 'bool'),
};
const exponentForms = new Map(
  [...quickPowers.keys()]
    .flatMap((size) => [size, -size])
    .map((value) => [value, new Form('scalar', [], weakTypeOf(value), value)]),
);
/** The first is for an array that has not been met before. */
const arrayForms = new Map(Object.keys(dtypes).map((dtype) => [dtype, [] as Form[]]));

interface Inputs {
  readonly views: View[];
  readonly scalars: number[];
  /** The kept trees that have been met, each with the form that stands for it from then on. */
  kept?: Map<Expr, Form>;
}

/** A tree that a staged function has kept, and may use many times. */
export type Kept = Expr & { readonly depth?: number };

const keeping = new Form('kept', []);
const earlierForms = new Map(Object.keys(dtypes).map((dtype) => [dtype, [] as Form[]]));

function keptForm(tree: Expr, inputs: Inputs): Form {
  const kept = (inputs.kept ??= new Map<Expr, Form>());
  const earlier = kept.get(tree);
  if (earlier) return earlier;
  const form = operationForm(tree, inputs);
  const { type, mayThrow } = form;
  kept.set(tree, (earlierForms.get(type!)![kept.size] ??= new Form('earlier', [], type, kept.size)));
  return Object.assign(keeping.followedBy(form), { type, mayThrow });
}

function leafForm(value: unknown, { views, scalars }: Inputs, isExponent: boolean): Form {
  if (typeof value === 'number') {
    scalars.push(value);
    return (isExponent && exponentForms.get(value)) || scalarForms[weakTypeOf(value)];
  }
  if (typeof value === 'boolean') return (scalars.push(+value), scalarForms.bool);
  const { view, dtype } = isArray(value) ? value : isWrappable(value) ? wrapped(value) : fromLists(value);
  const met = views.indexOf(view);
  if (met < 0) views.push(view);
  return (arrayForms.get(dtype)![met + 1] ??= new Form('array', [], dtype, met < 0 ? undefined : met));
}

function settleTypes(form: Form): void {
  const { tag, operands } = form;
  const { typeFor, gives } = rules[tag]!;
  const inner = (form.inner = typeFor(operands.map(({ type }) => type!)));
  form.hasBounds = !gives && isInteger(inner) && operands.some(({ type }) => type === 'whole');
  const mayFail = isInteger(inner) && (dtypes[inner].bits === 64 || tag === 'power');
  form.mayThrow = mayFail || operands.some(({ mayThrow }) => mayThrow);
  form.type = gives ?? inner;
}

function formOf(tree: Kept, inputs: Inputs, isExponent = false): Form {
  if (tree.tag === 'terminal') return leafForm(tree.value, inputs, isExponent);
  return tree.depth === undefined ? operationForm(tree, inputs) : keptForm(tree, inputs);
}

function operationForm({ tag, children }: Expr, inputs: Inputs): Form {
  let form = starts.get(tag);
  if (form === undefined)
    throw unsupported(tag === 'shiftRightUnsigned' ? '>>>' : `a ${tag} node`, 'Use >> on an unsigned type.');
  for (let index = 0; index < children.length; index++)
    form = form.followedBy(formOf(children[index]!, inputs, index === 1 && tag === 'power'));
  if (form.type === undefined) settleTypes(form);
  if (!form.hasBounds) return form;
  let isDoubtful = false;
  for (let index = +(tag === 'where'); index < children.length; index++)
    if (form.operands[index]!.type === 'whole')
      isDoubtful = isStatisticOf(inputs.views, inRange(children[index]!.value as number, form.inner!)) || isDoubtful;
  return isDoubtful
    ? (form.unwrapping ??= Object.assign(new Form(tag, form.operands, form.type), {
        inner: form.inner,
        mayThrow: true,
        mayWrap: false,
      }))
    : form;
}

const refusingToWrap =
  (dtype: DType) =>
  (value: number): number => {
    if (casts[dtype](value) === value) return value + 0;
    throw badValue(
      `A statistic of this array happens to be whole, so the result is ${dtype}, and would wrap around. Convert the array with astype('float64') first.`,
    );
  };

function stepsOf(root: Form): Step[] {
  const steps: Step[] = [];
  const arraySteps: number[] = [];
  const keptSteps: number[] = [];
  let scalarCount = 0;
  const emitter = (name: string, type: DType): Emit => {
    const precision = type === 'bool' ? undefined : type === 'float32' ? 'single' : 'double';
    return (what, ...operands) => {
      const meaning = typeof what === 'string' ? { tag: what } : { tag: `${name}:${type}`, compute: what };
      return steps.push({ kind: 'operation', operands, precision, ...meaning }) - 1;
    };
  };
  const cast = (position: number, type: DType): number => emitter('cast', type)(casts[type], position);

  const emit = ({ tag, operands, inner, type, detail, mayWrap }: Form): number => {
    if (tag === 'scalar') return steps.push({ kind: 'scalar', index: scalarCount++, isTwo: false }) - 1;
    if (tag === 'kept') return keptSteps[keptSteps.push(emit(operands[0]!)) - 1]!;
    if (tag === 'earlier') return keptSteps[/* fault point: shared-step-index */ detail!]!;
    if (tag === 'array')
      return arraySteps[detail ?? arraySteps.push(steps.push({ kind: 'array', index: arraySteps.length }) - 1) - 1]!;
    // Doubles hold every type exactly, so an operand needs converting only to a boolean.
    const positions = operands.map((operand, index) => {
      const isTruth = inner === 'bool' || (tag === 'where' && index === 0);
      return isTruth && operand.type !== 'bool' ? cast(emit(operand), 'bool') : emit(operand);
    });
    const result = rules[tag]!.emit(
      emitter(tag, inner!),
      inner!,
      positions,
      operands[1]?.detail && operands[1].tag === 'scalar' ? operands[1].detail : undefined,
    );
    if (!mayWrap) return emitter('exact', inner!)(refusingToWrap(inner!), result);
    const [from] = operands.map((operand) => operand.type) as [DType];
    const isWidening = tag === type && from in dtypes && castsSafely(from, inner!);
    return isInteger(type as DType) && /* fault point: integers-wrap */ !isWidening ? cast(result, inner!) : result;
  };
  emit(root);
  return steps;
}

export interface Typed extends Application {
  readonly dtype: DType;
  readonly mayThrow: boolean;
}

export function typedApplicationOf(tree: Expr): Typed {
  const inputs: Inputs = { views: [], scalars: [] };
  const form = formOf(tree, inputs);
  const { type, mayThrow } = form;
  return {
    formula: (form.formula ??= formulaOf(stepsOf(form), true)),
    views: inputs.views,
    scalars: inputs.scalars,
    dtype: type === 'whole' || type === 'fraction' ? 'float64' : type!,
    mayThrow,
  };
}
