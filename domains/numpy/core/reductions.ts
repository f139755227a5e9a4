import type { Aggregate } from '../../engine/reduce';
import { reduceAll, reduceAlong } from '../../engine/reduce';
import { sizeOf } from '../../engine/shape';
import { axesOf, type Axes } from './axes';
import { casts, dtypes, isFloat, meanTypeOf, totalTypeOf, type DType } from './dtypes';
import { badValue } from './errors';
import { apply, applicationOf, arrayOf, node, shapeOfViews } from './expressions';
import { isExpr } from '../../../runtime/index';
import { NDArray, zerosOf } from './ndarray';

export interface Reduction {
  readonly axis?: Axes | null | undefined;
  readonly keepdims?: boolean | undefined;
  readonly dtype?: DType | undefined;
}

function resultType(aggregate: Aggregate, dtype: DType): DType {
  if (aggregate === 'min' || aggregate === 'max') return dtype;
  return aggregate === 'mean'
    ? meanTypeOf(dtype)
    : aggregate === 'sum' || aggregate === 'prod'
      ? totalTypeOf(dtype)
      : 'int64';
}

/** Reduces an array, or a tree with no temporary array. Totals are kept in doubles. */
export function reduced(
  aggregate: Aggregate,
  operand: unknown,
  { axis, keepdims, dtype: asked }: Reduction = {},
): NDArray {
  const source = isExpr(operand) ? operand : arrayOf(operand);
  const typed = applicationOf(asked ? node(asked, source) : source);
  const shape = shapeOfViews(typed.views);
  const dtype = asked ?? resultType(aggregate, typed.dtype);
  const isTotal = aggregate === 'sum' || aggregate === 'prod' || aggregate === 'mean';
  // A narrow total wraps around as its steps would, so long as the double is exact.
  const convert = (total: number): number => casts[dtype](isTotal && !isFloat(dtype) ? casts.int64(total) : total);
  if (aggregate.startsWith('arg') && Array.isArray(axis)) throw badValue(`${aggregate}() takes one axis.`);
  const axes = axesOf(shape, axis);
  if (!isTotal && axes.some((one) => shape[one] === 0))
    throw badValue(`${aggregate}() has no answer for an axis with no elements. Test the array's size first.`);
  if (axes.length === shape.length) {
    const result = zerosOf(keepdims ? shape.map(() => 1) : [], dtype);
    result.view.data[result.view.offset] = convert(
      sizeOf(shape) === 0 && aggregate === 'mean' ? NaN : reduceAll(aggregate, typed),
    );
    return result;
  }
  const isDirect = !isTotal || isFloat(dtype);
  const view = reduceAlong(
    aggregate,
    typed,
    { axis: axis ?? undefined, keepdims },
    isDirect ? dtypes[dtype].Type : Float64Array,
  );
  return isDirect ? new NDArray(view, dtype) : apply(dtype, node('int64', new NDArray(view, 'float64')));
}

/** Whether some element is true, or with `isAll` whether each is. */
export function truthAlong(operand: unknown, along: Reduction, isAll: boolean): NDArray {
  const count = reduced('sum', node(isAll ? 'logical_not' : 'bool', operand), along);
  return apply(isAll ? 'equalTo' : 'notEqualTo', count, 0);
}
