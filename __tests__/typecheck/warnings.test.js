import { allRules } from '../../typecheck/warnings/all-rules';
import { warnings } from '../../typecheck/warnings/catalogue';
import { cli, scratchFolder } from '../support/folder';
import { readPage } from '../support/samples';
import { doubtfulCode, expectedWarnings, tsconfig } from '../support/type-projects';

const folder = scratchFolder()
  .linkPackages()
  .withSourceMaps()
  .write({ 'tsconfig.json': tsconfig(), 'a.ts': doubtfulCode });

function codesByLine(project, lines) {
  folder.write({ [`${project}/tsconfig.json`]: tsconfig(), [`${project}/a.ts`]: lines.join('\n') });
  const { stdout } = folder.spawn('node', cli, 'check', '-p', project);
  return [...stdout.matchAll(/\((\d+),\d+\): \w+ TS(\d+)/g)].map(([, line, code]) => `${line}: ${code}`);
}

describe('the catalogue', () => {
  const codes = Object.values(warnings).map((warning) => warning('', []).code);

  test('has a rule of the same name for each warning', () => {
    expect(allRules.map(({ name }) => name).sort()).toEqual(Object.keys(warnings).sort());
  });

  test('gives each warning its own number, which the manual lists', () => {
    const documented = readPage('docs/using/warnings.md')
      .match(/\b9\d{4}\b/g)
      .map(Number);
    expect([...codes].sort()).toEqual([...new Set(documented)].sort());
  });
});

test('probable mistakes get a warning that names the fix, and the exit code stays 0', () => {
  const { status, stdout } = folder.spawn('node', cli, 'check');
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => /^a\.ts\((\d+),\d+\): warning TS(\d+)/.exec(line)?.slice(1).map(Number) ?? line),
  ).toEqual(expectedWarnings);
  for (const fix of [
    'Join with +',
    'use coalesce(a, b)',
    'a = a || b',
    'compare with null',
    'compare with undefined',
    'm[[i, j]]',
    'Use ==',
    "write '!'",
    'declare it as copy(',
  ])
    expect(stdout).toContain(fix);
  expect(status).toBe(0);
});

test('a flag makes them fail', () => {
  expect(folder.spawn('node', cli, 'check', '--failOnWarnings').status).toBe(2);
});

test('a shader node that does not act as a number would gets a warning', () => {
  const lines = [
    "'use proto'; import 'proto-ops/tsl'; import { float, int } from 'three/tsl'; import type { Node } from 'three/webgpu';",
    "export function shade(i: Node<'int'>, x: Node<'float'>, gain?: Node<'float'>) {",
    '  i / 4; // 90011',
    '  i / int(2); // 90011',
    '  x ? 1 : x; // 90012',
    '  x > 1 && x; // 90012',
    '  let n = 0, m = x;',
    '  x > 1 ? (n += 1) : 0; // 90013',
    '  x > 1 && (m = x * 2); // 90013',
    '  const ok = (x > 1).toVar();',
    '  ok ||= i < 2.5;',
    '  return [i / 0.5, float(i) / 4, i / x, gain || x, gain ? gain * 2 : x, gain && x];',
    '}',
  ];
  expect(codesByLine('tsl', lines)).toEqual(
    lines.flatMap((line, index) => (line.includes('//') ? `${index + 1}: ${line.slice(-5)}` : [])),
  );
});

test("NumPy's habits that do not carry over get a warning", () => {
  const lines = [
    "'use proto'; import * as np from 'proto-ops/numpy'; const a = np.ones(2), b = a + 1;",
    'a === b;',
    '~a.any();',
    '[a === 1, a[0] === b[0], ~(a > 0), ~~a.any()];',
  ];
  expect(codesByLine('numpy', lines)).toEqual(['2: 90005', '3: 90008']);
});

