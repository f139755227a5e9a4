import { ProtoError, type Expr } from '../../runtime/index';
import { copyInto } from './execute';
import { applicationOf, type Application, type Recent } from './formula';
import { isSearch, reductions, type Reduction } from './operations';
import { areSingle, shapeOf } from './program';
import { checkedAxes, rowOrder, shapeText, sizeOf, type Shape } from './shape';
import { allocate, describe, storageOf } from './storage';
import { newView, View, viewOf } from './view';

export interface Along {
  /** The axis or axes to reduce, or all of them if it is left out. A negative one counts from the end. */
  readonly axis?: number | readonly number[] | undefined;
  /** Keeps those axes, with one element each, so that the result broadcasts against the array. */
  readonly keepdims?: boolean | undefined;
}

export type Aggregate = Reduction | 'mean';

const recents: Partial<Record<Aggregate, Recent>> = {};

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

export function reduceAll(aggregate: Aggregate, tree: Expr): number {
  const { formula, views, scalars } = applicationOf(tree, (recents[aggregate] ??= []));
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

function checkOptions(aggregate: Aggregate, along: Along): void {
  const isPlain = describe(along) === 'Object';
  const stray = isPlain ? Object.keys(along).find((name) => name !== 'axis' && name !== 'keepdims') : describe(along);
  if (stray !== undefined)
    throw new ProtoError('bad-argument', `${aggregate}() takes the options { axis, keepdims }, but got ${stray}.`);
  if (isSearch(aggregate) && Array.isArray(along.axis))
    throw new ProtoError('bad-argument', `${aggregate}() takes one axis, but got ${shapeText(along.axis)}.`);
}

/** A double for each result, or the state of a search. The reduced axes have one element. */
function totalsOf(goal: Reduction, { formula, views, scalars }: Application, kept: Shape): View {
  const width = isSearch(goal) ? searchState : 1;
  const data = allocate([...kept, width], Float64Array);
  const { initial } = reductions[goal];
  if (initial !== 0) for (let index = 0; index < data.length; index += width) data[index] = initial;
  const totals = new View(
    storageOf(data),
    kept,
    rowOrder(kept).map((stride) => stride * width),
  );
  formula.prepare(goal, totals, views).run(totals, views, scalars);
  return totals;
}

export function reduceAlong(aggregate: Aggregate, tree: Expr, along: Along): View {
  checkOptions(aggregate, along);
  const application = applicationOf(tree, (recents[aggregate] ??= []));
  const shape = shapeOf(application.views);
  const axes =
    along.axis === undefined ? shape.map((_, axis) => axis) : checkedAxes(`${aggregate}()`, along.axis, shape);
  const count = sizeOf(axes.map((axis) => shape[axis]!));
  const goal = goalOf(aggregate);
  if (count === 0 && goal !== 'sum') refuseEmpty(aggregate, shape);

  const kept = shape.map((length, axis) => (axes.includes(axis) ? 1 : length));
  const { storage, data } = totalsOf(goal, application, kept);
  const resultShape = along.keepdims ? kept : shape.filter((_, axis) => !axes.includes(axis));
  if (isSearch(goal)) {
    const positions = new View(
      storage,
      resultShape,
      rowOrder(resultShape).map((stride) => stride * searchState),
      1,
    );
    return copyInto(newView(resultShape, count > 2 ** 31 ? Float64Array : Int32Array), positions);
  }
  if (aggregate === 'mean') for (let index = 0; index < data.length; index++) data[index]! /= count;
  return areSingle(application.views) ? viewOf(new Float32Array(data), resultShape) : new View(storage, resultShape);
}
