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

check('++ and -- update a variable in place, and x++ gives the old value', () => {
  for (const dtype of ['int32', 'float32']) {
    const model = { step: tf.variable(tf.scalar(0, dtype)) };
    const held = model.step;
    const before = tf.memory().numTensors;
    ++model.step;
    ++held;
    --model.step;
    assert.equal(tf.memory().numTensors, before);
    const olds = [model.step++, held++, model.step--];
    assert.deepEqual(
      [...olds, held].map((value) => value.arraySync()),
      [1, 2, 3, 2],
    );
    assert.deepEqual([Object.is(model.step, held), held.dtype, tf.memory().numTensors], [true, dtype, before + 3]);
  }
});

check('a variable of integers takes whole numbers, and refuses fractions', () => {
  const count = tf.variable(tf.tensor([2 ** 24, 3], [2], 'int32'));
  const before = tf.memory().numTensors;
  count += 1;
  count = count * 2 - 1;
  count %= 2 ** 25 - 2;
  count **= 2;
  for (const change of [() => (count += 0.5), () => (count /= 2), () => (count **= -1)])
    assert.throws(change, { code: 'not-assignable' });
  assert.deepEqual([count.arraySync(), tf.memory().numTensors], [[9, 49], before]);
});

function callMath(name, x, y) {
  'use proto staged';
  // prettier-ignore
  const calls = {
    abs: () => Math.abs(x), sign: () => Math.sign(x), floor: () => Math.floor(x), ceil: () => Math.ceil(x),
    trunc: () => Math.trunc(x), round: () => Math.round(x), fround: () => Math.fround(x), sqrt: () => Math.sqrt(x),
    cbrt: () => Math.cbrt(x), exp: () => Math.exp(x), expm1: () => Math.expm1(x), log: () => Math.log(x),
    log1p: () => Math.log1p(x), log2: () => Math.log2(x), log10: () => Math.log10(x), sin: () => Math.sin(x),
    cos: () => Math.cos(x), tan: () => Math.tan(x), asin: () => Math.asin(x), acos: () => Math.acos(x),
    atan: () => Math.atan(x), sinh: () => Math.sinh(x), cosh: () => Math.cosh(x), tanh: () => Math.tanh(x),
    asinh: () => Math.asinh(x), acosh: () => Math.acosh(x), atanh: () => Math.atanh(x), pow: () => Math.pow(x, y),
    atan2: () => Math.atan2(x, y), min: () => Math.min(x, y, 2), max: () => Math.max(-2, x, y), hypot: () => Math.hypot(x, y, 1),
  };
  return name === undefined ? Object.keys(calls) : calls[name]();
}

const isClose = (actual, expected, tolerance) =>
  Object.is(actual + 0, Math.fround(expected) + 0) || Math.abs(actual - expected) <= tolerance * Math.abs(expected);

check("in a staged function, Math gives JavaScript's values and leaves one tensor", () => {
  const floats = [-Infinity, -8, -2.5, -1, -0.5, 0, 0.5 - 2 ** -25, 0.5, 1, 2.5, 8, 1000, 2 ** 100, Infinity, NaN];
  const tensors = [tf.tensor(floats), tf.tensor([-3, 0, 2], [3], 'int32'), tf.tensor([true, false])];
  for (const name of callMath()) {
    for (const [x, y] of tensors.flatMap((tensor) => [-1, 0, 0.5, 3].map((other) => [tensor, other]))) {
      const before = tf.memory().numTensors;
      const results = callMath(name, x, y).arraySync();
      assert.equal(tf.memory().numTensors, before + 1);
      x.arraySync().forEach((element, index) => {
        const expected = callMath(name, element, y);
        assert.ok(isClose(results[index], expected, 1e-5), `${name}(${element}, ${y}) is ${results[index]}.`);
      });
    }
  }
});

check('the functions of Math have the right slopes', () => {
  for (const name of callMath()) {
    const point = [name === 'acosh' ? 1.7 : 0.7, 1.3];
    // Adding both arguments makes the result depend on each, which TensorFlow requires.
    const slopes = tf.grads((x, y) => callMath(name, x, y) + x + y)(point.map((value) => tf.scalar(value)));
    slopes.forEach((slope, index) => {
      const at = (step) => callMath(name, ...point.map((value, other) => (other === index ? value + step : value)));
      const expected = name === 'fround' ? 2 - index : 1 + (at(1e-6) - at(-1e-6)) / 2e-6;
      assert.ok(Math.abs(slope.arraySync() - expected) < 1e-4, `Slope ${index} of ${name} is ${slope.arraySync()}.`);
    });
  }
});

check('a staged function branches on a mask, and takes any other tensor for an object', () => {
  function huber(error, scale) {
    'use proto staged';
    if (scale) error = error * (scale ?? 1);
    return Math.abs(error) > 1 ? Math.abs(error) - 0.5 : (error * error) / 2;
  }
  assert.deepEqual(huber(tf.tensor([0.5, -3, 4])).arraySync(), [0.125, 2.5, 3.5]);
  assert.deepEqual(huber(tf.tensor([0.5, -3]), tf.tensor([0, 2])).arraySync(), [0, 5.5]);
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
