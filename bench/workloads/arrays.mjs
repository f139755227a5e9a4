import { arena, array, dot } from 'proto-ops/array';
import { ownCode } from './own-code.mjs';

/** What each expression does to the element `i`. */
const statements = {
  'a + b * c': 'out[i] = a[i] + b[i] * c[i];',
  'a > b ? a * 2 : c - b': 'out[i] = a[i] > b[i] ? a[i] * 2 : c[i] - b[i];',
  'out += 0.5 * (a - b)': 'out[i] += 0.5 * (a[i] - b[i]);',
  'dot(a, b)': 'total += a[i] * b[i];',
};

/** Ways to write the loop. Which is the fastest differs from engine to engine, by up to five times. */
function plainLoops(statement) {
  const body = (loop) => `{ let total = 0; ${loop} ${statement.startsWith('total') ? 'out[0] = total;' : ''} }`;
  const simple = body(`for (let i = 0; i < out.length; i++) ${statement}`);
  const hoisted = body(`const { length } = out; for (let i = 0; i < length; i++) ${statement}`);
  const four = [0, 1, 2, 3].map((offset) => `{ const i = j + ${offset}; ${statement} }`).join(' ');
  const unrolled = body(`const { length } = out; for (let j = 0; j < length; j += 4) { ${four} }`);
  const overArguments = (text) => `((loop) => () => loop(out, a, b, c))((out, a, b, c) => ${text})`;
  return [
    ...[simple, hoisted, unrolled].map((text) => `() => ${text}`),
    overArguments(hoisted),
    overArguments(unrolled),
  ];
}

/** Each call builds its tree afresh. */
function fused(name, [out, a, b, c]) {
  'use proto';
  const target = out;
  if (name === 'a + b * c') return () => void (target = a + b * c);
  if (name === 'a > b ? a * 2 : c - b') return () => void (target = a > b ? a * 2 : c - b);
  if (name === 'out += 0.5 * (a - b)') return () => void (target += 0.5 * (a - b));
  return () => void (out.value[0] = dot(a, b));
}

export default function workload(row, name, length) {
  const Type = row === 'simd32' ? Float32Array : Float64Array;
  const entrant = (bind, allocate = () => new Type(length)) => {
    const data = [0, 1, 2, 3].map(allocate);
    // Small whole numbers keep every contender exact, in single precision too.
    data.forEach((elements, seed) => elements.set(elements.map((_, i) => (i * (2 * seed + 3)) % 17)));
    return Object.assign(bind(data), {
      result: () => data[0].reduce((sum, element, i) => sum + element * (i % 7 || 1), 0),
    });
  };
  const withNdarrays = (bind) => entrant((data) => bind(data.map((elements) => globalThis.peer('ndarray')(elements))));

  return {
    baselines: () =>
      plainLoops(statements[name]).map((text) => entrant(([out, a, b, c]) => ownCode(text, { out, a, b, c }))),
    own() {
      const memory = row.startsWith('simd') && arena(4 * length * Type.BYTES_PER_ELEMENT);
      return entrant(
        (data) => fused(name, data.map(array)),
        memory ? () => memory.zeros(length, Type).value : undefined,
      );
    },
    peers() {
      const body = new Function(`return function (out, a, b, c) { ${statements[name].replaceAll('[i]', '')} }`)();
      const kernel = globalThis.peer('cwise')({ args: ['array', 'array', 'array', 'array'], body });
      const cwise = withNdarrays(
        ([out, a, b, c]) =>
          () =>
            kernel(out, a, b, c),
      );
      if (name !== 'a + b * c') return { cwise };
      const ops = globalThis.peer('ndarray-ops');
      return {
        cwise,
        'ndarray-ops': withNdarrays(
          ([out, a, b, c]) =>
            () => (ops.mul(out, b, c), ops.addeq(out, a)),
        ),
      };
    },
  };
}
