import {
  defer,
  defineOperators,
  domain,
  Expr,
  foldUp,
  g,
  generator,
  isExpr,
  op,
  ProtoError,
  type Defer,
  type TreeOf,
} from '../../runtime/index';
import { sharedBetweenCopies } from '../../runtime/state/singletons';
import { anyOf } from '../tag-cases';
import { compareByContents } from './comparing';
import { assign, elementsOf, materialise } from './execute';
import { checkedIndices, elementAt, indexIn } from './indexing';
import { assignMasked, select } from './masks';
import { checkNotRagged, isNested, listOf, type List, type Nested } from './nested';
import { arithmeticTags, orderingTags, mathTags, operatorTags } from '../engine/operations';
import { numberText, printed } from '../engine/print';
import { shapeOf } from '../engine/steps';
import { programOf, viewIn } from './program';
import { sizeOf, type Shape } from '../engine/shape';
import { checkedIndex, sliced, slicedByText } from '../engine/slices';
import { isTypedArray, type Data } from '../engine/storage';
import {
  checkAlive,
  checkedOrder,
  checkedReshape,
  isView,
  reshaped,
  stretched,
  transposed,
  viewOf,
  type View,
} from '../engine/view';

/** What can stand in an array expression. */
export type Operand = Expr | Data | Nested | number | boolean;

type CompoundKey = (typeof op)[`${(typeof arithmeticTags)[number]}Assign`];
type CompoundMethods = Record<CompoundKey, (operand: Operand) => ArrayExpr | Defer>;

// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export interface Elements extends CompoundMethods {
  [op.subscript](sliceOrMask: string | Expr): ArrayExpr;
  [op.subscript](index: number | readonly number[]): number;
  [op.setSubscript](key: Key, value: Operand): void;
}

type Key = number | readonly number[] | string | Expr;

const listed = (given: readonly number[] | readonly [Shape]): Shape =>
  (Array.isArray(given[0]) ? given[0] : given) as Shape;

/**
 * The members of every array expression. A stored array is a terminal that holds its storage, or a `view` node, whose
 * one child holds the layout. A `copied` node is the same, for a copy that stands where a view might.
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class Elements extends Expr {
  // Set on first use, and only on arrays. Class fields would slow down the building of every node.
  declare private known: View | undefined;

  /** @internal `undefined` unless this is a stored array. */
  get view(): View | undefined {
    const { known, value } = this;
    return known !== undefined &&
      known.data === value &&
      known.dataLength === known.data.length &&
      !known.storage.block?.isFreed
      ? known
      : this.lookAgain();
  }

  /** The length of each axis. */
  get shape(): number[] {
    return [...shapeIn(this)];
  }

  /** The number of elements. */
  get size(): number {
    return sizeOf(shapeIn(this));
  }

  /** The length of the first axis. */
  get length(): number {
    return shapeIn(this)[0] ?? 1;
  }

  /** A view with the axes in reverse order. */
  get T(): this {
    return this.transpose();
  }

  /** A view with the axes in this order, or in reverse if none is given. */
  transpose(...axes: readonly number[] | readonly [Shape]): this {
    const order = checkedOrder(listed(axes), shapeIn(this));
    return rearranged(this, (view) => transposed(view, order)) as this;
  }

  /**
   * The elements in row order under another shape, in which one length may be -1. It copies only where no view can do.
   */
  reshape<const Lengths extends readonly number[]>(
    ...shape: Lengths | readonly [Lengths]
  ): Shaped<Lengths, this['value']>;
  reshape(...given: readonly number[] | readonly [Shape]): Expr {
    const shape = checkedReshape(listed(given), shapeIn(this));
    return rearranged(this, (view) => reshaped(view, shape)) ?? stored(reshaped(materialise(this), shape)!, 'copied');
  }

  /** A view by NumPy's subscript, as in `slice('1:-1, ::2')`. In a scope, `e[text]` is the same. */
  slice(text: string): ArrayExpr {
    return rearranged(this, (view) => slicedByText(view, text))!;
  }

  /** A view of one position on the first axis. A negative one counts from the end. */
  row(index: number): ArrayExpr {
    const position = checkedIndex(index, 0, shapeIn(this), true);
    return rearranged(this, (view) => sliced(view, [position]))!;
  }

  /** One element, by an index for each axis. A negative one counts from the end. */
  at(...indices: number[]): number {
    return elementAt(this, indices, true);
  }

  /** The elements in JavaScript's arrays, nested by the shape. */
  toList(): List {
    const { data, shape } = materialise(this);
    return listOf(data, shape);
  }

  [op.assign](source: Operand): this {
    assign(targetOf(this), isUsual(source) ? asChild(source) : arrays.asExpr(source));
    return this;
  }

  /** An array with no axes stands for its one element. */
  override [Symbol.toPrimitive](hint: string): string {
    const view = hint === 'string' ? undefined : this.view;
    return view?.shape.length === 0 ? (view.data[view.offset] as never) : super[Symbol.toPrimitive](hint);
  }

  private lookAgain(): View | undefined {
    const { tag, value } = this;
    const held = tag === 'terminal' ? value : tag === 'view' || tag === 'copied' ? this.children[0]!.value : undefined;
    if (isView(held)) return (this.known = checkAlive(held));
    if (!isTypedArray(held) && (!Array.isArray(held) || isNested(held))) return undefined;
    // A freed array must not come back to life as whatever has taken its place.
    if (this.known?.data === held && this.known.storage.block) checkAlive(this.known);
    return (this.known = viewOf(checkNotRagged(held as Data)));
  }
}

