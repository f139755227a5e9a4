// The shaders of staged functions: their form, their length beside If and Loop, and what they compute.
'use proto';
import assert from 'node:assert/strict';
import 'proto-ops/tsl';
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { check } from './check.cjs';
import { startRenderer } from './gpu.mjs';

const {
  Break,
  Continue,
  Discard,
  float,
  Fn,
  If,
  instancedArray,
  instanceIndex,
  int,
  Loop,
  uint,
  uv,
  varying,
  vec2,
  vec3,
  vec4,
} = TSL;
const renderer = await startRenderer(THREE);
console.warn = console.error = (...words) => assert.fail(words.join(' '));

function wgsl(make) {
  const material = Object.assign(new THREE.NodeMaterial(), { fragmentNode: Fn(() => vec4(make()))() });
  const builder = renderer.backend.createNodeBuilder(new THREE.Mesh(new THREE.PlaneGeometry(), material), renderer);
  Object.assign(builder, { scene: new THREE.Scene(), camera: new THREE.PerspectiveCamera(), material }).build();
  return builder.fragmentShader.split('// flow')[1].replace(/\s+/g, ' ');
}

async function computed(make) {
  const out = instancedArray(4, 'float');
  renderer.compute(Fn(() => void out.element(instanceIndex).assign(make(float(instanceIndex))))().compute(4, [4]));
  return [...new Float32Array(await renderer.getArrayBufferAsync(out.value))];
}

// prettier-ignore
const pairs = {
  fee: [
    (p) => { 'use proto staged'; if (p.x <= 1) return p.x * 0; let due = p.x * 2; if (p.x > 10) due -= 5; else due += 1; return due; },
    (p) => { const due = float(0).toVar(); If(p.x <= 1, () => { due = p.x * 0; }).Else(() => { due = p.x * 2; If(p.x > 10, () => { due -= 5; }).Else(() => { due += 1; }); }); return due; },
  ],
  mandelbrot: [
    (p) => { 'use proto staged'; let x = 0, y = 0; for (let i = 0; i < 64; i++) { if (x * x + y * y > 4) return i / 64; [x, y] = [x * x - y * y + p.x, 2 * x * y + p.y]; } return 0; },
    (p) => { const [x, y, r] = [0, 0, 0].map((k) => float(k).toVar()); Loop(64, ({ i }) => { If(x * x + y * y > 4, () => { r = float(i) / 64; Break(); }); const t = (x * x - y * y + p.x).toVar(); y = 2 * x * y + p.y; x = t; }); return r; },
  ],
  march: [
    (p) => { 'use proto staged'; const ray = vec3(p, 1).normalize(); let t = 0, colour = vec3(0); for (let i = 0; i < 64; i++) { const at = ray * t - vec3(0, 0, 3), d = at.length() - 1; if (d < 0.001) { colour = at * 0.5; break; } t += d; if (t > 20) break; } return colour; },
    (p) => { const ray = vec3(p, 1).normalize(), t = float(0).toVar(), colour = vec3(0).toVar(); Loop(64, () => { const at = ray * t - vec3(0, 0, 3), d = at.length() - 1; If(d < 0.001, () => { colour = at * 0.5; Break(); }); t += d; If(t > 20, () => { Break(); }); }); return colour; },
  ],
  blur: [
    (p) => { 'use proto staged'; let sum = 0; for (let i = 0; i < p.x * 8; i++) for (let j = 0; j < 4; j++) { if (j > p.y) continue; const w = i / 4 + j; sum += vec3(w, p); } if (sum.x < 0.1) Discard(); return sum; },
    (p) => { const sum = vec3(0).toVar(); Loop({ end: p.x * 8, type: 'float' }, ({ i }) => { Loop({ end: 4, name: 'j', type: 'float' }, ({ j }) => { If(j > p.y, () => { Continue(); }); sum += vec3(i / 4 + j, p); }); }); If(sum.x < 0.1, () => { Discard(); }); return sum; },
  ],
  halving: [
    (p) => { 'use proto staged'; let n = p.x, steps = 0; while (n > 1) { n = n % 2 == 0 ? n / 2 : n - 1; steps++; } return steps; },
    (p) => { const n = p.x.toVar(), steps = float(0).toVar(); Loop(n > 1, () => { n = n % 2 == 0 ? n / 2 : n - 1; steps += 1; }); return steps; },
  ],
};

