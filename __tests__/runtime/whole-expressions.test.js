import fc from 'fast-check';
import { adaptTerminals, defineOperators, domain, evaluate, Expr, foldUp, fusible, generator, op } from 'proto-ops';
import * as lowered from 'proto-ops/lowered';
import { load, lower } from '../support/lower';
import { seeded } from '../support/seeded';

/** Each form of lowered code: in a function or not, in a file that names proto-ops or not, and for size. */
const forms = {
  hot: (body) => lower(`'use proto'; 'proto-ops'.length; module.exports = ({ ${names} }) => { ${body} };`, script),
  bare: (body) => lower(`'use proto'; module.exports = ({ ${names} }) => { ${body} };`, script),
  size: (body) =>
    lower(`'use proto'; 'proto-ops'.length; module.exports = ({ ${names} }) => { ${body} };`, {
      ...script,
      output: 'size',
    }),
};
const names = 'a, b, c, k, o, list, other, bump, twice, seen';
const script = { sourceType: 'script' };

describe('finish', () => {
  function run(form, body) {
    const seen = [];
    const finish = (tree) => (seen.push(String(tree)), evaluate(tree));
    const { terminal } = domain({ name: 'numbers', finish });
    const [a, b, c] = [2, 3, 4].map((value) => terminal(value));
    const o = {
      get k() {
        return (seen.push('get'), 1);
      },
    };
    const other = { [op.right.plus]: (left) => `other ${left}`, [op.negate]: () => (seen.push('method'), 1) };
    const result = load(forms[form](body))({ a, b, c, k: 5, o, other, bump: () => (seen.push('call'), 1), seen });
    return Promise.resolve(result).then((value) => [value, ...seen]);
  }

  test.each(
    Object.keys(forms).flatMap((form) =>
      [
        ['return a * b + 1', 7, '2 * 3 + 1'],
        ['return (a + b) * -(c - k) == 5', true, '(2 + 3) * -(4 - 5) == 5'],
        ['const x = a * b - c * a; return [x, { y: a / c }.y]', [-2, 0.5], '2 * 3 - 4 * 2', '2 / 4'],
        ['let x; x = a + b + c; return Math.max(x, a * b * c)', 24, '2 + 3 + 4', '2 * 3 * 4'],
        [
          'if (a + 1 > b) return 0; return a + 1 < c && b * 2 > 1 ? a - b : 0',
          -1,
          '2 + 1 > 3',
          '2 + 1 < 4',
          '3 * 2 > 1',
          '2 - 3',
        ],
        ['return a * b + bump()', 7, '2 * 3', 'call'],
        ['return bump() + a * b', 7, 'call', '1 + 2 * 3'],
        ['return a * b + o.k', 7, '2 * 3', 'get'],
        ['return a * b + -other', 7, '2 * 3', 'method'],
        ['return a * b + other', 'other 6', '2 * 3'],
        ['return a * b + (k = 1)', 7, '2 * 3'],
        ['return a * b === 6', true, '2 * 3'],
        ['return (async () => a * b + await bump())()', 7, '2 * 3', 'call'],
        ['let sum = 1; sum += a * b; return sum', 7, '2 * 3'],
        ['return `${a * b + c}`', '10', '2 * 3 + 4'],
      ].map(([body, ...expected]) => [form, body, expected]),
    ),
  )('%s: %s', async (form, body, expected) => {
    expect(await run(form, body)).toEqual(expected);
  });

  test('outside a scope, each operation is finished alone', () => {
    const { terminal, makeExpr } = domain({ name: 'numbers', finish: evaluate });
    expect([terminal(2)[op.multiplies](3), makeExpr('plus', 1, 2), terminal(2)[op.negate]()]).toEqual([6, 3, -2]);
  });

  test.each(Object.keys(forms))('a finished comparison is not true by accident, in form %s', (form) => {
    class Value {}
    const undo = adaptTerminals(Value, domain({ name: 'values', finish: () => new Value() }));
    for (const body of ['if (a < 2) return 1', 'const t = a + 1 == b; return t ? 1 : 0', 'return a > b && 1'])
      expect(() => load(forms[form](body))({ a: new Value(), b: new Value() })).toThrow(/comparison/);
    expect(load(forms[form]('return a + 1 ? 1 : 0'))({ a: new Value() })).toBe(1);
    undo();
  });

  test('it has to be a function', () => {
    expect(() => domain({ name: 'numbers', finish: 1 })).toThrow('a function as its finish');
    expect(() => domain({ name: 'numbers', release() {} })).toThrow('a finish beside it');
  });
});

