'use proto';
import {
  BoundedCache,
  callableContext,
  capture,
  compile,
  defer,
  domain,
  evaluate,
  Expr,
  flatten,
  g,
  generator,
  lit,
  makeExpr,
  matches,
  op,
  placeholder,
  pureContext,
  t,
  tagsOf,
  terminal,
} from 'proto-ops';
import { codeOf, errorFrom } from '../support/errors';

const x = placeholder('x');
const repeat = (count, step, first) => Array.from({ length: count }).reduce((tree, _, k) => step(tree, k), first);
const orbit = (count, start, c) => repeat(count, (z) => z * z + c, start);
/** `first + 0 - 1 + 2 - 3 …`, which is `first - count / 2`. */
const mixed = (count, first) => repeat(count, (sum, k) => (k % 2 ? sum - k : sum + k), first);

afterEach(() => jest.restoreAllMocks());

describe('shared subtrees', () => {
  test.each([60, 20_000])('%i doublings are computed once each', (count) => {
    const expected = orbit(count, 0.1, -0.7);
    expect(evaluate(orbit(count, lit(0.1), -0.7))).toBe(expected);
    expect(evaluate(orbit(count, lit(0.1), -0.7), callableContext({ custom: () => 0 }))).toBe(expected);
    const compiled = compile(orbit(count, x, -0.7), [x]);
    expect([compiled(0.1), compiled('0.1'), compiled.length]).toEqual([expected, expected, 1]);
  });

  test('also through Math, past a branch that is not taken, and beside calls', () => {
    const [sin, fail, seen] = [terminal(Math.sin), terminal(jest.fn()), jest.fn((k) => k)];
    const tree = (start) => {
      const long = repeat(60, (e) => (e < 9 ? sin(e) + e / 2 : fail()), start);
      return terminal(seen)(long) - terminal(seen)(long);
    };
    expect([evaluate(tree(lit(1))), compile(tree(x), [x])(1), seen.mock.calls.length]).toEqual([0, 0, 4]);
  });

  test('Math.random is called for each use', () => {
    const draw = repeat(20, (e) => e + 1, terminal(Math.random)());
    expect([evaluate(draw === draw), compile(draw === draw)()]).toEqual([false, false]);
  });

  test('overloaded operators run for each use, or once if they are said to be pure', () => {
    let calls = 0;
    const one = { [op.multiplies]: () => (calls++, one) };
    const squares = (count) => repeat(count, (z) => z * z, terminal(one));
    const callsOf = (run) => ((calls = 0), run(), calls);
    expect(
      [
        () => evaluate(squares(12)),
        () => compile(squares(12))(),
        () => evaluate(squares(5000), pureContext),
        () => compile(squares(5000), [], { pure: true })(),
        () => compile(squares(3), [], { pure: true })(),
      ].map(callsOf),
    ).toEqual([4095, 4095, 5000, 5000, 3]);
  });

  test('as a fall-back, pureContext runs a handler once for each node, and starts afresh each time', () => {
    const twice = jest.fn((node, context) => evaluate(node.children[0], context) + evaluate(node.children[1], context));
    const leaf = lit(1);
    const [tree, context] = [
      repeat(50, (e) => makeExpr('twice', +e, e), leaf),
      callableContext({ twice }, pureContext),
    ];
    expect([evaluate(tree, context), twice.mock.calls.length]).toEqual([2 ** 50, 50]);
    leaf.value = 2;
    expect(evaluate(tree, context)).toBe(2 ** 51);
  });
});