Object.defineProperty(Elements.prototype, Symbol.for('nodejs.util.inspect.custom'), {
  value(this: Elements): string {
    try {
      const { shape, isSingle, valueAt } = elementsOf(this);
      return printed(shape, (indices) => numberText(valueAt(indices), isSingle));
    } catch (error) {
      if (!(error instanceof ProtoError)) throw error;
      return `array(<${error.message}>)`;
    }
  },
});

compareByContents(Elements.prototype);

// Outside a scope, as in a typed array's own methods, a subscript would give undefined, and so NaN.
Object.defineProperty(Elements.prototype, 0, {
  get() {
    throw new ProtoError(
      'bad-argument',
      "Code outside a scope, such as a typed array's constructor or its set(), cannot index an array expression. Pass toArray(e), or use e.at(i).",
    );
  },
  configurable: true,
});

const shapeIn = (tree: Elements): Shape => tree.view?.shape ?? shapeOf(programOf(tree).views);

const noChildren: readonly Expr[] = Object.freeze([]);

/** The tree for a view. Its `value` is the storage. */
export function stored(view: View, tag: 'view' | 'copied' = 'view'): ArrayExpr {
  return new Elements(tag, [new Elements('terminal', noChildren, arrays, view)], arrays, view.data) as ArrayExpr;
}

/** The tree over a changed view of each of its arrays, which computes nothing. `undefined` if one has no such view. */
function rearranged(tree: Elements, change: (view: View) => View | undefined): ArrayExpr | undefined {
  const own = tree.view;
  if (own) {
    const view = change(own);
    return view && stored(view, tree.tag === 'copied' ? 'copied' : 'view');
  }
  const shape = shapeIn(tree);
  return foldUp<Expr | undefined>(tree, (node, children) => {
    if (node.tag === 'view' || node.tag === 'copied') return children[0];
    if (node.tag !== 'terminal')
      return children.includes(undefined) ? undefined : arrays.makeExpr(node.tag, ...children);
    const view = viewIn(node);
    const changed = view && change(stretched(view, shape));
    return view ? changed && stored(changed, 'copied') : node;
  }) as ArrayExpr | undefined;
}

const isTarget = ({ tag }: Expr): boolean => tag === 'terminal' || tag === 'view';

function targetOf(tree: Elements): View {
  const view = isTarget(tree) ? tree.view : undefined;
  return view ?? refuseWrite(tree);
}

function refuseWrite({ tag }: Expr): never {
  throw new ProtoError(
    'not-assignable',
    tag === 'copied'
      ? 'This array is a copy that a subscript or a reshape had to make, so writing to it would change nothing else. Assign to the original, or use copy().'
      : 'Only a stored array can be assigned to. Make one with array(), zeros() or copy(e).',
  );
}

const isUsual = (operand: Operand): operand is Elements | number =>
  typeof operand === 'number' || (operand as Expr | undefined)?.domain === arrays;
const asChild = (operand: Elements | number): Elements =>
  typeof operand === 'number' ? new Elements('terminal', noChildren, arrays, operand) : operand;

// On short arrays, building the tree takes as long as the loop. Naming the class lets the engine inline its
// constructor.
export function unaryNode(tag: string, a: Operand): ArrayExpr {
  return isUsual(a) ? (new Elements(tag, [asChild(a)], arrays) as ArrayExpr) : arrays.makeExpr(tag, a);
}

