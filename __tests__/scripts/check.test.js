import { join } from 'node:path';
import { Folder, root } from '../support/folder';
import { expectChecksToPass } from '../support/programs';

function run(body) {
  const prelude = `const assert = require('node:assert/strict'), fc = require('fast-check');
    const { check } = require(${JSON.stringify(join(root, '__tests__/programs/check.cjs'))});`;
  return new Folder(root).spawn('node', '--eval', prelude + body);
}

test('each case that fails is named, with its seed, its counterexample and both values', () => {
  const result = run(`
    check('doubling', () => fc.assert(fc.property(fc.nat(), (n) => assert.equal(n * 2, n)), { seed: 7 }));
    check('fine', () => {});
    check('waiting', async () => assert.fail('too late'));`);
  expect(() => expectChecksToPass(result, 1)).toThrow(
    /not ok - doubling\n[^]*seed: 7[^]*Counterexample: \[1\][^]*2 !== 1[^]*not ok - waiting\n.*too late/,
  );
});

test.each([
  ['checks nothing', '', /0 cases passed/],
  ['crashes after its cases', "check('a', () => {}); throw new Error('late');", /exit code 1[^]*late/],
  ['prints a warning', "check('a', () => {}); console.warn('careful');", /also printed:\ncareful/],
])('a program that %s does not pass', (_name, body, message) => {
  expect(() => expectChecksToPass(run(body), 1)).toThrow(message);
});
