import fc from 'fast-check';
import { adaptTerminals, domain, foldUp, fusible, op } from 'proto-ops';
import * as lowered from 'proto-ops/lowered';
import { load, lower } from '../support/lower';
import { seeded } from '../support/seeded';

const wrap = (body, prelude) =>
  `'use proto'; ${prelude} module.exports = function ({ a, b, one, fail, other, array }) { ${body} };`;

/** Each form of lowered code. Any string that names proto-ops makes the compiler expect classes, as an import would. */
const forms = {
  hot: (body) => lower(wrap(body, "'proto-ops'.length;"), { sourceType: 'script' }),
  bare: (body) => lower(wrap(body, ''), { sourceType: 'script' }),
  size: (body) => lower(wrap(body, "'proto-ops'.length;"), { sourceType: 'script', output: 'size' }),
};
const inEachForm = (rows) => Object.keys(forms).flatMap((form) => rows.map((row) => [form, ...row]));

/** A class whose values have to be released, and the record of those that `finish` has made and that are still alive. */
function newWorld() {
  class Box {
    constructor(n) {
      this.n = n;
    }
  }
  const alive = new Set();
  const finished = [];
  const numberIn = (value) => {
    if (value?.isReleased) throw new Error('It was used after its release.');
    return value?.n ?? value;
  };
  const combine = ({ tag, value }, [x, y]) => {
    if (tag === 'terminal') return numberIn(value);
    return tag === 'plus' ? x + y : x * y;
  };
  const boxes = domain({
    name: 'boxes',
    finish(tree) {
      const box = new Box(foldUp(tree, combine));
      alive.add(box);
      finished.push(box.n);
      return box;
    },
    release(box) {
      if (!alive.delete(box)) throw new Error('It was released twice.');
      box.isReleased = true;
    },
  });
  adaptTerminals(Box, boxes);
  const fail = () => {
    throw new Error('midway');
  };
  const values = { a: new Box(2), b: new Box(3), one: () => 1, array: [5], fail, other: { [op.multiplies]: fail } };
  return { Box, alive, finished, values };
}

describe('a getter in a later operand cannot change an earlier one', () => {
  function run(form, body) {
    const { Box, finished, values } = newWorld();
    const { a, b } = values;
    const meddling = { get: () => ((a.n = 12), 1) };
    Object.defineProperty(Box.prototype, 'inherited', meddling);
    Object.defineProperty(Box.prototype, 'pure', { get: fusible(() => 1) });
    Object.defineProperty(Box.prototype, 'method', { get: () => (meddling.get(), fusible(() => 1)) });
    Object.defineProperty(b, 'own', meddling);
    b.plain = Object.defineProperty({}, 'k', meddling);
    b.array = Object.defineProperty([], 0, meddling);
    b.proxy = new Proxy({ k: 1 }, meddling);
    b.foreign = { [op.multiplies]: meddling.get };
    b.box = Object.assign(new Box(1), { plain: b.plain });
    b.indexed = Object.assign(new Box(1), { [op.subscript]: (key) => (key === 0 ? 1 : b.plain) });
    return [load(forms[form](body))(values).n, finished.length];
  }

  const impure = ['b.own', 'b.inherited', 'b.plain.k', 'b.array[0]', 'b.proxy.k', "b['own']", 'b.foreign * 1'];
  const deeper = ['b.box.plain.k', 'b.box.inherited', 'b.indexed[1].k', "b.indexed[1]['k']", 'b.method()'];
  test.each(inEachForm([...impure, ...deeper].map((operand) => [operand])))('%s: a * b + %s', (form, operand) => {
    expect(run(form, `return a * b + ${operand}`)).toEqual([7, 2]);
  });

  test.each(['b.box', 'b.box.n', 'b.pure', 'b.indexed[0]'])('a * b + %s is still one tree', (operand) => {
    expect(run('hot', `return a * b + ${operand}`)).toEqual([7, 1]);
    expect(run('size', `return a * b + ${operand}`)).toEqual([7, 1]);
  });
});

