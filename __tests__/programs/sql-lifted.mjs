// `sql-lifted.mjs SETTINGS DATABASE...` compares lifted functions on columns with the same on each row's values.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { lift } from 'proto-ops';
import { check } from './check.cjs';
import { assertSame, openNumbers, rows } from './numbers-table.mjs';

function makeCases() {
  'use proto staged';
  return {
    finite: {
      'sums and products': (a, b) => a * b + a - b * 3,
      'a quotient': (a, b) => (b === 0 ? -1 : a / b),
      'a remainder': (a, b) => a % b,
      'a remainder of a constant': (a, b) => (7.5 % b) + (0 % b) + (a % -3) + (a % 8),
      'and, or and xor': (a, b) => [a & b, a | b, a ^ b, ~a, 0xdeadbeef ^ a],
      shifts: (a, b) => [a << b, a >> b, a >>> b, a >>> 0, 1 << a, -8 >> b],
      'a hash': (a, b) => Math.imul(a ^ (a >>> 15), b | 1) + ((a * 1000.5) | 0),
      'min and max': (a, b) => [Math.min(a, b), Math.max(a, 0.1, b), Math.min(Infinity, a), Math.max(a, NaN)],
      comparisons: (a, b) => [a < b, a >= b, a === b, a !== b, a < Infinity, a > -Infinity, a === Infinity],
      'NaN in a condition': (a) => [Math.sqrt(a) > 1, Math.sqrt(a) !== 1, !(Math.sqrt(a) <= 1), Math.sqrt(a) || 9],
      'tests of a number': (a, b) => [Number.isNaN(a % b), Number.isFinite(a % b), Number.isInteger(a), !a],
      'NaN that becomes a number': (a, b) => [(a % b) | 0, Math.sqrt(a) ** 0, a > 0 ? NaN : 1],
      rounding: (a) => [Math.round(a / 2), Math.floor(-a / 2) / 3, Math.abs(a) * Math.sign(a), Math.trunc(a) % 7],
      'a tiny exponential': (a) => [Math.exp(-a * a), 2 ** -Math.abs(a * 3)],
      'a row of ifs': (a, b) => {
        let total = a * 2 + b * 3 - 1;
        for (let step = 0; step < 30; step++) if (b > step) total += 0.25;
        return total;
      },
      'NaN, which is not null': (a) => [Math.sqrt(a) ?? 1, (a > 5 ? 1 : Math.sqrt(a)) === null],
      constants: () => [7, 0.5, true, NaN],
      'a constant string': () => 'flat',
      'strings and null': (a) => (a > 1 ? 'high' : a < 0 ? null : 'low'),
      'a number or null': (a) => (a > 1 ? a / 2 : null),
    },
    infinite: {
      'dividing by zero': (a, b) => [a / b, a / -b, a / 0, 1 / (1 / a), Math.atan(a / b), a / b > 1],
      'infinities that cancel': (a, b) => [a / b - a / b > 0, Math.min(1 / a - 1 / b, 5), Math.sign(1 / a - 1 / b)],
      'the sign of a zero': (a, b) => [1 / (a % b), 1 / (a % 1), 1 / Math.sign(-a), 1 / Math.round(a)],
      'a logistic curve': (a) => 1 / (1 + Math.exp(-a)),
      'the logarithm of zero': (a) => Math.exp(Math.log(a)) < 0.25,
      'infinite constants': (a) => [
        a > 0 ? Infinity : -Infinity,
        Math.max(a, Infinity),
        a % Infinity,
        a / -0,
        1 ** (1 / a),
      ],
    },
    ofRow: (row) => (row.flag && row.n > 0 ? row.x : row.flag + row.n),
    ofSingle: (f) => [f === 0.1, Math.floor(f * 10)],
    ofPrice: (price) => Math.round(price) / 4,
    ofText: (s) => [s === 'a', s !== 'A', !s, s === 'é', s === 1],
    ofNullable: (x, n) => [x == null ? -1 : x, n ?? 5, x === null],
    // These have no rounding of the database's own, so a random mixture of them gives the very same double.
    operations: [
      (a, b) => a + b,
      (a, b) => a - b,
      (a, b) => a * b,
      (a, b) => a / b,
      (a, b) => a % b,
      (a) => -a,
      (a, b) => Math.min(a, b),
      (a, b) => Math.max(a, b),
      (a) => Math.round(a),
      (a) => Math.floor(a),
      (a) => Math.abs(a),
      (a) => Math.sqrt(a),
      (a) => Math.sign(a),
      (a, b) => a ^ b,
      (a, b) => a >> b,
      (a, b) => (a < b ? a : 2),
      (a, b) => +(a !== b),
      (a, b) => a || b,
    ],
    evaluate: function evaluate(formula, row) {
      if (typeof formula === 'number') return formula;
      if (typeof formula === 'string') return row[formula];
      return cases.operations[formula[0]](evaluate(formula[1], row), evaluate(formula[2], row));
    },
    mixedTypes: (a) => (a > 0 ? a : 'none'),
    orderOfText: (s) => s < 'b',
  };
}
const cases = makeCases();

