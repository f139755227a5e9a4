// `tfjs-twin.mjs SETTINGS`. Random expressions on tensors against TensorFlow.js's own calls, and slopes against differences.
'use proto';
import '@tensorflow/tfjs-backend-cpu';
import * as tf from '@tensorflow/tfjs-core';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import * as lowered from 'proto-ops/lowered';
import 'proto-ops/tfjs';
import { check } from './check.cjs';

const require = createRequire(import.meta.url);
const { transformSync } = createRequire(require.resolve('proto-ops'))('@babel/core');
tf.enableProdMode();

// Each is a pair of texts: with operators, and with calls.
const { expression } = fc.letrec((tie) => {
  const leaf = (...texts) => fc.constantFrom(...texts).map((text) => [text, text]);
  const [tensor, other] = [tie('expression'), fc.oneof(tie('expression'), leaf('2', '0.5', 'o.k', 'half()'))];
  const binary = (a, b) =>
    fc
      .tuple(fc.constantFrom('+add', '-sub', '*mul'), a, b)
      .map(([name, x, y]) => [`(${x[0]} ${name[0]} ${y[0]})`, `tf.${name.slice(1)}(${x[1]}, ${y[1]})`]);
  return {
    expression: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      leaf('a', 'a', 'b', 'o.b'),
      binary(tensor, other),
      binary(other, tensor),
      tensor.map(([x, y]) => [`(-${x})`, `tf.neg(${y})`]),
      tensor.map(([x, y]) => [`(${x} / (a ** 2 + 1))`, `tf.div(${y}, tf.add(tf.pow(a, 2), 1))`]),
    ),
  };
});

const [a, b] = [tf.tensor([0.5, -1, 1.5]), tf.tensor([[1], [-0.5]])];
const given = {
  tf,
  b,
  half: () => 0.5,
  o: {
    b,
    get k() {
      return 1.5;
    },
  },
};

function functionOf(text, marker) {
  const options = { configFile: false, babelrc: false, sourceType: 'script', plugins: [require('proto-ops/babel')] };
  const { code } = transformSync(`${marker} module.exports = ({ tf, b, half, o }) => (a) => ${text};`, options);
  const module = {};
  new Function('module', 'require', code)(module, () => lowered);
  return module.exports(given);
}

function agrees([withOperators, withCalls]) {
  const [ours, theirs] = [
    functionOf(`${withOperators} + a`, "'use proto'; 'proto-ops'.length;"),
    functionOf(`tf.add(${withCalls}, a)`, ''),
  ];
  const before = tf.memory().numTensors;
  const result = ours(a);
  assert.equal(tf.memory().numTensors - before, 1);
  assert.deepEqual(result.arraySync(), theirs(a).arraySync());
  const total = (x) => tf.sum(theirs(x)).arraySync();
  tf.grad((x) => tf.sum(ours(x)))(a)
    .arraySync()
    .forEach((slope, index) => {
      const step = tf.tensor([0, 1, 2].map((at) => (at === index ? 0.01 : 0)));
      const difference = (total(tf.add(a, step)) - total(tf.sub(a, step))) / 0.02;
      assert.ok(
        Math.abs(slope - difference) < 0.02 * Math.max(1, Math.abs(slope)),
        `The slope is ${slope}, not ${difference}.`,
      );
    });
}

check('a random expression leaves one tensor, with the right values and slopes', () => {
  fc.assert(fc.property(expression, agrees), JSON.parse(process.argv[2]));
});

check('assigning to a variable updates it in place', () => {
  const weights = tf.variable(tf.tensor([1, 2, 3]));
  const before = tf.memory().numTensors;
  weights -= 0.5 * (weights - a);
  weights = weights * 2;
  assert.deepEqual([weights.arraySync(), tf.memory().numTensors], [[1.5, 1, 4.5], before]);
});

check('?: chooses for each element, and has a slope', () => {
  assert.deepEqual(((a > 0) & ~(a > 1) || a == -1 ? a * 2 : 0).arraySync(), [1, -2, 0]);
  assert.deepEqual(
    tf
      .grad((x) => tf.mean(x > 0 ? x * 3 : 0))(a)
      .arraySync(),
    [1, 0, 1],
  );
});

check('a check for presence and a conversion to a string stay native', () => {
  assert.deepEqual([a == null, (a || b) === a, `${a}` === '' + a], [false, true, true]);
});

check('a tensor is refused as the condition of an if', () => {
  assert.throws(
    () => {
      if (a > 0) return;
    },
    { code: 'object-as-condition' },
  );
});
