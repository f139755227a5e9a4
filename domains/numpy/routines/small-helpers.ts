// Short functions that stand on the others.
import { overlaps } from '../../engine/view';
import { apply } from '../core/expressions';
import { tuple } from '../core/indexing';
import { copyOf, isContiguous, tabulated, type NDArray } from '../core/ndarray';
import { kinds } from '../core/parameters';
import { routine } from '../core/signature';
import type { Item } from '../core/types';
import type { Parts } from './joining';

export const ascontiguousarray = routine('np.ascontiguousarray', 'a', (a) => (isContiguous(a.view) ? a : copyOf(a)));
export const isscalar = routine('np.isscalar', 'x', (x) => Object(x) !== x);

/** Whether the ranges of memory that they lie in overlap. */
export const may_share_memory = routine(
  'np.may_share_memory',
  'a b',
  ({ view: a }, { view: b }) =>
    a.size > 0 && b.size > 0 && ((a.storage === b.storage && a.start < b.end && b.start < a.end) || overlaps(a, b)),
);

export const divmod = routine('np.divmod', 'x1 x2', (x1, x2) => {
  const [a, b] = [x1, x2].map((one) => (typeof one === 'object' ? kinds.array(one, 'np.divmod()') : one));
  return [apply('floor_divide', a, b), apply('modulus', a, b)] as [Item, Item];
});

export const diag_indices = routine(
  'np.diag_indices',
  'n ndim?',
  (n, ndim = 2) =>
    tuple(Array.from({ length: ndim }, () => tabulated([Math.max(0, n)], 'int64', (index) => index))) as Parts,
  { ndim: kinds.whole },
);

const cosineWindow = (name: string, ...terms: number[]) =>
  routine(`np.${name}`, 'n', (n): NDArray =>
    tabulated([Math.max(0, n)], 'float64', (index) =>
      n === 1
        ? 1
        : terms.reduce(
            (sum, term, order) => sum + term * Math.cos((order * Math.PI * (2 * index + 1 - n)) / (n - 1)),
            0,
          ),
    ),
  );

export const hanning = cosineWindow('hanning', 0.5, 0.5);
export const hamming = cosineWindow('hamming', 0.54, 0.46);
export const blackman = cosineWindow('blackman', 0.42, 0.5, 0.08);
