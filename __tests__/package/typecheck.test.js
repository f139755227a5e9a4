import { spawn } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { scratchFolder } from '../support/folder';
import { bin, install, tarball } from '../support/install';
import { isFullMatrix } from '../support/matrix';
import { money } from '../support/money';
import { setUpFiles } from '../support/samples';
import { placeOf, startTsserver } from '../support/tsserver';
import { awkward, doubtfulCode, expectedWarnings, tsconfig, typeCases, vec } from '../support/type-projects';

const inFolder = (name, files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${name}/${file}`, text]));
const libraries = [
  'decimal.js',
  'decimal.js-light',
  'bignumber.js',
  '@types/big.js',
  '@prisma/client-runtime-utils',
  'kysely',
  '@types/three',
  'drizzle-orm',
  'temporal-polyfill',
  '@js-temporal/polyfill',
];
const clean = { status: 0, stdout: '', stderr: '' };
const awkwardErrors = [
  ['wrong', 2322],
  ['-𝑣', 2365],
  ['nothing', 2339],
  ['𝑣 + 1', 2365],
].map(([needle, code]) => ({ ...placeOf(awkward, needle), code }));

describe.each(['5.9', '6.0', '7.1'])('with TypeScript %s', (version) => {
  const folder = scratchFolder();
  const check = (...args) => folder.spawn(bin(folder, 'proto-ops'), 'check', ...args);
  const tsc = (...args) => folder.spawn(bin(folder, 'tsc'), ...args);
  beforeAll(() => install(folder, tarball, `typescript@${version}`, ...libraries), 300_000);

  test("tsc stays the project's own", () => {
    expect(tsc('--version').stdout).toContain(`Version ${version}.`);
  });

  // These tests are the slowest, and the unit suite already checks the type cases with 6.0.
  const typesTest = version === '6.0' && !isFullMatrix ? test.skip : test;

  typesTest("nine in ten planted mistakes are caught, in the user's terms, and right code is not", () => {
    const text = readFileSync(`${__dirname}/../fixtures/mistakes.ts`, 'utf8');
    folder.write(inFolder('mistakes', { 'a.ts': text, 'tsconfig.json': tsconfig() }));
    const { stdout } = check('-p', 'mistakes');
    const reported = new Set([...stdout.matchAll(/a\.ts\((\d+),/g)].map(([, line]) => line - 1));
    const languages = text.split('\n').map((line) => /\S \/\/ (\w+)$/.exec(line)?.[1]);
    expect([...reported].filter((line) => !languages[line])).toEqual([]);
    for (const name of ['shaders', 'arrays', 'Kysely', 'Drizzle', 'own', 'generic']) {
      const lines = languages.flatMap((one, line) => (one === name ? line : []));
      expect([name, lines.filter((line) => reported.has(line)).length / lines.length >= 0.9]).toEqual([name, true]);
    }
    expect(stdout).not.toMatch(/__protoOps|Fits<|Accepts<|OperatorKeys|tableName|wrapper:/);
  });

  typesTest('the type cases pass, and their declarations are sound without the checker', () => {
    const options = { rootDir: '.', outDir: '../declarations', noEmit: true, noEmitOnError: true };
    folder.write(inFolder('cases', { ...typeCases, 'tsconfig.json': tsconfig(options) }));
    expect(check('-p', 'cases', '--emitDeclarationOnly')).toEqual(clean);
    expect(readFileSync(folder.file('declarations/trees.d.ts'), 'utf8')).not.toMatch(/__protoOps|dist\//);
    // Drizzle's own declarations do not pass without skipLibCheck, and these files import them.
    for (const name of ['adapters', 'drizzle', 'lift']) rmSync(folder.file(`declarations/${name}.d.ts`));
    const user =
      "import { total } from './trees.js'; import { evaluate } from 'proto-ops';\nconst k: number = evaluate(total);\n// @ts-expect-error\ntotal.describe().nothing;";
    folder.write(
      inFolder('declarations', {
        'user.mts': user,
        'tsconfig.json': tsconfig({ module: 'nodenext', skipLibCheck: false }),
      }),
    );
    expect(tsc('-p', 'declarations', '--noEmit')).toEqual(clean);
  });

  typesTest("published declarations name a tree by its wrapper, and their users get the author's checks", () => {
    const fixture = (name) => readFileSync(`${__dirname}/../fixtures/types/published/${name}`, 'utf8');
    const files = { 'language.ts': fixture('language.ts'), 'model.ts': fixture('model.ts') };
    const options = { rootDir: '.', outDir: '../published' };
    folder.write(inFolder('library', { ...files, 'tsconfig.json': tsconfig(options) }));
    expect(check('-p', 'library', '--emitDeclarationOnly')).toEqual(clean);

    const declarations = readFileSync(folder.file('published/model.d.ts'), 'utf8').replace(/import\("[^"]*"\)\./g, '');
    const expected = [...files['model.ts'].matchAll(/const (\w+) .* \/\/ (.*)/g)];
    expect(declarations.match(/(?<=^export declare const ).*/gm)).toEqual(
      expected.map(([, name, type]) => `${name}: ${type}`),
    );

    const user = { 'user.ts': fixture('user.ts'), 'exactly.ts': typeCases['exactly.ts'] };
    folder.write(inFolder('published', { ...user, 'tsconfig.json': tsconfig({ skipLibCheck: false }) }));
    expect(check('-p', 'published')).toEqual(clean);
  });

  test('referenced projects are checked by --build, and their exports have the right types', () => {
    const composite = (references) => tsconfig({ composite: true, outDir: 'out' }, { references, include: ['*.ts'] });
    folder.write(
      inFolder('solution', {
        'tsconfig.json': { files: [], references: [{ path: 'app' }] },
        'lib/tsconfig.json': composite([]),
        'lib/money.ts': money,
        'lib/index.ts': "'use proto';\nimport { a } from './money';\nexport const twice = a * 2;",
        'app/tsconfig.json': composite([{ path: '../lib' }]),
        'app/main.ts':
          "import { twice } from '../lib/index';\nconst right: number = twice.cents;\nconst wrong: number = twice;",
      }),
    );
    const errors = (...args) => check(...args).stdout.match(/^\S+: error TS\d+/gm);
    const inApp = 'solution/app/main.ts(3,7): error TS2322';
    expect(errors('--build', 'solution')).toEqual([inApp]);
    expect(check('-b', 'solution/lib', '--emitDeclarationOnly')).toEqual(clean);
    expect(errors('-p', 'solution/app')).toEqual([inApp]);
    folder.write({ 'solution/lib/more.ts': "import { a } from './money';\nproto: { a + 1; }" });
    expect(errors('--build', 'solution')).toEqual([inApp, 'solution/lib/more.ts(2,10): error TS2365']);
  });

  test('a misused marker is an error', () => {
    const source = "import { proto } from 'proto-ops/macro';\n[1].map(proto);";
    folder.write(inFolder('misused', { 'a.ts': source, 'tsconfig.json': tsconfig() }));
    const stdout = expect.stringMatching(/^misused\/a.ts\(2,9\): error TS90000: proto is a build-time marker.*\n$/);
    expect(check('-p', 'misused')).toMatchObject({ status: 2, stdout });
  });

  typesTest.each(['mts', 'cts'])("the adapters' types reach a .%s file under nodenext", (extension) => {
    const source = typeCases['libraries.ts']
      .replace("'./exactly'", "'./exactly.js'")
      // For `require`, bignumber.js exports its class in a way that takes no further members.
      .replace(extension === 'cts' ? /^exactly<BigNumber>.*| && bigNumber != 1/gm : /$^/, '')
      .replaceAll('await ', 'await_')
      .replace(/await_(\w+)([^;]*)/g, 'awaited($1$2)');
    const files = {
      [`a.${extension}`]: `${source}\ndeclare function awaited<T>(promise: Promise<T>): T;`,
      'exactly.ts': typeCases['exactly.ts'],
    };
    folder.write(inFolder(extension, { ...files, 'tsconfig.json': tsconfig({ module: 'nodenext' }) }));
    expect(check('-p', extension)).toEqual(clean);
  });

  test('warnings are printed, and fail the check only on request', () => {
    folder.write(inFolder('doubtful', { 'a.ts': doubtfulCode, 'tsconfig.json': tsconfig() }));
    const { status, stdout } = check('-p', 'doubtful');
    expect([status, stdout.match(/warning TS/g).length]).toEqual([0, expectedWarnings.length]);
    expect(check('-p', 'doubtful', '--failOnWarnings').status).toBe(2);
  });

  test('positions are right after a BOM, CRLF and astral characters, in TSX', () => {
    folder.write(inFolder('awkward', { 'vec.ts': vec, 'a.tsx': awkward, 'tsconfig.json': tsconfig() }));
    const found = [...check('-p', 'awkward').stdout.matchAll(/^awkward\/a\.tsx\((\d+),(\d+)\): error TS(\d+)/gm)];
    expect(found.map(([, line, offset, code]) => ({ line: +line, offset: +offset, code: +code }))).toEqual(
      awkwardErrors,
    );
  });

  test.each([
    ['type errors', { 'a.ts': "export const k: { a: 1 } = { a: '😀' }, f: () => 1 = (b: 2) => 1;" }, {}],
    ['a syntax error', { 'a.ts': 'let k: 1 = 2;\nlet = ;' }, {}],
    ['an unknown option', { 'a.ts': '' }, { strickt: true }],
    ['a broken tsconfig', { 'a.ts': '', 'tsconfig.json': '{ "compilerOptions": ' }, {}],
    ['no inputs', {}, {}],
  ])('for %s, the output and exit code are those of tsc', (name, files, options) => {
    const project = name.replaceAll(' ', '-');
    folder.write(inFolder(project, { 'tsconfig.json': tsconfig(options), ...files }));
    const expected = tsc('-p', project, '--noEmit');
    expect(expected.status).not.toBe(0);
    expect(check('-p', project)).toEqual(expected);
  });

  test('--watch checks again after a change', async () => {
    folder.write(
      inFolder('watched', {
        'vec.ts': vec,
        'a.ts': "'use proto'; import { Vec } from './vec'; -new Vec(1);",
        'tsconfig.json': tsconfig(),
      }),
    );
    const watcher = spawn(bin(folder, 'proto-ops'), ['check', '-p', 'watched', '--watch'], {
      cwd: folder.path,
      env: folder.env,
    });
    let output = '';
    const prints = (text) =>
      new Promise((resolve) => watcher.stdout.on('data', (chunk) => (output += chunk).includes(text) && resolve()));
    try {
      await prints('Found 1 error. Watching');
      folder.write({ 'watched/vec.ts': vec.replace('[op.right.multiplies](k: number)', '[op.negate](k = -1)') });
      await prints('Found 0 errors. Watching');
      rmSync(folder.file('watched/vec.ts'));
      await prints('Cannot find module');
      expect(output).toContain("Operator '-' cannot be applied");
    } finally {
      watcher.kill();
    }
  });

  if (version !== '7.1') {
    describe('in tsserver', () => {
      const file = 'editor/a.ts';
      const source = `import { proto } from 'proto-ops/macro';
import { Vec } from './vec';
const 𝑎 = new Vec(1);
export function scale(factor: number) {
  proto: {
    const sum = 𝑎 + factor * 𝑎;
    return (sum + proto(𝑎 + 𝑎)).size;
  }
}
`;
      let server;
      const open = (fileContent, name = file) => server.notify('open', { file: name, fileContent });
      const at = (command, text, needle, shift, more) =>
        server.request(command, { file, ...placeOf(text, needle, shift), ...more });
      const errors = async (name = file) =>
        (await server.request('semanticDiagnosticsSync', { file: name })).map(({ start, code }) => ({
          ...start,
          code,
        }));

      beforeAll(() => {
        folder.write(
          inFolder('editor', {
            ...setUpFiles('docs/using/editor.md', 'tsconfig.json'),
            'vec.ts': vec,
            'a.ts': source,
            'b.tsx': awkward,
          }),
        );
        server = startTsserver(folder);
      });
      beforeEach(() => open(source));
      afterAll(() => server.stop());

      test('diagnostics follow edits, in this file and in others', async () => {
        open(source.replace('proto: {', '{'));
        expect((await errors()).length).toBeGreaterThan(0);
        open(source);
        expect(await errors()).toEqual([]);
        open(vec.replace('op.right.multiplies', 'op.minus'), 'editor/vec.ts');
        expect(await errors()).toEqual([{ ...placeOf(source, 'factor * '), code: 2365 }]);
        open(vec, 'editor/vec.ts');
        expect(await errors()).toEqual([]);
      });

      test('warnings show as warnings', async () => {
        open(doubtfulCode);
        const found = await server.request('semanticDiagnosticsSync', { file });
        expect(found.map(({ start, code, category }) => [start.line, code, category])).toEqual(
          expectedWarnings.map((one) => [...one, 'warning']),
        );
      });

      test('positions are right in awkward TSX', async () => {
        open(undefined, 'editor/b.tsx');
        expect(
          (await errors('editor/b.tsx'))
            .filter(({ code }) => code !== 17004)
            .sort((a, b) => a.line - b.line || a.offset - b.offset),
        ).toEqual(awkwardErrors);
      });

      test('hover and go to definition', async () => {
        expect(await at('quickinfo', source, 'sum + ')).toMatchObject({
          displayString: 'const sum: Vec',
          start: placeOf(source, 'sum + '),
        });
        const { definitions, textSpan } = await at('definitionAndBoundSpan', source, 'size');
        expect([definitions[0].file, definitions[0].start, textSpan.start]).toEqual([
          folder.file('editor/vec.ts'),
          placeOf(vec, 'size'),
          placeOf(source, 'size'),
        ]);
        expect((await at('definition', source, 'sum + '))[0].start).toEqual(placeOf(source, 'sum ='));
      });

      test('a tree shows as its wrapper, without the description of its domain', async () => {
        const text = `'use proto';
import { callableGenerator, domain, Expr, g, generator, op, type DomainTypes } from 'proto-ops';
import { zeros } from 'proto-ops/array';
import { _1 } from 'proto-ops/lambda';
import { table } from 'proto-ops/sql';
interface Types extends DomainTypes { tree: Term<this['value']> }
class Term<T> extends Expr<T, Types> { [op.function](): T { return this.value; } }
class Box<T> extends Expr<T> { boxed = true; }
class Cell extends Expr { address = ''; }
const terms = domain({ name: 'terms', generator: generator(Term), grammar: g.not(g.modulus(g.any, g.any)) });
declare const annotated: Term<number>;
const bare = annotated + 1, inferred = terms.terminal(1) < 2;
const child = domain({ name: 'child', parent: terms, generator: generator(Term) }).terminal(1) + 1;
const callable = domain({ name: 'callable', generator: callableGenerator(Term) }).terminal(1) + 1;
const unfinished = domain({ name: 'eager', generator: generator(Term), finish: (tree) => ({ tree }) }).terminal(1);
const box = domain({ name: 'boxes', generator: generator(Box) }).terminal(1) + 1;
const cell = domain({ name: 'cells', generator: generator(Cell) }).terminal(1) + 1;
const shipped = [zeros(1) * 2, _1 + 1, table<{ k: number }>('u', { k: 'integer' }).k + 1, inferred, zeros(1)] as const;
const list = [inferred, 1], terminals = [inferred];
declare const annotatedCell: Cell;
const bareCell = annotatedCell + 1;
let sometimes = 0;
sometimes += list.length > 1 ? child : 0;
const more = sometimes + (list.length > 1 ? bare : 0);
let total = 0;
total += child;
const pass = (term = inferred) => term;
pass(inferred);
`;
        open(text);
        const expected = [
          'const bare: Term<number>',
          'const inferred: Term<boolean>',
          'const child: Term<number>',
          'const callable: Term<number>',
          'const unfinished: Term<number>',
          'const box: Box<number>',
          'const cell: Cell & Expr<number>',
          'const shipped: readonly [ArrayExpr, Lambda<any>, Sql<number>, Term<boolean>, ArrayExpr<Float64Array<ArrayBufferLike>>]',
          'const list: (number | Term<boolean>)[]',
          'const terminals: Term<boolean>[]',
          'const bareCell: Cell',
          'const more: number | Term<number>',
          'let total: Term<number>',
        ];
        const hover = async (line) => (await at('quickinfo', text, `${/(\w+):/.exec(line)[1]} =`)).displayString;
        expect(await Promise.all(expected.map(hover))).toEqual(expected);
        const { items } = await at('signatureHelp', text, 'inferred);');
        expect(items[0].parameters[0].displayParts.map((part) => part.text)).toEqual(['term?: Term<boolean>']);
        expect(await errors()).toEqual([]);
      });

      test('a sum from zero takes a type that its file does not import', async () => {
        const text = `'use proto';
import 'proto-ops/tsl';
import { float } from 'three/tsl';
let total = 0;
total += float(1);
`;
        open(text);
        expect((await at('quickinfo', text, 'total =')).displayString).toBe('let total: Node<"float">');
        expect(await errors()).toEqual([]);
      });

      test('rename finds uses that only overloads reveal', async () => {
        const startsIn = ({ locs }) =>
          locs.find((group) => group.file === folder.file(file)).locs.map(({ start }) => start);
        expect(startsIn(await server.request('rename', { file: 'editor/vec.ts', ...placeOf(vec, 'size') }))).toEqual([
          placeOf(source, 'size'),
        ]);
        expect(startsIn(await at('rename', source, 'factor * '))).toEqual([
          placeOf(source, 'factor:'),
          placeOf(source, 'factor * '),
        ]);
      });

      test.each([
        ['(sum + 𝑎).', 'size'],
        ['sum + (𝑎 + 𝑎).si', 'size'],
        ['sum + ', 'factor'],
      ])('completion after the half-typed %s', async (typed, wanted) => {
        const text = source.replace(/return .*/, `return ${typed}`);
        open(text);
        const names = (await at('completionInfo', text, `return ${typed}`, `return ${typed}`.length)).entries.map(
          ({ name }) => name,
        );
        expect([names.includes(wanted), names.includes('__protoOps')]).toEqual([true, false]);
        expect((await at('quickinfo', text, 'sum =')).displayString).toBe('const sum: Vec');
        expect(JSON.stringify(await server.request('semanticDiagnosticsSync', { file }))).not.toContain('protoOps');
      });

      test('signature help is for the calls that the user wrote', async () => {
        const text = source.replace(/return .*/, 'return Math.abs((sum + sum).size);');
        open(text);
        expect((await at('signatureHelp', text, 'sum).size')).items[0].prefixDisplayParts[0].text).toBe('abs');
      });

      describe('operators', () => {
        const text = `'use proto';
import { Expr, domain, generator, op, type DomainTypes, type Overloads } from 'proto-ops';
import { proto } from 'proto-ops/macro';
class Money {
  /** Adds two amounts. */
  [op.plus](other: Money): Money { return other; }
  [op.right.multiplies](factor: number): Money { return factor ? this : this; }
  [op.negate](): Money { return this; }
  [op.subscript](index: number): number { return index; }
  scale(by: number, round?: boolean) { return round ? by : by; }
}
class Other { [op.plus](other: Other): Other { return other; } }
interface Foreign extends Overloads<'minus', Foreign, Foreign> {}
interface Types extends DomainTypes { tree: Term<this['value']>; 
  /** Joins texts. */
  plus(a: string, b: string): string }
class Term<Value> extends Expr<Value, Types> {}
declare const a: Money, b: Other, f: Foreign;
declare function show(amount: Money, label: string): void;
const word = domain({ name: 'terms', generator: generator(Term) }).terminal('w');
let total = a + a;
total += 2 * -a;
export const all = [b + b, f - f, 1 + 2, a[0], word + word, (a + a).scale(a[1] + 1, true), proto(1)];
show(a + a, 'sum');
`;
        const hover = async (needle, shift) => {
          const { displayString, documentation } = await at('quickinfo', text, needle, shift);
          return [displayString, documentation];
        };
        beforeEach(() => open(text));

        test('hover shows the method, its signature and its comment', async () => {
          expect([
            await hover('+ a;'),
            await hover('+= 2'),
            await hover('* -a'),
            await hover('-a;'),
            await hover('- f'),
            await hover('[0]'),
            await hover('+ word'),
          ]).toEqual([
            ['(method) Money[op.plus](other: Money): Money', 'Adds two amounts.'],
            ['(method) Money[op.plus](other: Money): Money', 'Adds two amounts.'],
            ['(method) Money[op.right.multiplies](factor: number): Money', ''],
            ['(method) Money[op.negate](): Money', ''],
            ['(method) Foreign[op.minus](other: Foreign): Foreign', ''],
            ['(method) Money[op.subscript](index: number): number', ''],
            ['(method) Types.plus(a: string, b: string): string', 'Joins texts.'],
          ]);
          await expect(at('quickinfo', text, '+ 2,')).rejects.toThrow('No content available');
        });

        test("an operator on an adapted class leads to its domain's signature", async () => {
          const adapted = `'use proto';
import { Expr, domain, generator, type Adapted, type DomainTypes } from 'proto-ops';
interface Types extends DomainTypes { tree: Term<this['value']>;
  plus(a: Amount, b: Amount): Amount }
class Term<Value> extends Expr<Value, Types> {}
const terms = domain({ name: 'terms', generator: generator(Term) });
interface Amount extends Adapted<typeof terms> { unit: string }
declare const amount: Amount;
export const twice = amount + amount;
`;
          await open(adapted);
          const { displayString } = await at('quickinfo', adapted, '+ amount');
          expect(displayString).toBe('(method) Types.plus(a: Amount, b: Amount): Amount');
          const { definitions } = await at('definitionAndBoundSpan', adapted, '+ amount');
          expect(definitions.map(({ start }) => start)).toEqual([placeOf(adapted, 'plus(a: Amount')]);
        });

        test("go to definition lands on the method, or on the adapter's declaration", async () => {
          const startOf = async (needle) =>
            (await at('definitionAndBoundSpan', text, needle)).definitions.map(({ start }) => start);
          expect([await startOf('+ b'), await startOf('- f'), await startOf('+ word'), await startOf('+ 2,')]).toEqual([
            [placeOf(text, '[op.plus](other: Other')],
            [placeOf(text, "Overloads<'minus'")],
            [placeOf(text, 'plus(a: string')],
            [],
          ]);
        });

        test('the references of a method are its uses', async () => {
          const uses = ['[op.plus](other: Money', '+ a;', '+= 2', '+ a).scale', "+ a, 'sum"].map((one) =>
            placeOf(text, one),
          );
          const startsAt = async (...place) => (await at('references', text, ...place)).refs.map(({ start }) => start);
          expect([await startsAt('plus](other: Money'), await startsAt('+= 2')]).toEqual([uses, uses]);
        });

        test.each([
          ["show(a + a, 'sum')", 'show(a + a, |)', 'show', 1],
          ["show(a + a, 'sum')", 'show(a + |a)', 'show', 0],
          ["show(a + a, 'sum');", 'show(2 * a + a, |', 'show', 1],
          ["show(a + a, 'sum')", 'show(a + a + (a + a).scale(a[0], |))', 'scale', 1],
          ["show(a + a, 'sum')", 'show(-a + -a|, "")', 'show', 0],
        ])('signature help in place of %s, at %s', async (old, typed, name, index) => {
          const edited = text.replace(old, typed.replace('|', ''));
          open(edited);
          const help = await at('signatureHelp', edited, `\n${typed.split('|')[0]}`, 0, {
            line: text.split('\n').length - 1,
            offset: typed.indexOf('|') + 1,
          });
          expect([help.items[0].prefixDisplayParts[0].text, help.argumentIndex]).toEqual([name, index]);
        });

        test("inlay hints name the parameters of the user's calls, and no others", async () => {
          const preferences = { includeInlayParameterNameHints: 'all', includeInlayVariableTypeHints: true };
          await server.request('configure', { preferences });
          const start = text.indexOf('let total');
          const hints = await server.request('provideInlayHints', { file, start, length: text.length - start });
          expect(hints.filter(({ text }) => !text.includes('|')).map(({ text, position }) => [text, position])).toEqual(
            [
              [': Money', placeOf(text, ' = a + a;')],
              ['by:', placeOf(text, 'a[1]')],
              ['round:', placeOf(text, 'true)')],
              ['amount:', placeOf(text, "a + a, 'sum")],
              ['label:', placeOf(text, "'sum')")],
            ],
          );
        });

        test('a misused marker is an error', async () => {
          const misused = `${text}const marker = proto;`;
          open(misused);
          expect(await errors()).toEqual([{ ...placeOf(misused, 'proto;'), code: 90000 }]);
        });
      });

      test('the outline and folding are those of the source', async () => {
        const tree = await server.request('navtree', { file });
        expect(tree.childItems.find(({ text }) => text === 'scale').childItems[0]).toMatchObject({
          text: 'sum',
          nameSpan: { start: placeOf(source, 'sum =') },
        });
        expect((await server.request('getOutliningSpans', { file })).map(({ textSpan }) => textSpan.end.line)).toEqual([
          2, 9, 8,
        ]);
      });
    });
  }
});

describe('a project that cannot be checked', () => {
  const folder = scratchFolder().linkPackages();
  const check = (...args) => folder.spawn('node', 'node_modules/proto-ops/dist/esm/cli.mjs', 'check', ...args);

  test.each([
    [[], /no tsconfig\.json here or above.*npx tsc --init/],
    [['-p', 'nowhere'], /there is no .*nowhere\. Give -p/],
    [['--init'], /does not take --init/],
  ])('check %j names the fix', (args, message) => {
    expect(check(...args)).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
  });
});
