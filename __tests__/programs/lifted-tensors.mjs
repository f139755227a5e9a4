// `lift` on tensors: its values, shapes, memory and gradients.
import '@tensorflow/tfjs-backend-cpu';
import * as tf from '@tensorflow/tfjs-core';
import assert from 'node:assert/strict';
import { lift } from 'proto-ops';
import 'proto-ops/tfjs';
import { check } from './check.cjs';
import { checkOperations, comparer } from './lifted-floats.mjs';

tf.enableProdMode();

const dtypes = { float: 'float32', int: 'int32', uint: 'int32', bool: 'bool' };

/** It also checks that the call leaves only its results, and that those can be disposed of without the arguments. */
const compare = comparer((lifted, columns) => {
  const args = columns.map(({ type, values }) => tf.tensor(values, undefined, dtypes[type]));
  const [before, contents] = [tf.memory().numTensors, args.map((tensor) => tensor.arraySync())];
  const results = lifted(...args);
  const values = results.map((tensor) => tensor.arraySync());
  tf.dispose(results);
  assert.deepEqual([tf.memory().numTensors, args.map((tensor) => tensor.arraySync())], [before, contents]);
  return values;
});

await checkOperations(compare, 1e-5);

// prettier-ignore
function functions() {
  'use proto staged';
  return {
    parts: (x, y) => ({ x, sum: x + y, inner: [y > 1, 7], side: 'left' }),
    bump(state) { state.weight += 1; state.weight++; return state.weight; },
    hash: (x) => (x * 2654435761) & 255,
    halve(x) { while (x > 1) x /= 2; return x; },
    label: (x) => (x > 0 ? 'up' : 'down'),
    root: (x) => (x > 0 ? x ** 0.5 : x),
    guarded: {
      log: (x) => (x > 0 ? Math.log(x) : x * 3),
      division: (x) => (x !== 0 ? 1 / x : x),
      'an early return'(x) { if (Math.abs(x) >= 1) return x * x; return Math.asin(x); },
      'a value from before the branch'(x) { const root = Math.sqrt(x); return x > 0 ? root * x : -x; },
      'a clamped argument': (x) => Math.sqrt(x > 0 ? x : 0) + Math.cbrt(Math.floor(x / 8 + 0.5)),
      'an overflow': (x) => (x > 2 ? x : Math.log1p(Math.exp(x * 40)) / 40),
      'nested conditions': (x) => (x > 0 && Math.log(x) > 0 ? Math.acosh(x) : x % 3),
      'a constant': () => 2,
    },
  };
}
const { parts, bump, hash, halve, label, root, guarded } = functions();

check('arguments broadcast, and every result has their common shape', () => {
  const { x, sum, inner, side } = lift(parts)(tf.tensor([1, 2]), tf.tensor([[1], [2]]));
  const shown = [x, sum, ...inner].map((tensor) => `${tensor.dtype} ${JSON.stringify(tensor.arraySync())}`);
  assert.deepEqual(shown, [
    'float32 [[1,2],[1,2]]',
    'float32 [[2,3],[3,4]]',
    'bool [[0,0],[1,1]]',
    'float32 [[7,7],[7,7]]',
  ]);
  assert.equal(side, 'left');
});

check('a variable is never changed', () => {
  const weight = tf.variable(tf.tensor([1, 2]));
  assert.deepEqual(
    [lift(bump)({ weight }).arraySync(), weight.arraySync()],
    [
      [3, 4],
      [1, 2],
    ],
  );
});

check('what cannot be right is refused with its line, and leaves no tensor', () => {
  const [numbers, words] = [tf.tensor([1, 5]), tf.tensor(['a'])];
  const before = tf.memory().numTensors;
  for (const [f, argument] of [
    [hash, numbers],
    [halve, numbers],
    [root, words],
  ])
    assert.throws(() => lift(f)(argument), { code: 'not-stageable', message: /lifted-tensors\.mjs:\d+/ });
  assert.throws(() => lift(label)(numbers), { code: 'not-stageable' });
  assert.equal(tf.memory().numTensors, before);
});

check('a branch that is not taken adds nothing to the first or the second derivative', () => {
  const slope = tf.grad((x) => tf.sum(lift(root)(x)));
  const x = tf.tensor([-1, 0, 4]);
  assert.deepEqual(slope(x).arraySync(), [1, 1, 0.25]);
  assert.deepEqual(
    tf
      .grad((v) => tf.sum(slope(v)))(x)
      .arraySync(),
    [0, 0, -1 / 32],
  );
});

check('the gradient of a branch that is taken may be NaN', () => {
  assert.deepEqual(
    tf
      .grad(lift(Math.sqrt))(tf.tensor([-1, 0, 4]))
      .arraySync(),
    [NaN, Infinity, 0.25],
  );
});

for (const [name, f] of Object.entries(guarded)) {
  check(`the gradient with ${name}`, () => {
    const points = [-2, -0.5, 0, 0.5, 3];
    const slopes = tf.grad(lift(f))(tf.tensor(points)).arraySync();
    points.forEach((x, index) => {
      // At 0 the slope is that of the branch that is taken, which all but `division` share with the numbers below.
      const expected = name === 'division' && x === 0 ? 1 : (f(x) - f(x - 1e-7)) / 1e-7;
      assert.ok(Math.abs(slopes[index] - expected) < 1e-3, `The slope at ${x} is ${slopes[index]}, not ${expected}.`);
    });
  });
}
