import { defineOperators, op, terminal } from 'proto-ops';
import { runBody } from '../support/lower';

const failure = (body) => `try { ${body} } catch (error) { return [error.name, error.message]; }`;

const cases = [
  [
    'this in calls',
    `const o = { m() { return this === o; } }, k = 'm'; function f() { 'use strict'; return this; } const g = [f][0];
    return [o.m(), o[k](), (o.m)(), (o?.m)(), o[k]?.(), o[k]\`\`, (0, o.m)(), (o && o.m)(), g()];`,
  ],
  ['a function whose call is replaced', `const o = { m: Object.assign(() => 1, { call: () => 2 }) }; return o.m();`],
  [
    'function names',
    `const t = [1][0]; const a = t && (() => {}), b = t ? class {} : 0, c = (t, function () {}), o = []; o[0] = () => {}; return [a, b, c, o[0]].map((f) => f.name);`,
  ],
  ['direct eval', `var a = 1; eval('var b = a + 1'); a += eval('a = 5'); return [a, b, typeof (0, eval)('this')];`],
  [
    'eval in a parameter list',
    `var x = 'outer'; function f(a = (eval('var x = "inner"'), () => x)) { return a(); } return f();`,
  ],
  [
    'with',
    `const o = { k: 1, m() { return this === o; } }, k = 0; with (o) { k += 2; k++; return [m(), k * 2, o.k]; }`,
  ],
  [
    'aliased arguments',
    `function f(a) { const args = arguments; return a * { valueOf() { args[0] = 9; return 2; } } + a; } return f(1);`,
  ],
  [
    'a conversion that changes a later operand',
    `let a = 1; const o = { valueOf() { a = 10; return 2; } }; return o * 2 + a;`,
  ],
  [
    'super',
    `class A { m(k) { return this.k + k; } get p() { return 1; } set p(v) { this.q = v; } }
    class B extends A { k = 2; m(k) { super.p += 4; super['p']++; return [super.m(k), super['m'](k), this.q]; } } return new B().m(3);`,
  ],
  [
    'private names',
    `class C { #k = 1; #m() { return this.#k++; } static f(o) { return [#k in o, o.#m(), (o.#k *= 5)]; } } return C.f(new C());`,
  ],
  [
    'yield between operands',
    `function* g(k) { return k + (yield) * (yield); } const a = g(1), b = g(2);
    a.next(); b.next(); a.next(3); b.next(4); return [a.next(5).value, b.next(6).value];`,
  ],
  [
    'recursion through a default parameter',
    `const one = [1]; function f(n, r = n ? one[0] * n + f(n - 1) : 0) { return r; } return f(4);`,
  ],
  ['re-entry through a field', `let n = 3; class C { k = n-- ? [n][0] + new C().k : 0; } return new C().k;`],
  [
    'the traps of a Proxy',
    `const log = []; const spy = (target) => new Proxy(target, new Proxy({}, { get: (_, trap) => trap === 'has' ? undefined : (...args) => (log.push(trap + ' ' + (trap === 'get' ? String(args[1]) : '')), Reflect[trap](...args)) }));
    const p = spy({ k: 1 }), f = spy(() => 1), o = { f }; p + 1; -p; p < p; p['k'] += 1; f(); o.f(); if (p && !p) p; [p === p, p == 1, p ? 1 : 2]; return log;`,
  ],
  [
    'a revoked Proxy',
    `const { proxy: p, revoke } = Proxy.revocable({}, {}); revoke(); if (p) return [!p, p === p, p == p, p != null, p && 1, p ? 1 : 2, (p, 3)];`,
  ],
  [
    'dates, boxes and BigInt',
    `const d = new Date(5); return [d - 1, d < new Date(6), new Number(2) ** 3, [1] + [2], String(-(2n ** 70n)), null + 1];`,
  ],
  ['super[k] before super()', failure(`new (class extends Object { constructor() { super[super()] += 0; } })();`)],
  [
    'labelled loops',
    `const rows = [[1], [2]]; const k = [1][0]; let n = 0; a: b: for (const row of rows) { c: while (row[0] * k) { n += rows[0][0]; continue a; } } return n;`,
  ],
  [
    'a loop that never reaches an uninitialised constant',
    `const r = f(); const list = [1]; function f() { for (let i = 0; i < 0; i++) list[i]; return 1; } switch (r) { case 0: const late = [1]; case 1: for (; !r; ) late[0]; } return r;`,
  ],
  ['a symbol as a key', `const k = Symbol(), o = { [k]: 1 }; o[k]++; return o[k];`],
  ['calling what is not a function', failure(`const o = { a: {} }; o.a.missing(1);`)],
  ['arguments before a failed call', `const log = []; try { log.missing(log.push(1)); } catch { return log; }`],
  ['reading from null', failure(`const o = null, k = 'key'; o[k];`)],
  ['assigning to a const', failure(`const k = 1; k += 1;`)],
  ['a name before its declaration', failure(`[1][0] + late; let late;`)],
  ['a frozen array', failure(`(function () { 'use strict'; Object.freeze([1])[0] = 2; })();`)],
  [
    'a frozen array in sloppy code',
    `const o = Object.freeze([1]), k = [0][0]; o[k] = 2; o[k]++; 'abc'[k] = 1; return o;`,
  ],
  [
    'a frozen array in a class',
    failure(`new (class { m(o) { for (const k of [0]) o[k] += 2; } })().m(Object.freeze([1]));`),
  ],
  ['a method that its argument replaces', `const o = { m: () => 'old' }; return o.m((o.m = () => 'new'));`],
  [
    'a method behind a getter',
    `let reads = 0; const o = { get a() { reads++; return { get m() { reads += 10; return () => reads; } }; } }; return [o.a.m(), o.a['m']()];`,
  ],
  [
    'a template in an argument',
    `const tag = (strings) => strings, o = { m: (x) => x }, f = () => o.m(tag\`a\`); return f() === f();`,
  ],
  [
    'the callbacks of filter and its kin',
    `const log = [], self = {}; function see(...args) { log.push([this === self, args.length]); return {}; }
    const o = { filter: (f) => f === see }, none = null, empty = {};
    try { empty?.list.some(see); } catch (error) { log.push(error.message); }
    return [[1].filter(see, self), Uint8Array.of(1).every(see), o.filter(see), none?.list.find(see), log];`,
  ],
  [
    '&&= on plain values',
    `const log = [], o = { a: 0, b: 1, set c(v) { log.push(v); }, get c() { return 2; } }; let f = 1; f &&= () => {}; return [o.a &&= log.push(0), o.b &&= 5, o['c'] &&= 6, f.name, log];`,
  ],
];

const expectUnchanged = (_name, body) => {
  const expected = runBody(body, { marked: false });
  expect(expected).toBeDefined();
  for (const output of ['speed', 'size']) expect(runBody(body, { output })).toEqual(expected);
};

// In this order, as nothing turns a switch off again.
describe.each([
  ['before anything is overloaded', () => {}],
  ['with trees in use', () => terminal(1)],
  [
    'with every operator overloaded by a predicate',
    () =>
      defineOperators(
        (value) => 'isRare' in value,
        Object.fromEntries(
          Object.keys(op)
            .filter((tag) => tag !== 'right')
            .map((tag) => [tag, () => 'overloaded']),
        ),
      ),
  ],
])('%s', (_state, enter) => {
  beforeAll(() => void enter());
  test.each(cases)('marking does not change %s', expectUnchanged);
  test.each(cases.map(([name, body]) => [name, `for (;;) { ${body} }`]))(
    'in a loop, marking does not change %s',
    expectUnchanged,
  );
});
