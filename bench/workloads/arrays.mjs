import { arena, array, dot } from 'proto-ops/array';
import { peer } from '../peer.mjs';

const expressions = {
  'a + b * c': {
    hand(out, a, b, c) {
      for (let i = 0; i < out.length; i++) out[i] = a[i] + b[i] * c[i];
    },
    cwise: 'function (out, a, b, c) { out = a + b * c; }',
    steps: (ops, out, a, b, c) => (ops.mul(out, b, c), ops.addeq(out, a)),
  },
  'a > b ? a * 2 : c - b': {
    hand(out, a, b, c) {
      for (let i = 0; i < out.length; i++) out[i] = a[i] > b[i] ? a[i] * 2 : c[i] - b[i];
    },
    cwise: 'function (out, a, b, c) { out = a > b ? a * 2 : c - b; }',
  },
  'out += 0.5 * (a - b)': {
    hand(out, a, b) {
      for (let i = 0; i < out.length; i++) out[i] += 0.5 * (a[i] - b[i]);
    },
    cwise: 'function (out, a, b, c) { out += 0.5 * (a - b); }',
  },
  'dot(a, b)': {
    hand(out, a, b) {
      let total = 0;
      for (let i = 0; i < a.length; i++) total += a[i] * b[i];
      out[0] = total;
    },
  },
};

/** Each call builds its tree afresh. */
function fused(name, [out, a, b, c]) {
  'use proto';
  const target = out;
  if (name === 'a + b * c') return () => void (target = a + b * c);
  if (name === 'a > b ? a * 2 : c - b') return () => void (target = a > b ? a * 2 : c - b);
  if (name === 'out += 0.5 * (a - b)') return () => void (target += 0.5 * (a - b));
  return () => void (out.value[0] = dot(a, b));
}

function workload(row, name, length, Type = Float64Array) {
  const { hand, cwise, steps } = expressions[name];
  const fill = (data, seed) => {
    // Small whole numbers keep every contender exact, in single precision too.
    for (let i = 0; i < length; i++) data[i] = (i * (2 * seed + 3)) % 17;
    return data;
  };
  const plain = () => [0, 1, 2, 3].map((seed) => fill(new Type(length), seed));
  const checked = (out, run) =>
    Object.assign(run, { result: () => out.reduce((sum, element, i) => sum + element * (i % 7 || 1), 0) });
  const withNdarrays = (bind) => () => {
    const data = plain();
    return checked(data[0], bind(data.map((elements) => peer('ndarray')(elements))));
  };

  const contenders = {
    hand() {
      const data = plain();
      return checked(data[0], () => hand(data[0], data[1], data[2], data[3]));
    },
    'proto-ops'() {
      const memory = row.startsWith('simd') && arena(4 * length * Type.BYTES_PER_ELEMENT);
      const data = memory ? [0, 1, 2, 3].map((seed) => fill(memory.zeros(length, Type).value, seed)) : plain();
      return checked(data[0], fused(name, data.map(array)));
    },
  };
  if (cwise && !row.startsWith('simd')) {
    contenders.cwise = withNdarrays(([out, a, b, c]) => {
      const kernel = peer('cwise')({
        args: ['array', 'array', 'array', 'array'],
        body: new Function(`return ${cwise}`)(),
      });
      return () => kernel(out, a, b, c);
    });
    if (steps) {
      contenders['ndarray-ops'] = withNdarrays(([out, a, b, c]) => {
        const ops = peer('ndarray-ops');
        return () => steps(ops, out, a, b, c);
      });
    }
  }
  return { row, name: `${name}, ${length.toLocaleString('en')}`, contenders };
}

const names = Object.keys(expressions);
const assignments = names.slice(0, 3);

export default [
  ...assignments.map((name) => workload('fused', name, 1024)),
  ...[100_000, 10_000_000].flatMap((length) => assignments.slice(0, 2).map((name) => workload('fused', name, length))),
  ...assignments.map((name) => workload('short', name, 64)),
  ...names.map((name) => workload('simd64', name, 8192)),
  ...names.map((name) => workload('simd32', name, 8192, Float32Array)),
];
