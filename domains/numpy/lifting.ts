// A lifted function is called for each element. Whatever the dtypes of its arguments, it computes in float64.
import { defineLifting } from '../../runtime/index';
import { broadcastColumns } from '../engine/lifting';
import { viewOf } from '../engine/view';
import { NDArray } from './core/ndarray';

defineLifting(NDArray, {
  typeOf: ({ dtype }) => (dtype === 'bool' ? 'boolean' : 'number'),
  elements(arrays) {
    const { shape, columns } = broadcastColumns(arrays.map(({ view }) => view));
    return {
      columns,
      toArray: (elements) => new NDArray(viewOf(elements, shape), elements instanceof Uint8Array ? 'bool' : 'float64'),
    };
  },
});
