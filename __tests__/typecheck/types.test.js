import { cli, scratchFolder } from '../support/folder';
import { tsconfig, typeCases, vec } from '../support/type-projects';

const folder = scratchFolder().linkPackages().withSourceMaps();

function check(project, files, options) {
  folder.write(
    Object.fromEntries(
      Object.entries({ ...files, 'tsconfig.json': tsconfig(options) }).map(([name, text]) => [
        `${project}/${name}`,
        text,
      ]),
    ),
  );
  return folder.spawn('node', cli, 'check', '-p', project);
}

const clean = { status: 0, stdout: '', stderr: '' };

test('operators have the types that they have at run time, and wrong ones are refused', () => {
  expect(check('cases', typeCases)).toEqual(clean);
});

test('messages name the operator and the types, and no helper', () => {
  const source = `'use proto';
import { domain, g, lit } from 'proto-ops';
import { Vec } from './vec';
declare let v: Vec, w: Vec | undefined;
-v;
v + 1;
'k' * v;
v -= v;
w + v;
v + (v + v).size;
const sums = domain({ name: 'sums', grammar: g.plus(g.any, g.any) }).terminal(1);
sums * 2;
sums + domain({ name: 'other' }).terminal(1);
while (lit(1) < 2);
const text: string = v + v;
parseInt(2 * v);
`;
  expect(
    check('messages', { 'vec.ts': vec, 'a.ts': source }).stdout.replaceAll('messages/a.ts', '').trimEnd().split('\n'),
  ).toEqual([
    "(5,1): error TS2365: Operator '-' cannot be applied to type 'Vec'.",
    "(6,1): error TS2365: Operator '+' cannot be applied to types 'Vec' and 'number'.",
    "(7,1): error TS2365: Operator '*' cannot be applied to types 'string' and 'Vec'.",
    "(8,1): error TS2365: Operator '-=' cannot be applied to types 'Vec' and 'Vec'.",
    "(9,1): error TS2365: Operator '+' cannot be applied to types 'Vec | undefined' and 'Vec'.",
    "(10,1): error TS2365: Operator '+' cannot be applied to types 'Vec' and 'number'.",
    "(12,1): error TS2365: Operator '*' cannot be applied to types 'Expr in sums' and 'number'. The grammar of the domain 'sums' has no '*'.",
    "(13,1): error TS2365: Operator '+' cannot be applied to types 'Expr in sums' and 'Expr in other'. The domains 'sums' and 'other' are unrelated.",
    "(14,8): error TS2365: A tree of type 'Expr<boolean, unknown>' cannot be the test of an if or a loop. Mark the function with 'use proto staged', evaluate it, or compare it with undefined.",
    "(15,7): error TS2322: Type 'Vec' is not assignable to type 'string'.",
    "(16,10): error TS2345: Argument of type 'Vec' is not assignable to parameter of type 'string'.",
  ]);
});

