// Each case is the body of a function of `x`. On every target, its lifted form has to give what it gives on numbers, or
// else be refused on just the targets that the case lists.
import Big from 'big.js';
import Decimal from 'decimal.js';
import { compile, defineOperators, domain, isExpr, lift, placeholder } from 'proto-ops';
import { array } from 'proto-ops/array';
import 'proto-ops/decimal';
import * as np from 'proto-ops/numpy';
import { errorFrom } from '../../support/errors';
import { load, lower } from '../../support/lower';
import { expectChecksToPass, runProgram } from '../../support/programs';
import { seeded } from '../../support/seeded';

const inputs = [-7, -2.5, -1, 0, 0.5, 1, 2, 12];

/** A user's language, with one value for each input. Its `%` is floored, and it has no functions of `Math`. */
class Many {
  constructor(values) {
    this.values = values;
  }
}

const each =
  (compute) =>
  (...operands) =>
    new Many(inputs.map((_, at) => compute(...operands.map((one) => (one instanceof Many ? one.values[at] : one)))));

defineOperators(Many, {
  plus: each((a, b) => a + b),
  minus: each((a, b) => a - b),
  multiplies: each((a, b) => a * b),
  divides: each((a, b) => a / b),
  modulus: each((a, b) => a - b * Math.floor(a / b)),
  power: each((a, b) => a ** b),
  less: each((a, b) => a < b),
  greater: each((a, b) => a > b),
  lessEqual: each((a, b) => a <= b),
  greaterEqual: each((a, b) => a >= b),
  equalTo: each((a, b) => a === b),
  negate: each((a) => -a),
  ifElse: each((condition, a, b) => (condition ? a : b)),
});

/** The result for one input. `read` gives that of one of the target's values. */
function resultAt(result, read) {
  if (typeof result !== 'object' || result === null) return result;
  if (Array.isArray(result)) return result.map((part) => resultAt(part, read));
  if (Object.getPrototypeOf(result) !== Object.prototype) return read(result);
  return Object.fromEntries(Object.entries(result).map(([key, part]) => [key, resultAt(part, read)]));
}

const forAll = (result, read) => inputs.map((input, at) => resultAt(result, (part) => read(part, at, input)));
const onTrees = (x) => (f) => forAll(f(x), (tree, _, input) => compile(tree, [x])(input));
const onDecimals = (Class) => (f) => inputs.map((input) => resultAt(f(new Class(input)), Number));

const targets = {
  numpy: (f) => forAll(f(np.array(inputs)), (result, at) => result.get(at)),
  lazy: (f) =>
    forAll(f(array(inputs)), (result, at) => (result.tag === 'notEqualTo' ? result.at(at) === 1 : result.at(at))),
  tree: onTrees(placeholder('x')),
  domain: onTrees(domain({ name: 'own' }).placeholder('x')),
  own: (f) => forAll(f(new Many(inputs)), ({ values }, at) => values[at]),
  decimal: onDecimals(Decimal),
  big: onDecimals(Big),
};

const arrays = 'numpy lazy';
const unknown = 'tree domain own';

