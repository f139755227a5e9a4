import { evaluate, op, terminal } from 'proto-ops';
import { load, lower } from '../support/lower';

const env = ['@babel/preset-env', { targets: { node: 'current' } }];
const v = { [op.plus]: (k) => `v+${k}`, [op.assign]: (k) => `v=${k}` };
const header = `'use proto';\nimport 'proto-ops/macro';\nimport { v } from 'v';\n`;

describe.each(['plugin', 'macro'])('through the %s', (route) => {
  const run = (body, filename, presets) =>
    load(lower(header + body, { route, filename, presets: [env, ...presets] }), { v: { v } }).result;
  const runTypeScript = (body) => run(body, 'input.ts', ['@babel/preset-typescript']);

  test('TypeScript keeps an import that is only assigned to', () => {
    expect(runTypeScript('export const result = (v = 1);')).toBe('v=1');
  });

  test("TypeScript's own bindings are not taken for others", () => {
    const body = `
      import { native } from 'proto-ops/macro';
      const size = 10, name = '';
      class C { sum: unknown; constructor(readonly size: any, public name: string, private native = 1) { name = size + native; this.sum = name; } }
      enum E { A = native(1 << 2) }
      const enum Fixed { A = 7 }
      export const result = [new C(v, '').sum, E.A, Fixed['A']];`;
    expect(run(body, 'input.ts', [['@babel/preset-typescript', { optimizeConstEnums: true }]])).toEqual(['v+1', 4, 7]);
  });

  test('type syntax is transparent', () => {
    const body = `
      enum Flag { A = 1 << 1, B = A | 1 }
      namespace N { export const sum = v + Flag.B; }
      class C { constructor(private k = v + 1) {} m<T>() { return this.k as T; } }
      declare const ambient: { [Symbol.iterator]: 1 };
      let k = 0;
      (k as any) = v;
      const c = new C();
      export const result = [N.sum, (c.m as () => string)(), c.m!(), c.m<string>(), k + 2, <any>v + (3 satisfies number), ((v as any) = 4)];`;
    expect(runTypeScript(body)).toEqual(['v+3', 'v+1', 'v+1', 'v+1', 'v+2', 'v+3', 'v=4']);
  });

  test.each([
    ['input.jsx', []],
    ['input.tsx', ['@babel/preset-typescript']],
  ])('JSX in %s', (filename, presets) => {
    const body =
      'const h = (...parts) => parts; export const result = <p a={v + 1} {...(v && { b: 2 })}>{v ? v + 3 : <i />}</p>;';
    expect(run(body, filename, [['@babel/preset-react', { pragma: 'h' }], ...presets])).toEqual([
      'p',
      { a: 'v+1', b: 2 },
      'v+3',
    ]);
  });

  test('parentheses kept as nodes are transparent', () => {
    const source = `${header}const o = { k: 1, m() { return this.k; } }; export const result = [(o.m)(), ((v)) + 1, (o.k)++, (o?.m)()];`;
    const code = lower(source, { route, parserOpts: { createParenthesizedExpressions: true } });
    expect(load(lower(code, { presets: [env] }), { v: { v } }).result).toEqual([1, 'v+1', 1, 2]);
  });

  describe('under coverage', () => {
    const istanbul = [require.resolve('babel-plugin-istanbul'), { coverageVariable: 'scratchCoverage' }];
    const source = `'use proto'; import 'proto-ops/macro';
      export const pick = (a, b) => { if (a > 5 && b) return a[0]; return a ? a + b : b || 0; };
      export const build = (x) => (x > 1 && x) ? (x, 2) : -x;`;

    const staged = `import 'proto-ops/macro';
      export function fee(amount, step = 1) {
        'use proto staged';
        if (amount <= 1) return amount * 0;
        let due = amount * 2;
        if (amount > 4) { const parts = []; parts[0] = Math.abs(due); due = parts[0] + 1; }
        for (let i = 0; i < 2; i++) if (amount > 10 && amount < 99) due -= step; else due += 1;
        switch (amount) { case 3: due = 0; break; default: due = due > 50 ? 50 : due; }
        return due;
      }`;

    const counts = ({ b, s, f }) => [b, s, f].map((counters) => Object.values(counters).map(String).sort());

    function instrument(plugins, text = source) {
      delete globalThis.scratchCoverage;
      const { transformSync } = require('@babel/core');
      const exports = load(
        transformSync(text, { configFile: false, filename: 'input.js', plugins, presets: [env] }).code,
        { 'proto-ops/macro': {} },
      );
      return [exports, Object.values(globalThis.scratchCoverage)[0]];
    }

    test.each(['before', 'after'])('with counters added %s, branches are those of the source', (order) => {
      const { routes } = require('../support/lower');
      const [plain, expected] = instrument([istanbul]);
      const [marked, actual] = instrument(
        order === 'before' ? [istanbul, ...routes[route]()] : [...routes[route](), istanbul],
      );
      for (const { pick, build } of [plain, marked]) [pick(1, 2), pick(0, 0), build(0)];
      expect(counts(actual)).toEqual(counts(expected));
      expect(String(marked.build(terminal(7)))).toBe('7 > 1 && 7 ? (7, 2) : -7');
    });

    test.each(['before', 'after'])('with counters added %s, a staged function counts and stages', (order) => {
      const { routes } = require('../support/lower');
      const [plain, expected] = instrument([istanbul], staged);
      const [marked, actual] = instrument(
        order === 'before' ? [istanbul, ...routes[route]()] : [...routes[route](), istanbul],
        staged,
      );
      const amounts = [0, 3, 5, 20, 200];
      const fees = amounts.map((amount) => plain.fee(amount));
      expect(amounts.map((amount) => marked.fee(amount))).toEqual(fees);
      expect(counts(actual)).toEqual(counts(expected));
      expect(amounts.map((amount) => evaluate(marked.fee(terminal(amount))))).toEqual(fees);

      const [onTrees, { s }] = instrument([istanbul, ...routes[route]()], staged);
      onTrees.fee(terminal(1));
      expect(Object.values(s)).not.toContain(0);
    });
  });
});
