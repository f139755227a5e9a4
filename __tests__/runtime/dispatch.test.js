'use proto';
import { defer, defineOperators, evaluate, lit, op, terminal } from 'proto-ops';
import { codeOf, errorFrom } from '../support/errors';
import { runBody } from '../support/lower';

const binary = Object.entries({
  plus: '+',
  minus: '-',
  multiplies: '*',
  divides: '/',
  modulus: '%',
  power: '**',
  shiftLeft: '<<',
  shiftRight: '>>',
  shiftRightUnsigned: '>>>',
  bitwiseAnd: '&',
  bitwiseOr: '|',
  bitwiseXor: '^',
  less: '<',
  greater: '>',
  lessEqual: '<=',
  greaterEqual: '>=',
  equalTo: '==',
  notEqualTo: '!=',
  strictEqualTo: '===',
  strictNotEqualTo: '!==',
});
const unary = Object.entries({ unaryPlus: '+', negate: '-', complement: '~', logicalNot: '!' });

describe.each([
  ['outside a loop', (expression) => runBody(`return (a, b) => ${expression};`)],
  ['in a loop', (expression) => runBody(`return (a, b) => { for (;;) return ${expression}; };`)],
])('%s', (_where, marked) => {
  test.each(binary)('%s tries the left method, then the right, each once', (tag, syntax) => {
    const apply = marked(`a ${syntax} b`);
    const calls = [];
    const side = (key, name, result) => ({ [key]: () => (calls.push(name), result) });
    const right = side(op.right[tag], 'right', 'R');
    expect([apply(side(op[tag], 'left', 'L'), right), apply(side(op[tag], 'left', defer), right)]).toEqual(['L', 'R']);
    expect([apply(2, right), apply('s', right), marked(`2 ${syntax} b`)(0, right)]).toEqual(['R', 'R', 'R']);
    expect(calls).toEqual(['left', 'left', 'right', 'right', 'right', 'right']);
  });

  test.each(binary)('%s builds a node if either operand is a tree, and evaluates natively', (tag, syntax) => {
    const apply = marked(`a ${syntax} b`);
    const value = { [op[tag]]: () => 'value', [op.right[tag]]: () => 'value' };
    expect([apply(value, lit(1)).tag, apply(lit(1), value).tag, apply(lit(1), null).tag]).toEqual([tag, tag, tag]);
    expect(evaluate(apply(-7, lit(2)))).toBe(apply(-7, 2));
  });

  test.each(unary)('%s calls its method or builds a node', (tag, syntax) => {
    const apply = marked(`${syntax}a`);
    expect([apply({ [op[tag]]: () => 'own' }), apply(lit(5)).tag, evaluate(apply(lit(5)))]).toEqual([
      'own',
      tag,
      apply(5),
    ]);
  });

  test.each(binary.slice(0, 12))('%sAssign works in place, or rebinds', (tag, syntax) => {
    const apply = marked(`[a ${syntax}= b, a]`);
    const inPlace = { [op[`${tag}Assign`]]: () => 'in place' };
    expect(apply(inPlace, 1)).toEqual(['in place', inPlace]);
    expect(apply({ [op[`${tag}Assign`]]: () => defer, [op[tag]]: () => 'new' }, 1)).toEqual(['new', 'new']);
    expect(apply(lit(1), 2)[1].tag).toBe(tag);
  });

  test('a method that declines on the right is not asked again', () => {
    const declines = jest.fn(() => defer);
    expect(codeOf(() => marked('a * b')(2, { [op.right.multiplies]: declines }))).toBe('no-operator');
    expect(declines).toHaveBeenCalledTimes(1);
  });

  test('a formula mixes numbers, values and trees', () => {
    const apply = marked('-a * 2 + b * (a - 1)');
    expect([apply(3, 4), String(apply(3, lit(4))), String(apply(lit(3), 4))]).toEqual([
      2,
      '-6 + 4 * 2',
      '-3 * 2 + 4 * (3 - 1)',
    ]);
  });
});

test('comparisons fall back on their mirror, and inequality on equality', () => {
  const five = {
    [op.less]: (k) => 5 < k,
    [op.greaterEqual]: (k) => 5 >= k,
    [op.equalTo]: (k) => k === 5,
    [op.strictEqualTo]: (k) => k === 5,
  };
  expect([6 > five, 4 > five, 5 <= five, 5 == five, 5 != five, five != 4, five !== 5, 4 !== five]).toEqual([
    true,
    false,
    true,
    true,
    false,
    true,
    false,
    true,
  ]);
  expect(codeOf(() => five > 1)).toBe('no-operator');
});

