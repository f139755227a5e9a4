import fc from 'fast-check';
import { cases, prelude } from '../fixtures/scope-cases';
import { scratchFolder } from '../support/folder';
import { load } from '../support/lower';
import { programOf, statements } from '../support/random-programs';
import { seeded } from '../support/seeded';
import { tsconfig, vec } from '../support/type-projects';

const folder = scratchFolder().linkPackages();

// A program, as Jest's sandbox cannot load the plugin. It prints one bundle, and another after each edit.
folder.write({
  'build.mjs': `import { context } from 'esbuild'; import { utimesSync, writeFileSync } from 'node:fs'; import protoOps from 'proto-ops/esbuild';
    const [entry, options, edits = []] = JSON.parse(process.argv[2]);
    const builder = await context({ entryPoints: [entry], bundle: true, write: false, format: 'cjs', packages: 'external', plugins: [protoOps(options)] });
    const bundles = [(await builder.rebuild()).outputFiles[0].text];
    for (const [file, text] of edits) {
      writeFileSync(file, text);
      utimesSync(file, 1, 1);
      bundles.push((await builder.rebuild()).outputFiles[0].text);
    }
    await builder.dispose();
    console.log(JSON.stringify(bundles));`,
});
const build = (...request) => JSON.parse(folder.run('node', 'build.mjs', JSON.stringify(request)));

function write(project, files) {
  const all = { 'vec.ts': vec, 'tsconfig.json': tsconfig({ allowJs: true }), ...files };
  folder.write(Object.fromEntries(Object.entries(all).map(([name, text]) => [`${project}/${name}`, text])));
}

function bundle(project, files, entry = 'main.ts') {
  write(project, files);
  return build(`${project}/${entry}`, { types: `${project}/tsconfig.json` })[0];
}

test('what the types prove plain is left as it is written', () => {
  const source = `'use proto';
    interface Shape { sides: number[]; name?: string; next: Shape | null; scale(k: number): void }
    export function total(shape: Shape, k: number, pick: (side: number) => boolean, names: Record<string, string>) {
      let sum = 0;
      for (let i = 0; i < shape.sides.length; i++) sum += shape.sides[i] * k;
      if (shape.next && shape.next !== shape && !shape.name) shape.next.scale(-k);
      return shape.sides.filter(pick).length > 1 ? names[sum] + '!' : shape.name || sum--;
    }`;
  expect(bundle('plain', { 'main.ts': source })).not.toContain('proto-ops/lowered');
});

test('what is typed any, or too loosely, keeps its test', () => {
  const source = `'use proto';
    import { lit, op } from 'proto-ops';
    import { twice } from './other';
    import { Vec } from './vec';
    class Grid { length = 1; [op.subscript](key: number) { return 'grid'; } }
    const v = new Vec(1), loose: any = v, tree: unknown = lit(1), sized: { length: number; [key: number]: string } = new Grid() as never;
    const generic = <T>(value: T) => (value ? 'yes' : 'no'), asObject = (value: object) => !value, shaped = (value: { tag: string }) => value === value;
    export function run() {
      const product = 2 * loose;
      let total = 0;
      total = loose;
      const copy = total;
      const sizes = [product + product, twice(v) + twice(v), total + total, copy + copy, 2 * (v as unknown as number)];
      const trees = [generic(lit(1)) + '!', asObject(lit(1)), shaped(lit(1)), tree && 1];
      return [sizes.map((one: any) => one.size), trees.map((one: any) => one.tag), sized[0]];
    }`;
  const other = "'use proto'; export const twice = (value: any) => 2 * value;";
  expect(load(bundle('loose', { 'main.ts': source, 'other.ts': other })).run()).toEqual([
    [4, 4, 2, 2, 2],
    ['plus', 'logicalNot', 'strictEqualTo', 'logicalAnd'],
    'grid',
  ]);
});

test.each([
  [
    'a Record that a class with a subscript fits',
    `class Counts { [key: string]: number; [op.subscript](key: string) { return key.length; } }
     const read = (counts: Record<string, number>) => counts['four'];
     export const run = () => read(new Counts());`,
  ],
  [
    'a built-in class that is given operators',
    `const first = (list: Int8Array) => list[0];
     export function run() { const undo = define(Int8Array, { subscript: () => 4 }); try { return first(Int8Array.of(1)); } finally { undo(); } }`,
  ],
  [
    'an object that is given a method',
    `const list = [1]; Object.assign(list, { [op.subscript]: () => 4 }); export const run = () => list[0];`,
  ],
])('%s is not trusted', (name, body) => {
  const source = `'use proto'; import { defineOperators as define, op } from 'proto-ops'; ${body}`;
  expect(load(bundle(name.replaceAll(' ', '-'), { 'main.ts': source })).run()).toBe(4);
});

