import assert from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { array, toArray, zeros } from 'proto-ops/array';
import { proto } from 'proto-ops/macro';
import * as np from 'proto-ops/numpy';
import { seeded } from '../support/seeded';

const slices = fc.constantFrom('::-1', ':, ::2', '1:', ':, 1:', ':2, :2', '0', ':, 0', '0:0', ':, 0:0');
const views = fc.tuple(fc.array(fc.nat(1), { minLength: 9, maxLength: 9 }), fc.boolean(), slices);

test.each([
  ['NumPy', (bits) => np.array(bits).reshape(3, 3), (grid, key) => grid.get(key), (view) => view.tolist()],
  ['lazy', (bits) => array(bits, [3, 3]), (grid, key) => grid.slice(key), (view) => view.toList()],
])('random views of %s arrays are equal exactly when their shapes and elements are', (_, make, slice, list) => {
  const viewOf = ([bits, isTransposed, key]) => slice(isTransposed ? make(bits).T : make(bits), key);
  const textOf = (view) => JSON.stringify([view.shape, list(view)]);
  let equalCount = 0;
  const agrees = (first, second) => {
    const areEqual = textOf(viewOf(first)) === textOf(viewOf(second));
    if (areEqual) equalCount++;
    expect(isDeepStrictEqual(viewOf(first), viewOf(second))).toBe(areEqual);
    (areEqual ? expect(viewOf(first)) : expect(viewOf(first)).not).toEqual(viewOf(second));
  };
  fc.assert(fc.property(views, views, agrees), seeded(400));
  expect(equalCount).toBeGreaterThan(5);
});

test("objectContaining takes a NumPy array's contents as its sample", () => {
  expect(np.arange(3.0)).toEqual(expect.objectContaining(np.arange(3)));
  expect(np.array([1, 2, 3])).not.toEqual(expect.objectContaining(np.zeros([5, 5])));
});

test("objectContaining takes a lazy array's contents as its sample", () => {
  expect(proto(array([1, 2]) + 1)).toEqual(expect.objectContaining(array([2, 3])));
  const differing = () => expect(zeros([1, 2])).toEqual(expect.objectContaining(zeros([2, 1])));
  expect(differing).toThrow(/ObjectContaining[^]*"shape"/);
});

test('a lazy array that has been compared still works, and is compared by its current elements', () => {
  const x = array([1, 2]);
  const doubled = proto(x * 2);
  assert.deepStrictEqual([x, doubled], [array([1, 2]), array([2, 4])]);
  x.value = Float64Array.of(5, 6, 7);
  proto((x[0] = 0));
  expect([...toArray(proto(doubled + x))]).toEqual([0, 18, 21]);
  expect(doubled).toEqual(array([0, 12, 14]));
});

test('JSON has the elements of each kind of array', () => {
  const arrays = [np.array([[1, 2]]), proto(array([1, 2]) * 2), np.fft.fft(np.array([3]))];
  expect(JSON.stringify(arrays)).toBe('[[[1,2]],[2,4],[{"real":3,"imag":0}]]');
});