describe('< and == give <= and >=', () => {
  class Bits {
    constructor(mask) {
      this.mask = mask;
    }
    [op.less](other) {
      return this.mask !== other.mask && (this.mask & other.mask) === this.mask;
    }
    [op.equalTo](other) {
      return this.mask === other.mask;
    }
  }

  test('also where two values have no order', () => {
    const compare = (a, b) => [new Bits(a) <= new Bits(b), new Bits(a) >= new Bits(b)];
    expect([compare(1, 3), compare(3, 3), compare(3, 1), compare(1, 2)]).toEqual([
      [true, false],
      [true, true],
      [false, true],
      [false, false],
    ]);
  });

  test('with a number on either side', () => {
    const five = { [op.less]: (k) => 5 < k, [op.right.less]: (k) => k < 5, [op.equalTo]: (k) => k === 5 };
    expect([4, 5, 6].map((k) => [five <= k, five >= k, k <= five].map(Number).join(''))).toEqual(['011', '111', '100']);
  });

  test('but < alone does not, whatever it answers', () => {
    const least = { [op.less]: () => true };
    expect(codeOf(() => least <= least)).toBe('no-operator');
  });

  test('and conditions are joined, not tested', () => {
    const rule = (text) => ({ text, [op.logicalOr]: (other) => rule(`${text} or ${other.text}`) });
    const age = { [op.less]: (k) => rule(`age < ${k}`), [op.equalTo]: (k) => rule(`age = ${k}`) };
    expect((age <= 3).text).toBe('age < 3 or age = 3');
  });
});

test('equality with null or undefined calls no method', () => {
  const always = { [op.equalTo]: () => true, [op.right.equalTo]: () => true, [op.strictEqualTo]: () => true };
  for (const nothing of [null, undefined])
    expect([always == nothing, nothing == always, always === nothing, always != nothing]).toEqual([
      false,
      false,
      false,
      true,
    ]);
  expect([lit(1) === undefined, (lit(1) == null).tag]).toEqual([false, 'equalTo']);
});

test('a missing operator is an error that names the operands and the fix', () => {
  class Money {
    [op.plus]() {
      return defer;
    }
  }
  const money = new Money();
  expect(errorFrom(() => money * 2).message).toMatch(
    /No operator \* for Money and number.*\[op\.multiplies\].*defineOperators/,
  );
  for (const action of [() => 2 / money, () => -money, () => money + 1, () => money < money])
    expect(codeOf(action)).toBe('no-operator');
  expect([!money, money == money, money !== money, money + '']).toEqual([false, true, false, '[object Object]']);
});

test('a variable that only sometimes holds a number is still dispatched', () => {
  const value = { [op.plus]: () => 'overloaded' };
  let a = 0;
  let b = 0;
  let c = 0;
  const results = [];
  for (let round = 0; round < 3; round++) {
    results.push(c + 1);
    c = b;
    b = a;
    [a] = [value];
  }
  expect([...results, c + 1]).toEqual([1, 1, 1, 'overloaded']);
});

describe('defineOperators', () => {
  class Cell {
    constructor(k) {
      this.k = k;
    }
  }

  test('covers every kind of operator, until undone', () => {
    const undo = defineOperators(Cell, {
      divides: (a, b) => [a, b],
      negate: (a) => -a.k,
      plusAssign: (a, k) => (a.k += k),
      subscript: (a, key) => `${a.k}[${key}]`,
      setSubscript: (a, key, k) => (a.k = key + k),
      function: (a, ...args) => [a.k, ...args],
    });
    const cell = new (class extends Cell {})(1);
    expect([cell / 2, 2 / cell, -cell, (cell += 2), cell[0], (cell[4] = 5), cell(1, 2)]).toEqual([
      [cell, 2],
      [2, cell],
      -1,
      3,
      '3[0]',
      5,
      [9, 1, 2],
    ]);
    undo();
    expect(cell / 2).toBeNaN();
  });

  test.each([
    ['an unknown tag', () => defineOperators(Cell, { plus: () => 1, times: () => 1 }), /"times"/],
    ['a value that is no function', () => defineOperators(Cell, { plus: 1 }), /a function for plus/],
    ['an instance', () => defineOperators(new Cell(), {}), /needs a class/],
    ['a primitive type', () => defineOperators(Number, {}), /primitives stay native/],
  ])('refuses %s and changes nothing', (_name, action, message) => {
    expect(errorFrom(action)).toMatchObject({ code: 'bad-argument', message: expect.stringMatching(message) });
    expect(Object.getOwnPropertySymbols(Cell.prototype)).toEqual([]);
  });
});

describe('control operators', () => {
  const [x, y] = [terminal(1), terminal(2)];

  test('a chain of conditionals may mix trees and plain tests', () => {
    const pick = (a, b, c) => String(a ? 10 : b ? 20 : c ? 30 : 40);
    expect([pick(x, 0, y), pick(0, x, 1), pick(0, 1, x), pick(x, y, 0)]).toEqual([
      '1 ? 10 : 2 ? 30 : 40',
      '1 ? 20 : 30',
      '20',
      '1 ? 10 : 2 ? 20 : 40',
    ]);
  });

  test('a sequence builds a node from its first tree on', () => {
    expect([String((x, 5, y)), String((0, x, y)), (0, x)]).toEqual(['1, 5, 2', '1, 2', x]);
  });

  test.each([
    'if (x) ;',
    'while (x > 1) ;',
    'do ; while (!x);',
    'for (; 1 && x; ) ;',
    'if (x || 1) ;',
    'if (null ?? x) ;',
  ])('%s throws', (statement) => {
    expect(codeOf(() => runBody(`const x = require('proto-ops').lit(1); ${statement}`))).toBe('tree-as-condition');
  });
});