const cases = [
  // Types and equality.
  ["return typeof x === 'number' && typeof (x > 0) === 'boolean' ? 1 : 0;"],
  ["const o = { x }; return [typeof o.x === 'object', x instanceof Object, Array.isArray(x), x.length === undefined];"],
  ["return [x === 0, x !== 1, x === '1', x == '1', x === true, x == true, x == null, x === undefined, (x > 0) === 1];"],
  ['return [x ?? 5, x || 5, x && 5, !x, !!x, Boolean(x)];'],
  ["switch (x) { case 0: return 10; case '1': return 11; case 2: return 12; } return 13;"],
  ['const o = {}; return x === o || o === x;'],
  // Arithmetic.
  ['return [x % 3, x % -3, 7.5 % (x + 20), x % Infinity];'],
  ['return (x > 0) + (x > 1) + Number(x > 2) - +(x < 0) + true * x;'],
  ['return [x ** 2, 2 ** Math.round(x), Math.pow(x, 3), x / 2, -x, x * null, x - "2"];'],
  ['return [Math.floor(x), Math.ceil(x), Math.round(x), Math.trunc(x), Math.abs(x), Math.sign(x)];'],
  [
    'return [Math.min(x, 1, 3), Math.max(x, 0), Math.max(...[x, -x]), Number.isInteger(x), Number.isNaN(Math.min(x, NaN))];',
  ],
  ['return [isFinite(1 / x), isNaN(0 / x), Number.isFinite(x > 0), Object.is(0 / x, NaN), x < NaN, x !== NaN];'],
  ['return 1 / (1 + 1 / x ** 2) + (x % 0 ? 1 : 2);'],
  ['return 1 / x;', 'big'],
  ['return 1 / (x * -1) > 0;'],
  ['return Math.sqrt(Math.abs(x)) + Math.exp(x / 4) + Math.sin(x) + Math.hypot(x, 1);', 'own'],
  ['return [x | 0, x << 3, x >>> 28, ~x, x & 6];', 'domain own'],
  ['const { abs, max } = Math, M = Math; return [abs(x), M.min(x, 1), max.apply(null, [x, 1]), abs.call(null, x)];'],
  ['return [x, x * 3].map(Math.round);'],
  // Objects and writes.
  ['const o = { total: x }, alias = o; alias.total += 1; o.total++; return [o.total, x];'],
  ['const low = x * 2, s = { low, high: low }; s.high += 1; return s;'],
  ['const out = []; for (let i = 0; i < 3; i++) out.push(x * i); return out.reduce((a, b) => a + b);'],
  ['if (x < 0) return [0, 0]; const out = []; out.push(x, 1); return out.reverse();'],
  ['class P { constructor(v) { this.v = v; } twice() { return this.v * 2; } } return new P(x).twice();'],
  ["return { value: x, unit: 'px', fixed: 3, nested: [x > 0] };"],
  [
    'const twice = (f, v) => f(f(v)), last = (...all) => all.at(-1)(all[0]); return twice((v) => v * 3, last(x, Math.abs));',
  ],
  ['const o = { a: 1, b: 2 }; if (x > 0) { o.a = x; if (x > 1) o.b += o.a; o.a *= 2; } else o.b = o.a - x; return o;'],
  ['const o = { n: 0 }, bump = (to) => { to.n++; }; x > 0 && bump(o); x > 1 || bump(o); x ? 0 : bump(o); return o.n;'],
  ['const o = { n: 0 }, set = (to) => { if (x > 1) to.n = 5; }; if (x < 12) set(o); return o.n;'],
  ['const o = { n: 0 }; if (x > 0) { o.n = 1; return o; } return o;'],
  [
    'const pure = [0, 0]; switch (x) { case 0: pure[0] = 1; break; case 1: pure[1] = x; break; default: pure.fill(7); } return pure;',
  ],
  ['const o = { n: 0 }; if (x > 0) return o; o.n = 1; return o;', unknown],
  ['const o = { n: 0 }; if (x > 1) return o; if (x < 0) o.n = 1; return o;', unknown],
  ['const o = {}; if (x > 0) o.n = 1; return "n" in o;', unknown],
  ['const o = { n: 1 }; if (x > 0) delete o.n; return "n" in o;', unknown],
  ['let n = 0; const o = { set k(v) { n++; } }; if (x > 0) o.k = 1; return n;', unknown],
  // Values that are undefined on some paths.
  [
    'let h; if (x > 1) h = x; else if (x < 0) h = 2; return [h ?? 9, h || 8, h == null, h > 1, h ? 1 : 0, Number.isNaN(h * 2)];',
  ],
  ['return [[10, 20, 30][x] ?? 0, ["a", "b"][x] === "b", [x, 5][x + 1] > 0, [][x] ?? 1];'],
  ['let h; if (x > 1) h = x; return h === undefined ? 0 : 1;', unknown],
  ['let h; if (x > 1) h = x; switch (h) { case undefined: return 0; } return 1;', unknown],
  ['let h; if (x > 1) h = x; return ((v = 4) => v)(h);', unknown],
  ['let h; if (x > 1) h = x; const f = (v = 4) => v; return f(h);', unknown],
  ['let h; if (x > 1) h = x; const [v = 4] = [h]; return v;', unknown],
  // Strings and mixed types.
  ["const way = x > 0 ? 'up' : x < 0 ? 'down' : 'flat'; return way === 'up' ? 1 : way == 'down' ? 2 : 3;"],
  ['const found = x > 0 && x; return found ? found * 2 : found + 1;'],
  ['const found = x > 0 ? x : null; return [found ?? -1, found === null, found + 1];'],
  ["return x > 0 ? 'up' : 'down';", arrays],
  ['return x > 0 && x;', arrays],
  ['const found = x > 0 && x; return typeof found === "number" ? 1 : 0;', unknown],
  ["return (x > 0 ? 'up' : 'down').length;", unknown],
  // What only a known value can do.
  ['return `${x}`.length + String(x).length + (x + "").length;', unknown],
  ['return x.toFixed(1).length;', unknown],
  ['return JSON.stringify([x]).length;', unknown],
  ['return ({ 1: 10, 2: 20 })[x] ?? 0;', unknown],
  ['return "abc"[x] === "b";', unknown],
  ['const o = {}; o[x] = 1; return o[2] ?? 0;', unknown],
  ['return Float32Array.of(x)[0];', unknown],
  ['return [[0, 1].includes(x), new Set([0]).has(x), x in [5]];', unknown],
  ['return Array(Math.abs(Math.round(x))).length + new Array(Math.abs(Math.round(x))).length;', unknown],
  ['return [x, 1].filter(Boolean).length + [x].filter((v) => v > 0).length;', unknown],
  ['let n = 0; while (x > 1) { x /= 2; n++; } return n;', unknown],
  ['const depth = (v) => (v < 1 ? 0 : 1 + depth(v - 1)); return depth(x);', unknown],
  ['return Math.random() < 2 ? x : 0;', unknown],
  ['const out = []; if (x > 0) out.push(1); return out.length;', unknown],
  ['const out = []; if (x > 0) out?.push(1); return out.length;', unknown],
  ['const seen = new Map(); if (x > 0) seen.set(1, 1); return seen.size;', unknown],
  ['const o = { n: 0 }; if (x > 0) Object.assign(o, { n: 1 }); return o.n;', unknown],
  ['if (x > 0) outside.count(); return 1;', unknown],
  ['try { return x.toFixed(1).length; } catch { return -1; }', unknown],
  // What no tracer can do.
  ['return [x].includes(1);', `${unknown} decimal big`],
  ['return new Set([x, 1]).size;', `${unknown} decimal big`],
  ['return outside.truth(x);', `${unknown} decimal big`],
  ['return outside.countWhere([1, 2], (v) => x - v);', `${unknown} decimal big`],
  ['return outside.truth?.(x);', `${unknown} decimal big`],
  ['return [x].map(outside.truth);', `${unknown} decimal big`],
  ['return new outside.Flag(x).on;', `${unknown} decimal big`],
  ['return outside.safely(() => x.toFixed(30).length + [x].indexOf(1));', `${unknown} decimal big`],
];

