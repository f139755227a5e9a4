// `sql-math.mjs DATABASE...` compares `**`, `%` and `Math` on columns with the same on numbers.
import assert from 'node:assert/strict';
import { check } from './check.cjs';
import { assertSame, openNumbers, rows } from './numbers-table.mjs';

function makeCases() {
  'use proto staged';
  return {
    ofOne: [
      (a) => Math.floor(a),
      (a) => Math.ceil(a),
      (a) => Math.round(a),
      (a) => Math.trunc(a),
      (a) => Math.sign(a),
      (a) => Math.abs(a / 1),
      (a) => Math.sqrt(a),
      (a) => Math.cbrt(a),
      (a) => Math.exp(a),
      (a) => Math.log(a),
      (a) => Math.log2(a),
      (a) => Math.log10(a),
      (a) => Math.ceil(Math.log2(a)),
      (a) => Math.floor(Math.log10(a)),
      (a) => Math.floor(a) / 3,
      (a) => Math.sign(a) / 3,
      (a) => Math.sin(a),
      (a) => Math.cos(a),
      (a) => Math.tan(a),
      (a) => Math.asin(a),
      (a) => Math.acos(a),
      (a) => Math.atan(a),
      (a) => a ** 2,
      (a) => a ** 0.5,
      (a) => a ** -1,
      (a) => 2 ** a,
      (a) => Math.pow(0.5, a),
      (a) => a % 1,
      (a) => a % 0.1,
      (a) => a % 360,
      (a) => Math.floor(a) % 3,
      (a) => Math.min(a, 2),
      (a) => Math.max(0, a),
      (a) => Math.min(5, 9, a),
    ],
    hyperbolic: [
      (a) => Math.sinh(a / 2),
      (a) => Math.cosh(a / 2),
      (a) => Math.tanh(a),
      (a) => Math.asinh(a),
      (a) => Math.acosh(a),
      (a) => Math.atanh(a),
    ],
    ofTwo: [
      (a, b) => Math.min(a, b),
      (a, b) => Math.max(b, a),
      (a, b) => Math.max(1, a, b),
      (a, b) => Math.atan2(a, b),
      (a, b) => a % b,
      (a, b) => a ** Math.min(b, 3),
    ],
    exact: [(a) => Math.floor(a), (a) => Math.ceil(a), (a) => Math.round(a), (a) => Math.trunc(a), (a) => Math.abs(a)],
  };
}
const { ofOne, hyperbolic, ofTwo, exact } = makeCases();

for (const name of process.argv.slice(2)) {
  const { libraries, close } = await openNumbers(name);
  for (const [library, { t, select }] of Object.entries(libraries)) {
    async function compare(fn, ...columns) {
      // NULL spreads as NaN does.
      const expectedIn = (row) => fn(...columns.map((key) => row[key] ?? NaN));
      // MySQL has no Infinity, and stops at a row that needs one.
      const usable = rows.filter((row) => name !== 'mariadb' || Math.abs(expectedIn(row)) !== Infinity);
      const actual = await select(
        fn(...columns.map((key) => t[key])),
        usable.map(({ id }) => id),
      );
      usable.forEach((row, at) => assertSame(actual[at], expectedIn(row), `At ${columns.map((key) => row[key])}`));
    }
    const ids = rows.map(({ id }) => id);
    const title = (what) => `${library} on ${name}: ${what}`;

    for (const [index, fn] of [...ofOne, ...(name === 'mariadb' ? [] : hyperbolic)].entries())
      for (const column of ['x', 'n']) await check(title(`function ${index} of ${column}`), () => compare(fn, column));
    for (const [index, fn] of ofTwo.entries())
      for (const pair of ['xy', 'nm', 'ny'])
        await check(title(`function ${index} of ${pair}`), () => compare(fn, ...pair));

    await check(title('an exact number stays exact'), async () => {
      if (name === 'sqlite')
        return assert.rejects(async () => select(exact[0](t.price), ids), { code: 'unsupported-dialect' });
      for (const fn of exact) {
        const actual = await select(fn(t.price), ids);
        assert.deepEqual(
          actual.map((digits) => digits && [typeof digits, Number(digits)]),
          rows.map(({ price }) => price && ['string', fn(Number(price)) + 0]),
        );
      }
    });
  }
  await close();
}