describe('compile', () => {
  test('gives several trees one function', () => {
    const square = x * x;
    const all = compile([square + 1, square > 4, x, lit('text')], [x]);
    expect([all(3), all(1n === 1n), compile([])(), compile([square], [x])(2)]).toEqual([
      [10, true, 3, 'text'],
      [2, false, true, 'text'],
      [],
      [4],
    ]);
    expect(codeOf(() => compile([x, 1]))).toBe('bad-argument');
  });

  test.each([
    ['numbers', (tree) => tree],
    ['calls', (tree) => terminal((k) => k)(tree)],
  ])('generates code for 50,000 terms with %s, and reads their terminals at each call', (_name, wrap) => {
    const generate = jest.spyOn(globalThis, 'Function');
    const weight = lit(1);
    const compiled = compile(wrap(mixed(50_000, weight * x)), [x]);
    expect(generate).toHaveBeenCalledTimes(1);
    const results = [1, 2, '3', { [op.multiplies]: () => 7 }, 5].map((value) => ((weight.value = value), compiled(2)));
    expect(results.map((result) => result + 25_000)).toEqual([2, 4, 6, 7, 10]);
  });

  test('takes thousands of parameters, results and arguments', () => {
    const xs = Array.from({ length: 5000 }, (_, k) => placeholder(`x${k}`));
    const values = xs.map((_, k) => k);
    const doubled = compile(
      xs.map((one) => (one > 0 ? one * 2 : one < 0)),
      xs,
    );
    expect(doubled(...values)).toEqual(values.map((k) => k * 2 || false));
    expect(compile(makeExpr('function', Math.max, ...xs), xs)(...values)).toBe(4999);
  });
});

describe('transforms', () => {
  const chain = mixed(30_000, lit(1));
  const Leaf = g.when(g.terminal(Number), t.value);
  const recursive = (define) => {
    const G = g.rule('G', () => g.or(Leaf, define(G)));
    return G;
  };
  const apply = (tag, a, b) => (tag === 'plus' ? a + b : a - b);
  const tagOf = ({ tag }) => tag;

  test.each([
    ['call and pack', (G) => g.when(g.binaryExpr(g.any, G, G), t.call(apply, tagOf, t.pack(G)))],
    ['apply', (G) => g.otherwise(t.call(apply, tagOf, t.apply(G, t.left), t.apply(G, t.right)))],
    ['a grammar as the function', (G) => g.otherwise(t.call(apply, tagOf, t.call(G, t.left), t.call(G, t.right)))],
    ['default', (G) => g.otherwise(t.default(G))],
    ['lazy', (G) => g.otherwise(t.lazy(t.constant(t.default(G))))],
    ['external', () => g.otherwise(t.external('step'))],
    ['if and and', (G) => g.and(g.any, g.if(t.data, t.default(G), t.expr))],
    ['makeExpr and make', (G) => g.otherwise(t.call(evaluate, t.makeExpr('unaryPlus', t.make(Number, t.default(G)))))],
  ])('with %s, work at any depth', (_name, define) => {
    const G = recursive(define);
    expect(G(chain, undefined, { step: t.default(G) })).toBe(1 - 15_000);
  });

  test('so does a condition that calls its own grammar', () => {
    const AllNumbers = recursive((G) => g.if(t.apply(G, t.left), t.apply(G, t.right), t.constant(false)));
    expect(AllNumbers(repeat(30_000, (tree, k) => tree + (k + 1), lit(1)))).toBe(30_000);
  });

  test('such a condition does not multiply the work where it decides the match', () => {
    const leaf = jest.fn(() => true);
    const Left = g.rule('Left', () => g.or(g.when(g.terminal(), leaf), g.if(t.apply(Left, t.left))));
    Left(mixed(20, x));
    expect(leaf.mock.calls.length).toBeLessThanOrEqual(22);
  });

  test('flatten is a transform, whatever the state', () => {
    const tree = lit(1) + 2 + 3;
    const listed = t.fold(flatten, t.state, (node, list) => [...list, node.value]);
    expect([listed(tree, []), g.when(g.any, flatten)(tree, 'state').length]).toEqual([[1, 2, 3], 3]);
  });

  test('so do folds, on either side', () => {
    const Count = g.rule('Count', () =>
      g.or(
        g.when(g.terminal(), (_, count) => count + 1),
        g.otherwise(t.reverseFold(t.expr, t.state, Count)),
      ),
    );
    expect([chain, repeat(30_000, (tree) => 1 - tree, x)].map((tree) => Count(tree, 0))).toEqual([30_001, 30_001]);
  });

  test('one that builds ever larger trees is stopped', () => {
    const Grow = g.rule('Grow', () => g.otherwise(t.apply(Grow, t.makeExpr('negate', t.expr))));
    expect(codeOf(() => Grow(x))).toBe('too-deep');
  });

  test('flatten and the tree folds follow several tags', () => {
    const tree = lit(1) + 2 - lit(3) * 4 + -lit(5);
    const joined = (_node, text) => `${text} ${_node}`;
    expect([
      flatten(tree, ['plus', 'minus']).join(),
      flatten(tree, ['multiplies']).length,
      flatten(tree, tagsOf('arithmetic', 'unary')).join(),
      [tree].map(flatten)[0].length,
      t.reverseFoldTree(t.expr, t.constant(''), joined, ['plus', 'minus'])(tree),
      t.foldTree(t.expr, t.constant(0), (_, count) => count + 1, ['plus', 'minus'])(chain),
    ]).toEqual(['1,2,3 * 4,-5', 1, '1,2,3,4,5', 2, ' -5 3 * 4 2 1', 30_001]);
    expect(codeOf(() => flatten(tree, 'plus'))).toBe('bad-argument');
  });
});