/** None of this is staged. */
const outside = {
  count: () => undefined,
  countWhere: (values, isWanted) => values.filter((value) => (isWanted(value) ? 1 : 0)).length,
  truth: (value) => (value ? 1 : 0),
  Flag: class {
    constructor(value) {
      this.on = Boolean(value);
    }
  },
  safely(attempt) {
    try {
      return attempt();
    } catch {
      return -1;
    }
  },
};

const sourceOf = (marker) =>
  `const outside = require('outside'); module.exports = [${cases.map(([body]) => `function (x) { ${marker} ${body} }`)}];`;
const plainFunctions = load(sourceOf(''), { outside });

/** Rounds away the differences between a double and a decimal, and between the two zeros. */
const rounded = (results) =>
  JSON.stringify(results, (_, value) => (typeof value === 'number' ? `#${Number(value.toPrecision(12))}` : value));

describe.each(['speed', 'size'])('with the output %s', (output) => {
  const functions = load(lower(sourceOf("'use proto staged';"), { sourceType: 'script', output }), { outside });

  test.each(cases.map(([body, refusedOn = ''], index) => [body, refusedOn, index]))('%s', (_, refusedOn, index) => {
    const expected = rounded(inputs.map((input) => plainFunctions[index](input)));
    const lifted = lift(functions[index]);
    expect(rounded(inputs.map((input) => lifted(input)))).toBe(expected);
    for (const [name, run] of Object.entries(targets)) {
      const isRefused = refusedOn.split(' ').includes(name);
      const outcome = isRefused ? errorFrom(() => run(lifted)).code : rounded(run(lifted));
      expect([name, outcome]).toEqual([name, isRefused ? 'not-stageable' : expected]);
    }
  });
});

test('a constant result is a value of the target', () => {
  const three = lift(
    load(lower("module.exports = () => { 'use proto staged'; return 3; };", { sourceType: 'script' })),
  );
  expect([isExpr(three(placeholder('x'))), three(new Decimal(1)), three(np.zeros(2))]).toEqual([
    true,
    new Decimal(3),
    np.array([3, 3]),
  ]);
});

test('random functions give on each target what they give on numbers', () => {
  const names = ['numbers', 'trees', 'classes', 'decimals', 'numpy', 'longArrays', 'array'];
  const settings = { ...seeded(20), isLifted: true };
  expectChecksToPass(runProgram('staged-twin.mjs', { settings, args: names }), names.length);
});
