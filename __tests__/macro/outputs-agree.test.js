// Programs on which a clever output is tempted to go wrong. Each has a runtime of its own, with every switch off.
import { cli, scratchFolder } from '../support/folder';
import { runAfresh } from '../support/lower';

const prelude = `const { op, defineOperators } = require('proto-ops');
  class Tag { [op.plus](other) { return 'tag+' + other; } }`;

describe.each(['speed', 'size'])('%s', (output) => {
  test.each([
    [
      '+= on a function that has an in-place method',
      `const log = [], sink = Object.assign(() => 0, { [op.plus]: () => 'a copy', [op.plusAssign]: (k) => log.push(k) });
       const feed = (to, k) => { for (let i = 0; i < 2; i++) to += k; return typeof to; };
       return [feed(sink, 4), log];`,
      ['function', [4, 4]],
    ],
    [
      'a member of a global that is given an operator',
      `globalThis.process = { stdout: { [op.shiftLeft]: (text) => 'wrote ' + text } }; return process.stdout << 'A';`,
      'wrote A',
    ],
    ['a function of Math that is replaced', `Math.abs = () => new Tag(); return Math.abs(1) + 1;`, 'tag+1'],
    [
      'a method that returns a catch-all Proxy',
      `const mock = new Proxy({}, { get: (_, key) => (key === Symbol.toPrimitive ? () => 20 : () => 'made up') });
       const x = { [op.multiplies]: () => mock }; for (;;) return x * 2 + 1;`,
      21,
    ],
    [
      'a method that is set to undefined',
      `const x = Object.assign(new Tag(), { [op.plus]: undefined }), y = { [op.right.plus]: () => 'right' };
       for (;;) return x + y;`,
      'right',
    ],
    [
      'a method is read once',
      `let reads = 0; const x = { get [op.plus]() { return reads++, () => 1; } }; for (;;) return [x + 1, reads];`,
      [1, 1],
    ],
    [
      'a default in a rest pattern does not see the body',
      `const x = new Tag(); function f(...[first = x + 1]) { let x = 3; return [first, x]; } return f();`,
      ['tag+1', 3],
    ],
    [
      'a subscript that is given to Array in the middle of a loop',
      `const read = (list) => { const seen = [];
         for (let i = 0; i < 2; i++) { seen.push(list[0]); defineOperators(Array, { subscript: () => 'given' }); }
         return seen.join(); };
       return read([1]);`,
      '1,given',
    ],
    [
      'a declared function that is given a call',
      `function f() { return 'own'; } f[op.function] = () => 'given'; for (;;) return f();`,
      'given',
    ],
  ])('%s', (_name, body, expected) => {
    expect(runAfresh(body, { prelude, output })).toEqual(expected);
  });

  test('a predicate with `having` is asked only about objects that have the property', () => {
    const body = `const asked = [];
      const accepts = (value) => (asked.push(value.name), 'isOurs' in value);
      defineOperators(accepts, { logicalNot: () => 'negated' }, { having: 'isOurs' });
      return [!{ name: 'other' }, !{ name: 'ours', isOurs: true }, [...new Set(asked)]];`;
    expect(runAfresh(body, { prelude, output })).toEqual([false, 'negated', ['ours']]);
  });
});

describe('in TypeScript modules', () => {
  const folder = scratchFolder().linkPackages();
  const run = (files) => folder.write(files).run('node', cli, 'run', 'main.mts');

  test('a function runs through a cycle of imports, before its module and the runtime have', () => {
    const files = {
      'main.mts': "import './index.mts';",
      'index.mts': "export * from './user.mts'; export * from './marked.mts';",
      'user.mts': "import { f } from './index.mts'; console.log(f([0, 2], Math.max));",
      'marked.mts': `export function f(a: any, g: any) { 'use proto';
        let sum = 0; for (let i = 0; i < a.length; i++) sum += a[i] === 0 || !a ? 1 : g(a[i] * 2); return sum + ''; }`,
    };
    expect(run(files)).toBe('5\n');
  });

  test('what is indexed in a loop is disposed of once, and may be indexed in its own declaration', () => {
    const source = `'use proto'; import { lit } from 'proto-ops'; lit(1);
      for (const given of [{ 0: 'a', [Symbol.dispose]: () => console.log('disposed') }]) {
        using held = given, absent = null;
        const row = held, first = row[0];
        console.log(first, held[0], row[0], first === '' && absent![0]);
      }`;
    expect(run({ 'main.mts': source })).toBe('a a a false\ndisposed\n');
  });

  test('`declare` and namespaces are not taken for plain locals', () => {
    const source = `'use proto'; import { op } from 'proto-ops';
      declare let level: number;
      let reads = 0;
      Object.defineProperty(globalThis, 'level', { get: () => ++reads });
      namespace Math { export const abs = (_: number): any => ({ [op.plus]: () => 'own' }); }
      for (let i = 0; i < 2; i++) console.log(level * 1, Math.abs(1) + 1);`;
    expect(run({ 'main.mts': source })).toBe('1 own\n2 own\n');
  });
});
