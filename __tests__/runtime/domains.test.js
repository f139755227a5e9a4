'use proto';
import {
  adaptTerminals,
  callableGenerator,
  capture,
  deepCopy,
  defaultDomain,
  defer,
  domain,
  evaluate,
  Expr,
  g,
  generator,
  isExpr,
  lit,
  makeExpr,
  matches,
  op,
  rewrite,
  rule,
} from 'proto-ops';
import { codeOf, errorFrom } from '../support/errors';

const wrapped = (Wrapper, make = generator) => domain({ name: Wrapper.name, generator: make(Wrapper) });

describe('wrappers', () => {
  test('every tree of a domain has its members, plain operands and copies included', () => {
    class Sized extends Expr {
      size = 1 + this.children.reduce((sum, child) => sum + child.size, 0);
    }
    const sized = wrapped(Sized);
    const x = sized.terminal(1);
    expect([
      (2 * -x).size,
      deepCopy(x + 1).size,
      sized.makeExpr('pair', 1, 2).size,
      sized.asExpr(5).size,
      makeExpr('plus', x, 1).size,
    ]).toEqual([4, 3, 3, 1, 3]);
    expect([(lit(1) + x).domain, lit(1).domain, x instanceof Sized, lit(1) instanceof Sized]).toEqual([
      sized,
      defaultDomain,
      true,
      false,
    ]);
  });

  test('override any operator, and decline to get the node', () => {
    const answer = (name) => (operand) => (Object.is(operand, 0) ? defer : name);
    class Picky extends Expr {}
    for (const tag of ['plus', 'subscript', 'function', 'assign', 'plusAssign', 'logicalAnd', 'ifElse'])
      Picky.prototype[op[tag]] = answer(tag);
    Picky.prototype[op.right.minus] = answer('right');
    const x = wrapped(Picky).terminal(9);
    const apply = (k) => [x + k, k - x, lit(1) - x, x[k], x(k), (x = k), (x += k), x && k, x ? k : 2].map(String);
    expect(apply(1)).toEqual([
      'plus',
      'right',
      'right',
      'subscript',
      'function',
      'assign',
      'plusAssign',
      'logicalAnd',
      'ifElse',
    ]);
    expect(apply(0)).toEqual(['9 + 0', '0 - 9', 'right', '9[0]', '9(0)', '9 = 0', '9 += 0', '9 && 0', '9 ? 0 : 2']);
  });

  test('with [op.setSubscript], += on an element reads, operates and writes', () => {
    const written = [];
    class Table extends Expr {
      [op.setSubscript](key, value) {
        written.push(`${key}: ${value}`);
      }
    }
    const table = wrapped(Table).terminal('t');
    table[1] = 2;
    table[1] += 2;
    expect(written).toEqual(['1: 2', '1: "t"[1] + 2']);
  });

  test('a generator may be any function of the plain node', () => {
    class Leaf extends Expr {}
    const { terminal } = domain({
      name: 'leaves',
      generator: (node) => (node.tag === 'terminal' ? generator(Leaf)(node) : node),
    });
    const sum = terminal(1) + 2;
    expect([sum, ...sum.children].map((tree) => tree instanceof Leaf)).toEqual([false, true, true]);
  });

  test('callable trees are real functions, with fields and getters', () => {
    class Scale extends Expr {
      #calls = 0;
      get length() {
        return this.#calls;
      }
      [op.function](k) {
        this.#calls++;
        return k * evaluate(this);
      }
    }
    const six = wrapped(Scale, callableGenerator).terminal(2) * 3;
    expect([typeof six, isExpr(six), six instanceof Scale, String(six)]).toEqual(['function', true, true, '2 * 3']);
    expect([[1, 2].map(six), six(1), six.call(null, 2), six.bind(null, 3)(), six.length]).toEqual([
      [6, 12],
      6,
      12,
      18,
      5,
    ]);
    expect(
      codeOf(() => {
        if (six) return;
      }),
    ).toBe('tree-as-condition');
  });

  test('a callable tree with no [op.function] builds a call, even outside a scope', () => {
    expect(String(Reflect.apply(wrapped(class extends Expr {}, callableGenerator).terminal('f'), null, [1]))).toBe(
      '"f"(1)',
    );
  });
});

test('a node belongs to the nearest common ancestor of its domains', () => {
  const root = domain({ name: 'root' });
  const [a, b] = ['a', 'b'].map((name) => domain({ name, parent: root }));
  const inner = domain({ name: 'inner', parent: a });
  const mix = (first, second) => (first.terminal(1) + second.terminal(2)).domain.name;
  expect([mix(a, b), mix(inner, a), mix(b, inner), mix(inner, inner), mix(defaultDomain, inner)]).toEqual([
    'root',
    'a',
    'root',
    'inner',
    'inner',
  ]);
  const stranger = domain({ name: 'stranger' });
  expect(errorFrom(() => mix(a, stranger))).toMatchObject({
    code: 'domain-mismatch',
    message: expect.stringMatching(/plus.*'a' and 'stranger'/),
  });
  expect(codeOf(() => a.makeExpr('negate', stranger.terminal(1)))).toBe('domain-mismatch');
});

