// A lifted function is called for each element, so an expression that it is given is computed first.
import { defineLifting } from '../../runtime/index';
import { broadcastColumns } from '../engine/lifting';
import { binaryNode, Elements } from './array-expr';
import { array } from './create';
import { materialise } from './execute';
import { isTest } from './masks';

defineLifting(Elements, {
  typeOf: (tree) => (isTest(tree) ? 'boolean' : 'number'),
  elements(trees) {
    const { shape, columns } = broadcastColumns(trees.map((tree) => tree.view ?? materialise(tree)));
    return {
      columns,
      toArray(elements) {
        const result = array(elements, shape);
        // Only a comparison can be used as a mask.
        return elements instanceof Uint8Array ? binaryNode('notEqualTo', result, 0) : result;
      },
    };
  },
});