describe('comparisons that do not compare what they seem to', () => {
  const lines = [
    "'use proto'; import { domain, Expr, lit, op, type Adapted } from 'proto-ops'; import { native } from 'proto-ops/macro';",
    "import * as np from 'proto-ops/numpy'; import { zeros } from 'proto-ops/array'; import { table } from 'proto-ops/sql';",
    "const n = np.ones(2), z = zeros(2), x = lit(1), u = table<{ k: number }>('u', { k: 'integer' });",
    'class Series { declare values: number[] } interface Series extends Adapted<() => typeof series> {}',
    "const series = domain({ name: 'series', finish: () => new Series() }), a = new Series(), b = new Series();",
    "const plan = domain({ name: 'plans', finish: (tree) => ({ tree }) }).terminal(1);",
    "const eager = domain({ name: 'eager', finish: () => 1 }).terminal(1);",
    'declare class Range { [op.lessEqual](high: number): Range }',
    'declare const v: { [op.right.lessEqual](low: number): Range; [op.lessEqual](high: number): boolean };',
    'declare const flag: boolean, maybe: Series | undefined, either: Expr<number> | number;',
    '1 <= n <= 3; // 90017',
    '1 <= z <= 3; // 90017',
    '3 > x > 1; // 90017',
    '0 < a < b < 9; // 90017',
    'n == n == n; // 90017',
    'z != z !== 1; // 90017',
    '0 < z == z; // 90017',
    '0 == n < 3; // 90017',
    'a === b + 1; // 90005',
    '(a * 2) !== b; // 90005',
    '-a === maybe; // 90005',
    'a === b; // 90005',
    'plan + 1 === plan + 2; // 90005',
    '[(1 <= n) <= 3, 0 == (z < 3), (1 <= n) & (n <= 3), 1 <= z && z <= 3, n > 0 == n < 1, z > 0 == flag, 1 <= v <= 3];',
    '[a == b + 1, a === maybe, native(a === b), x === x + 1, z === z + 1, eager + 1 === 2, u.k === u.k + 1];',
    "export function staged() { 'use proto staged'; return n === n + 1; }",
  ];
  let output;
  beforeAll(() => {
    folder.write({ 'comparisons/tsconfig.json': tsconfig(), 'comparisons/a.ts': lines.join('\n') });
    output = folder.spawn('node', cli, 'check', '-p', 'comparisons').stdout;
  });

  test('get a warning, and those that are meant get none', () => {
    expect([...output.matchAll(/\((\d+),\d+\): \w+ TS(\d+)/g)].map(([, line, code]) => `${line}: ${code}`)).toEqual(
      lines.flatMap((line, index) => (line.includes('//') ? `${index + 1}: ${line.slice(-5)}` : [])),
    );
  });

  test.each(['(a <= b) & (b <= c)', 'a <= b && b <= c', '(a == b) & (b < c)', 'Use ==', 'Use !='])(
    'are told to write %s',
    (fix) => expect(output).toContain(fix),
  );
});

test('what cannot be merged gets a warning in a staged function, and what staging settles gets none', () => {
  const lines = [
    "'use proto staged'; import * as np from 'proto-ops/numpy'; import 'proto-ops/tsl'; import { Discard, uv } from 'three/tsl';",
    'let count = 0; export function f(a: np.NDArray, k: number, log: number[]) {',
    'if (k > 0) { log.push(k); count++; throw new Error(); }',
    'if (a > 0) log.push(1);',
    'if (a > 1) count++;',
    'if (a === a + 1) return 1;',
    'throw new Error(); }',
    'export function g() { let n = 0; const v = uv().toVar(); v.x > 0 && n++; if (v.y) { Discard(); v.x += 1; }',
    'if (v.x > 0) console.log(n); }',
  ];
  expect(codesByLine('staged', lines)).toEqual(['4: 90014', '5: 90015', '7: 90015', '9: 90014']);
});

test('an optional condition before && is an error, as it would drop the filter', () => {
  const lines = [
    "'use proto'; import { and, eq, not, type SQL } from 'drizzle-orm'; import 'proto-ops/drizzle';",
    "import { integer, pgTable } from 'drizzle-orm/pg-core'; const { n } = pgTable('t', { n: integer() });",
    'export function filters(optional: SQL | undefined, list: SQL[], grown?: SQL) {',
    '  optional && n > 1 && n < 9; // error',
    '  and(...list) && eq(n, 1); // error',
    '  grown &&= n > 1; // error',
    '  const sure = and(optional, eq(n, 1));',
    '  return [sure && n > 1, n > 1 && optional, optional && not(optional), list.length > 0 && n > 1];',
    '}',
  ];
  folder.write({ 'drizzle/tsconfig.json': tsconfig(), 'drizzle/a.ts': lines.join('\n') });
  const { status, stdout } = folder.spawn('node', cli, 'check', '-p', 'drizzle');
  expect([...stdout.matchAll(/\((\d+),\d+\): error (.*)/g)].map(([, line, text]) => [Number(line), text])).toEqual(
    lines.flatMap((line, index) =>
      line.endsWith('// error') ? [[index + 1, expect.stringMatching(/^TS90010.*and\(\)/)]] : [],
    ),
  );
  expect(status).toBe(2);
});