export function binaryNode(tag: string, a: Operand, b: Operand): ArrayExpr {
  return isUsual(a) && isUsual(b)
    ? (new Elements(tag, [asChild(a), asChild(b)], arrays) as ArrayExpr)
    : arrays.makeExpr(tag, a, b);
}

const assignKey: typeof op.assign = op.assign;

function define(key: symbol, value: (this: Elements, operand: Operand) => unknown): void {
  Object.defineProperty(Elements.prototype, key, { value, writable: true, configurable: true });
}

for (const tag of [...arithmeticTags, ...orderingTags]) {
  define(op[tag], function (b) {
    return isUsual(b) ? binaryNode(tag, this, b) : defer;
  });
  define(op.right[tag], function (a) {
    return binaryNode(tag, a, this);
  });
}

const asElements = (tree: Expr): Elements =>
  (tree.domain === arrays ? tree : arrays.makeExpr('unaryPlus', tree)) as Elements;

function widened(tree: Expr, rank: number): Expr {
  const elements = asElements(tree);
  return elements.slice(`...${', None'.repeat(rank - shapeIn(elements).length)}`);
}

// Defined this way, the runtime knows that they are for trees, and goes on taking ordinary arrays for plain.
defineOperators(Elements, {
  subscript(elements, key: Key) {
    const { view } = elements;
    if (typeof key === 'number' && view?.shape.length === 1)
      return view.data[view.offset + checkedIndex(key, 0, view.shape, false) * view.strides[0]!];
    if (typeof key === 'string') {
      const part = elements.slice(key);
      // One element is a value, which later writes leave alone.
      return part.view?.shape.length === 0 && !key.includes('...') ? stored(materialise(part), 'copied') : part;
    }
    if (isExpr(key)) return stored(select(view ?? materialise(elements), key), 'copied');
    if (Array.isArray(key)) return elementAt(elements, key, false);
    const shape = shapeIn(elements);
    return shape.length === 1 ? elementAt(elements, [key], false) : elements.row(checkedIndex(key, 0, shape, false));
  },
  setSubscript(elements, key: Key, value: Operand) {
    const view = targetOf(elements);
    if (typeof key === 'number' && typeof value === 'number' && view.shape.length === 1)
      return void (view.data[view.offset + checkedIndex(key, 0, view.shape, false) * view.strides[0]!] = value);
    if (Array.isArray(key) && typeof value === 'number') return void (view.data[indexIn(view, key, false)] = value);
    const source = arrays.asExpr(value);
    if (typeof key === 'string') return assign(slicedByText(view, key), source);
    if (isExpr(key)) return assignMasked(view, key, source, { stored, widened });
    const positions = Array.isArray(key)
      ? checkedIndices(key, view.shape, false)
      : [checkedIndex(key, 0, view.shape, false)];
    assign(sliced(view, positions), source);
  },
  ifElse: (test, a: Operand, b: Operand) =>
    isUsual(a) && isUsual(b) ? new Elements('ifElse', [test, asChild(a), asChild(b)], arrays) : defer,
});

for (const tag of arithmeticTags) {
  define(op[`${tag}Assign`], function (operand) {
    // In a variable, an expression grows instead. After a mask, the result is written back under it.
    return isTarget(this) ? this[assignKey](binaryNode(tag, this, operand)) : defer;
  });
}

/** Only `+=` and its kin on a constant build such a node. */
const noWrite = g.if(({ children: [target] }) => target!.tag === 'copied' && refuseWrite(target!));
const writes = Object.fromEntries(arithmeticTags.map((tag) => [`${tag}Assign`, noWrite]));

// The grammar looks only at tags, which costs next to nothing. Values are checked when a kernel is chosen.
export const arrays = sharedBetweenCopies(
  'array.domain.2',
  domain({
    name: 'array',
    generator: generator(Elements),
    grammar: g.switch({
      ...({ ...anyOf([...mathTags, 'view', 'copied']), ...writes } as object),
      ...anyOf(operatorTags),
    }),
  }),
);

/** An array, or an expression over arrays. For a stored array, `Value` is the type of its storage. */
export type ArrayExpr<Value = unknown> = TreeOf<typeof arrays, Value>;

/** Gives `a[i]` the type of a row. */
export interface Rows<Row> {
  [op.subscript](index: number): Row;
}

/** An array with an axis for each of the `Lengths`. The checker counts them, and does not compare them. */
export type Shaped<Lengths extends readonly number[], Value = unknown> = Lengths extends readonly [
  number,
  number,
  ...infer Rest extends number[],
]
  ? Rows<Shaped<[number, ...Rest], Value>> & ArrayExpr<Value>
  : ArrayExpr<Value>;
