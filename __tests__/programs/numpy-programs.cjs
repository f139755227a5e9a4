// `node numpy-programs.cjs FILE` runs the programs that make-programs.py wrote, and compares each result with NumPy's.
const { readFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const np = require('proto-ops/numpy');
const { check } = require('./check.cjs');

const { transformSync } = createRequire(require.resolve('proto-ops'))('@babel/core');
const [file, output = 'speed'] = process.argv.slice(2);
const cases = readFileSync(file, 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

// Lowering all the inputs would take most of the time, so each is made by plain code.
const inputs = [];
const literal = /np\.array\(\[[^\]]*\],\{ dtype: "\w+" \}\)\.reshape\(\[[\d,]*\]\)/g;
const bodies = cases.map(([body]) =>
  body.replace(literal, (text) => `inputs[${inputs.push(new Function('np', `return ${text}`)) - 1}](np)`),
);
const source = `'use proto'; 'proto-ops'.length; return [${bodies.map((body) => `() => { ${body} return result; }`).join(',\n')}];`;
const { code } = transformSync(source.replace('return [', 'module.exports = ['), {
  ...{ configFile: false, babelrc: false, sourceType: 'script', compact: true },
  plugins: [[require('proto-ops/babel'), { output }]],
});
const programs = {};
new Function('module', 'require', 'np', 'inputs', code)(programs, require, np, inputs);

const special = { nan: NaN, inf: Infinity, '-inf': -Infinity };

function difference(actual, expected, hasSingles) {
  if (typeof expected === 'string') return actual !== expected && `it is ${actual}`;
  if (Array.isArray(expected))
    return actual.length !== expected.length
      ? `it has ${actual.length} parts`
      : expected.map((one, index) => difference(actual[index], one, hasSingles)).find(Boolean);
  const { shape, dtype } = expected;
  if (
    shape.length === 0
      ? typeof actual !== (dtype === 'bool' ? 'boolean' : 'number')
      : String(actual.shape) !== String(shape)
  )
    return `its shape is [${actual.shape}], not [${shape}]`;
  if (shape.length > 0 && actual.dtype !== dtype) return `its type is ${actual.dtype}, not ${dtype}`;
  const elements = dtype.startsWith('complex')
    ? [...actual.real.data, ...actual.imag.data]
    : (actual.data ?? [+actual]);
  const tolerance = !/float|complex/.test(dtype) ? 1e-11 : hasSingles ? 2e-5 : 1e-9;
  const wanted = expected.elements.map((one) => special[one] ?? one);
  const at = wanted.findIndex(
    (one, index) =>
      !Object.is(one, elements[index]) &&
      !(Math.abs(one - elements[index]) <= tolerance * Math.max(1, Math.abs(one)) && Number.isFinite(one)),
  );
  return at >= 0 && `element ${at} is ${elements[at]}, not ${wanted[at]}`;
}

function problemOf(run, expected, hasSingles) {
  try {
    const actual = run();
    return expected.error ? `it does not raise ${expected.error}` : difference(actual, expected, hasSingles);
  } catch (error) {
    // NumPy's 64-bit integers wrap around, where these throw.
    const isPastDoubles =
      /for u?int64, which is exact/.test(error.message) &&
      /int64/.test(expected.dtype) &&
      expected.elements.some((one) => Math.abs(one) >= 2 ** 53);
    return (
      !(error.name === 'ProtoError' && (expected.error || isPastDoubles)) &&
      `it throws ${error.stack.split('\n').slice(0, 2).join()}`
    );
  }
}

for (const [index, [body, expected]] of cases.entries()) {
  check(`line ${index + 1} of the programs`, () => {
    const hasSingles = body.includes('float32') || expected.dtype === 'float32';
    const problem = problemOf(programs.exports[index], expected, hasSingles);
    if (problem) throw new Error(`${problem}\n${body}`);
  });
}
