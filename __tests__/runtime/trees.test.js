import {
  asExpr,
  child,
  deepCopy,
  display,
  evaluate,
  Expr,
  flatten,
  isExpr,
  left,
  lit,
  makeExpr,
  op,
  ProtoError,
  right,
  terminal,
  value,
} from 'proto-ops';
import { proto } from 'proto-ops/macro';
import { codeOf, errorFrom } from '../support/errors';
import { runBody } from '../support/lower';

const [a, b, c] = [1, 2, 3].map(terminal);

test('accessors read a tree', () => {
  const tree = proto(a + 5);
  expect([tree.tag, left(tree), value(right(tree)), child(tree), tree.value]).toEqual(['plus', a, 5, a, undefined]);
  expect([isExpr(tree), isExpr({ tag: 'plus' }), tree instanceof Expr, asExpr(tree) === tree, asExpr(4).value]).toEqual(
    [true, false, true, true, 4],
  );
});

test.each([
  ['no-such-child', () => child(proto(-a), 1)],
  ['no-such-child', () => child(proto(-a), 'length')],
  ['no-such-child', () => left(a)],
  ['not-a-terminal', () => value(proto(-a))],
  ['not-a-terminal', () => (proto(-a).value = 1)],
  ['wrong-arity', () => makeExpr('plus', 1)],
  ['wrong-arity', () => makeExpr('function')],
  ['bad-argument', () => makeExpr(a, b)],
  ['bad-argument', () => display(5)],
  ['bad-argument', () => evaluate(a, {})],
  ['tree-as-value', () => a + 1],
  ['tree-as-value', () => a < b],
  ['unknown-tag', () => evaluate(makeExpr('toString', a))],
  ['not-assignable', () => evaluate(makeExpr('assign', proto(-a), 1))],
])('misuse throws %s', (code, action) => {
  const error = errorFrom(action);
  expect([error.code, error instanceof ProtoError, error instanceof Error]).toEqual([code, true, true]);
});

test('display has one node on each line', () => {
  expect(display(proto(makeExpr('custom', 'text') + makeExpr('empty')))).toBe(
    'plus(\n    custom(\n        terminal(text)\n    )\n  , empty()\n)',
  );
  expect(display(lit(Object.create(null)))).toBe('terminal(object)');
});

test.each([
  'a - (b - c)',
  'a - b - c',
  '(a + b) * c',
  'a ** b ** c',
  '(a ** b) ** c',
  '(-a) ** b',
  '-(a ** b)',
  '-(-a)',
  'a && (b || c)',
  '(a ? b : c) ? a : b ? c : a',
  '(a + b)(c, (a, b))[a, b]',
  'a = b += c',
  '(a = b) + c++',
  'a + "x\\"y" + 5n + -0',
])('String() gives back %s', (source) => {
  const names = `const [a, b, c] = ['a', 'b', 'c'].map((name) => require('proto-ops').lit({ toString: () => name }));`;
  expect(String(runBody(`${names} return ${source};`))).toBe(source);
});

test('flatten follows one tag on both sides', () => {
  expect(flatten(proto(a - (b - c * a) - 4)).map(String)).toEqual(['1', '2', '3 * 1', '4']);
  expect(flatten(a)).toEqual([a]);
});

test('deepCopy makes new terminals and keeps sharing', () => {
  const x = terminal(1);
  const copy = deepCopy(proto(x + x));
  x.value = 5;
  expect([evaluate(copy), left(copy) === right(copy)]).toEqual([2, true]);
});

describe('the default context', () => {
  test('short-circuits', () => {
    const boom = terminal(() => {
      throw new Error('evaluated');
    });
    expect(
      proto([lit(0) && boom(), lit(1) || boom(), lit(0) ? boom() : 7, (lit(0), 8)]).map((tree) => evaluate(tree)),
    ).toEqual([0, 1, 7, 8]);
  });

  test('writes to terminals and elements', () => {
    const x = terminal(1);
    const list = terminal([1, '2']);
    expect(proto([(x = 5), (x *= 2), x++, --x, (list[0] += x), list[1]++]).map((tree) => evaluate(tree))).toEqual([
      5, 10, 10, 10, 11, 2,
    ]);
    expect([x.value, list.value]).toEqual([10, [11, 3]]);
  });

  test('calls a method on its object, and uses overloads', () => {
    const grid = terminal({
      [op.subscript]: (k) => k * 2,
      [op.function]: (k) => -k,
      [op.plusAssign]: () => 'in place',
    });
    expect(proto([lit('ab')['repeat'](2), grid[4], grid(4), (grid += 1)]).map((tree) => evaluate(tree))).toEqual([
      'abab',
      8,
      -4,
      'in place',
    ]);
  });
});

describe('large trees', () => {
  const chain = (grow) => Array.from({ length: 100_000 }).reduce(grow, lit(0));

  test.each([
    ['left', proto((sum) => sum + 1)],
    ['right', proto((sum) => 1 + sum)],
  ])('a %s-leaning chain of 100,000 nodes evaluates, flattens, copies and prints', (_side, grow) => {
    const tree = chain(grow);
    expect([evaluate(tree), flatten(tree).length, evaluate(deepCopy(tree))]).toEqual([100_000, 100_001, 100_000]);
    expect(String(tree).length).toBeGreaterThan(400_000);
    expect(codeOf(() => display(tree))).toBe('too-deep');
    expect(errorFrom(() => +tree).message).toMatch(/^The tree .{1,130} was used as a plain value/);
  });

  test('a recursive context throws too-deep, and works again afterwards', () => {
    const depth = { eval: (node) => 1 + Math.max(0, ...node.children.map((next) => evaluate(next, depth))) };
    expect(codeOf(() => evaluate(chain(proto((tree) => -tree)), depth))).toBe('too-deep');
    expect(
      evaluate(
        Array.from({ length: 1000 }).reduce(
          proto((tree) => -tree),
          a,
        ),
        depth,
      ),
    ).toBe(1001);
  });

  test('a tree that doubles 50 times copies at once, and is too large to spell out', () => {
    const tree = Array.from({ length: 50 }).reduce(
      proto((sum) => sum + sum),
      a,
    );
    expect(deepCopy(tree).tag).toBe('plus');
    for (const walk of [flatten, String, display]) expect(codeOf(() => walk(tree))).toBe('too-large');
  });
});

test('two copies of the runtime recognise each other', () => {
  let other;
  jest.isolateModules(() => (other = require('proto-ops')));
  expect(other.Expr).not.toBe(Expr);
  const tree = proto(other.lit(2) * a + { [other.op.right.plus]: (k) => k + 40 });
  expect([evaluate(tree), other.evaluate(tree), tree instanceof Expr, tree instanceof other.Expr]).toEqual([
    42,
    42,
    true,
    true,
  ]);
  expect(errorFrom(() => other.left(a))).toBeInstanceOf(ProtoError);
});
