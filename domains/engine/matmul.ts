import { ProtoError } from '../../runtime/index';
import { formulaOf } from './formula';
import { reduceAlong } from './reduce';
import { broadcast, shapeText, type Shape } from './shape';
import { multiplyWithSimd } from './simd/matmul';
import { slicedByText } from './slices';
import { areSingle, type Step } from './steps';
import { floatTypeOf } from './store';
import { forEachIndex, newView, reshaped, stretched, View } from './view';

/** A product with fewer multiplications, or one that is a single row or column, does not repay its packing. */
const minPacked = 8000;

const product: readonly Step[] = [
  { kind: 'array', index: 0 },
  { kind: 'array', index: 1 },
  { kind: 'operation', tag: 'multiplies', operands: [0, 1] },
];

const at = (view: View, text: string): View => slicedByText(view, text);

/** The matrices of a stack, in row order. */
function matricesOf(view: View, stack: Shape): View[] {
  const { storage, shape, strides, offset } = stretched(view, [...stack, ...view.shape.slice(-2)]);
  const matrices: View[] = [];
  forEachIndex(new View(storage, stack, strides.slice(0, -2), offset), (start) =>
    matrices.push(new View(storage, shape.slice(-2), strides.slice(-2), start)),
  );
  return matrices;
}

function multiplyStacks(a: View, b: View, isForValues: boolean): View {
  const [[height, depth], width] = [a.shape.slice(-2) as [number, number], b.shape[b.shape.length - 1]!];
  const stack = broadcast(a.shape.slice(0, -2), b.shape.slice(0, -2));
  if (height > 1 && width > 1 && height * depth * width >= minPacked) {
    const result = newView([...stack, height, width], floatTypeOf([a, b]));
    const [lefts, rights] = [matricesOf(a, stack), matricesOf(b, stack)];
    const isSingle = areSingle([a, b]);
    if (matricesOf(result, stack).every((one, index) => multiplyWithSimd(lefts[index]!, rights[index]!, one, isSingle)))
      return result;
  }
  const views = [at(a, '..., None'), at(b, '..., None, :, :')];
  return reduceAlong(
    'sum',
    { formula: formulaOf(product, isForValues), views, scalars: [] },
    { axis: -2 },
    floatTypeOf(views),
  );
}

/** NumPy's `matmul`, in floats. */
export function matrixProduct(left: View, right: View, isForValues = false): View {
  const [leftRank, rightRank] = [left.shape.length, right.shape.length];
  const fits = leftRank > 0 && left.shape[leftRank - 1] === right.shape[Math.max(0, rightRank - 2)];
  const stacks = [left, right].map(({ shape }) => shape.slice(0, -2).reverse()) as [number[], number[]];
  if (
    !fits ||
    stacks[0].some((length, axis) => length !== 1 && (stacks[1][axis] ?? 1) !== 1 && length !== stacks[1][axis])
  ) {
    throw new ProtoError(
      'size-mismatch',
      `matmul() cannot multiply arrays of shapes ${shapeText(left.shape)} and ${shapeText(right.shape)}. ` +
        (fits
          ? 'The axes before the last two must broadcast.'
          : 'The first needs as many columns as the second has rows.'),
    );
  }
  const result = multiplyStacks(
    leftRank === 1 ? at(left, 'None') : left,
    rightRank === 1 ? at(right, ':, None') : right,
    isForValues,
  );
  const last = result.shape.length - 1;
  const shape = result.shape.filter(
    (_, axis) => !(leftRank === 1 && axis === last - 1) && !(rightRank === 1 && axis === last),
  );
  return reshaped(result, shape)!;
}