const keywordsOf = (text) => String(text.match(/\b(?:for|while|break|continue|discard)\b/g));
for (const [name, both] of Object.entries(pairs)) {
  check(`${name} has the loops of the shader that is written by hand, and is no longer by a fifth`, () => {
    const [staged, byHand] = both.map((make) => wgsl(() => make(uv())));
    assert.equal(keywordsOf(staged), keywordsOf(byHand));
    const ratio = Number((staged.length / byHand.length).toFixed(2));
    assert.ok(ratio <= 1.2, `It is ${ratio} times as long.`);
  });
}

const weights = [1, 10, 100];
const twice = Fn(([k]) => {
  'use proto staged';
  if (k > 1) return k * 2;
  return k;
}).setLayout({ name: 'twice', type: 'float', inputs: [{ name: 'k', type: 'float' }] });

// prettier-ignore
const cases = [
  [[0, 0, 0.25, 0.75], (x) => { 'use proto staged'; let sum = 0; for (let i = 0; i < x; i++) sum += i / 4; return sum; }],
  [[0, 1, 11, 111], (x) => { 'use proto staged'; let sum = 0; for (let i = 0; i < x; i++) sum += weights[i]; return sum; }],
  [[0, 1, 3, 7], (x) => { 'use proto staged'; let bits = 0; for (let i = 0; i < x; i++) bits |= 1 << i; return bits; }],
  [[0, 0, 1, 1], (x) => { 'use proto staged'; let n = int(0); while (n < x) n++; return n / 2; }],
  [[1, 3, 7, 15], (x) => { 'use proto staged'; let h = uint(1); for (let i = 0; i < x; i++) h = (h << 1) | 1; return h; }],
  [[0, 2, 4, 6], (x) => { 'use proto staged'; const a = x.toVar(), t = a * 2; a += 5; return t; }],
  [[0, 2, 4, 6], (x) => { 'use proto staged'; const v = vec2(x, 0), t = v.x * 2; if (x > 1) v.x = 9; return t; }],
  [[0, 1, 9, 9], (x) => { 'use proto staged'; const v = vec2(x, 0); if (x > 1) v.x = 9; return v.x; }],
  [[5, 1, 2, 3], (x) => { 'use proto staged'; return x || 5; }],
  [[0, 1, 4, 6], (x) => { 'use proto staged'; let k = 0; if (x > 0) k = twice(x); return k; }],
  [[0, 1, 3, 6], (x) => { 'use proto staged'; let p = { n: 0, sum: 0 }; while (p.n < x) p = { n: p.n + 1, sum: p.sum + p.n + 1 }; return p.sum; }],
  [[0, 0, 1, 1], (x) => { 'use proto staged'; let n = 0; if (x > 1) n = 1; const kept = []; kept.push(n * 1); if (x > 0) n += 5; return kept[0]; }],
  [[0, 3, 4, 5], (x) => { 'use proto staged'; let n = 0; if (x > 0) n = 2; const total = float(0).toVar(); If(x > 0, () => { total += n + x; }); return total; }],
  [[9, 0, 0, 0], (x) => { 'use proto staged'; let best = Infinity; for (let i = 0; i < x; i++) best = Math.min(best, i); return best === Infinity ? 9 : best; }],
  [[197, 31, 58, 40], (x) => { 'use proto staged'; let h = 2166136261; for (let i = 0; i < x; i++) h = (h ^ uint(i)) * 16777619; return h & 255; }],
  [[0, 2, 4, 6], (x) => { 'use proto staged'; const buffer = instancedArray(4, 'float'); buffer[instanceIndex] = x; const t = buffer[instanceIndex] * 2; buffer[instanceIndex] = 9; return t; }],
  [[0, 2, 4, 6], (x) => { 'use proto staged'; const shared = TSL.workgroupArray('float', 4); shared[instanceIndex] = x; const t = shared[instanceIndex] * 2; shared[instanceIndex] = 9; return t; }],
  // A plain number beside a bitwise operator gives its 32 bits, in the type of the node.
  [[13, 13, 13, 13], () => (0xdeadbeef ^ instanceIndex) >> 28],
  [[8, 8, 8, 8], () => (0x80000000 | instanceIndex) >> 28],
  [[15, 15, 15, 15], () => (-1 & ~instanceIndex) >> 28],
  [[-3, -3, -3, -3], (x) => (int(x) ^ 0xdeadbeef) >> 28],
  [[0, 0, 2, 2], () => instanceIndex & ~1],
  [[8, 4, 2, 1], () => (0x80000000 >> instanceIndex) >> 28],
  [[-8, -4, -2, -1], () => -8 >> instanceIndex],
  [[0, 2, 4, 6], () => instanceIndex << 33],
  [[10, 8, 14, 12], () => ((5 ^ TSL.uvec2(9, instanceIndex)) << 1).y],
  [[13, 13, 13, 13], (x) => { 'use proto staged'; let h = instanceIndex; for (let i = 0; i < x; i++) h = 1 ^ h; h ^= 0xdeadbeef; return h >> 28; }],
  // Unsigned integers and conditions take part in arithmetic.
  [[1, 0, -1, -2], () => -instanceIndex + 1],
  [[0, 1, 2, 1], () => instanceIndex & -instanceIndex],
  [[1, -1, -3, -5], () => instanceIndex * -2 + 1],
  [[0, 0.5, 1, 1.5], (x) => ((x > 0) + (x > 1) + (x > 2)) / 2],
  [[-1, 0, 1, 1], (x) => (x > 1) - (x < 1)],
  [[5, 5, 4, 7], (x) => -(x > 1) + (x > 2) * 3 * (x > 0) + 5],
  [[0, 1, 1, 0], (x) => ((x > 0) > (x > 2) ? 1 : 0)],
  [[0, 0, 2, 2], (x) => { 'use proto staged'; return Math.abs(x > 1) + Math.max(x > 1, 0); }],
  [[-2, -1, 0, 1], (x) => (int(x) - 2) % -3],
  // Two properties that hold one value are still two properties.
  [[10, 32, 54, 76], (x) => { 'use proto staged'; const y = x.toVar() * 2, s = { low: y, high: y }; s.high += 1; return s.high * 10 + s.low; }],
  [[10, 32, 54, 76], (x) => { 'use proto staged'; const y = x.toVar() * 2, list = [y, y]; ++list[1]; return list[1] * 10 + y; }],
  [[20, 42, 66, 88], (x) => { 'use proto staged'; const y = x.toVar() * 2, s = { low: y, high: y }; let k = 0; if (x > 1) k = 2; s.high += 1; s.high += 1; return s.high * 10 + s.low + k; }],
  [[10, 32, 54, 76], (x) => { const y = x.toVar() * 2, s = { low: y, high: y }; s.high += 1; return s.high * 10 + s.low; }],
  [[10, 32, 55, 77], (x) => { 'use proto staged'; const y = x * 2, s = { low: y, high: y }; let k = 0; if (x > 1) k = 1; s.high += 1; return s.high * 10 + s.low + k; }],
  [[20, 42, 64, 86], (x) => { const y = x * 2, s = { low: y, high: y }, v = float(0).toVar(); s.high += 1; const other = s.high; v += 1; s.high += 1; s.low *= 1; return s.high * 10 + s.low + other - y - v; }],
  [[0, 0, 54, 76], (x) => { 'use proto staged'; const y = x.toVar() * 2; if (x <= 1) return 0; const s = { low: y, high: y }; s.high += 1; return s.high * 10 + s.low; }],
  [[1, 3, 5, 7], (x) => { const v = x.toVar(); let t = v * 2; v += 5; t += 1; return t; }],
  // Under a condition, or after a callback, the assignment is the shader's.
  [[0, 2, 5, 7], (x) => { let t = x * 2; x > 1 && (t += 1); return t; }],
  [[0, 0, 6, 7], (x) => { let n = pairs.halving[0](vec2(x)); x > 1 && (n += 5); return n; }],
  [[10, 32, 55, 77], (x) => { const y = x * 2, s = { low: y, high: y }, k = x > 1 ? 1 : 0; s.high += 1; return s.high * 10 + s.low + k; }],
  [[2, 2, 3, 4], (x) => { let n = pairs.halving[0](vec2(x)); If(x < 9, () => { n += 1; }); n += 1; return n; }],
];
for (const [index, [expected, make]] of cases.entries()) {
  await check(`case ${index + 1} computes ${expected.join(', ')}`, async () => {
    assert.deepEqual(await computed(make), expected);
  });
}

