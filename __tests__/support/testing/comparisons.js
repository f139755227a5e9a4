// Tests that run unchanged in Jest and in Vitest. They hold with or without `proto-ops/testing`.
import assert from 'node:assert';
import { stripVTControlCharacters } from 'node:util';
import { _1 } from 'proto-ops/lambda';
import { proto } from 'proto-ops/macro';
import { a, b, differentPairs, equalPairs, users } from './values.js';

/** Returns the error of an assertion that has to fail. Any other error is thrown on. */
function failureOf(assertion) {
  try {
    assertion();
  } catch (error) {
    if (error.matcherResult || error.name === 'AssertionError') return error;
    throw error;
  }
  throw new Error('The assertion passed.');
}

function changedLines(diff) {
  const lines = stripVTControlCharacters(diff).split('\n');
  const changed = lines.filter((line) => /^[-+] /.test(line) && !/^. (Expected|Received|actual)/.test(line));
  return changed.map((line) => line.replace(/ +/, ' '));
}

const assertions = {
  toEqual: (received, expected) => expect(received).toEqual(expected),
  toStrictEqual: (received, expected) => expect(received).toStrictEqual(expected),
  toMatchObject: (received, expected) => expect({ k: received, other: 1 }).toMatchObject({ k: expected }),
  objectContaining: (received, expected) => expect({ k: received }).toEqual(expect.objectContaining({ k: expected })),
  toContainEqual: (received, expected) => expect([0, received]).toContainEqual(expected),
  toHaveProperty: (received, expected) => expect({ k: received }).toHaveProperty('k', expected),
  'a Map': (received, expected) => expect(new Map([[0, received]])).toEqual(new Map([[0, expected]])),
  deepStrictEqual: (received, expected) => assert.deepStrictEqual(received, expected),
  deepEqual: (received, expected) => assert.deepEqual([received], [expected]),
};

/** `diffOf` gives the text that the test runner shows for the error of a failed `expect`. */
export function describeComparisons(diffOf) {
  describe.each(Object.entries(assertions))('%s', (_, assertEqual) => {
    test.each(Object.entries(equalPairs))('passes for %s', (_name, make) => assertEqual(...make()));
    test.each(Object.entries(differentPairs))('fails for different %s', (_name, make) => {
      const [received, expected] = make();
      failureOf(() => assertEqual(received, expected));
    });
  });

  test.each(Object.entries(differentPairs))('the diff for %s is short, and shows what differs', (_, make) => {
    const [received, expected, lines, assertLines] = make();
    const diff = diffOf(failureOf(() => expect(received).toEqual(expected)));
    expect(changedLines(diff)).toEqual(lines);
    expect(diff.split('\n').length).toBeLessThan(25);
    if (!assertLines) return;
    const { message } = failureOf(() => assert.deepStrictEqual(received, expected));
    expect(changedLines(message)).toEqual(assertLines);
    expect(message.split('\n').length).toBeLessThan(35);
  });

  test('the diff for lambdas shows their source', () => {
    const diff = diffOf(failureOf(() => expect(proto(_1 + 1)).toEqual(proto(_1 + 2))));
    expect(stripVTControlCharacters(diff)).toMatch(/\[Function _1 \+ 2\][^]*\[Function _1 \+ 1\]/);
  });

  test('a snapshot of a tree is its source', () => {
    expect(proto([a * 2 + b, users.age >= 18])).toMatchInlineSnapshot(`
      [
        {
          "tree": "a * 2 + b",
        },
        {
          "domain": "sql",
          "tree": "users.age >= 18",
        },
      ]
    `);
  });
}
