import { readFileSync } from 'node:fs';
import { Folder, scratchFolder } from '../support/folder';
import { install, tarball } from '../support/install';
import { setUpFiles } from '../support/samples';
import { tsconfig } from '../support/type-projects';

const [workshop, user] = [scratchFolder(), scratchFolder()];
const build = 'tsdown && proto-ops check --emitDeclarationOnly --rootDir src --outDir dist';
const inLibrary = (name, line) =>
  workshop.spawn('sh', '-c', `cd ${name} && PATH="$PWD/../node_modules/.bin:$PATH" && ${line}`);

const sources = {
  till: `import Decimal from 'decimal.js'; import { op, terminal } from 'proto-ops'; import 'proto-ops/decimal';
    export class Money { constructor(readonly cents: number) {} [op.plus](other: Money) { return new Money(this.cents + other.cents); } }
    export const triple = (price: Decimal) => price * 3;
    export const sample = triple(new Decimal('0.1')), rate = terminal(2), taxed = rate * 10;`,
  sums: `import { evaluate, type Expr } from 'proto-ops';
    export const twice = (value: any) => value + value, first = (value: any) => value[0], valueOf = (tree: Expr) => evaluate(tree);`,
};

beforeAll(() => {
  install(workshop, tarball, 'tsdown@0.21', 'decimal.js');
  const packed = Object.entries(sources).map(([name, source]) => {
    const manifest = { name, version: '1.0.0', type: 'module', exports: './dist/index.js', files: ['dist'] };
    const peer = { peerDependencies: { 'proto-ops': '*' }, peerDependenciesMeta: { 'proto-ops': { optional: true } } };
    const library = new Folder(workshop.file(name)).write({
      ...setUpFiles('docs/using/publishing.md', 'tsdown.config.mjs'),
      'package.json': { ...manifest, ...peer, dependencies: { 'decimal.js': '*' } },
      'tsconfig.json': tsconfig({}, { include: ['src'] }),
      'src/index.ts': `'use proto';\n${source}`,
    });
    expect(inLibrary(name, build)).toMatchObject({ status: 0 });
    return library.file(library.run('npm', 'pack', '--silent').trim());
  });
  install(user, ...packed);
}, 300_000);

test('the declarations have the overloaded types, and another tool for them is warned of', () => {
  expect(readFileSync(user.file('node_modules/till/dist/index.d.ts'), 'utf8')).toMatch(
    'triple: (price: Decimal) => Decimal;',
  );
  const { stdout, stderr } = inLibrary('till', 'tsdown --dts');
  expect(stdout + stderr).toMatch(/proto-ops check --emitDeclarationOnly/);
});

test('a user installs under 1 MB, with no proto-ops, and two libraries share operators and trees', () => {
  expect(user.run('ls', 'node_modules')).toBe('decimal.js\nsums\ntill\n');
  expect(parseInt(user.run('du', '-sk', 'node_modules'))).toBeLessThan(1000);
  user.write({
    'plain.mjs': `import { Money, sample, taxed } from 'till'; import { first, twice, valueOf } from 'sums';
      console.log(String(twice(sample)), twice(new Money(2)).cents, valueOf(twice(taxed)), String(first(taxed)));`,
  });
  expect(user.run('node', 'plain.mjs')).toBe('0.6 4 40 (2 * 10)[0]\n');
});

test('an app that uses proto-ops shares them too, and has their types', () => {
  user.run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', tarball);
  user.write({
    'tsconfig.json': tsconfig({ skipLibCheck: false }, { files: ['app.mts'] }),
    'app.mts': `'use proto'; import { evaluate, lit, op } from 'proto-ops'; import { Money, sample, taxed } from 'till'; import { twice, valueOf } from 'sums';
      console.log((new Money(1) + new Money(2)).cents, (sample + sample).toFixed(), evaluate(taxed + lit(1)), valueOf(taxed - 5), twice({ [op.plus]: () => 'own' }));`,
  });
  expect([user.run('npx', 'proto-ops', 'run', 'app.mts'), user.run('npx', 'proto-ops', 'check')]).toEqual([
    '3 0.6 21 15 own\n',
    '',
  ]);
});