function outsideFn(x) {
  'use proto staged';
  let [sum, rounds] = [0, 0];
  while (rounds < x) sum += ++rounds;
  return [sum, rounds];
}

await check('a staged function that is called outside Fn', async () => {
  const [sum, rounds] = outsideFn(float(instanceIndex));
  assert.deepEqual(await computed((x) => (x > 1 ? sum : 0) + rounds * 10 + sum), [0, 11, 26, 42]);
});

check('+= on one property leaves another that holds the same expression', () => {
  const text = wgsl(() => {
    'use proto staged';
    const y = TSL.positionWorld.x * 2;
    const s = { low: y, high: y };
    s.high += 1;
    return vec2(s.low, s.high);
  });
  const [, low, high] = /vec2<f32>\( (\w+), (\w+) \)/.exec(text);
  assert.ok(text.includes(`${high} = ( ${low} + 1.0 )`) && low !== high, text);
});

check("a varying of a staged function's constant", () => {
  assert.match(
    wgsl(() => {
      'use proto staged';
      const lifted = TSL.positionLocal * 2;
      return varying(lifted);
    }),
    /nodeVarying/,
  );
});

// These come last, as an error leaves TSL in the middle of a shader.
// prettier-ignore
const refused = [
  [/both vec2 and vec3|both vec3 and vec2/, (p) => { 'use proto staged'; let v = p; if (p.x > 0) v = vec3(1); return v; }],
  [/merge 'label' .* the type string/, (p) => { 'use proto staged'; let label = 'a'; if (p.x > 0) label = 'b'; return label.length; }],
  [/write to 'gain.value'/, (p) => { 'use proto staged'; const gain = TSL.uniform(1); if (p.x > 0) gain.value = 2; return gain; }],
  [/write to 's' in this callback/, (p) => { 'use proto staged'; let s = 0; Loop(3, () => { s += p.x; }); return s; }],
  [/read 'k' in this callback/, (p) => { 'use proto staged'; let k = p.x; const o = float(0).toVar(); Loop(2, () => { o += k; }); k *= 2; return o; }],
  [/Cannot use this as a key/, (p) => { 'use proto staged'; let s = 0; for (let i = 0; i < p.x; i++) s += weights.at(i); return s; }],
];
for (const [message, make] of refused) {
  const logged = [];
  console.error = (...words) => logged.push(words.join(' '));
  try {
    wgsl(() => make(uv()));
  } catch (error) {
    logged.push(error.message);
  }
  check(`the refusal that matches ${message}`, () => assert.match(logged.join(), message));
}

process.exit();
