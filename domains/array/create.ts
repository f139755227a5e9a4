import { isExpr, ProtoError } from '../../runtime/index';
import { arrays, stored, type ArrayExpr, type Operand, type Rows, type Shaped } from './array-expr';
import { prepareForComparison } from './comparing';
import { materialise } from './execute';
import { isTest, keptTests } from './masks';
import { checkFlat, copyNested, isNested, shapeOfNested, type Nested } from './nested';
import type { Leaf } from './program';
import { settings } from '../engine/settings';
import { checkedReshape, viewOf, type View } from '../engine/view';
import { checkedShape, sizeOf, type Shape } from '../engine/shape';
import { allocate, checkType, classOf, type Data, type TypedArray, type TypedArrayClass } from '../engine/storage';

export interface Filled {
  <const Lengths extends Shape>(shape: Lengths): Shaped<Lengths, Float64Array>;
  <const Lengths extends Shape, Stored extends TypedArray>(
    shape: Lengths,
    Type: TypedArrayClass<Stored>,
  ): Shaped<Lengths, Stored>;
  (length: number | Shape): ArrayExpr<Float64Array>;
  <Stored extends TypedArray>(length: number | Shape, Type: TypedArrayClass<Stored>): ArrayExpr<Stored>;
}

/** The functions that make new arrays. Their storage is a Float64Array, unless they are given another class. */
export interface Creators {
  readonly zeros: Filled;
  readonly ones: Filled;
  /** The numbers from `start` in steps, up to but without `stop`. `arange(n)` counts from 0. */
  readonly arange: (start: number, stop?: number, step?: number) => ArrayExpr<Float64Array>;
  /** `count` evenly spaced numbers from `start` to `stop`, both included. */
  readonly linspace: (start: number, stop: number, count?: number) => ArrayExpr<Float64Array>;
  /** The present elements of an array or an expression, with its shape. A stored array keeps its class of storage. */
  readonly copy: {
    <Stored extends TypedArray>(source: Operand, Type: TypedArrayClass<Stored>): ArrayExpr<Stored>;
    <Source extends ArrayExpr<TypedArray>>(source: Source): Source;
    (source: Operand): ArrayExpr<TypedArray>;
  };
}

/** Gives zeros. */
export type Allocate = (shape: Shape, Type: TypedArrayClass) => TypedArray;

/** With one axis it is a terminal, whose `value` can be replaced. */
function treeOf(view: View): ArrayExpr {
  const tree = view.shape.length === 1 ? arrays.terminal(view.data) : stored(view);
  prepareForComparison(tree);
  // From now on it knows its block, should that be freed.
  if (view.storage.block) void tree.view;
  return tree;
}

function checkFinite(where: string, numbers: Record<string, number>): void {
  for (const [name, value] of Object.entries(numbers)) {
    if (Number.isFinite(value) && (name !== 'step' || value !== 0)) continue;
    const wanted = name === 'step' ? 'a finite number other than 0' : 'a finite number';
    throw new ProtoError('bad-argument', `${where} needs ${wanted} as its ${name}, but got ${String(value)}.`);
  }
}