describe('a temporary is released when the rest of its expression throws', () => {
  test.each(
    inEachForm([
      ['return a * a + fail()'],
      ['const sum = a * a + fail(); return sum'],
      ['return a * a + (b * b + fail())'],
      ['return (a * a + one()) * b + fail()'],
      ['return a * a + one() * early; const early = 1'],
      ['for (let i = 0; i < 3; i++) one(a * a + fail())'],
      ['return (() => a * a + fail())()'],
      ['function helper() { return fail(); } return a * a + helper()'],
      ['return new (class { constructor() { this.k = a * a + fail(); } })()'],
      ['return new (class extends Object { constructor() { super(); const k = a * a + fail(); this.k = k; } })()'],
      ['return new (class { k = a * a + fail(); })()'],
      ['return ((k = a * a + fail()) => k)()'],
      ['return (async () => a * a + await Promise.resolve().then(fail))()'],
      ["return (function (x) { 'use proto staged'; if (x) return a * a + fail(); })(true)"],
    ]),
  )('%s: %s', async (form, body) => {
    const { alive, finished, values } = newWorld();
    const outcomeOf = (error) => [/midway|early/.test(error.message), finished.length > 0, alive.size];
    let outcome;
    try {
      outcome = load(forms[form](body))(values).catch(outcomeOf);
    } catch (error) {
      outcome = outcomeOf(error);
    }
    expect(await outcome).toEqual([true, true, 0]);
  });

  test.each(
    inEachForm([
      ['return a * a + other * 2'],
      ['return a * a + null.k'],
      ['const useIt = one; useIt(); return a * a + fail()'],
      ['const useIt = one; useIt(); return a * a + fail(b)'],
    ]),
  )('%s: in a microtask, where the function has no finally block: %s', async (form, body) => {
    const { alive, values } = newWorld();
    expect(forms[form](body)).not.toContain('finally');
    expect(() => load(forms[form](body))(values)).toThrow(/midway|null/);
    expect(alive.size).toBe(1);
    await null;
    expect(alive.size).toBe(0);
  });

  test.each(Object.keys(forms))('%s: but not by that microtask while a hook is suspended', async (form) => {
    const body =
      'const useIt = one; useIt(); return (async () => a * a + await new Promise((go) => setTimeout(go, 0, 1)))()';
    expect((await load(forms[form](body))(newWorld().values)).n).toBe(5);
  });

  test.each(Object.keys(forms))('%s: before a catch in the same function runs', (form) => {
    const { alive, values } = newWorld();
    const body =
      'const sizes = []; for (const first of [true, false]) try { first ? a * a + fail() : a * a + null.k; } catch { sizes.push(one()); } return sizes';
    expect(load(forms[form](body))({ ...values, one: () => alive.size })).toEqual([0, 0]);
  });

  test.each(Object.keys(forms))('%s: when a generator is closed in the middle of it', (form) => {
    const { alive, values } = newWorld();
    const generator = load(forms[form]('return (function* () { return a * a + (yield); })()'))(values);
    generator.next();
    expect(alive.size).toBe(1);
    generator.return();
    expect(alive.size).toBe(0);
  });

  test.each(Object.keys(forms))('%s: but not when another call throws while it is waiting', async (form) => {
    const { alive, values } = newWorld();
    const body = `const add = async (promise) => a * a + await promise;
      return Promise.allSettled([add(new Promise((resolve) => setTimeout(resolve, 0, 1))), add(Promise.reject())]);`;
    const [{ value }] = await load(forms[form](body))(values);
    expect([value.n, [...alive]]).toEqual([5, [value]]);
  });

  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.constantFrom(
        'a',
        'a',
        'b',
        'b.n',
        '2',
        '(a * b + array)',
        '(a * b * "2")',
        '(a * b + (one(), null))',
        '(array * (a + 1))',
        '((a + one()) * one() + array)',
        'one()',
        'one()',
        'fail()',
        '(other * 2)',
      ),
      {
        weight: 4,
        arbitrary: fc
          .tuple(tie('expression'), fc.constantFrom('+', '*'), tie('expression'))
          .map((parts) => `(${parts.join(' ')})`),
      },
    ),
  }));

  function checkRandomExpressions(runtime) {
    const leavesOnlyItsResult = (source, form) => {
      const { alive, values } = newWorld();
      const run = load(forms[form](`try { return ${source}; } finally {}`), { 'proto-ops/lowered': runtime });
      try {
        alive.delete(run(values));
      } catch (error) {
        expect(error.message).toBe('midway');
      }
      expect([...alive]).toEqual([]);
    };
    const property = fc.property(expression, fc.constantFrom(...Object.keys(forms)), leavesOnlyItsResult);
    fc.assert(property, { ...seeded(200), endOnFailure: runtime !== lowered });
  }

  test('a random expression leaves nothing alive but its result', () => checkRandomExpressions(lowered));

  test('and that check fails if nothing is released on a throw', () => {
    expect(() => checkRandomExpressions({ ...lowered, releaseTemporaries() {} })).toThrow('Property failed');
  });
});

test.each(
  inEachForm([
    ['var f = 1; function f() {} return a * 1 + one() && typeof f', 'number'],
    ['function f() { return 1; } function f() { return 2; } return a * f() + f()', 6],
    ['function b() { return 5; } return a * 1 + b()', 7],
    ['const early = f(); function f() { return 4; } return a * early + one()', 9],
    ['function f() { return late; } const late = a * 2 + one(); return f()', 5],
    [
      'class A { constructor(f) { this.f = f; } } return new (class extends A { constructor() { super(() => k); const k = a * 2 + one(); } })().f()',
      5,
    ],
    ['function f() {} eval("var f = 3"); return a * f + one()', 7],
  ]),
)('%s: the declarations of a function that tracks temporaries keep their meaning: %s', (form, body, expected) => {
  expect(load(forms[form](body))({ a: 2, one: () => 1 })).toBe(expected);
});
