import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load, runAfresh, runBody } from '../support/lower';

const folder = join(__dirname, '../fixtures/lowered');

/** The samples quote the first words of each refusal. These are the words of the release, and those of today. */
const rewordedRefusals = new Map([
  ['A plain object cannot be asked about', 'Cannot use this as a key, or'],
  ['This value depends on a staged test', 'Cannot use this as a string, because'],
  ["Depending on a staged test, 'best' is", "Cannot merge 'best' after this condition, because"],
  ['A staged test has chosen this object,', 'Cannot change or compare this merged object.'],
  ['Only some values reach this throw (RangeError:', 'Cannot throw this error (RangeError: negative) here,'],
  ['Only some values reach this throw, but', 'Cannot throw this error here, because it'],
  ['Only some values reach this throw (Error:', 'Cannot throw this error (Error: always) here,'],
  ['Code that only some values reach after', 'Code under this condition threw an error'],
  ['Only some values reach this yield. Move', 'Cannot use `yield` here, because it is'],
  ['Only some values reach this jump, which', 'Cannot jump past a `finally` block here,'],
  ["'k' is undefined for some values and", "'k' has a value in one branch"],
  ['The function returns a value for some', 'This function returns nothing in one branch'],
  ['The end of this loop depends on', 'Cannot tell when this loop ends, because'],
  ['This loop has a staged exit, so', 'This loop has too many iterations: more'],
  ['A staged test cannot end a recursion,', 'This recursion would never end, because its'],
  ['Only some values reach this write to', 'Cannot write to'],
]);

// `node scripts/freeze-output.mjs` writes the files of a new format. Once released, they never change.
describe.each(readdirSync(folder))('code lowered by %s', (file) => {
  const { cases, imports } = load(readFileSync(join(folder, file), 'utf8'));

  test('finds all that it may import', () => {
    expect(Object.keys(require('proto-ops/lowered'))).toEqual(expect.arrayContaining(imports));
  });

  test.each(cases)('still runs: %s', async (_name, run, expected) => {
    const result = JSON.parse(JSON.stringify(await run()));
    const reworded = typeof expected === 'string' && rewordedRefusals.get(expected.replace('not-stageable: ', ''));
    expect(result).toEqual(reworded ? expect.stringContaining(`not-stageable: ${reworded}`) : expected);
  });
});

test('code of the first format and of the current one exchange trees and values in one program', () => {
  const source = readFileSync(join(folder, '0.1.0.js'), 'utf8');
  const { V, x, cases } = load(`${source}; Object.assign(exports, { V, x });`);
  const [sum, tree] = runBody('return (V, x) => [new V(1) + 2 * new V(3), x > 1 && x[0]];')(V, x);
  expect([sum.n, String(tree)]).toEqual([7, '"x" > 1 && "x"[0]']);
  return Promise.all(cases.slice(1, 4).map(async ([, run, expected]) => expect(await run()).toEqual(expected)));
});

test.each([
  ['before', (older, own) => older + own],
  ['after', (older, own) => own + older],
])('values of a released runtime that loads %s this one have their operators here, and ours there', (_name, order) => {
  const older = `const older = require('../fixtures/released-runtime.cjs');`;
  const body = `const x = older.terminal('x'), grid = { [older.op.subscript]: (key) => key * 2 };
    class Logic {}
    older.defineOperators((value) => value instanceof Logic, { logicalNot: () => 'negated' });
    const theirs = String(older.$subscript(own.terminal('y'), 0));
    for (;;) return [String(x[0] && x(1) === x), grid[4], !new Logic(), theirs];`;
  const prelude = order(older, `const own = require('proto-ops');`);
  expect(runAfresh(body, { prelude })).toEqual(['"x"[0] && "x"(1) === "x"', 8, 'negated', '"y"[0]']);
});
