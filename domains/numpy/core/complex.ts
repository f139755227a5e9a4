// Complex numbers, as far as the results of `fft` and `eig` need them. They are two real arrays.
import { defer, op } from '../../../runtime/index';
import { defineContents, exposeContents } from '../../engine/contents';
import { unsupported } from './errors';
import { apply, arrayOf, assign, asType, node } from './expressions';
import { select, write } from './indexing';
import { toLists } from './lists';
import { copyOf, plain, zerosOf, type NDArray } from './ndarray';
import type { Item, Key, Operand } from './types';

const complexKey = Symbol.for('proto-ops.numpy.complex');

export type Parts = readonly [real: NDArray, imaginary: NDArray];

export const isComplex = (value: unknown): value is ComplexArray =>
  typeof value === 'object' && value !== null && complexKey in value;

export function partsOf(value: unknown): Parts {
  if (isComplex(value)) return value.parts;
  const real = asType(arrayOf(value), 'float64');
  return [real, zerosOf(real.shape, 'float64')];
}

const times = (a: unknown, b: unknown): unknown => node('multiplies', a, b);

type Combine = (a: Parts, b: Parts) => readonly [unknown, unknown];

const combinations = {
  plus: ([a, b], [c, d]) => [node('plus', a, c), node('plus', b, d)],
  minus: ([a, b], [c, d]) => [node('minus', a, c), node('minus', b, d)],
  multiplies: ([a, b], [c, d]) => [node('minus', times(a, c), times(b, d)), node('plus', times(a, d), times(b, c))],
  divides([a, b], [c, d]) {
    const size = apply('hypot', c, d);
    const [cosine, sine] = [apply('divides', c, size), apply('divides', d, size)];
    const turned = [node('plus', times(a, cosine), times(b, sine)), node('minus', times(b, cosine), times(a, sine))];
    return [node('divides', turned[0], size), node('divides', turned[1], size)];
  },
} satisfies Record<string, Combine>;

function combined(tag: keyof typeof combinations, a: unknown, b: unknown): ComplexArray {
  if (typeof a === 'string' || typeof b === 'string') return defer as never;
  const [real, imaginary] = combinations[tag](partsOf(a), partsOf(b));
  return new ComplexArray([arrayOf(real), arrayOf(imaginary)]);
}

type Other = Operand | ComplexArray;

export class ComplexArray {
  readonly #parts: Parts;
  readonly #isCopy: boolean;

  /** @internal */
  constructor(parts: Parts, isCopy = false) {
    this.#parts = parts;
    this.#isCopy = isCopy;
    exposeContents(this);
    Object.preventExtensions(this);
  }

  static {
    defineContents(this.prototype, (array) => ({ dtype: array.dtype, shape: array.shape, elements: array.tolist() }));
  }

  /** @internal */
  get parts(): Parts {
    return this.#parts;
  }

  get real(): Item {
    return plain(this.parts[0]) as Item;
  }
  get imag(): Item {
    return plain(this.parts[1]) as Item;
  }
  get dtype(): 'complex128' {
    return 'complex128';
  }
  get shape(): number[] {
    return this.parts[0].shape;
  }
  get ndim(): number {
    return this.parts[0].ndim;
  }
  get size(): number {
    return this.parts[0].size;
  }
  get length(): number {
    return this.parts[0].length;
  }
  get [op.everyKey](): true {
    return true;
  }

  /** @internal The same change to both parts. */
  map(change: (part: NDArray) => NDArray): ComplexArray {
    return new ComplexArray([change(this.parts[0]), change(this.parts[1])]);
  }

  conj(): ComplexArray {
    return new ComplexArray([copyOf(this.parts[0]), apply('negate', this.parts[1])]);
  }
  copy(): ComplexArray {
    return this.map(copyOf);
  }

  /** Nested lists of `{ real, imag }`. */
  tolist(): unknown {
    const pair = (real: unknown, imag: unknown): unknown =>
      Array.isArray(real) ? real.map((one, index) => pair(one, (imag as unknown[])[index])) : { real, imag };
    return pair(toLists(this.parts[0]), toLists(this.parts[1]));
  }

  /** A single complex number is not iterable. Test runners check for that before they compare two objects' elements. */
  get [Symbol.iterator](): () => IterableIterator<ComplexArray> {
    return this.ndim === 0 ? (undefined as never) : this.#rows;
  }

  *#rows(): IterableIterator<ComplexArray> {
    for (let index = 0; index < this.length; index++) yield this[op.subscript](index);
  }

  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'number') throw unsupported('a complex number here', 'Take its .real, its .imag or np.abs() of it.');
    return `${String(this.real)} + ${String(this.imag)} * j`;
  }

  [op.subscript](...keys: Key[]): ComplexArray {
    const picked = this.map((part) => select(part, keys));
    if (picked.ndim === 0) return new ComplexArray(picked.copy().parts, true);
    return new ComplexArray(
      picked.parts,
      keys.some((key) => typeof key === 'object' && key !== null),
    );
  }

  [op.setSubscript](...keysAndValue: [...keys: Key[], value: Other]): void {
    const keys = keysAndValue.slice(0, -1);
    partsOf(keysAndValue[keys.length]).forEach((part, index) => write(this.parts[index]!, [...keys, part]));
  }

  [op.negate](): ComplexArray {
    return this.map((part) => apply('negate', part));
  }
  [op.plus](other: Other): ComplexArray {
    return combined('plus', this, other);
  }
  [op.minus](other: Other): ComplexArray {
    return combined('minus', this, other);
  }
  [op.multiplies](other: Other): ComplexArray {
    return combined('multiplies', this, other);
  }
  [op.divides](other: Other): ComplexArray {
    return combined('divides', this, other);
  }
  [op.equalTo](other: Other): NDArray {
    const [[a, b], [c, d]] = [this.parts, partsOf(other)];
    return plain(apply('bitwiseAnd', node('equalTo', a, c), node('equalTo', b, d))) as NDArray;
  }
  [op.notEqualTo](other: Other): NDArray {
    return plain(apply('logical_not', this[op.equalTo](other))) as NDArray;
  }
  [op.plusAssign](other: Other): this {
    return this.#become(combined('plus', this, other));
  }
  [op.minusAssign](other: Other): this {
    return this.#become(combined('minus', this, other));
  }
  [op.multipliesAssign](other: Other): this {
    return this.#become(combined('multiplies', this, other));
  }
  [op.dividesAssign](other: Other): this {
    return this.#become(combined('divides', this, other));
  }
  /** A copy declines, so that `s[mask] *= 2` is written back. */
  #become({ parts }: ComplexArray): this {
    if (this.#isCopy) return defer as never;
    parts.forEach((part, index) => assign(this.parts[index]!, part));
    return this;
  }
  [op.right.plus](other: Operand): ComplexArray {
    return combined('plus', other, this);
  }
  [op.right.minus](other: Operand): ComplexArray {
    return combined('minus', other, this);
  }
  [op.right.multiplies](other: Operand): ComplexArray {
    return combined('multiplies', other, this);
  }
  [op.right.divides](other: Operand): ComplexArray {
    return combined('divides', other, this);
  }

  /** @internal */
  [complexKey](): void {}

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `${this as never}`;
  }
}