describe('matching', () => {
  const sums = (Leaf) => {
    const Sum = g.rule('Sum', () => g.or(Leaf, g.when(g.plus(Sum, Sum), t.right)));
    return Sum;
  };

  test.each([
    ['upward', (nodes) => nodes],
    ['downward', (nodes) => nodes.reverse()],
  ])('is not repeated when a grammar is called on each node, %s', (_name, ordered) => {
    const tested = jest.fn(() => true);
    const [Sum, nodes, counter] = [sums(g.where(tested, { pure: true })), [lit(0)], lit(0)];
    for (let k = 1; k <= 5000; k++) nodes.push(nodes.at(-1) + k);
    for (const node of ordered(nodes)) counter.value += Number(matches(node, Sum)) + Sum(node).value;
    expect(counter.value).toBe(5001 + (5000 * 5001) / 2);
    expect(tested.mock.calls.length).toBeLessThan(4 * 5000);
  });

  const box = { isOpen: true };
  const list = [1];
  let limit = 1;
  class Open {
    static [Symbol.hasInstance] = (value) => value?.isOpen ?? true;
  }
  const accessor = () => Object.defineProperty(lit(1), 'value', { get: () => (limit > 0 ? 1 : 'text') });
  const write = (leaf, isOn) => (leaf.value = isOn ? 1 : 'text');
  const setLimit = (_, isOn) => (limit = Number(isOn));
  const open = (_, isOn) => (box.isOpen = isOn);
  const OneOf = (Other) => g.or(g.is(2), Other);

  test.each([
    ['a write', g.terminal(Number), lit(1), write],
    ['a write to a frozen tree', g.terminal(Number), lit(1), write, Object.freeze],
    ['a write under a pure test', g.if((e) => e.value > 0, g.any, g.or(), { pure: true }), lit(1), write],
    ['a write under g.like', OneOf(g.like(lit(1))), lit(1), write],
    [
      'a write between equal captures',
      OneOf(g.like(capture('a') * capture('a'))),
      lit(1) * 1,
      (e, isOn) => write(e.children[1], isOn),
    ],
    ['a change inside an object', OneOf(g.where((value) => value.isOpen)), lit(box), open],
    ['a change inside an array', OneOf(g.arrayOf(Number)), lit(list), (_, isOn) => (list[0] = isOn ? 1 : 'text')],
    ['a change that hasInstance sees', g.terminal(Open), lit(box), open],
    ["a change in a predicate's own state", OneOf(g.where((value) => value <= limit)), lit(1), setLimit],
    ['the same in g.if', OneOf(g.if((e) => e.value <= limit)), lit(1), setLimit],
    ['an accessor', g.terminal(Number), accessor(), setLimit],
    ['an accessor under g.like', OneOf(g.like(lit(1))), accessor(), setLimit],
  ])('no answer survives %s', (_name, Leaf, leaf, change, finish = (tree) => tree) => {
    const [Sum, tree] = [sums(Leaf), repeat(5, (sum) => finish(sum + 2), leaf)];
    const answers = [true, true, false, false, true, false, true].map(
      (isOn) => (change(leaf, isOn), matches(tree, Sum)),
    );
    expect(answers).toEqual([true, true, false, false, true, false, true]);
    change(leaf, false);
    expect(codeOf(() => Sum(tree))).toBe('grammar-mismatch');
    change(leaf, true);
  });

  test('a tree can meet any number of grammars', () => {
    const leaf = lit(0);
    const [tree, grammars] = [repeat(40, (e) => e + e, leaf), Array.from({ length: 40 }, (_, k) => sums(g.is(k)))];
    for (const value of [0, 39, 20]) {
      leaf.value = value;
      expect(grammars.flatMap((Sum, k) => (matches(tree, Sum) ? [k] : []))).toEqual([value]);
    }
  });
});

