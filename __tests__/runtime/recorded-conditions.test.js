'use proto';
import { defineOperators, op } from 'proto-ops';

class Flag {
  constructor(text) {
    this.text = text;
  }
  [op.logicalOrAssign](other) {
    return new Flag(`${this.text} or ${other.text}`);
  }
  [op.logicalAndAssign](other) {
    return new Flag(`${this.text} and ${other.text}`);
  }
  [op.assign](other) {
    this.text = other.text;
    return this;
  }
  [op.plus](suffix) {
    return new Flag(this.text + suffix);
  }
}

test('a method takes over ||= and &&=, and a constant is assigned its result', () => {
  const [b, fixed] = [new Flag('b'), new Flag('fixed')];
  let loose = new Flag('a');
  const first = loose;
  loose ||= b;
  fixed &&= loose;
  expect([first.text, loose.text, fixed.text]).toEqual(['a', 'a or b', 'fixed and a or b']);
});

test('on other values, ||= skips its right side, and refuses a constant only when it writes', () => {
  const fail = () => expect.unreachable();
  const [full, empty] = [{}, 0];
  expect((full ||= fail())).toBe(full);
  expect(() => (empty ||= full)).toThrow(TypeError);
});

test('+= on a constant with no in-place method assigns the sum', () => {
  const fixed = new Flag('a');
  fixed += '!';
  expect(fixed.text).toBe('a!');
});

test('truthOf answers an if, and beforeBranch comes before each further operand', () => {
  const log = [];
  const undo = defineOperators(
    (value) => 'known' in value,
    { ifElse: (_, a, b) => [a, b] },
    { truthOf: ({ known }) => known, beforeBranch: () => log.push('branch') },
  );
  const choose = (test) => {
    if (test) return 'yes';
    return 'no';
  };
  try {
    expect([choose({ known: true }), choose({ known: false })]).toEqual(['yes', 'no']);
    expect(() => choose({ known: undefined })).toThrow(expect.objectContaining({ code: 'object-as-condition' }));
    const test = { known: undefined };
    expect(test ? log.push('a') : log.push('b')).toEqual([2, 4]);
    expect(log).toEqual(['branch', 'a', 'branch', 'b']);
  } finally {
    undo();
  }
});

test('a predicate is still one after a minifier has given it a capital', () => {
  function Xa(value) {
    return 'minified' in value;
  }
  const undo = defineOperators(Xa, { negate: () => 'negated' }, { having: 'minified' });
  expect(-{ minified: true }).toBe('negated');
  undo();
});
