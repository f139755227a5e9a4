'use proto';
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile, lit, makeExpr, placeholder } from 'proto-ops';
import { codeOf } from '../support/errors';
import { root } from '../support/folder';
import { seeded } from '../support/seeded';

// Each example prints a demonstration as it loads.
jest.spyOn(console, 'log').mockImplementation(() => {});

test('calc3 refuses a call with the wrong number of arguments', () => {
  const { _1, _2 } = require('../../examples/calc3');
  expect(() => (_2 * _2)(42)).toThrow('takes 2 arguments');
  expect(() => (_1 * _1)(4, 2)).toThrow('takes 1 arguments');
});

test('lazy-vector has no operator but + and -', () => {
  const { filled } = require('../../examples/lazy-vector');
  expect(codeOf(() => filled(2, 1) * filled(2, 1))).toBe('grammar-mismatch');
});

describe('regex', () => {
  const { digit, end, group, letter, oneOf, start, text } = require('../../examples/regex');

  test.each([
    [+text('ab') >> !text('c'), '(?:ab)+c?'],
    [(text('a') | 'b') >> 'c', '(?:a|b)c'],
    [-+letter >> digit[[2, Infinity]], '[\\p{L}]+?[0-9]{2,}'],
    [!+~oneOf('^-]'), '(?:[^\\^\\-\\]]+)?'],
    [(digit >> digit)[2], '(?:[0-9][0-9]){2}'],
  ])('%s compiles', (pattern, source) => {
    expect(pattern.toRegExp().source).toBe(source);
  });

  test('text stays text', () => {
    fc.assert(
      fc.property(fc.string({ minLength: 1 }), (literal) => {
        const pattern = (((start >> group('all', text(literal)[2])) >> +oneOf(literal)) >> end).toRegExp();
        expect(pattern.exec(literal.repeat(3))?.groups.all).toBe(literal.repeat(2));
      }),
      seeded(100),
    );
  });

  test('what has no meaning is refused', () => {
    for (const build of [() => digit * 2, () => ~text('a'), () => -digit, () => digit[-1], () => group('a>b', digit)])
      expect(codeOf(build)).toBe('grammar-mismatch');
  });
});

describe('parser', () => {
  const { json } = require('../../examples/parser');

  test('reads and prints real package.json files as JSON does', () => {
    const folders = readdirSync(join(root, 'node_modules')).filter((name) => /^[a-z]/.test(name));
    expect(folders.length).toBeGreaterThan(100);
    for (const folder of folders) {
      const text = readFileSync(join(root, 'node_modules', folder, 'package.json'), 'utf8');
      const value = json.parse(text);
      expect(value).toEqual(JSON.parse(text));
      expect(JSON.parse(json.print(value))).toEqual(value);
    }
  });

  test('printing undoes parsing for any JSON', () => {
    fc.assert(
      fc.property(
        fc.json({ stringUnit: 'binary' }),
        (text) =>
          void expect(JSON.stringify(json.parse(json.print(json.parse(text))))).toBe(JSON.stringify(JSON.parse(text))),
      ),
      seeded(100),
    );
  });

  test.each(['', '[1,]', '{"a" 1}', '01', '"\\x"', '"\n"', 'nul', '[1] 2'])('refuses %j', (text) => {
    expect(() => json.parse(text)).toThrow(SyntaxError);
  });
});

describe('derivative', () => {
  const { cos, derivative, exp, log, sin, x } = require('../../examples/derivative');

  test('tidies its result', () => {
    expect([3 * x ** 2 + 2 * x + 1, log(x), x * 5 - x].map((formula) => String(derivative(formula)))).toEqual([
      '6 * x + 2',
      '1 / x',
      '4',
    ]);
  });

  test('agrees with finite differences on random formulas', () => {
    const { formula } = fc.letrec((tie) => ({
      formula: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(fc.constant(x), fc.integer({ min: 0, max: 3 }).map(lit)),
        fc
          .tuple(fc.constantFrom('plus', 'minus', 'multiplies'), tie('formula'), tie('formula'))
          .map((parts) => makeExpr(...parts)),
        fc
          .tuple(tie('formula'), tie('formula'))
          .chain(([u, v]) => fc.constantFrom(u / (2 + cos(v)), (2 + sin(u)) ** cos(v))),
        tie('formula').chain((u) => fc.constantFrom(-u, u ** 2, sin(u), exp(cos(u)), log(1 + u * u))),
      ),
    }));
    fc.assert(
      fc.property(formula, fc.integer({ min: -100, max: 100 }), (tree, hundredths) => {
        const [f, at, step] = [compile(tree, [x]), hundredths / 100, 1e-6];
        const estimate = (f(at + step) - f(at - step)) / (2 * step);
        expect(Math.abs(compile(derivative(tree), [x])(at) - estimate)).toBeLessThan(1e-5 * (1 + Math.abs(estimate)));
      }),
      seeded(200),
    );
  });
});