test('a bounded cache keeps what was used last, and nothing that is too large for it', () => {
  const [cache, made] = [new BoundedCache(4), []];
  for (const key of ['aa', 'bb', 'aa', 'cc', 'large', 'aa', 'bb']) cache.get(key, () => made.push(key));
  expect(made).toEqual(['aa', 'bb', 'cc', 'large', 'bb']);
});

test("the forms that stand for the rest of Boost's guide", () => {
  class Calc extends Expr {
    [op.assign]() {
      return defer;
    }
  }
  const calc = domain({ name: 'calc', generator: generator(Calc) });
  const temporary = x + 1;
  expect([String((temporary = 2)), String(makeExpr('assign', x + 1, 2))]).toEqual(['(x + 1) = 2', '(x + 1) = 2']);
  expect(errorFrom(() => new Calc(x))).toMatchObject({
    code: 'bad-argument',
    message: expect.stringMatching(/terminal/),
  });
  expect(calc.makeExpr(temporary.tag, ...temporary.children)).toBeInstanceOf(Calc);
  expect(t.foldTree(t.expr, t.constant(0), (leaf, sum) => sum + leaf.value)(lit(7))).toBe(7);
});

test('a write makes an evaluation compute again the shared subtrees that read it, and no others', () => {
  const [total, written, other] = [0, 0, 1].map((value) => terminal(value));
  const longSum = (first) => Array.from({ length: 300 }).reduce((sum) => makeExpr('plus', sum, 1), first);
  const [reads, readsNot] = [longSum(longSum(written)), longSum(other)];
  const tagReads = jest.fn(() => 'plus');
  Object.defineProperty(readsNot, 'tag', { get: tagReads });
  const countFor = (rounds) => {
    [total.value, written.value] = [0, 0];
    tagReads.mockClear();
    const round = makeExpr(
      'comma',
      makeExpr('plusAssign', total, makeExpr('plus', reads, readsNot)),
      makeExpr('preInc', written),
    );
    evaluate(Array.from({ length: rounds }, () => round).reduce((a, b) => makeExpr('comma', a, b)));
    expect(total.value).toBe(rounds * 901 + (rounds * (rounds - 1)) / 2);
    return tagReads.mock.calls.length;
  };
  expect(countFor(50)).toBe(countFor(5));
});

test('rewriting each terminal in place asks about each a fixed number of times', () => {
  const isNumber = jest.fn((value) => typeof value === 'number');
  const Numerals = g.rule('Numerals', () =>
    g.or(
      g.when(g.where(isNumber, { pure: true }), (leaf) => (leaf.value = String(leaf.value))),
      g.when(g.plus(Numerals, Numerals), t.fold(t.expr, t.state, Numerals)),
    ),
  );
  const tree = Array.from({ length: 500 }).reduce((rest, _, index) => makeExpr('plus', index, rest), terminal(0));
  Numerals(tree);
  expect(isNumber.mock.calls.length).toBeLessThan(500 * 10);
  expect([flatten(tree).every(({ value }) => typeof value === 'string'), matches(tree, Numerals)]).toEqual([
    true,
    false,
  ]);
});

test('a transform sees its own write to a terminal that it meets again', () => {
  const Kinds = g.rule('Kinds', () =>
    g.or(
      g.when(g.terminal(Number), (leaf) => ((leaf.value = 'done'), 'number')),
      g.when(g.negate(g.terminal(Number)), () => 'negative'),
      g.when(g.plus(g.any, g.any), ({ children }) => children.map((child) => Kinds(child)).join()),
      g.otherwise(() => 'other'),
    ),
  );
  const Probe = g.when(g.any, (root) => [matches(root.children[1], Kinds), Kinds(root)]);
  const shared = terminal(3);
  const negated = makeExpr('negate', shared);
  const tree = [1, 2, negated, shared, negated].reduce((a, b) => makeExpr('plus', a, b));
  expect(Probe(tree)).toEqual([true, 'number,number,negative,number,other']);
});
