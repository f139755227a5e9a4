import { ProtoError } from '../../runtime/index';
import type { Application, Formula } from './formula';
import type { Launch } from './loops/launch';
import { isSearch, reductions, type Reduction } from './operations';
import { shapeOf } from './steps';
import { checkedAxes, rowOrder, shapeText, sizeOf, type Shape } from './shape';
import { allocate, storageOf, type Data, type TypedArrayClass } from './storage';
import { View, viewOf } from './view';

export interface Along {
  /** The axis or axes to reduce, or all of them if it is left out. A negative one counts from the end. */
  readonly axis?: number | readonly number[] | undefined;
  /** Keeps those axes, with one element each, so that the result broadcasts against the array. */
  readonly keepdims?: boolean | undefined;
}

export type Aggregate = Reduction | 'mean';

/** A search keeps three numbers for each result: the best value, its position, and how many it has seen. */
const searchState = 3;

const goalOf = (aggregate: Aggregate): Reduction => (aggregate === 'mean' ? 'sum' : aggregate);

function refuseEmpty(aggregate: Aggregate, shape: Shape): never {
  throw new ProtoError(
    'bad-argument',
    `${aggregate}() has no answer for an axis with no elements, in an array of shape ${shapeText(shape)}. Test its size first.`,
  );
}

const whole = /* @__PURE__ */ viewOf(new Float64Array(searchState), []);

export function reduceAll(aggregate: Aggregate, { formula, views, scalars }: Application): number {
  const goal = goalOf(aggregate);
  const launch = formula.find(goal, whole, views) ?? (shapeOf(views), formula.prepare(goal, whole, views));
  const { data } = whole;
  data[0] = reductions[goal].initial;
  data[1] = data[2] = 0;
  launch.run(whole, views, scalars);
  if (aggregate === 'mean') return data[0] / sizeOf(shapeOf(views));
  if (!isSearch(goal)) return data[0];
  return data[2] === 0 ? refuseEmpty(aggregate, shapeOf(views)) : data[1];
}

/** How one reduction of one layout goes. It keeps none of the arrays alive. */
interface Plan {
  readonly formula: Formula;
  readonly axis: Along['axis'];
  readonly keepdims: Along['keepdims'];
  readonly launch: Launch;
  /** A double for each result, or the state of a search. The reduced axes have one element. */
  readonly totals: View;
  /** How many elements go into each result. */
  readonly count: number;
  readonly shape: Shape;
  readonly strides: readonly number[];
}

/** For a short result, planning takes longer than the loop. So the last such plan is kept, with its totals. */
const lastPlans: Partial<Record<Aggregate, Plan>> = {};
const maxKeptTotals = 4096;

function planOf(aggregate: Aggregate, { formula, views }: Application, { axis, keepdims }: Along): Plan {
  const source = shapeOf(views);
  const axes = axis === undefined ? source.map((_, index) => index) : checkedAxes(`${aggregate}()`, axis, source);
  const count = sizeOf(axes.map((index) => source[index]!));
  const goal = goalOf(aggregate);
  if (count === 0 && goal !== 'sum' && goal !== 'prod') refuseEmpty(aggregate, source);
  const kept = source.map((length, index) => (axes.includes(index) ? 1 : length));
  const width = isSearch(goal) ? searchState : 1;
  const data = allocate([...kept, width], Float64Array);
  const totals = new View(
    storageOf(data),
    kept,
    rowOrder(kept).map((stride) => stride * width),
  );
  const shape = keepdims ? kept : source.filter((_, index) => !axes.includes(index));
  const launch = formula.prepare(goal, totals, views);
  const plan = { formula, axis, keepdims, launch, totals, count, shape, strides: rowOrder(shape) };
  if (data.length <= maxKeptTotals && !Array.isArray(axis) && source.length > 1) lastPlans[aggregate] = plan;
  return plan;
}

function resultOf(aggregate: Aggregate, plan: Plan, Type: TypedArrayClass): Data {
  const { totals, count, shape } = plan;
  const { data } = totals;
  if (aggregate === 'mean') for (let index = 0; index < data.length; index++) data[index]! /= count;
  if (!isSearch(aggregate) && Type === Float64Array && lastPlans[aggregate] !== plan) return data;
  const result = allocate(shape, Type);
  if (!isSearch(aggregate)) result.set(data);
  else for (let index = 0; index < result.length; index++) result[index] = data[index * searchState + 1]!;
  return result;
}

export function reduceAlong(aggregate: Aggregate, application: Application, along: Along, Type: TypedArrayClass): View {
  const { formula, views, scalars } = application;
  const goal = goalOf(aggregate);
  const last = lastPlans[aggregate];
  const isSame = last?.formula === formula && last.axis === along.axis && last.keepdims === along.keepdims;
  const plan = isSame && last.launch.fits(goal, last.totals, views) ? last : planOf(aggregate, application, along);

  const { data } = plan.totals;
  const { initial } = reductions[goal];
  data.fill(isSearch(goal) ? 0 : initial);
  if (isSearch(goal)) for (let index = 0; index < data.length; index += searchState) data[index] = initial;
  plan.launch.run(plan.totals, views, scalars);
  return new View(storageOf(resultOf(aggregate, plan, Type)), plan.shape, plan.strides);
}
