// The same workloads in other JavaScript libraries, on WebAssembly and one thread. Each frees what it allocates.
// A maker takes the inputs as { data, shape }, and gives for each workload a function that runs it and one that sums it.
import { peer, peersFolder } from '../peer.mjs';

const sumOf = (data) => data.reduce((sum, element) => sum + element, 0);
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

async function tensorFlow() {
  const tf = peer('@tensorflow/tfjs-core');
  peer('@tensorflow/tfjs-backend-wasm').setThreadsCount(1);
  await tf.setBackend('wasm');
  return (inputs, bits) => {
    if (bits === 64) return undefined;
    const tensors = mapValues(inputs, ({ data, shape }) => tf.tensor(data, shape));
    const { a, b, c, row, column } = tensors;
    const [two, quarter] = [tf.scalar(2), tf.scalar(0.25)];
    const part = (i, j) => tf.slice(a, [i, j], [a.shape[0] - 2, a.shape[0] - 2]);
    const runs = [
      () => tf.add(a, tf.mul(b, c)),
      () => tf.where(tf.greater(a, b), tf.mul(a, two), tf.sub(c, b)),
      () => tf.mul(tf.sub(a, row), column),
      () => tf.mul(quarter, tf.addN([part(0, 1), part(2, 1), part(1, 0), part(1, 2)])),
      () => tf.sum(tf.mul(a, b)),
      () => tf.max(a),
      () => tf.sum(a, 0),
      () => tf.sum(a, 1),
      () => tf.mul(tf.exp(tf.mul(tf.neg(a), a)), b),
      () => tf.add(tf.log(a), b),
      () => tf.add(tf.mul(tf.sin(a), b), c),
      () => tf.matMul(a, b),
    ];
    return {
      run: (index) => tf.tidy(() => void runs[index]()),
      sum: (index) => tf.tidy(() => sumOf(runs[index]().dataSync())),
      free: () => tf.dispose(tensors),
    };
  };
}

async function jax() {
  // It starts a thread for each core where it finds this.
  delete globalThis.Worker;
  const { defaultDevice, init, jit, numpy: np } = peer('@jax-js/jax');
  await init('wasm');
  defaultDevice('wasm');
  return (inputs) => {
    const arrays = mapValues(inputs, ({ data, shape }) => np.array(data, { shape }));
    const n = inputs.row.shape[0];
    const part = (a, i, j) => a.slice([i, i + n - 2], [j, j + n - 2]);
    const runs = [
      ['a b c', (a, b, c) => a.add(b.mul(c))],
      ['a b c', (a, b, c) => np.where(a.ref.greater(b.ref), a.mul(2), c.sub(b))],
      ['a row column', (a, row, column) => a.sub(row).mul(column)],
      [
        'a',
        (a) =>
          part(a.ref, 0, 1)
            .add(part(a.ref, 2, 1))
            .add(part(a.ref, 1, 0))
            .add(part(a, 1, 2))
            .mul(0.25),
      ],
      ['a b', (a, b) => a.mul(b).sum()],
      ['a', (a) => np.max(a)],
      ['a', (a) => a.sum(0)],
      ['a', (a) => a.sum(1)],
      ['a b', (a, b) => np.exp(a.ref.neg().mul(a)).mul(b)],
      ['a b', (a, b) => np.log(a).add(b)],
      ['a b c', (a, b, c) => np.sin(a).mul(b).add(c)],
      ['a b', (a, b) => np.matmul(a, b)],
    ].map(([names, formula]) => {
      const [compiled, operands] = [jit(formula), names.split(' ').map((name) => arrays[name])];
      return () => compiled(...operands.map((operand) => operand.ref));
    });
    return {
      isAsync: true,
      async run(index) {
        (await runs[index]().blockUntilReady()).dispose();
      },
      sum: (index) => sumOf(runs[index]().dataSync()),
      free: () => Object.values(arrays).forEach((array) => array.dispose()),
    };
  };
}

async function numpyTs() {
  const np = await import(`${peersFolder}/node_modules/numpy-ts/dist/esm/index.js`);
  np.configureWasm({ maxMemory: 2 ** 30 });
  return (inputs, bits) => {
    const arrays = mapValues(inputs, ({ data, shape }) => {
      const made = np.zeros(shape, `float${bits}`);
      made.data.set(data);
      return made;
    });
    const { a, b, c, row, column } = arrays;
    const temporaries = [];
    const t = (array) => (temporaries.push(array), array);
    const runs = [
      () => a.add(t(b.multiply(c))),
      () => np.where(t(a.greater(b)), t(a.multiply(2)), t(c.subtract(b))),
      () => t(a.subtract(row)).multiply(column),
      () =>
        t(
          t(t(a.slice(':-2', '1:-1').add(a.slice('2:', '1:-1'))).add(a.slice('1:-1', ':-2'))).add(
            a.slice('1:-1', '2:'),
          ),
        ).multiply(0.25),
      () => t(a.multiply(b)).sum(),
      () => a.max(),
      () => a.sum(0),
      () => a.sum(1),
      () => t(np.exp(t(t(np.negative(a)).multiply(a)))).multiply(b),
      () => t(np.log(a)).add(b),
      () => t(t(np.sin(a)).multiply(b)).add(c),
      () => a.matmul(b),
    ];
    const using = (index, use) => {
      const result = use(t(runs[index]()));
      for (const array of temporaries.splice(0)) array.dispose?.();
      return result;
    };
    return {
      run: (index) => using(index, () => {}),
      sum: (index) => using(index, (result) => (typeof result === 'number' ? result : sumOf(result.data))),
      free: () => Object.values(arrays).forEach((array) => array.dispose()),
    };
  };
}

export const peers = { 'jax-js': jax, 'numpy-ts': numpyTs, 'TensorFlow.js': tensorFlow };