export function creatorsOf(allocateIn: Allocate): Creators {
  const create = (
    where: string,
    given: number | Shape,
    Type: TypedArrayClass,
    fill?: (data: TypedArray) => void,
  ): ArrayExpr => {
    const shape = checkedShape(where, given);
    checkType(where, Type);
    const data = allocateIn(shape, Type);
    fill?.(data);
    return treeOf(viewOf(data, shape));
  };
  const sequence = (where: string, count: number, elementAt: (index: number) => number): ArrayExpr =>
    create(where, count, Float64Array, (data) => {
      for (let index = 0; index < count; index++) data[index] = elementAt(index);
    });

  const creators = {
    zeros: (shape: number | Shape, Type: TypedArrayClass = Float64Array) => create('zeros()', shape, Type),
    ones: (shape: number | Shape, Type: TypedArrayClass = Float64Array) =>
      create('ones()', shape, Type, (data) => data.fill(1)),
    arange(first: number, second?: number, step = 1) {
      const [start, stop] = second === undefined ? [0, first] : [first, second];
      checkFinite('arange()', { start, stop, step });
      // The step is what adding it to the start changes, as in NumPy.
      const change = start + step - start;
      const count = Math.min(Math.max(0, Math.ceil((stop - start) / step)), Number.MAX_VALUE);
      return sequence('arange()', count, (index) => (index === 0 ? start : start + index * change));
    },
    linspace(start: number, stop: number, count = 50) {
      checkFinite('linspace()', { start, stop, count });
      const step = (stop - start) / Math.max(1, count - 1);
      return sequence('linspace()', count, (index) => (index > 0 && index === count - 1 ? stop : start + index * step));
    },
    copy(source: Operand, given?: TypedArrayClass | number) {
      // `list.map(copy)` passes an index.
      const Type = typeof given === 'number' ? undefined : given;
      if (Type !== undefined) checkType('copy()', Type);
      const tree: Leaf = arrays.asExpr(source);
      const Kept = Type ?? (tree.view && classOf(tree.view.data));
      const room = (shape: Shape, Own: TypedArrayClass): View =>
        viewOf(allocateIn(checkedShape('copy()', shape), Kept ?? Own), shape);
      const made = materialise(tree, room);
      if (isTest(tree)) keptTests.add(made.data);
      return treeOf(made);
    },
  };
  return creators as Creators;
}

const allocateAtHome: Allocate = (shape, Type) => settings.home?.take(sizeOf(shape), Type) ?? allocate(shape, Type);

export const { zeros, ones, arange, linspace, copy } = /* @__PURE__ */ creatorsOf(allocateAtHome);

type LengthsOf<Row> = [Row] extends [number]
  ? []
  : [Row] extends [ArrayLike<infer Item>]
    ? [number, ...LengthsOf<Item>]
    : [number];

type RowsOf<Lengths, Stored> = Lengths extends readonly [number, number, ...infer Rest extends number[]]
  ? Rows<Shaped<[number, ...Rest], Stored>>
  : unknown;

/** What the rank adds to the type. It stands apart from the storage, which must be known in generic code too. */
type Ranked<Row, Lengths, Stored> = [Lengths] extends [Shape]
  ? RowsOf<Lengths, Stored>
  : [Row] extends [number]
    ? unknown
    : Shaped<[number, ...LengthsOf<Row>], Float64Array>;

/**
 * Wraps a typed array or an array of numbers without copying it, in row order if a shape is given. Nested arrays are
 * copied into an array of their shape.
 * @example const out = array(new Float64Array(3)); proto: { out = a + b * c; }
 */
// With overloads, `list.map(array)` would lose the type of the storage.
export function array<
  Stored extends Data,
  Row extends number | Nested[number] | ArrayExpr = number,
  const Lengths extends Shape | number = number,
>(data: Stored | readonly Row[], shape?: Lengths): Ranked<Row, Lengths, Stored> & ArrayExpr<Stored>;
export function array(source: Data | readonly unknown[], given?: Shape | number, list?: unknown): ArrayExpr {
  // `list.map(array)` passes an index and the list.
  const lengths = typeof given === 'number' ? undefined : given;
  if (typeof list === 'number' || (lengths !== undefined && !Array.isArray(lengths)))
    throw new ProtoError('bad-argument', 'array() takes its shape as one list, as in array(data, [2, 3]).');
  const data =
    Array.isArray(source) && isExpr(source[0]) ? source.map((row) => arrays.asExpr(row as number[]).toList()) : source;
  const shapeFor = (own: Shape): Shape => (lengths === undefined ? own : checkedReshape(lengths, own));
  if (isNested(data)) {
    const own = shapeOfNested(data);
    const [shape, flat] = [shapeFor(own), allocate(own, Float64Array)];
    copyNested(data, own, flat);
    const tree = treeOf(viewOf(flat, shape));
    return settings.home ? copy(tree) : tree;
  }
  checkFlat(data);
  if (lengths !== undefined) return treeOf(viewOf(data, shapeFor([data.length])));
  const tree = arrays.terminal(data);
  prepareForComparison(tree);
  return tree;
}

/** The elements in row order, in a new typed array: a Float32Array if all of the arrays are, else a Float64Array. */
export function toArray(expression: Operand): Float64Array | Float32Array {
  return materialise(arrays.asExpr(expression)).data as Float64Array | Float32Array;
}
