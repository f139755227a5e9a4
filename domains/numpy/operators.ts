// What arrays do in a scope, besides building expressions, and what they do when they are shown or converted.
import { defineOperators, fusible, op, ProtoError, tagsOf } from '../../runtime/index';
import { defineContents } from '../engine/contents';
import { numberText, printed } from '../engine/print';
import { shapeText } from '../engine/shape';
import { castsWithinKind, isFloat } from './core/dtypes';
import { badValue, misfit } from './core/errors';
import { applicationOf, assign, node } from './core/expressions';
import { read, write } from './core/indexing';
import { toLists } from './core/lists';
import { elementsOf, NDArray } from './core/ndarray';
import type { Choices, InPlace, Item, Operators, Subscripts, WithText } from './core/types';

declare module './core/ndarray' {
  interface NDArray extends WithText<Operators<NDArray, NDArray>>, InPlace, Subscripts, Choices {
    /** The rows, or the elements of a vector. */
    [Symbol.iterator](): IterableIterator<Item>;
  }
}

export function define(prototype: object, members: object): void {
  for (const key of Reflect.ownKeys(members))
    Object.defineProperty(prototype, key, { ...Object.getOwnPropertyDescriptor(members, key), enumerable: false });
}

export function onlyElement(array: NDArray, code: ProtoError['code'], use: string, fix: string): number {
  if (array.size === 1) return elementsOf(array)[0]!;
  throw new ProtoError(code, `An array of shape ${shapeText(array.shape)} is not ${use}. ${fix}`);
}

const truthOf = (array: NDArray): boolean =>
  onlyElement(
    array,
    'object-as-condition',
    'true or false',
    'Use any() or all(), & | ~ on masks, or np.where(). To test for absence, compare with undefined or use ??.',
  ) !== 0;

defineOperators(NDArray, {}, { truthOf });

const inPlace = (tag: string): unknown =>
  fusible(function (this: NDArray, operand: unknown) {
    const tree = node(tag, this, operand);
    const typed = applicationOf(tree);
    if (typed.dtype !== this.dtype && !castsWithinKind(typed.dtype, this.dtype))
      throw badValue(
        `This gives ${typed.dtype}, which cannot be stored in place in an array of ${this.dtype}. Write a = a + b and the like, or convert with astype().`,
      );
    if (typed.views.some(({ shape }) => shape.length > this.ndim))
      throw misfit('An operand has more axes than the array that is changed in place.');
    assign(this, tree, typed);
    return this;
  });

function text(array: NDArray): string {
  const { dtype, view } = array;
  const textAt = (indices: readonly number[]): string => {
    const element = read(array, indices);
    return isFloat(dtype) ? numberText(element as number, dtype === 'float32') : String(element);
  };
  return printed(view.shape, textAt, dtype === 'float64' || dtype === 'bool' ? '' : `, dtype=${dtype}`);
}

const unmarked = {
  get(): never {
    throw badValue(
      "Only code in a scope can index an array. Add 'use proto', or use get() and set(). For a typed array, pass a.data.",
    );
  },
};

define(NDArray.prototype, {
  ...Object.fromEntries(tagsOf('arithmetic', 'bitwise').map((tag) => [op[`${tag}Assign`], inPlace(tag)])),
  [op.everyKey]: true,
  [op.subscript](this: NDArray, ...keys: unknown[]) {
    return read(this, keys);
  },
  [op.setSubscript]: fusible(function (this: NDArray, ...parts: unknown[]) {
    write(this, parts);
  }),
  *[Symbol.iterator](this: NDArray) {
    for (let index = 0; index < this.length; index++) yield read(this, [index]);
  },
  [Symbol.toPrimitive](this: NDArray, hint: string) {
    return hint === 'string'
      ? text(this)
      : onlyElement(
          this,
          'tree-as-value',
          'one number',
          "Use np's functions in place of Math's, and operators only in a scope.",
        );
  },
  toString(this: NDArray) {
    return text(this);
  },
  [Symbol.for('nodejs.util.inspect.custom')](this: NDArray) {
    return text(this);
  },
});

defineContents(NDArray.prototype, (array) => ({ dtype: array.dtype, shape: array.shape, elements: toLists(array) }));

// Outside a scope, a subscript would give undefined. These are the keys that such code nearly always starts with.
for (const key of [0, 1, -1, ':'])
  Object.defineProperty(NDArray.prototype, key, { ...unmarked, set: unmarked.get, configurable: true });