describe('gradient', () => {
  const { cos, exp, gradient, log, sin, tanh } = require('../../examples/gradient');
  const [x, y] = [placeholder('x'), placeholder('y')];
  const steps = [
    (a, b) => a + b,
    (a, b) => a - b,
    (a, b) => sin(a) * b,
    (a, b) => a / (2 + cos(b)),
    (a) => exp(-(a ** 2)),
    (a, b) => log(1 + a * a) - tanh(b) ** 3,
  ];

  test('agrees with finite differences on random graphs', () => {
    const graph = fc.array(fc.tuple(fc.constantFrom(...steps), fc.nat(2), fc.nat(2)), { minLength: 1, maxLength: 12 });
    const hundredths = fc.integer({ min: -100, max: 100 }).map((k) => k / 100);
    fc.assert(
      fc.property(graph, hundredths, hundredths, (choices, a, b) => {
        const nodes = [lit(0.5), x, y];
        for (const [step, i, j] of choices) nodes.push(step(nodes.at(-1 - i), nodes.at(-1 - j)));
        const [f, h] = [compile(nodes.at(-1), [x, y]), 1e-6];
        const estimates = [f(a + h, b) - f(a - h, b), f(a, b + h) - f(a, b - h)].map((rise) => rise / (2 * h));
        compile(gradient(nodes.at(-1), [x, y]), [x, y])(a, b).forEach((slope, index) =>
          expect(Math.abs(slope - estimates[index])).toBeLessThan(1e-5 * (1 + Math.abs(slope))),
        );
      }),
      seeded(200),
    );
  });

  test('goes through 5,000 shared steps', () => {
    const end = Array.from({ length: 5000 }).reduce((z) => z * z + y, x);
    // The orbit settles where z = z² + y, and there dz/dy = 1 / (1 - 2z).
    const [z, slope] = compile([end, ...gradient(end, [y])], [x, y])(0, 0.16);
    expect([z, slope]).toEqual([expect.closeTo(0.2, 12), expect.closeTo(1 / 0.6, 12)]);
  });
});

describe('linear-program', () => {
  const { maximize, plan, variable } = require('../../examples/linear-program');
  const [x, y] = [variable('x'), variable('End\nSubject To')];

  test('finds the known optimum', async () => {
    const { optimum, values } = await plan;
    expect([optimum, Object.fromEntries(values)]).toEqual([36, { doors: 2, windows: 6 }]);
  });

  test('scales sums, moves constants, and keeps names out of the model', async () => {
    const { optimum, values } = await maximize(10 - 2 * (x - y * 3), [-(x + 1) * 2 <= -4, x + y == 5]);
    expect([optimum, [...values.values()]]).toEqual([32, [1, 4]]);
  });

  test('takes 5,000 mixed terms', async () => {
    const xs = Array.from({ length: 5000 }, (_, k) => variable(`x${k}`));
    const objective = xs.reduce((sum, one, k) => (k % 2 ? sum - one : sum + 2 * one));
    expect(
      (
        await maximize(
          objective,
          xs.map((one) => one <= 1),
        )
      ).optimum,
    ).toBe(4999);
  });

  test('refuses what is not linear, and says when there is no optimum', async () => {
    for (const build of [() => x * y, () => 1 / x, () => x ** 2, () => x < 1, () => (x <= 1) + y, () => x * NaN])
      expect(codeOf(build)).toBe('grammar-mismatch');
    await expect(maximize(x, [x <= 1, x >= 2])).rejects.toThrow('Infeasible');
  });
});