test('messages blame the right thing, and show no internal type', () => {
  const source = `'use proto';
import Decimal from 'decimal.js';
import { array } from 'proto-ops/array';
import 'proto-ops/decimal';
import type { Supports } from 'proto-ops';
import { sheet, sum, type Formula } from './languages';
[new Decimal(1)].reduce((a, b) => a + b, 0);
const k: number = array([1]) * 2;
const text: string = sheet.terminal(1) * 2;
sheet.terminal('a') * 2;
sheet.terminal(1) / 2;
sum([new Date()]);
const twice = <T extends number | Decimal>(a: T): T => a + a;
const square = <T extends Supports<'plus', T>>(a: T) => a * a;
const scale = (either: Formula<number> | Formula<string>) => either * 2;
sheet.terminal(Math.abs)('a');
`;
  const files = { 'a.ts': source, 'languages.ts': typeCases['languages.ts'], 'exactly.ts': typeCases['exactly.ts'] };
  const { stdout } = check('blame', files);
  expect(stdout.match(/(?<=error TS\d+: ).*/g)).toEqual([
    'No overload matches this call.',
    "Type 'ArrayExpr' is not assignable to type 'number'.",
    "Type 'Formula<number>' is not assignable to type 'string'.",
    "Operator '*' cannot be applied to types 'Formula<string>' and 'number'. In this domain it takes (number, number).",
    "Operator '/' cannot be applied to types 'Formula<number>' and 'number'. This domain has no '/'.",
    `Type 'Date' is not assignable to type 'Supports<"plus", Date>'.`,
    "Type 'T + T' is not assignable to type 'T'.",
    "Operator '*' cannot be applied to types 'T' and 'T'.",
    "Operator '*' cannot be applied to types 'Formula<number> | Formula<string>' and 'number'. In this domain it takes (number, number).",
    "'Formula<(x: number) => number>' cannot be called with these arguments. In this domain it takes ((...args: Args) => Result, Args).",
  ]);
  expect(stdout).toContain('Give it the union: reduce<Decimal | number>(…).');
  expect(stdout).not.toMatch(/__protoOps|wrapper|BinaryValue|Mixed|Methods|unique symbol/);
});

test('a sum from zero works in JavaScript, and a wrong value for it is named', () => {
  const source = `'use proto';
import { Expr, lit } from 'proto-ops';
let total = 0;
for (const term of [lit(1), lit(2)]) total += term;
total.children;
total = 'none';
/** @template T @extends {Expr<T>} */
class Box extends Expr {}
export function isSmall(/** @type {Box<number>} */ box, sum = 0) {
  sum += box;
  /** @type {Box<boolean>} */
  const result = sum < 1;
  return result.children;
}
`;
  expect(check('sums', { 'a.js': source }, { checkJs: true }).stdout).toBe(
    "sums/a.js(6,1): error TS2365: A value of type 'string' cannot be stored in 'total', whose type is 'Expr<number, unknown>'.\n",
  );
});

test('where a sum cannot be given its type, the error says which union to write', () => {
  const source = `'use proto';
import { Expr } from 'proto-ops';
class Box<T> extends Expr<T> {}
declare const x: Box<number>, xs: Box<number>[];
let annotated: number = 0, replaced = 0;
const totals = { cost: 0 };
annotated += x;
replaced = x;
totals.cost += x;
xs.reduce((a, b) => a + b, 0);
[1].reduceRight(function (a, b) { return a + b * x; }, 0);
replaced = 'text';
`;
  const wrong = "error TS2322: Type 'Box<number>' is not assignable to type 'number'.";
  const annotate = (name) => `  To let '${name}' hold both, annotate it with the union 'Box<number> | number'.`;
  const pass = (name) =>
    `  ${name}() takes its type from its starting value. Give it the union: ${name}<Box<number> | number>(…).`;
  expect(check('unions', { 'a.ts': source }).stdout.replaceAll('unions/a.ts', '').trimEnd().split('\n')).toEqual([
    `(7,1): ${wrong}`,
    annotate('annotated'),
    `(8,1): ${wrong}`,
    annotate('replaced'),
    `(9,1): ${wrong}`,
    annotate('totals.cost'),
    '(10,4): error TS2769: No overload matches this call.',
    pass('reduce'),
    '(11,17): error TS2769: No overload matches this call.',
    pass('reduceRight'),
    "(12,1): error TS2322: Type 'string' is not assignable to type 'number'.",
  ]);
});

test('JavaScript is checked too', () => {
  const source = "'use proto';\nimport { Vec } from './vec';\nconst v = new Vec(1);\n(v + v).size.toFixed();\nv * v;\n";
  expect(check('javascript', { 'vec.ts': vec, 'a.js': source }, { checkJs: true }).stdout).toBe(
    "javascript/a.js(5,1): error TS2365: Operator '*' cannot be applied to types 'Vec' and 'Vec'.\n",
  );
});
