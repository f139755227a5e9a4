// In a test, `array([1, 2]) * 2` should equal `array([2, 4])`, and a view should equal a copy of its elements. But a lazy
// array is a tree, and test runners would compare its tag and its children. It has to hide those, and show `contents`.
//
// Doing that to each new node would cost more than the whole loop over a short array. So only an array that has
// storage of its own is prepared at once, and any other when a test runner looks at it. Before they list an object's properties, Jest and Vitest read its `asymmetricMatch`, and
// node:assert and Chai read its `Symbol.toStringTag`. A tool that reads neither still compares the trees, which can
// take equal arrays for different ones, but never the reverse.
import { ProtoError, type Expr } from '../../runtime/index';
import { defineContents, exposeContents, jestCopyKey } from '../engine/contents';
import { materialise } from './execute';
import { listOf } from './nested';

function readContents(tree: Expr): object {
  try {
    const { data, shape } = materialise(tree);
    return { shape: [...shape], elements: listOf(data, shape) };
  } catch (error) {
    if (!(error instanceof ProtoError)) throw error;
    // A pattern, or an expression whose shapes do not fit, has no elements. It can still be compared as a tree.
    return { error: error.message, tag: tree.tag, children: tree.children, value: tree.value };
  }
}

export function prepareForComparison(tree: object): void {
  const keys = Object.keys(tree);
  // Tools that walk prototypes read these getters on them too.
  if (!keys.includes('tag') || !Object.isExtensible(tree)) return;
  // `known` is the cache of `Elements`, which must stay hidden even if it is first set later.
  for (const key of [...keys, 'known']) Object.defineProperty(tree, key, { enumerable: false, writable: true });
  exposeContents(tree);
}

/** Makes test runners compare and print the trees of this class by their elements. */
export function compareByContents(prototype: Expr): void {
  defineContents(prototype, readContents);
  // Jest reads the third key before it copies an array in order to print it.
  for (const key of ['asymmetricMatch', Symbol.toStringTag, jestCopyKey]) {
    Object.defineProperty(prototype, key, {
      get(this: object): unknown {
        prepareForComparison(this);
        return key === jestCopyKey ? Object.keys(this) : undefined;
      },
    });
  }
}
