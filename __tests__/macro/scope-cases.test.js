import { cases, prelude } from '../fixtures/scope-cases';
import { load, lower } from '../support/lower';

const program = (body) => `'use strict';
const {} = require('proto-ops/macro');
${prelude}
module.exports = async function () { 'use proto'; ${body} };`;

const es5 = { presets: [['@babel/preset-env', { targets: 'ie 11' }]] };

describe.each(cases)('%s', (_name, body, expected) => {
  const resultOf = async (source, options) => JSON.parse(JSON.stringify(await load(lower(source, options))()));

  test.each(['plugin', 'macro'])('through the %s', async (route) => {
    expect(await resultOf(program(body), { route })).toEqual(expected);
  });

  test("with output: 'size'", async () => {
    expect(await resultOf(program(body), { output: 'size' })).toEqual(expected);
    expect(lower(program(body), { route: 'macro', output: 'size' })).toBe(lower(program(body), { output: 'size' }));
  });

  test('both routes give the same text', () => {
    expect(lower(program(body), { route: 'macro' })).toBe(lower(program(body)));
  });

  test('inside a loop, where dispatch is inline', async () => {
    expect(await resultOf(program(`for (;;) { ${body} }`))).toEqual(expected);
  });

  test('under preset-env for ES5', async () => {
    expect(await resultOf(program(body), es5)).toEqual(expected);
  });
});