test('no type is inferred from a variable that is given something else, nor kept from a stale narrowing', () => {
  const other = `'use proto'; export function sum(all: any[]) { let total = 0; for (const one of all) total = one; return total; }`;
  const source = `'use proto';
    import { sum } from './other';
    import { Vec } from './vec';
    const list: any[] = [new Vec(1)];
    class Holder { held: number | Vec = 0; load() { this.held = new Vec(1); } twice() { this.held = 0; this.load(); return 2 * this.held; } }
    export function run() {
      let total = 0, unpacked = 0, either: number | Vec = 1;
      const cells = [0];
      total = list[0], cells[0] = list[0], [unpacked] = list;
      list.forEach((one: Vec) => { either = one; });
      const record = { total };
      return [2 * sum(list), 2 * cells[0], 2 * record.total, 2 * unpacked, 2 * either, new Holder().twice()].map((one: any) => one.size);
    }`;
  expect(load(bundle('laundered', { 'main.ts': source, 'other.ts': other })).run()).toEqual([2, 2, 2, 2, 2, 2]);
});

test('a sum that starts from zero is not taken for a number, nor for what it may grow into', () => {
  const other = `'use proto';
    import { op } from 'proto-ops';
    export class Money {
      cents: number;
      constructor(cents: number) { this.cents = cents; }
      [op.plus](other: Money): Money { return new Money(this.cents + other.cents); }
      [op.right.plus](zero: number): Money { return new Money(zero + this.cents); }
      [op.multiplies](k: number): Money { return new Money(this.cents * k); }
    }
    export function sum(all: Money[]) { let total = 0; all.forEach((one) => { total += one; }); return total; }`;
  const source = `import { proto } from 'proto-ops/macro';
    import { Money, sum } from './other';
    export function run() {
      const all = [new Money(1), new Money(2)];
      let total = 0, mistyped: number = 0;
      for (const one of all) { total = proto(total + one); proto((mistyped += one)); }
      proto: { return [(total * 2).cents, (sum(all) * 2).cents, Object(mistyped * 2).cents, sum([]) * 2]; }
    }`;
  expect(load(bundle('sums', { 'main.ts': source, 'other.ts': other })).run()).toEqual([6, 6, 6, 0]);
});

test.each(['ts', 'js'])('the scope cases pass as .%s files', async (extension) => {
  const header = prelude.replace(/const (\{.*\}) = require\(('proto-ops')\)/, 'import $1 from $2');
  const runs = cases.map(([, body]) => `async function () { 'use proto'; log.length = 0; ${body} }`);
  const code = bundle(
    `cases-${extension}`,
    { [`main.${extension}`]: `${header} export const runs = [${runs}];` },
    `main.${extension}`,
  );
  for (const [index, run] of load(code).runs.entries())
    expect(JSON.parse(JSON.stringify(await run()))).toEqual(cases[index][2]);
});

test('random programs give the same results', () => {
  // esbuild itself refuses an assignment to a const, and renames functions.
  const bodies = fc
    .sample(statements, seeded(150))
    .map(programOf)
    .filter(
      (body) =>
        !/(?:fixed|box) ?(?:\S{0,3}=(?!=)|\+\+|--)|(?:\+\+|--)(?:fixed|box)|class\{|\(\)=>|\bf\b(?!\()/.test(
          body.slice(body.indexOf('try {')),
        ),
    );
  const source = `export const runs = [${bodies.map((body) => `function () { ${body} }`)}];`;
  const [plain, marked] = [
    bundle('unmarked', { 'main.ts': source }),
    bundle('random', { 'main.ts': `'use proto'; ${source}` }),
  ];
  const resultsOf = (code) => load(code).runs.map((run) => run());
  expect(bodies.length).toBeGreaterThan(10);
  expect(resultsOf(marked)).toEqual(resultsOf(plain));
});

test("a rebuild follows an edit to another file's types", () => {
  write('watched', {
    'main.ts': "'use proto'; import { one } from './one'; export const run = () => one + one;",
    'one.ts': 'export const one = 1;',
  });
  const edit = ['watched/one.ts', "import { Vec } from './vec'; export const one = new Vec(1);"];
  const [before, after] = build('watched/main.ts', { types: 'watched' }, [edit]);
  expect(before).not.toContain('proto-ops/lowered');
  expect(load(after).run().size).toBe(2);
});

test('a missing tsconfig fails the build and names the fix', () => {
  write('missing', { 'main.ts': "'use proto';" });
  expect(() => build('missing/main.ts', { types: 'nowhere.json' })).toThrow(/there is no .*nowhere\.json/);
});
