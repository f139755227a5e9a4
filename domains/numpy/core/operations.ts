import { computerOf } from '../../engine/loops/interpreter';
import { mapLanes } from './axes';
import { casts, totalTypeOf, type DType } from './dtypes';
import { applicationOf, arrayOf, asType, node } from './expressions';
import { plain, zerosOf, type NDArray } from './ndarray';

/** An operation on plain numbers gives a plain number at once, which then takes the type of the array beside it. */
export function operation(tag: string, ...operands: unknown[]): unknown {
  const tree = node(tag, ...operands);
  return operands.some((operand) => typeof operand === 'object') ? tree : plain(arrayOf(tree));
}

/** The operation on two elements of one type, which it keeps. */
export function pairwise(tag: string, dtype: DType): (a: number, b: number) => number {
  const { formula, views } = applicationOf(node(dtype, node(tag, zerosOf([], dtype), zerosOf([], dtype))));
  const compute = computerOf(
    formula.steps,
    views.map(({ storage }) => storage.type),
  );
  return (a, b) => compute((array) => (array === 0 ? a : b), []);
}

export function accumulated(tag: string, given: NDArray, axis: number, asked?: DType): NDArray {
  const isTotal = tag === 'plus' || tag === 'multiplies';
  const dtype = asked ?? (isTotal ? totalTypeOf(given.dtype) : applicationOf(node(tag, given, given)).dtype);
  const cast = casts[dtype];
  const next = tag === 'plus' ? (a: number, b: number) => cast(a + b) : pairwise(tag, dtype);
  return mapLanes(asType(given, dtype), axis, dtype, (lane, into) => {
    for (let index = 0, total = 0; index < lane.length; index++)
      into[index] = total = index === 0 ? lane[0]! : next(total, lane[index]!);
  });
}
