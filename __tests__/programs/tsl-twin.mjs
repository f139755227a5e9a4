// `tsl-twin.mjs SETTINGS`. Runs random programs on numbers, and on shader nodes in a compute pass of a real GPU driver.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import * as lowered from 'proto-ops/lowered';
import 'proto-ops/tsl';
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { check } from './check.cjs';
import { startRenderer } from './gpu.mjs';

const require = createRequire(import.meta.url);
const { transformSync } = createRequire(require.resolve('proto-ops'))('@babel/core');

// Every value is a small multiple of a power of two, so that singles hold it exactly.
const { statement, anyNumber } = fc.letrec((tie) => {
  const one = (texts) => fc.constantFrom(...texts.split(' '));
  const form = (texts, ...holes) =>
    fc.tuple(...holes).map((parts) => `(${texts.reduce((text, next, index) => text + parts[index - 1] + next)})`);
  const of = (leaves, ...forms) =>
    fc.oneof({ maxDepth: 2, depthIdentifier: 'all', depthSize: 'large' }, leaves, ...forms);
  const either = (node, operator, other) =>
    fc.oneof(form`${node} ${operator} ${other}`, form`${other} ${operator} ${node}`);
  const [fraction, literal] = [one('0.25 2.5 (-0.5) 1.5'), one('2 3 0 1')];
  const [real, whole, test] = [tie('real'), tie('whole'), tie('test')];
  const anyNumber = fc.oneof(real, whole, fraction, literal);
  const effect = fc.oneof(
    form`${one('v w pair.x')} ${one('= += -=')} ${anyNumber}`.filter((text) => !text.startsWith('(pair.x = ')),
    form`count ${one('= += -= &= ^=')} ${fc.oneof(whole, literal)}`,
    form`${one('v pair.y')} ${one('*= /=')} ${one('2 0.5 (-1)')}`,
    form`${one('count++ --count w++')}`,
    form`ok ${one('||= &&= =')} ${test}`,
  );
  return {
    anyNumber,
    real: of(
      one('x v w copy gain pair.x pair.y weights[2]'),
      either(real, one('+ -'), fc.oneof(real, fraction, literal)),
      either(fc.oneof(one('x gain u'), whole), one('+ - *'), fraction),
      form`${one('x i u gain')} ** ${literal}`,
      form`${whole} / ${one('0.5 0.25')}`,
      form`${test} ? ${whole} : ${fc.oneof(fraction, real)}`,
      form`${test} ? ${fraction} : ${anyNumber}`,
      form`${one('missing gain')} || ${one('x gain')}`,
      form`-${real}`,
      form`${test} ? doubled(${one('x gain')}) : ${anyNumber}`,
    ),
    whole: of(
      one('i count'),
      either(whole, one('+ - & | ^'), fc.oneof(whole, literal)),
      form`${one('i')} ${one('* << >>')} ${literal}`,
      form`${test} ? ${whole} : ${whole}`,
      form`~${whole}`,
    ),
    test: of(
      one('(x<0.5) (i>=0) (u<2.5) ok'),
      either(fc.oneof(real, whole), one('< > <= >= == !='), anyNumber),
      form`${test} ${one('&& ||')} ${test}`,
      form`!${test}`,
      form`${one('(x<0.5) (i>=0)')} ${one('&& ||')} doubled(x) > 1`,
    ),
    statement: fc.oneof(
      effect,
      form`${one('(x<0.5) (i>=0) (v>w) (count==1)')} ${one('&& ||')} ${effect}`,
      form`(${test} && x < 9) && ${effect}`,
      form`(${test} && x < 9) ? ${effect} : ${effect}`,
      form`copy ${one('+= -= *=')} ${fraction}`,
    ),
  };
});

// A formula sees later writes to its variables, so results are taken at the end.
const results = ['v', 'w', 'count', 'copy', 'gain', 'pair.x', 'pair.y', '(ok ? 1 : 0)', '(x - 0.125) ** i'];
const program = fc
  .tuple(fc.array(statement, { minLength: 1, maxLength: 4 }), anyNumber)
  .map(([statements, last]) => `let copy = gain; ${statements.join('; ')}; return [${results}, ${last}];`);
const [threads, width] = [8, results.length + 1];

function onNumbers(body) {
  const start =
    'const weights = [1, 2, 3], doubled = (p) => p * 2; let v = x, w = 1, count = 1, ok = i > 1, pair = { x, y: 2 };';
  const run = new Function('x', 'i', 'u', 'gain', 'missing', start + body);
  return Array.from({ length: threads }, (_, u) => run(u * 0.75 - 2, u - 3, u, 1.5)).flat();
}

const renderer = await startRenderer(THREE);

async function onGpu(body) {
  const source = `'use proto'; module.exports = ({ float, int, uniformArray, vec2 }, x, i, u, gain, missing) => {
    const weights = uniformArray([1, 2, 3], 'float'), doubled = (p) => { const own = p.toVar(); own *= 2; return own; };
    const v = x.toVar(), w = float(1).toVar(), count = int(1).toVar(), ok = (i > 1).toVar(), pair = vec2(x, 2).toVar(); ${body} }`;
  const options = { configFile: false, babelrc: false, sourceType: 'script', plugins: [require('proto-ops/babel')] };
  const module = {};
  new Function('module', 'require', transformSync(source, options).code)(module, () => lowered);
  const { float, Fn, instancedArray, instanceIndex: u, int, uniform } = TSL;
  const out = instancedArray(threads * width, 'float');
  const pass = Fn(() => {
    const values = module.exports(TSL, float(u).mul(0.75).sub(2), int(u).sub(3), u, uniform(1.5));
    values.forEach((value, index) => out.element(u.mul(width).add(index)).assign(value));
  })();
  renderer.compute(pass.compute(threads, [threads]));
  return [...new Float32Array(await renderer.getArrayBufferAsync(out.value))];
}

console.warn = console.error = (...words) => assert.fail(words.join(' '));
async function agrees(body) {
  const [expected, actual] = [onNumbers(body), await onGpu(body)];
  const index = expected.findIndex(
    (value, at) => !(Math.abs(value - actual[at]) <= 1e-3 * Math.max(1, Math.abs(value))),
  );
  assert.ok(
    index < 0,
    `Result ${index % width} of thread ${Math.floor(index / width)} is ${actual[index]}, not ${expected[index]}.`,
  );
}
await check('random programs compute on the GPU what they give on numbers', () =>
  fc.assert(fc.asyncProperty(program, agrees), JSON.parse(process.argv[2])),
);
process.exit();
