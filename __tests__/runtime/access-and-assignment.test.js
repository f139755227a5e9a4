'use proto';
import { defer, op, terminal } from 'proto-ops';
import { codeOf, errorFrom } from '../support/errors';

const x = terminal(1);

test('[op.function] makes an object callable, and outranks a function of its own', () => {
  const callable = {
    k: 2,
    [op.function](...args) {
      return [this.k, ...args];
    },
  };
  function both() {
    return 'plain';
  }
  both[op.function] = (k) => (k ? 'overloaded' : defer);
  expect([callable(1, ...[2]), { callable }.callable(), both(1), both(0)]).toEqual([
    [2, 1, 2],
    [2],
    'overloaded',
    'plain',
  ]);
});

test('subscripts read and write through their methods, except for symbols', () => {
  const cells = new Map([[1, 10]]);
  const grid = {
    own: 'own',
    [op.subscript]: (key) => (key === 'own' ? defer : cells.get(key)),
    [op.setSubscript]: (key, value) => (key === 'own' ? defer : void cells.set(key, value)),
  };
  expect([(grid[2] = 5), (grid[1] += 1), grid[2]++, --grid[1], grid[2], (grid['own'] += '!'), grid.own]).toEqual([
    5,
    11,
    5,
    10,
    6,
    'own!',
    'own!',
  ]);
  const key = Symbol();
  grid[key] = 1;
  expect([++grid[key], cells.size, x[Symbol.iterator]]).toEqual([2, 2, undefined]);
});

test('an element that changes in place is not written back', () => {
  const row = {
    total: 0,
    [op.plusAssign](k) {
      this.total += k;
    },
  };
  const rows = Object.freeze({ row });
  rows.row += 1;
  rows['row'] += 2;
  expect(row.total).toBe(3);
});

test('++ and -- use their own method, else add or subtract one', () => {
  const counter = { [op.preInc]: () => 'pre', [op.postDec]: () => 'post' };
  let variable = counter;
  expect([++counter, counter--, ++variable, variable--, variable]).toEqual(['pre', 'post', 'pre', 'post', counter]);
  let tree = x;
  expect([tree++, --tree, tree].map(String)).toEqual(['1', '1 + 1 - 1', '1 + 1 - 1']);
  expect(codeOf(() => --variable)).toBe('no-operator');
});

test('a const takes [op.assign], and a variable is rebound', () => {
  const target = { [op.assign]: (value) => `assigned ${value}` };
  let variable = target;
  expect([(target = 1), variable, (variable = 2), variable]).toEqual(['assigned 1', target, 2, 2]);
});

test('a const value with no in-place method refuses +=', () => {
  const value = { [op.plus]: () => 1 };
  expect(errorFrom(() => (value += 1))).toEqual(new TypeError('Assignment to constant variable.'));
});

test("assignments to a tree's elements are recorded", () => {
  expect([(x[0] = 2), (x[x] *= 3), x[0]++, --x[0]].map(String)).toEqual(['1[0] = 2', '1[1] *= 3', '1[0]++', '--1[0]']);
});

test('an overloaded element can be called in every way, on its object', () => {
  const table = {
    [op.subscript]: (key) =>
      key &&
      function () {
        return this === table;
      },
  };
  expect([table[1](), table[1]?.(), table[1]`text`, table[null]?.().more]).toEqual([true, true, true, undefined]);
});
