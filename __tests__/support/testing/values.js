// Pairs of our values, for the tests that compare them in Jest, in Vitest and with node:assert. Each pair is made
// afresh for each assertion, because looking at a lazy array changes how it is stored.
'use proto';
import { integer, pgTable, timestamp } from 'drizzle-orm/pg-core';
import { sql } from 'kysely';
import { capture, domain, Expr, generator, lit, placeholder } from 'proto-ops';
import { array, zeros } from 'proto-ops/array';
import 'proto-ops/drizzle';
import * as np from 'proto-ops/numpy';
import { table } from 'proto-ops/sql';

export const [a, b] = [placeholder('a'), placeholder('b')];
export const users = table('users', { age: 'integer', id: 'integer' });
const bills = pgTable('bills', { net: integer(), tax: integer(), due: timestamp() });

/** Its getters would stop Jest from printing a diff, if Jest read them. */
class Term extends Expr {
  get negated() {
    return [-this];
  }

  get solution() {
    throw new Error('This has not been solved.');
  }
}

const x = domain({ name: 'terms', generator: generator(Term) }).placeholder('x');
const otherX = domain({ name: 'others' }).placeholder('x');
const grid = () => np.arange(6).reshape(2, 3);
const lazyGrid = () => array([0, 1, 2, 3, 4, 5], [2, 3]);
const int32 = (elements) => np.array(elements, 'int32');

export const equalPairs = {
  trees: () => [a * 2 + b, a * 2 + b],
  'placeholders with one name': () => [placeholder('p') + 1, placeholder('p') + 1],
  'a shared subtree and its copies': () => [((sum) => sum * sum)(a + b), (a + b) * (a + b)],
  'trees that hold objects': () => [a + lit({ k: [1] }), a + lit({ k: [1] })],
  patterns: () => [capture('u') * 2, capture('u') * 2],
  "Kysely's expressions": () => [users.age >= 18 && users.id != 1, users.age >= 18 && users.id != 1],
  "Drizzle's expressions": () => [bills.net > 1 ? bills.due : new Date(0), bills.net > 1 ? bills.due : new Date(0)],
  'aliased SQL': () => [(users.age + 1).as('next'), (users.age + 1).as('next')],
  "expressions with Kysely's own": () => [users.age > 1 && sql`a = ${1}`, users.age > 1 && sql`a = ${1}`],
  'a computed array': () => [np.array([1, 2]) * 2, np.array([2, 4])],
  'a view': () => [grid().T['::-1, 1'], np.array([5, 4, 3])],
  'a read-only view': () => [np.broadcast_to(np.array([1]), [2]), np.ones(2)],
  'arrays with NaN': () => [np.array([NaN]), np.array([NaN])],
  'complex arrays': () => [np.fft.fft(np.array([1, 2]))[[1]], np.fft.fft(np.array([1, 2]))['1:']],
  'a lazy expression': () => [array([1, 2]) * 2, array([2, 4])],
  'a lazy view': () => [lazyGrid().T.row(1), array(Float32Array.of(1, 4))],
  'lazy expressions whose shapes do not fit': () => [zeros(2) + zeros(3), zeros(2) + zeros(3)],
};

/**
 * Each row has the received value, the expected one, and the lines of the diff that have changed, without their
 * indentation. Those come first for Jest and Vitest, and then for node:assert if it has been given.
 */
export const differentPairs = {
  trees: () => [
    a - b,
    b - a,
    ['- "tree": "b - a",', '+ "tree": "a - b",'],
    ["+ name: 'a'", "- name: 'b'", "+ name: 'b'", "- name: 'a'"],
  ],
  operators: () => [a + 1, a - 1, ['- "tree": "a - 1",', '+ "tree": "a + 1",'], ["+ tag: 'plus'", "- tag: 'minus'"]],
  'a placeholder and a string': () => [a, lit('a'), ['- "tree": "\\"a\\"",', '+ "tree": "a",']],
  'objects in terminals': () => [
    a + lit({ k: 1 }),
    a + lit({ k: 2 }),
    ['- "k": 2,', '+ "k": 1,'],
    ['+ k: 1', '- k: 2'],
  ],
  "a wrapper's trees": () => [x + 1, x + 2, ['- "tree": "x + 2",', '+ "tree": "x + 1",']],
  domains: () => [otherX, placeholder('x'), ['+ "domain": "others",'], ["+ name: 'others'", "- name: 'default'"]],
  "Kysely's expressions": () => [
    users.age > 1,
    users.id > 1,
    ['- "tree": "users.id > 1",', '+ "tree": "users.age > 1",'],
    ["+ name: 'age',", "- name: 'id',"],
  ],
  "Drizzle's expressions": () => [
    (bills.net - bills.tax) * 2,
    (bills.tax - bills.net) * 2,
    ['- "tree": "(bills.tax - bills.net) * 2",', '+ "tree": "(bills.net - bills.tax) * 2",'],
  ],
  'aliased SQL': () => [
    (users.age + 1).as('x'),
    (users.age + 2).as('x'),
    ['- "tree": "users.age + 2",', '+ "tree": "users.age + 1",'],
  ],
  "expressions with Kysely's own": () => [users.age > 1 && sql`a`, users.age > 1 && sql`b`, ['- "b",', '+ "a",']],
  elements: () => [np.array([1, 2]) * 2, np.array([2, 5]), ['- 5,', '+ 4,'], ['+ 4', '- 5']],
  'a view': () => [grid()[':, 0'], grid()[':, 1'], ['- 1,', '- 4,', '+ 0,', '+ 3,']],
  dtypes: () => [
    int32([1]),
    np.array([1]),
    ['- "dtype": "float64",', '+ "dtype": "int32",'],
    ["+ dtype: 'int32',", "- dtype: 'float64',"],
  ],
  lengths: () => [np.zeros(3), np.zeros(2), ['+ 0,']],
  'the shapes of empty arrays': () => [np.zeros([0, 2]), np.zeros([0, 3]), ['- 3,', '+ 2,'], ['+ 2', '- 3']],
  masks: () => [np.array([1, 2]) > 1, np.array([true, true]), ['- true,', '+ false,']],
  'complex arrays': () => [
    np.fft.fft(np.array([1])),
    np.fft.fft(np.array([2])),
    ['- "real": 2,', '+ "real": 1,'],
    ['+ real: 1', '- real: 2'],
  ],
  'a lazy expression': () => [array([1, 2]) * 2, array([2, 5]), ['- 5,', '+ 4,'], ['+ 4', '- 5']],
  'lazy views of one array': () =>
    ((whole) => [whole.row(0).slice(':1'), whole.row(1).slice(':1'), ['- 3,', '+ 0,']])(lazyGrid()),
};
