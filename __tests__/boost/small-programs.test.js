'use proto';
import { callableContext, defer, evaluate, g, lit, matches, nullContext, t, terminal } from 'proto-ops';

class Reader {}
class Writer {}
const [input, output] = [terminal(new Reader()), terminal(new Writer())];

test('input and output grammars', () => {
  const Input = g.rule('Input', () => g.shiftRight(g.or(g.terminal(Reader), Input), g.any));
  const Output = g.rule('Output', () => g.shiftLeft(g.or(g.terminal(Writer), Output), g.any));
  const kinds = (tree) => [matches(tree, Input), matches(tree, Output)];
  expect([(output << 1) << 2, (input >> 1) >> 2, input << 1, (output << 1) >> 2].map(kinds)).toEqual([
    [false, true],
    [true, false],
    [false, false],
    [false, false],
  ]);
});

test('the leftmost leaf', () => {
  const Leftmost = g.rule('Leftmost', () =>
    g.or(g.when(g.terminal(), t.value), g.otherwise(t.apply(Leftmost, t.child(0)))),
  );
  expect(Leftmost(((output << 'the answer: ') << 42) << '\n')).toBe(output.value);
});

test("a calculator's arity", () => {
  const [_1, _2] = [terminal('first'), terminal('second')];
  const Arity = g.rule('Arity', () =>
    g.or(
      g.when(g.is('first'), t.constant(1)),
      g.when(g.is('second'), t.constant(2)),
      g.when(g.terminal(), t.constant(0)),
      g.when(g.unaryExpr(g.any, Arity), t.apply(Arity, t.child())),
      g.when(g.binaryExpr(g.any, Arity, Arity), t.call(Math.max, t.apply(Arity, t.left), t.apply(Arity, t.right))),
    ),
  );
  expect([lit(3) + 1, -_1 * _1, _2 * _2, _1 - -_2].map((tree) => Arity(tree))).toEqual([0, 1, 2, 2]);
});

test('a fold to a list', () => {
  const prepend = (head, tail) => [head, ...tail];
  const ToList = g.rule('ToList', () =>
    g.or(
      g.when(g.terminal(Writer), t.state),
      g.when(g.terminal(), t.call(prepend, t.value, t.state)),
      g.when(g.shiftLeft(ToList, ToList), t.apply(ToList, t.left, t.apply(ToList, t.right))),
    ),
  );
  expect(ToList(((output << 1) << 3.14) << '\n', [])).toEqual([1, 3.14, '\n']);
});

test('the length of joined strings, then a copy that uses data', () => {
  const Length = g.rule('Length', () =>
    g.or(
      g.when(g.terminal(String), ({ value }) => value.length),
      g.when(
        g.plus(Length, Length),
        t.fold(
          t.expr,
          t.constant(0),
          t.call((a, b) => a + b, Length, t.state),
        ),
      ),
    ),
  );
  const write = (text, offset, { buffer, convert }) => offset + buffer.write(convert(text), offset);
  const Copy = g.rule('Copy', () =>
    g.or(
      g.when(g.terminal(String), t.call(write, t.value, t.state, t.data)),
      g.when(g.plus(Copy, Copy), t.fold(t.expr, t.state, Copy)),
    ),
  );
  const greeting = lit('hello') + ' ' + 'world';
  const buffer = Buffer.alloc(Length(greeting));
  expect([Copy(greeting, 0, { buffer, convert: (text) => text.toUpperCase() }), String(buffer)]).toEqual([
    11,
    'HELLO WORLD',
  ]);
});

test('removing unary plus', () => {
  const Strip = g.rule('Strip', () =>
    g.or(g.when(g.unaryPlus(Strip), t.apply(Strip, t.child())), g.terminal(), g.naryExpr(g.any, g.vararg(Strip))),
  );
  const i = lit(0);
  expect(String(Strip(+i - +(i - +i)))).toBe('0 - (0 - 0)');
});

test('incrementing integers', () => {
  const [i, j] = [lit(0), lit(10)];
  const tree = i - j * 3.14;
  evaluate(
    tree,
    callableContext({ terminal: (leaf) => (Number.isInteger(leaf.value) ? leaf.value++ : defer) }, nullContext),
  );
  expect(String(tree)).toBe('1 - 11 * 3.14');
});