describe("a domain's grammar", () => {
  const tested = jest.fn((value) => typeof value === 'number');
  const Sum = g.rule('Sum', () => g.or(g.where(tested), g.plus(Sum, Sum), g.multiplies(Sum, g.terminal(Number))));
  const sums = domain({ name: 'sums', grammar: Sum });
  const x = sums.terminal(1);

  test('names the operator, the subtree and what is allowed', () => {
    expect(errorFrom(() => (x + 1) % 2).message).toBe(
      "The operator % (modulus) builds a tree outside the domain 'sums': the modulus `(1 + 1) % 2` does not fit the rule 'Sum'. " +
        'Allowed there: terminal(where mockConstructor), plus(Sum, Sum), multiplies(Sum, terminal(Number)).',
    );
    expect(errorFrom(() => x * (x + 2)).message).toMatch(
      /the plus `1 \+ 2` in `1 \* \(1 \+ 2\)` does not fit the rule 'Sum'\. Allowed there: terminal\(Number\)\./,
    );
  });

  test('covers every way to build a node, but not a terminal alone', () => {
    const text = sums.terminal('text');
    for (const build of [
      () => text + 1,
      () => -x,
      () => x(),
      () => x[0],
      () => (x = 1),
      () => x && x,
      () => x + -lit(1),
      () => sums.makeExpr('pair', x),
    ]) {
      expect(codeOf(build)).toBe('grammar-mismatch');
    }
  });

  test('lets patterns through', () => {
    const k = capture('k');
    expect(String(rewrite(x + 5, rule(x + k, k)))).toBe('5');
  });

  test('checks a chain of 100,000 in linear time, even as its terminals are written', () => {
    tested.mockClear();
    const y = sums.terminal(0);
    let sum = x;
    for (let k = 0; k < 100_000; k++) {
      y.value = k;
      sum += y;
    }
    expect(tested.mock.calls.length).toBeLessThan(300_000);
    expect(matches(sum, Sum)).toBe(true);
  });

  test('checks a tree that doubles 50 times at once', () => {
    let sum = x;
    for (let k = 0; k < 50; k++) sum = sum + sum;
    expect([matches(sum, Sum), codeOf(() => sum + 'text')]).toEqual([true, 'grammar-mismatch']);
  });

  test.each([
    ['a terminal pattern', Sum],
    ['g.if', g.rule('Positive', () => g.if((tree) => !String(tree).includes('"')))],
  ])('with %s, sees a change deep in the tree', (_name, grammar) => {
    const y = domain({ name: 'watched', grammar }).terminal(1);
    const sum = y + 1 + 2;
    y.value = 'text';
    expect([matches(sum, grammar), codeOf(() => sum + 3)]).toEqual([false, 'grammar-mismatch']);
    y.value = 5;
    expect([matches(sum, grammar), evaluate(sum + 3)]).toEqual([true, 11]);
  });
});

test('adaptTerminals makes a class build trees, until undone', () => {
  class Matrix {
    [op.minus]() {
      return 'own';
    }
  }
  const matrices = domain({ name: 'matrices' });
  const m = new Matrix();
  const undo = adaptTerminals(Matrix, matrices);
  let grown = m;
  grown *= 2;
  expect([m * m, 2 + m, -m, m < 1, m == m, grown].map((tree) => tree.domain)).toEqual(Array(6).fill(matrices));
  expect([m - 1, !m, m === m, m !== m, m && 1, m['k']]).toEqual(['own', false, true, false, 1, undefined]);
  undo();
  expect(codeOf(() => m * m)).toBe('no-operator');
});

test.each([
  [() => domain({}), /a name/],
  [() => domain({ name: 'd', generator: class extends Expr {} }), /generator\(Wrapper\)/],
  [() => domain({ name: 'd', generator: () => 1 }).terminal(1), /returns a tree/],
  [() => domain({ name: 'd', grammar: () => true }), /a grammar/],
  [() => domain({ name: 'd', parent: 'other' }), /a domain/],
  [() => generator(class {}), /extends Expr/],
  [
    () =>
      wrapped(
        class extends Expr {
          constructor(tag, children) {
            super(tag, children);
          }
        },
        callableGenerator,
      ).terminal(1),
    /all of its arguments/,
  ],
  [() => adaptTerminals(Map, {}), /a domain/],
])('bad argument %# is refused', (action, message) => {
  expect(errorFrom(action)).toMatchObject({ code: 'bad-argument', message: expect.stringMatching(message) });
});

test('writes to other terminals do not make a grammar with g.if check a chain again', () => {
  const tested = jest.fn(({ value }) => value >= 0);
  const Sum = g.rule('Sum', () => g.or(g.and(g.terminal(), g.if(tested)), g.plus(Sum, Sum)));
  const other = lit(0);
  let sum = domain({ name: 'sums', grammar: Sum }).terminal(0);
  for (let k = 0; k < 300; k++) sum += other.value = k;
  expect(tested).toHaveBeenCalledTimes(301);
  expect(matches(sum, g.like(sum.children[0] + g.terminal(Number)))).toBe(true);
});

test('a callable wrapper may set its own name', () => {
  class Named extends Expr {
    constructor(...args) {
      super(...args);
      this.name = this.tag;
    }
  }
  expect((-wrapped(Named, callableGenerator).terminal(1)).name).toBe('negate');
});

test('adaptations can be undone in any order', () => {
  class Thing {}
  const [undoFirst, undoSecond] = ['first', 'second'].map((name) => adaptTerminals(Thing, domain({ name })));
  undoFirst();
  expect((-new Thing()).domain.name).toBe('second');
  undoSecond();
  expect(-new Thing()).toBeNaN();
});
