// `lift` on shader nodes, in a compute pass of a real GPU driver.
import assert from 'node:assert/strict';
import { lift } from 'proto-ops';
import 'proto-ops/tsl';
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { check } from './check.cjs';
import { startRenderer } from './gpu.mjs';
import { checkOperations, comparer } from './lifted-floats.mjs';

const { float, Fn, instancedArray, instanceIndex, uv } = TSL;
const renderer = await startRenderer(THREE);
console.warn = console.error = (...words) => assert.fail(words.join(' '));

function nodeOf({ type, values, isConstant }) {
  if (type === 'bool') return nodeOf({ type: 'float', values }).greaterThan(0);
  if (isConstant) return TSL[type](values[0]);
  const Elements = { float: Float32Array, int: Int32Array, uint: Uint32Array }[type];
  return instancedArray(Elements.from(values), type).element(instanceIndex);
}

const width = 16;

async function run(lifted, columns, isOutsideFn) {
  const { length } = columns[0].values;
  const args = columns.map(nodeOf);
  const out = instancedArray(length * width, 'float');
  const early = isOutsideFn ? lifted(...args) : undefined;
  const pass = Fn(() => {
    for (const [index, result] of (early ?? lifted(...args)).entries())
      out.element(instanceIndex.mul(width).add(index)).assign(float(result));
  })();
  renderer.compute(pass.compute(length));
  const all = new Float32Array(await renderer.getArrayBufferAsync(out.value));
  return Array.from({ length: width }, (_, index) => all.filter((_, at) => at % width === index));
}

const compare = comparer(run);
const compareOutsideFn = comparer((lifted, columns) => run(lifted, columns, true));

// WGSL allows `sin` and `cos` an absolute error of 2 ** -11.
await checkOperations(compare, 5e-3);

// prettier-ignore
function functions() {
  'use proto staged';
  return {
    loops: {
      collatz(n) { let steps = 0; while (n > 1) { n = n & 1 ? 3 * n + 1 : n >> 1; steps++; } return steps; },
      divisor(a, b) { while (b !== 0) [a, b] = [b, a % b]; return [a, a === 1]; },
      escape(a, b) { let x = 0, i = 0; for (; i < 50; i++) { x = x * x + (a - 6) / 8; if (x > b) break; } return i; },
      factor(n) { for (let i = 2; i < n; i++) { if (n % i) continue; return i; } return NaN; },
      nested(a, b) { let sum = 0; rows: for (let i = 0; i < a; i++) for (let j = 0; j < b; j++) { if (j > i) continue rows; sum += i / 4; } return sum; },
      writtenOut(n) { for (let i = 0; i < 300; i++) n = Math.abs(n + 1); return n; },
      bitCount(n) { let count = 0; for (n |= 0; n; n >>= 1) count += n & 1; return count; },
    },
    hashes: {
      xorshift(h) { for (let i = 0; i < 8; i++) { h ^= h << 13; h ^= h >>> 17; h ^= h << 5; } return [h & 0xffff, h >>> 16]; },
      mulberry(seed) { let t = seed + 0x6d2b79f5; t = Math.imul(t ^ (t >>> 15), t | 1); t ^= t + Math.imul(t ^ (t >>> 7), t | 61); return ((t ^ (t >>> 14)) >>> 0) / 4294967296; },
      text(seed) { let h = 0; for (let i = 0; i < 9; i++) h = ((h << 5) - h + seed * 31) | 0; return h & 255; },
    },
    hashInLoop(n) { let h = 7; for (let i = 0; i < n; i++) h = (h * 31 + i) | 0; return h & 255; },
    safe: (x) => [x > 0 ? Math.log(x) / x : 1, 1 / x],
    double: (x) => x * 2,
    label: (x) => (x > 0 ? 'up' : 'down'),
  };
}
const { loops, hashes, hashInLoop, safe, double, label } = functions();

const counts = [
  { type: 'int', values: [0, 1, 6, 7, 9, 27] },
  { type: 'float', values: [3, 0, 4, 2, 6, 18] },
];
for (const [name, f] of Object.entries(loops)) {
  await check(`the loop in ${name}`, async () => {
    await compare(f, counts);
    await compareOutsideFn(f, counts);
  });
}

for (const [name, f] of Object.entries(hashes)) {
  await check(`the hash ${name} has all 32 bits`, async () => {
    await compare(f, [{ type: 'uint', values: [0, 1, 2 ** 24 + 1, 0xdeadbeef, 2 ** 32 - 1] }], 2e-7);
    await compareOutsideFn(f, [{ type: 'int', values: [-(2 ** 31), -1, 123456789] }], 2e-7);
  });
}

await check('a constant argument may be outside the domain, or overflow', async () => {
  await compare(safe, [{ type: 'float', values: [0], isConstant: true }]);
  await compare(hashes.xorshift, [{ type: 'int', values: [2 ** 31 - 1], isConstant: true }]);
  await compare(hashes.xorshift, [{ type: 'uint', values: [0xdeadbeef], isConstant: true }]);
});

await check('a later write to an argument does not change the result, and `n % 2` is a number', async () => {
  function shade(x) {
    'use proto';
    const variable = x.toVar();
    const result = lift(double)(variable);
    variable += 10;
    return [result, variable, lift(double)(x % 3)];
  }
  const results = await run(shade, [{ type: 'float', values: [1, 2] }]);
  assert.deepEqual(results.slice(0, 3).map(String), ['2,4', '11,12', '2,4']);
});

function shaderOf(fragmentNode, forceWebGL = false) {
  const options = { _bindings: undefined, hasFeature: () => false, hasCompatibility: () => true };
  const maker = Object.assign(new THREE.WebGPURenderer({ forceWebGL, canvas: { style: {} } }), options);
  maker.backend.renderer = maker;
  const material = Object.assign(new THREE.NodeMaterial(), { fragmentNode: TSL.vec4(fragmentNode) });
  const builder = maker.backend.createNodeBuilder(new THREE.Mesh(new THREE.PlaneGeometry(), material), maker);
  Object.assign(builder, { scene: new THREE.Scene(), camera: new THREE.PerspectiveCamera(), material }).build();
  return builder.fragmentShader;
}

check('a loop is one loop of the shader, on both back ends', () => {
  for (const isWebGL of [false, true]) {
    const shader = shaderOf(lift(loops.factor)(uv().x), isWebGL);
    assert.deepEqual(shader.split('// flow')[1].match(/\b(?:for|while) \(/g), ['for (']);
  }
});

check('a vector and a string are refused at once', () => {
  for (const [f, argument] of [
    [double, uv()],
    [double, TSL.vec3(1)],
    [double, TSL.uniform(new THREE.Color())],
    [label, uv().x],
    [hashInLoop, uv()],
  ])
    assert.throws(() => lift(f)(argument), { code: 'not-stageable', message: /lifted-shaders\.mjs:\d+/ });
});

// These come last, as an error leaves TSL in the middle of a shader.
for (const [message, f, argument] of [
  [/type vec2/, double, uv().mul(2)],
  [/all 32 bits/, hashInLoop, uv().x],
  [/all 32 bits/, hashes.mulberry, uv().x],
]) {
  check(`the refusal that matches ${message}`, () => {
    TSL.setCurrentStack(null);
    assert.throws(() => shaderOf(lift(f)(argument)), { code: 'not-stageable', message });
  });
}

process.exit();
