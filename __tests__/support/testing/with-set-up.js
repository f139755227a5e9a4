// Tests that run unchanged in Jest and in Vitest, and that need `proto-ops/testing`.
import { lit, makeExpr } from 'proto-ops';
import { array } from 'proto-ops/array';
import { _1, _2, construct } from 'proto-ops/lambda';
import { proto } from 'proto-ops/macro';
import * as np from 'proto-ops/numpy';

function grown(leaf, count, grow) {
  let tree = lit(leaf);
  for (let step = 0; step < count; step++) tree = grow(tree);
  return tree;
}

export function describeSetUp() {
  test('lambdas are compared as trees', () => {
    expect(proto({ f: _1 * 2 + _2 })).toStrictEqual(proto({ f: _1 * 2 + _2 }));
    expect(construct(Date, _1)).toEqual(construct(Date, _1));
    expect(proto(_1 - _2)).not.toEqual(proto(_2 - _1));
    expect(proto(_1 + 1)).not.toEqual((n) => n + 1);
  });

  test.each([
    ['share their subtrees', (leaf) => grown(leaf, 60, (tree) => makeExpr('plus', tree, tree))],
    ['are deeper than the stack', (leaf) => grown(leaf, 12_000, (tree) => makeExpr('negate', tree))],
  ])('trees that %s can be compared', (_, make) => {
    expect(make(1)).toEqual(make(1));
    expect(make(1)).not.toEqual(make(2));
  });

  test('nodes with different numbers of children differ', () => {
    expect(makeExpr('list', 1)).not.toEqual(makeExpr('list', 1, 2));
    expect(makeExpr('list', 1, 2)).not.toEqual(makeExpr('list', 1));
  });

  test("a snapshot shows a lambda's source, and an array's dtype and shape", () => {
    expect(proto([_1 + 1, np.array([7], 'int8'), array([4]) * 2])).toMatchInlineSnapshot(`
      [
        {
          "domain": "lambda",
          "tree": "_1 + 1",
        },
        {
          "dtype": "int8",
          "elements": [
            7,
          ],
          "shape": [
            1,
          ],
        },
        {
          "elements": [
            8,
          ],
          "shape": [
            1,
          ],
        },
      ]
    `);
  });
}
