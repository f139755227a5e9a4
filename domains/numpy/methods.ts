// An array's methods are the functions, with the array as their first argument.
import { fusible } from '../../runtime/index';
import type { TypedArray } from '../engine/storage';
import { flattened, withAxesSwapped } from './core/axes';
import type { DType } from './core/dtypes';
import { badValue } from './core/errors';
import { assign, Pending } from './core/expressions';
import { read, write } from './core/indexing';
import { bytesPerElement, toLists } from './core/lists';
import { copyOf, elementsOf, NDArray, scalarOf, zerosOf } from './core/ndarray';
import { absent } from './core/refusals';
import { isKeywords, procedure, type Arguments } from './core/signature';
import type { Item, Key, Operand } from './core/types';
import { define, onlyElement } from './operators';
import * as aggregates from './routines/aggregates';
import { astype, copy } from './routines/creation';
import { clip, conj, round } from './routines/elementwise';
import { repeat, type Parts } from './routines/joining';
import { diagonal, trace } from './routines/matrices';
import { dot } from './routines/products';
import { nonzero, put, searchsorted, take } from './routines/searching';
import { cumprod, cumsum } from './routines/series';
import { ravel, reshape, reversed, squeeze, swapaxes, transpose } from './routines/shapes';
import { argsort, sort } from './routines/sorting';

type Reducing<Rest extends string, Scalar = number> = aggregates.Reductions<[], Rest, Scalar>;
type Method<Rest extends string, Result = NDArray> = (...args: Arguments<Rest>) => Result;
type Without<Whole> = Whole extends (...args: infer Args) => infer Result
  ? (...args: Args extends [unknown, ...infer Rest] ? Rest : never) => Result
  : never;
type Order = 'C' | 'F';
type Lengths = number[] | [readonly number[] | NDArray];

declare module './core/ndarray' {
  interface NDArray {
    /** A view with the axes in reverse order. */
    readonly T: NDArray;
    /** A view with the last two axes exchanged. */
    readonly mT: NDArray;
    readonly real: NDArray;
    readonly imag: NDArray;
    readonly itemsize: number;
    readonly nbytes: number;
    /** The elements in row order. It is the array's own memory if that has no gaps, and otherwise a copy. */
    readonly data: TypedArray;
    /** `a[…]`, outside a scope or with keys that are spread. */
    get: Subscripting;
    set(...keysAndValue: [...keys: Key[], value: Operand]): void;
    item(...indices: number[]): number;
    /** Nested lists, to as many levels as the array has axes. */
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    tolist(): any[];
    astype(dtype: DType | 'int' | 'float', keywords?: { copy?: boolean }): NDArray;
    /** One length may be -1. */
    reshape(...shape: Lengths | [...Lengths, { order?: Order }]): NDArray;
    transpose(...axes: Lengths): NDArray;
    ravel(order?: Order | { order?: Order }): NDArray;
    flatten(order?: Order | { order?: Order }): NDArray;
    copy(): NDArray;
    conj(): NDArray;
    fill(value: number | boolean): void;
    /** In place. */
    sort: Method<'axis?', void>;
    sum: Reducing<typeof aggregates.totalling>;
    prod: Reducing<typeof aggregates.totalling>;
    mean: Reducing<typeof aggregates.totalling>;
    min: Reducing<typeof aggregates.selecting>;
    max: Reducing<typeof aggregates.selecting>;
    argmin: Reducing<typeof aggregates.selecting>;
    argmax: Reducing<typeof aggregates.selecting>;
    any: Reducing<typeof aggregates.selecting, boolean>;
    all: Reducing<typeof aggregates.selecting, boolean>;
    std: Reducing<typeof aggregates.spreading>;
    var: Reducing<typeof aggregates.spreading>;
    clip(min?: Operand | null | { min?: Operand; max?: Operand }, max?: Operand | null): NDArray;
    round: Method<'decimals?'>;
    dot(b: Operand): Item;
    nonzero(): Parts;
    argsort: Without<typeof argsort>;
    cumsum: Without<typeof cumsum>;
    cumprod: Without<typeof cumprod>;
    diagonal: Without<typeof diagonal>;
    put: Without<typeof put>;
    repeat: Without<typeof repeat>;
    searchsorted: Without<typeof searchsorted>;
    squeeze: Without<typeof squeeze>;
    swapaxes: Without<typeof swapaxes>;
    take: Without<typeof take>;
    trace: Without<typeof trace>;
  }
}

