import {
  defer,
  defineOperators,
  domain,
  Expr,
  g,
  generator,
  op,
  ProtoError,
  type Defer,
  type TreeOf,
} from '../../runtime/index';
import { sharedBetweenCopies } from '../between-copies';
import { anyOf } from '../tag-cases';
import { assign, type Recent } from './execute';
import { interpreterOf } from './interpreter';
import { arithmeticTags, orderingTags, mathTags, operatorTags } from './operations';
import { commonLength, programOf } from './program';
import { storageOf, type Data, type Storage } from './storage';

/** What can stand in an array expression. */
export type Operand = Expr | Data | number | boolean;

type CompoundKey = (typeof op)[`${(typeof arithmeticTags)[number]}Assign`];
type CompoundMethods = Record<CompoundKey, (operand: Operand) => ArrayExpr | Defer>;

function checkedIndex(index: number, length: number): number {
  if (Number.isInteger(index) && index >= 0 && index < length) return index;
  throw new ProtoError(
    'index-out-of-range',
    `An array of ${length} elements has no element ${String(index)}. Use a whole number below the length.`,
  );
}

// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export interface Elements extends CompoundMethods {
  [op.subscript](index: number): number;
  [op.setSubscript](index: number, element: number): void;
}

/** The members of every array expression. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class Elements extends Expr {
  // Set on first use, and only on arrays. Class fields would slow down the building of every node.
  declare private known: Storage | undefined;
  declare private recent: Recent | undefined;

  /** @internal `undefined` unless this is a terminal that holds an array. */
  get storage(): Storage | undefined {
    const { known, value } = this;
    return known !== undefined && known.data === value ? known : this.lookAgain();
  }

  /** The number of elements. */
  get length(): number {
    return this.storage?.data.length ?? commonLength(programOf(this));
  }

  [op.assign](source: Operand): this {
    assign((this.recent ??= []), isUsual(source) ? asChild(source) : arrays.asExpr(source), targetOf(this));
    return this;
  }

  private lookAgain(): Storage | undefined {
    const storage = storageOf(this.value);
    if (storage) this.known = storage;
    return storage;
  }
}

function targetOf({ storage }: Elements): Storage {
  if (storage) return storage;
  throw new ProtoError(
    'not-assignable',
    'Only a stored array can be assigned to. Make one with array(), zeros() or array(toArray(e)).',
  );
}

const noChildren: readonly Expr[] = Object.freeze([]);

const isUsual = (operand: Operand): operand is Elements | number =>
  typeof operand === 'number' || (operand as Expr | undefined)?.domain === arrays;
const asChild = (operand: Elements | number): Elements =>
  typeof operand === 'number' ? new Elements('terminal', noChildren, arrays, operand) : operand;

// On short arrays, building the tree takes as long as the loop. Naming the class lets the engine inline its constructor.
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

// Defined this way, the runtime knows that they are for trees, and goes on taking ordinary arrays for plain.
defineOperators(Elements, {
  subscript(elements, index: number) {
    const data = elements.storage?.data;
    if (data) return data[checkedIndex(index, data.length)];
    const program = programOf(elements);
    return interpreterOf(program)(checkedIndex(index, commonLength(program)));
  },
  setSubscript(elements, index: number, element: number) {
    const { data } = targetOf(elements);
    data[checkedIndex(index, data.length)] = element;
  },
  ifElse: (test, a: Operand, b: Operand) =>
    isUsual(a) && isUsual(b) ? new Elements('ifElse', [test, asChild(a), asChild(b)], arrays) : defer,
});

for (const tag of arithmeticTags) {
  define(op[`${tag}Assign`], function (operand) {
    // In a variable, an expression grows instead.
    return this.tag === 'terminal' ? this[assignKey](binaryNode(tag, this, operand)) : defer;
  });
}

// The grammar looks only at tags, which costs next to nothing. Values are checked when a kernel is chosen.
export const arrays = sharedBetweenCopies(
  'array.domain',
  domain({
    name: 'array',
    generator: generator(Elements),
    grammar: g.switch({ ...(anyOf(mathTags) as object), ...anyOf(operatorTags) }),
  }),
);

/** An array, or an expression over arrays. For a stored array, `Value` is the type of its storage. */
export type ArrayExpr<Value = unknown> = TreeOf<typeof arrays, Value>;