describe('a whole expression gives what its operators give one at a time', () => {
  const meanings = {
    plus: (a, b) => a + b,
    minus: (a, b) => a - b,
    multiplies: (a, b) => (a * b) % 1009,
    less: (a, b) => +(a < b),
    equalTo: (a, b) => +(a === b),
    negate: (a) => -a,
    twice: (a) => a * 2,
  };

  /** Cells can be changed in place, so a late read shows. `isWhole` chooses the domain, or methods that compute at once. */
  function worldOf(isWhole) {
    const made = new Set();
    let finishes = 0;
    class Cell {
      constructor(held) {
        this.held = held;
      }
      toString() {
        return `cell ${this.held}`;
      }
    }
    const heldBy = (value) => {
      if (value?.isReleased) throw new Error('It was released too soon.');
      return value instanceof Cell ? value.held : Number(value);
    };
    const compute = (tree) =>
      tree instanceof Expr
        ? foldUp(tree, ({ tag, value }, parts) => (tag === 'terminal' ? heldBy(value) : meanings[tag](...parts)))
        : heldBy(tree);
    const read = function () {
      return compute(this) + 0.5;
    };
    const add = function (operand) {
      this.held += compute(operand);
      return this;
    };
    let twice = (value) => new Cell(heldBy(value) * 2);
    if (isWhole) {
      class Formula extends Expr {
        read = fusible(read);
      }
      const cells = domain({
        name: 'cells',
        generator: generator(Formula),
        finish: (tree) => (finishes++, [...made.add(new Cell(compute(tree)))].at(-1)),
        release: (cell) => (cell.isReleased = true),
      });
      adaptTerminals(Cell, cells);
      twice = fusible((value) => cells.unfinished('twice', value));
      Object.assign(Cell.prototype, { read: fusible(read), [op.plusAssign]: fusible(add) });
    } else {
      const isOperand = (value) => value instanceof Cell || typeof value === 'number';
      const tags = Object.keys(meanings).filter((tag) => tag !== 'twice');
      const eager =
        (tag) =>
        (...operands) =>
          operands.every(isOperand) ? new Cell(meanings[tag](...operands.map(heldBy))) : lowered.defer;
      defineOperators(Cell, Object.fromEntries(tags.map((tag) => [tag, eager(tag)])));
      Object.assign(Cell.prototype, { read, [op.plusAssign]: add });
    }
    const [a, b, c] = [2, 3, 5].map((held) => new Cell(held));
    const bump = () => (a.held += 7);
    const meddle = (operand) => (bump(), operand instanceof Expr ? NaN : 1);
    const other = { [op.negate]: bump, [op.multiplies]: meddle, [op.right.plus]: meddle };
    const o = {
      cell: b,
      number: 3,
      method: twice,
      get k() {
        return bump();
      },
    };
    Object.defineProperty(c, 'meddling', { get: bump });
    c.extra = o;
    return {
      values: {
        a,
        b,
        c,
        k: 4,
        o,
        list: new Proxy([a, 1], { get: (list, key) => (bump(), list[key]) }),
        other,
        bump,
        twice,
      },
      count: () => finishes,
    };
  }

  const { expression } = fc.letrec((tie) => {
    const form = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw(strings, ...values));
    const [e, oneOf] = [tie('expression'), (text) => fc.constantFrom(...text.split(' '))];
    return {
      expression: fc.oneof(
        { maxDepth: 4, depthSize: 'large' },
        oneOf(
          'a a a a b c k 2 o.cell o.number list[0] list[k-3] o.k c.held c.meddling c.extra.k bump() (-other) Math.abs(k) (a+=1)',
        ),
        { weight: 6, arbitrary: form`(${e} ${oneOf('+ - *')} ${e})` },
        form`(a ${oneOf('< ==')} ${e})`,
        form`(-${e})`,
        form`${oneOf('twice o.method')}(${e})`,
        form`(a * ${e}).read(${oneOf('k bump()')})`,
        form`(other * ${e})`,
        form`(${e} + other)`,
      ),
    };
  });

  function compare(runtime, numRuns) {
    let saved = 0;
    fc.assert(
      fc.property(expression, expression, (first, second) => {
        const body = `b += ${first}; return [String(${second}), 'is ' + (a * 2), a.held, b.held];`;
        const expected = load(forms.size(body))(worldOf(false).values);
        for (const form of Object.values(forms)) {
          const world = worldOf(true);
          expect(load(form(body), { 'proto-ops/lowered': runtime })(world.values)).toEqual(expected);
          saved += Math.max(0, body.match(/ [-+*] /g).length - world.count());
        }
      }),
      { ...seeded(numRuns), endOnFailure: runtime !== lowered },
    );
    return saved;
  }

  test('on random programs', () => {
    expect(compare(lowered, 150)).toBeGreaterThan(150);
  });

  test.each([
    ['arePure', () => true],
    ['callsFusible', () => true],
    ['peek', () => 0],
  ])('and the comparison finds a fault in %s', (name, faulty) => {
    expect(() => compare({ ...lowered, [name]: faulty }, 150)).toThrow('Property failed');
  });
});