interface Subscripting {
  (...indices: number[]): Item;
  (...keys: Key[]): NDArray;
}

type Call = (...args: never[]) => unknown;

const asMethod = (call: Call) =>
  function (this: unknown, ...args: unknown[]): unknown {
    return Reflect.apply(call, undefined, [this, ...args]);
  };

const methodsOf = (calls: Record<string, Call>, prepare = <Method>(method: Method): Method => method): object =>
  Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, prepare(asMethod(call))]));

/** `a.reshape(2, 3)` is `a.reshape([2, 3])`. */
const listing =
  (call: Call) =>
  (array: NDArray, ...args: unknown[]): unknown => {
    const keywords = isKeywords(args[args.length - 1]) ? args.splice(-1) : [];
    return Reflect.apply(call, undefined, [array, ...(args.length > 1 ? [args] : args), ...keywords]);
  };

const { all, any, argmax, argmin, max, mean, min, prod, std, sum } = aggregates;
const fused = methodsOf({ all, any, argmax, argmin, astype, max, mean, min, prod, sum }, fusible as never);

define(Pending.prototype, fused);
define(NDArray.prototype, {
  ...fused,
  ...methodsOf(
    {
      argsort,
      clip,
      conj,
      copy,
      cumprod,
      cumsum,
      diagonal,
      dot,
      nonzero,
      ravel,
      repeat,
      round,
      searchsorted,
      squeeze,
      std,
      swapaxes,
      take,
      trace,
    },
    fusible as never,
  ),
  ...methodsOf({ var: aggregates.var, reshape: listing(reshape), transpose: listing(transpose) }, fusible as never),
  ...methodsOf({
    put,
    flatten: (array: NDArray, ...rest: []) => flattened(copyOf(ravel(array, ...rest))),
    tolist(array: NDArray, ...extra: unknown[]) {
      if (extra.length > 0) throw badValue('tolist() takes no arguments.');
      return toLists(array);
    },
    fill: procedure('fill', 'a x', (array, value) => assign(array, value)),
    sort: (array: NDArray, ...rest: []) => assign(array, sort(array, ...rest)),
    get: (array: NDArray, ...keys: unknown[]) => read(array, keys),
    set: (array: NDArray, ...parts: unknown[]) => write(array, parts),
    item(array: NDArray, ...indices: number[]) {
      if (indices.length === 0)
        return scalarOf(onlyElement(array, 'size-mismatch', 'one element', 'Pass its indices.'), array.dtype);
      if (indices.length !== 1 && indices.length !== array.ndim)
        throw badValue('item() takes one position in row order, or an index for each axis.');
      return read(indices.length === 1 ? flattened(array) : array, indices);
    },
  }),
});

const getters: Record<string, (array: NDArray) => unknown> = {
  T: reversed,
  mT: (array) => withAxesSwapped(array, -1, -2),
  real: (array) => array,
  imag: ({ shape, dtype }) => zerosOf(shape, dtype),
  itemsize: bytesPerElement,
  nbytes: (array) => array.size * bytesPerElement(array),
  data: elementsOf,
};
// None of these writes anything. Declaring that lets `a * b + c.T` be computed as one expression.
for (const [name, get] of Object.entries(getters))
  Object.defineProperty(NDArray.prototype, name, { get: fusible(asMethod(get)), configurable: true });

for (const name of 'argpartition base byteswap choose compress dump dumps flags flat partition resize setflags strides tobytes tofile'.split(
  ' ',
))
  Object.defineProperty(NDArray.prototype, name, { value: absent(`the member ${name} of an array`) });
