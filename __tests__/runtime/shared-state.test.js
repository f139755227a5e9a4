import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Folder, root } from '../support/folder';
import { runAfresh } from '../support/lower';

test('everything that the package keeps on the global object is documented in runtime/state', () => {
  const program = `for (const entry of ['', '/lowered', '/array', '/numpy', '/sql', '/lambda']) require('proto-ops' + entry);
    console.log(JSON.stringify(Object.getOwnPropertySymbols(globalThis).map((key) => key.description)));`;
  const keys = JSON.parse(new Folder(root).run('node', '-e', program)).filter((key) => key.startsWith('proto-ops.'));
  const documents = ['README.md', 'singletons.ts'].map((name) =>
    readFileSync(join(root, 'runtime/state', name), 'utf8'),
  );
  const isDocumented = (key) => documents[0].includes(`\`${key}\``) || documents[1].includes(`'${key.slice(10)}':`);
  expect(keys.length).toBeGreaterThan(10);
  expect(keys.filter((key) => !isDocumented(key))).toEqual([]);
});

describe.each([
  ['before', (older, own) => older + own],
  ['after', (older, own) => own + older],
])("beside format 4's runtime, which loads %s this one", (_order, inOrder) => {
  const prelude = inOrder(
    "const older = require('../fixtures/released-runtime-4.cjs');",
    "const own = require('proto-ops'), lowered = require('proto-ops/lowered');",
  );
  const run = (body) => runAfresh(body, { prelude });

  test('the feature flags stay off until either runtime needs them', () => {
    const body = `const flags = () => [lowered.conditions, lowered.subscripts, lowered.calls].map(({ on }) => on ?? false);
      const before = flags();
      older.op.subscript;
      return [before, flags()];`;
    expect(run(body)).toEqual([
      [false, false, false],
      [false, true, false],
    ]);
  });

  test.each(['older', 'own'])('both see the operators and the conditions that %s defines', (definer) => {
    const body = `const thrown = (f) => { try { f(); } catch (error) { return error.code; } };
      const kind = (name) => (value) => value.kind === name;
      ${definer}.defineOperators(kind('money'), { plus: () => 'sum', subscript: () => 'element', equalTo: () => ({}) });
      ${definer}.defineOperators(kind('empty'), {}, { truthOf: () => false });
      const money = { kind: 'money' }, empty = { kind: 'empty' }, theirs = older.$equalTo(money, 1), ours = money == 1;
      return [
        [money + 1, money[0], empty ? 1 : 0, thrown(() => (theirs ? 1 : 0))],
        [older.$plus(money, 1), older.$subscript(money, 0), +older.condition(empty), thrown(() => older.condition(ours))],
      ];`;
    const expected = ['sum', 'element', 0, 'object-as-condition'];
    expect(run(body)).toEqual([expected, expected]);
  });

  test.each([
    ['older', 'own'],
    ['own', 'older'],
  ])('both finish whole expressions in a domain of %s, made before one of %s', (first, second) => {
    const body = `const seen = [], one = () => 1;
      const boxIn = (runtime) => {
        class Box { toString() { return 'box'; } }
        const finish = (tree) => (seen.push(String(tree)), new Box());
        runtime.adaptTerminals(Box, runtime.domain({ name: 'boxes', finish, release: () => seen.push('release') }));
        return new Box();
      };
      const use = (a) => [a * 2 + 1, a * 3 + one(), a * 5 + [1].length, older.$plus(older.$multiplies(a, 4, 1), 1)];
      use(boxIn(${first}));
      use(boxIn(${second}));
      return seen;`;
    const expected = ['box * 2 + 1', 'box * 3', 'box + 1', 'release', 'box * 5', 'box + 1', 'release', 'box * 4 + 1'];
    expect(run(body)).toEqual([...expected, ...expected]);
  });
});
