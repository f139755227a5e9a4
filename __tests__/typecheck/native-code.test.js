// `proto-ops check` has to give TypeScript's ordinary error for an operator that the compiler leaves native.
import { cli, scratchFolder } from '../support/folder';
import { tsconfig } from '../support/type-projects';

const folder = scratchFolder().linkPackages();

const values = `import { lit, op } from 'proto-ops';
export class Money {
  [op.plus](other: Money): Money { return other; }
}
export const a = new Money(), b = new Money(), tree = lit(1);
export const callable = { [op.function]: (amount: number) => amount * 2 };
export const limit = (_most: unknown) => (_method: unknown, _context: unknown) => {};
export const cell = { [op.assign](_value: number) {} };
declare global { namespace JSX { interface IntrinsicElements { p: object } } }
`;

const cannotAddMoney = expect.stringMatching(
  /^TS2365: Operator '\+' cannot be applied to types '.*Money' and '.*Money'/,
);

/** Each file, and the errors that it must get. A file with none shows that the same code passes where it is lowered. */
const cases = {
  'decorator.ts': [
    `import { a, b, limit } from './values';
    export class Shop { @limit(a + b) total() { 'use proto'; return a + b; } }`,
    [cannotAddMoney],
  ],
  'decorator-in-marked-file.ts': [
    `'use proto'; import { a, b, limit } from './values';
    export class Shop { @limit(a + b) total() {} }`,
    [],
  ],
  'hook.ts': [
    "'use proto'; import { callable as useRate } from './values'; useRate(2);",
    ['TS2349: This expression is not callable.'],
  ],
  'not-a-hook.ts': ["'use proto'; import { callable as rate } from './values'; rate(2);", []],
  'listed-call.ts': [
    "'use proto'; import { callable as css } from './values'; css(2);",
    ['TS2349: This expression is not callable.'],
  ],
  'hoisted.ts': [
    `'use proto'; import { a, b } from './values';
    declare const jest: { mock(name: string, factory: () => unknown): void };
    jest.mock('./other', () => a + b);`,
    [cannotAddMoney],
  ],
  'ambient-constant.ts': [
    "'use proto'; import { cell } from './values'; declare const other: typeof cell; cell = 1; other = 1;",
    ["TS2588: Cannot assign to 'other' because it is a constant."],
  ],
  'choice.tsx': [
    "'use proto'; import { tree } from './values'; <p>{tree ? <p /> : null}</p>;",
    [expect.stringMatching(/^TS2365: A tree of type .* cannot be the test of an if/)],
  ],
};

function check(project, files, nativeCalls) {
  const plugins = [{ name: 'proto-ops/typecheck', nativeCalls }];
  const all = { ...files, 'values.ts': values, 'tsconfig.json': tsconfig({ plugins }) };
  folder.write(Object.fromEntries(Object.entries(all).map(([name, text]) => [`${project}/${name}`, text])));
  return folder.spawn('node', cli, 'check', '-p', project);
}

describe('code that stays native', () => {
  let output;
  beforeAll(() => {
    const files = Object.fromEntries(Object.entries(cases).map(([name, [source]]) => [name, source]));
    output = check('native', files, ['css']).stdout.split('\n');
  });

  test.each(Object.keys(cases))('%s', (name) => {
    const errors = output.filter((line) => line.startsWith(`native/${name}(`)).map((line) => line.split(' error ')[1]);
    expect(errors).toEqual(cases[name][1]);
  });
});

test('a value of nativeCalls that the build would refuse is refused', () => {
  const { status, stderr } = check('invalid', {}, 'css');
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/tsconfig\.json: the option 'nativeCalls' must be an array/);
});