function formulas(depth) {
  const leaf = fc.oneof(fc.constantFrom(...'xynm'), fc.constantFrom(0, 1, -1, 2, 3, 0.1, -2.5));
  if (depth === 0) return leaf;
  const operand = fc.oneof(leaf, { weight: 3, arbitrary: formulas(depth - 1) });
  return fc.tuple(fc.nat(cases.operations.length - 1), operand, operand);
}

/** MySQL stops at Infinity, and PostgreSQL at an integer beyond 64 bits. */
const isOutOfRange = ({ message, cause }) => /out of range/.test(cause?.message ?? message);

const hasNoNull = (row) => !Object.values(row).includes(null);

for (const name of process.argv.slice(3)) {
  const { libraries, close } = await openNumbers(name);
  for (const [library, { t, select }] of Object.entries(libraries)) {
    /** `argumentsOf` picks the function's arguments from either the table or one row. */
    async function compare(fn, argumentsOf, usable = rows.filter(hasNoNull)) {
      for (const [part, expression] of [lift(fn)(...argumentsOf(t))].flat().entries()) {
        const actual = await select(
          expression,
          usable.map(({ id }) => id),
        );
        for (const [at, row] of usable.entries()) {
          const args = argumentsOf({ ...row, price: Number(row.price) });
          assertSame(actual[at], [fn(...args)].flat()[part], `Part ${part} at ${JSON.stringify(args)}`);
        }
      }
    }
    const title = (what) => `${library} on ${name}: ${what}`;

    for (const [a, b] of ['xy', 'nm']) {
      const pair = (row) => [row[a], row[b]];
      for (const [what, fn] of Object.entries(cases.finite))
        await check(title(`${what} of ${a}, ${b}`), () => compare(fn, pair));
      for (const [what, fn] of Object.entries(cases.infinite))
        await check(title(`${what} of ${a}, ${b}`), () =>
          name === 'mariadb' ? assert.rejects(compare(fn, pair), isOutOfRange) : compare(fn, pair),
        );
    }
    await check(title('random formulas'), async () => {
      const settings = { ...JSON.parse(process.argv[2]), unbiased: true };
      let stopped = 0;
      const agrees = (formula) =>
        compare(cases.evaluate, ({ x, y, n, m }) => [formula, { x, y, n, m }]).catch((error) => {
          if (!isOutOfRange(error)) throw error;
          stopped++;
        });
      await fc.assert(fc.asyncProperty(formulas(3), agrees), settings);
      assert.ok(stopped <= settings.numRuns / 3, `The database stopped ${stopped} queries.`);
    });
    await check(title('a result of two types is refused'), () =>
      assert.throws(() => lift(cases.mixedTypes)(t.x), { code: 'not-stageable' }),
    );
    await check(title('an object of columns'), () => compare(cases.ofRow, ({ flag, n, x }) => [{ flag, n, x }]));
    await check(title('a whole table'), () => compare(cases.ofRow, (row) => [row]));
    await check(title('single precision'), () => compare(cases.ofSingle, ({ f }) => [f]));
    await check(title('an exact column'), () => compare(cases.ofPrice, ({ price }) => [price]));
    await check(title('text'), () => compare(cases.ofText, ({ s }) => [s]));
    await check(title('NULL'), () => compare(cases.ofNullable, ({ x, n }) => [x, n], rows));
    await check(title('the order of text is refused'), () =>
      assert.throws(() => lift(cases.orderOfText)(t.s), { code: 'not-stageable' }),
    );
  }
  await close();
}
