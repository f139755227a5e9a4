'use proto';
import { compile, evaluate, lit, makeExpr, op, placeholder, terminal } from 'proto-ops';
import { codeOf } from '../support/errors';

const [x, y] = [placeholder('x'), placeholder('y')];

afterEach(() => jest.restoreAllMocks());

test('terminals are read at each call, whatever they come to hold', () => {
  const [k, f] = [terminal(2), terminal(Math.abs)];
  const scaled = compile(f(x) * k, [x]);
  const results = [scaled(-3)];
  for (const [changed, value] of [
    [lit(0), 1],
    [k, 5],
    [f, (n) => n + 1],
    [k, { [op.right.multiplies]: () => 'own' }],
  ]) {
    changed.value = value;
    results.push(scaled(-3), scaled(-3));
  }
  expect(results).toEqual([6, 6, 6, 15, 15, -10, -10, 'own', 'own']);
});

test('a value with an accessor of its own is read at each call', () => {
  let reads = 0;
  const next = compile(Object.defineProperty(terminal(0), 'value', { get: () => reads++ }) + x, [x]);
  expect(next(0) + 1).toBe(next(0));
});

test('trees of one shape share their code, which holds none of their values', () => {
  const generate = jest.spyOn(globalThis, 'Function');
  const hostile = '"); globalThis.leaked = true; ("';
  const results = [hostile, 'plain'].map((text) => compile(x + text + y + x + y, [x, y])(1, 2));
  expect(results).toEqual([`1${hostile}212`, '1plain212']);
  expect(generate).toHaveBeenCalledTimes(1);
  expect(generate.mock.calls[0].join()).not.toContain('leaked');
});

test('the cache forgets the shapes used least recently', () => {
  const chain = (tag, length) => Array.from({ length }).reduce((tree) => makeExpr(tag, tree, x), x);
  const [kept, dropped] = [chain('minus', 7), chain('modulus', 7)];
  compile(dropped, [x]);
  for (let length = 1; length < 190; length++)
    for (const tree of [chain('shiftRightUnsigned', length), kept]) compile(tree, [x]);
  const generate = jest.spyOn(globalThis, 'Function');
  expect([kept, dropped].map((tree) => (compile(tree, [x]), generate.mock.calls.length))).toEqual([0, 1]);
});

test('a tree of 100,000 nodes compiles, and its parameters stay local', () => {
  const chain = Array.from({ length: 100_000 }).reduce((tree) => tree + x, ++x);
  expect([compile(chain, [x])(1), String(x)]).toEqual([200_002, 'x']);
  expect(compile(lit(2) * 3)()).toBe(evaluate(lit(2) * 3));
});

test('misuse is coded', () => {
  const actions = [
    () => compile(x, x),
    () => compile(x, [x, x]),
    () => compile(x, [-x]),
    () => compile(makeExpr('custom')),
    () => compile(makeExpr('preInc', -x)),
    () => compile(x + y, [x])(1),
  ];
  expect(actions.map(codeOf)).toEqual([
    'bad-argument',
    'bad-argument',
    'bad-argument',
    'unknown-tag',
    'not-assignable',
    'unbound-placeholder',
  ]);
});
