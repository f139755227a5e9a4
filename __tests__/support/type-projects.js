import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Returns a strict tsconfig.json, with further compiler `options` and top-level fields. */
export const tsconfig = (options = {}, rest = {}) => ({
  compilerOptions: {
    target: 'es2022',
    module: 'preserve',
    strict: true,
    skipLibCheck: true,
    types: [],
    jsx: 'preserve',
    ...options,
  },
  ...rest,
});

const folder = join(__dirname, '../fixtures/types');
const chain = (term) => Array(201).fill(term).join(' + ');
const constants = Array.from({ length: 200 }, (_, index) => `const v${index + 1} = v${index} * 2;`).join('\n');

/** Files that have no errors, and whose `@ts-expect-error` comments mark what must be refused. */
export const typeCases = {
  ...Object.fromEntries(
    readdirSync(folder)
      .filter((name) => name.endsWith('.ts'))
      .map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  ),
  'chains.ts': `'use proto';
    import type { Expr } from 'proto-ops';
    import { exactly } from './exactly';
    import { one } from './trees';
    import type { Vec } from './values';
    declare const v0: Vec, x: Expr<number>;
    exactly<Vec>()(${chain('v0')});
    exactly<Expr<number>>()(${chain('x')});
    exactly<string>()((${chain('one')}).describe());
    ${constants}
    exactly<Vec>()(v200);`,
};

export const vec = `import { op } from 'proto-ops';
export class Vec {
  constructor(readonly size: number) {}
  [op.plus](other: Vec): Vec { return new Vec(this.size + other.size); }
  [op.right.multiplies](k: number): Vec { return new Vec(k * this.size); }
}
`;

/** A file whose errors come after text that is easy to miscount: a byte order mark, surrogate pairs and CRLF. */
export const awkward = [
  "\uFEFF'use proto';",
  "import { Vec } from './vec';",
  'const 𝑣 = new Vec(1);',
  'export const wrong: string = (/* 😀 */ 𝑣 + 2 * 𝑣).size, bad = /* 😀 */ -𝑣;',
  'export const tag = <p title={(𝑣 + 𝑣).nothing}>{𝑣 + 1}</p>;',
  'declare global { namespace JSX { interface IntrinsicElements { p: object } } }',
].join('\r\n');

/** A line that ends in a warning's code must get that warning, and no other line may get any. */
export const doubtfulCode = `import Decimal from 'decimal.js';
import { sql } from 'kysely';
import { compile as build, evaluate, lit, nullContext, op, type Expr } from 'proto-ops';
import { copy, exp, sum, zeros } from 'proto-ops/array';
import 'proto-ops/decimal';
import { native } from 'proto-ops/macro';
import { table } from 'proto-ops/sql';
const u = table<{ name: string; email: string | null }>('u', { name: 'text', email: 'text' });
declare const maybe: Expr | undefined, tree: Expr, trees: Expr[], byName: Record<string, Expr>, d: Decimal, i: number;
declare const m: { [op.subscript](key: number): number; [op.setSubscript](key: number, value: number): void };
const cell: { [op.assign](value: unknown): void } = { [op.assign]() {} };
export const outside = \`\${u.name}!\`; // 90001
export function f(filter: Expr, cache?: Expr) {
  'use proto';
  u.email === \`\${u.name}@example.com\`; // 90001
  u.email ?? ''; // 90002
  filter ||= tree; // 90002
  u.email !== undefined; // 90002
  maybe ? 1 : 2; // 90003
  maybe || tree; // 90003
  m[i, 2]; // 90004
  m[i, 2] = 3; // 90004
  d === new Decimal(1); // 90005
  u.email ?? ''; // proto-ops-ignore
  // proto-ops-ignore: the reason goes here
  maybe ? 1 : 2;
  let variable = cell;
  variable = cell;
  trees.forEach(() => { variable = cell; }); // 90006
  trees.forEach(() => { cell = 1; filter = tree; });
  const wrong = lit('text') * 2, make = () => lit(1n) + 1;
  evaluate(wrong + 1); // 90007
  build([tree, make()]); // 90007
  evaluate(lit(d) + lit([1])); // 90007
  evaluate(lit(5)(1)); // 90007
  evaluate(wrong, nullContext);
  let mended: Expr = lit('text') * 2;
  mended = +lit('3');
  evaluate(mended + +lit('3'));
  evaluate((lit(1) > 0) * 2 + lit(d) * tree + (lit(new Date()) - lit(new Date())) + (lit('a') < 'b' ? 'c' + lit(1) : 0));
  const [first] = trees, found = byName.key;
  cache ||= tree;
  cache &&= -cache;
  return [sql\`\${u.name}\`, \`\${tree}\`, maybe ?? tree, maybe !== undefined, trees[0] ?? tree, first ?? found ?? tree, found === undefined, native(d === d), d ? 1 : 2, tree[tree, i]];
}
export function onArrays(model = { bias: zeros(3) }) {
  'use proto';
  const a = zeros(3), out = zeros(3);
  const isLarge = a > 2, kept = copy(a > 2), total = sum(a) * 2, head = a[':1'] * 2, first = a[0] + 1;
  out = ~(a > 2 || a < 0); // 90008
  out = ~isLarge; // 90008
  out = ~a + !isLarge;
  out = 1 <= out <= 3; // 90017
  a[isLarge] = 0; // 90009
  out[isLarge] = 1;
  a['1:'] = 0;
  const e = exp(out + model.bias), shares = e / sum(e);
  for (const k of [1, 2]) { model.bias += k; out = shares; }
  model.bias = zeros(3);
  model.bias -= shares; // 90009
  return { shares, kept, total, head, first };
}
`;

export const expectedWarnings = doubtfulCode
  .split('\n')
  .flatMap((line, index) => (/\/\/ \d+$/.test(line) ? [[index + 1, Number(line.slice(-5))]] : []));
