import { runAfresh } from '../support/lower';

const prelude = `
const { adaptTerminals, compile, defer, defineOperators, evaluate, op, placeholder, terminal } = require('proto-ops');
const { native, proto } = require('proto-ops/macro');
const log = [], seen = (value) => (log.push(String(value)), value);
const thrown = (action) => { try { action(); return 'no error'; } catch (error) { return error.code ?? error.name; } };
class Text { constructor(text) { this.text = text; } toString() { return this.text; } }
// Its comparisons give objects that overload nothing.
const graph = () => {
  class Node extends Text {}
  defineOperators(Node, { less: (a, b) => new Text(a + '<' + b), equalTo: (a, b) => new Text(a + '=' + b) });
  return new Node('n');
};
const logic = () => class Test extends Text {
  [op.logicalAnd](b) { return b === 'declined' ? defer : new Test('and(' + this + ' ' + b + ')'); }
  [op.logicalOr](b) { return new Test('or(' + this + ' ' + b + ')'); }
  [op.ifElse](a, b) { return new Test('if(' + this + ' ' + a + ' ' + b + ')'); }
  [op.equalTo](b) { return this.text === 'asks' ? new Test('is(' + b + ')') : defer; }
  [op.logicalNot]() { return new Test('not(' + this + ')'); }
};`;

const uses = [
  'T && seen(1)',
  'T || seen(1)',
  'T ? seen(1) : seen(2)',
  '0 ? 1 : T ? seen(1) : 2',
  '!T',
  'if (T);',
  'while (T) break',
  'for (; 1 && T; ) break',
  'do; while (!T)',
];
const methods = ['every', 'some', 'filter', 'find', 'findIndex', 'findLast', 'findLastIndex'];

// Each case has a runtime of its own, so the first overload in it is what turns the checks on.
describe.each([
  ['the default output', (body) => runAfresh(body, { prelude })],
  ['a loop', (body) => runAfresh(`for (;;) { ${body} }`, { prelude })],
  ["output: 'size'", (body) => runAfresh(body, { prelude, output: 'size' })],
])('in %s', (_where, run) => {
  test('a class overloads &&, || and ?:, and every operand is evaluated in order', () => {
    const body = `const p = new (logic())('p');
      return [[p && seen(1), p || seen(2), p ? seen(3) : seen(4), 0 ? 1 : p ? 2 : 1 ? 3 : 4, !p, 0 && p, 1 && p].map(String), log];`;
    expect(run(body)).toEqual([
      ['and(p 1)', 'or(p 2)', 'if(p 3 4)', 'if(p 2 3)', 'not(p)', '0', 'p'],
      ['1', '2', '3', '4'],
    ]);
  });

  test('such a value is asked about null, and may decline', () => {
    const body = `const Test = logic(), p = new Test('asks'), q = new Test('q'), none = [null][0];
      return [p == null, null == p, p != null, p == none, q == null, q != null, p === undefined].map(String);`;
    expect(run(body)).toEqual(['is(null)', 'is(null)', 'not(is(null))', 'is(null)', 'false', 'true', 'false']);
  });

  test('it is no test, and an operator that it lacks or declines is an error', () => {
    const body = `const p = new (logic())('p'), half = { [op.logicalAnd]: () => 1 };
      return [() => { if (p); }, () => { while (half); }, () => p && 'declined', () => half || 1, () => half ? 1 : 2, () => !half].map(thrown);`;
    expect(run(body)).toEqual(['object-as-condition', 'object-as-condition', ...Array(4).fill('no-operator')]);
  });

  test('evaluate and compile agree with the operators', () => {
    const body = `const p = new (logic())('p'), x = placeholder('x'), tree = (x && 1) || 2 ? 3 : 4, mute = graph();
      const results = [compile(tree, [x])(p), (x.value = p, evaluate(tree))].map(String);
      return [...results, thrown(() => compile(x < 1 && 2, [x])(mute)), thrown(() => evaluate(terminal(mute) < 1 ? 1 : 2))];`;
    expect(run(body)).toEqual([
      'if(or(and(p 1) 2) 3 4)',
      'if(or(and(p 1) 2) 3 4)',
      'object-as-condition',
      'object-as-condition',
    ]);
  });

  test.each(['(n < 1)', '(1 > n)', '(n == 1)', 'held', 'lessThan(n)'])(
    'the object that %s gives is never taken for true',
    (test) => {
      const actions = uses.map((use) => `() => { ${use.replace('T', test)}; }`);
      const body = `const n = graph(), held = ${test === 'held' ? 'n < 1' : 0}, lessThan = (a) => a < 1;
      return [[${actions}, () => n != 1].map(thrown), log];`;
      expect(run(body)).toEqual([Array(uses.length + 1).fill('object-as-condition'), []]);
    },
  );

  test('other objects of its class, and its operands, are as true as ever', () => {
    expect(
      run(`const n = graph(), t = n < 1; return [!n, n && 1, new Text('') ? 1 : 2, t !== undefined, String(t ?? 0)];`),
    ).toEqual([false, 1, 1, true, 'n<1']);
  });

  test.each([
    ['terminal(k) > 0', 'tree-as-condition'],
    ['graph() < k', 'object-as-condition'],
    ["new (logic())('p')", 'object-as-condition'],
  ])("a callback that returns %s to an array's own method throws", (result, code) => {
    const actions = [
      ...methods.map((name) => `() => list.${name}((k) => ${result})`),
      `() => list.every(named)`,
      `() => list.every(function (k) { return ${result}; }, list)`,
      `() => Float64Array.of(1).some(named)`,
      `() => list?.some(named)`,
      `() => ({ list })?.list.some(named)`,
    ];
    const body = `const list = [1], named = (k) => ${result}; return [${actions}].map(thrown);`;
    expect(run(body)).toEqual(actions.map(() => code));
  });

  test('other methods of those names get their trees', () => {
    const body = `class Query extends Array { filter(test) { return String(test(1)); } }
      const x = terminal('x'), test = (k) => x > k;
      return [new Query().filter(test), ({ find: (f) => String(f(2)) }).find(test), [x, undefined].filter(Boolean).length, [1].map(test).length];`;
    expect(run(body)).toEqual(['"x" > 1', '"x" > 2', 1, 1]);
  });

  test('&&= joins tests, and the idioms for absence stay as they are', () => {
    const body = `const x = terminal(1), wrap = (e) => -e, simplify = () => x;
      let test = x > 1, value = new (logic())('p'), cache, wrapped = x > 1, simpler = x > 1, aliased = x > 1, sum = x + 1, cleared = x > 1, none;
      const alias = aliased;
      test &&= x < 5; value &&= 1; cache ||= x; cache ||= x + 1; cache ??= 2;
      wrapped &&= wrap(wrapped); simpler &&= simplify(simpler); aliased &&= wrap(alias); sum &&= x * 2; cleared &&= null; none &&= x;
      return [test, value, cache, wrapped, simpler, aliased, sum, cleared, none].map(String);`;
    expect(run(body)).toEqual([
      '1 > 1 && 1 < 5',
      'and(p 1)',
      '1',
      '-(1 > 1)',
      '1',
      '-(1 > 1)',
      '1 * 2',
      'null',
      'undefined',
    ]);
  });

  test.each([
    ['a class', 'Thing'],
    ['a brand', "{ key: 'isThing', value: true }"],
    ['a predicate', '(value) => value.isThing'],
    ['a predicate declared as a function', 'function isThing(value) { return value.isThing; }'],
  ])('%s takes every tag, each on first sight', (_name, target) => {
    const sites = {
      plus: '1 + t',
      negate: '-t',
      logicalNot: '!t',
      equalTo: 't == 1',
      strictEqualTo: 't === 1',
      logicalAnd: 't && 1',
      logicalOr: 't || 1',
      ifElse: 't ? 1 : 2',
      comma: '(t, 1)',
      assign: '(t = 1)',
      plusAssign: '(o.t += 1)',
      postInc: 'o.t++',
      subscript: 't[0]',
      setSubscript: '(t[0] = 1, log[0])',
      function: 'o.t(1)',
    };
    const actions = Object.entries(sites).map(
      ([tag, site]) => `(() => {
        class Thing { isThing = true; }
        const undo = defineOperators(${target}, { ${tag}: () => (log.unshift('${tag}'), '${tag}') });
        const t = new Thing(), o = { t }, result = ${site};
        undo();
        return result;
      })()`,
    );
    expect(run(`return [${actions}];`)).toEqual(Object.keys(sites));
  });

  test('a predicate judges each object, and one that it cannot read is left alone', () => {
    const body = `const undo = defineOperators((value) => value.unit.startsWith('m'), { plus: () => 'metres' });
      const proxy = new Proxy(() => {}, { get: (_, key) => (key === 'unit' ? 'm' : undefined) });
      const results = [{ unit: 'm' } + 1, { unit: 's' } + 1, {} + 1, proxy + 1, thrown(() => ({ unit: 'm' }) * 2)];
      undo();
      return [...results, { unit: 'm' } + 1];`;
    expect(run(body)).toEqual([
      'metres',
      '[object Object]1',
      '[object Object]1',
      'metres',
      'no-operator',
      '[object Object]1',
    ]);
  });

  test('a constructor function is a class, and adaptTerminals takes a brand or a predicate too', () => {
    const body = `function point(x) { this.x = x; }
      class Branded extends Text { isTable = true; }
      defineOperators(point, { negate: (p) => -p.x });
      adaptTerminals({ key: 'isTable', value: true });
      adaptTerminals((value) => value.text === 'chosen');
      return [-new point(2), (new Branded('b') * 2).tag, (-new Text('chosen')).tag, new Text('other') + 1];`;
    expect(run(body)).toEqual([-2, 'multiplies', 'negate', 'other1']);
  });

  test('the first tree of a program may come from a getter', () => {
    expect(run(`const names = new Proxy({}, { get: (_, name) => terminal(name) }); return names.sin(1).tag;`)).toBe(
      'function',
    );
  });
});

test('code just outside a scope does not take its results for true', () => {
  const outside = `${prelude}
    const x = terminal(1);
    function marked(k) { 'use proto'; return x > k; }
    const outcomes = [
      () => { if (proto(x > 1)); },
      () => proto(x > 1) && 1,
      () => (proto(!x) ? 1 : 2),
      () => [1].every(proto((k) => x > k)),
      () => [1].some((k) => proto(x > k)),
      () => [1].filter(marked),
      () => proto(x + 1) || 1,
      () => [x].filter((tree) => tree),
    ].map(thrown)`;
  expect(runAfresh('return outcomes;', { prelude: outside })).toEqual([
    ...Array(6).fill('tree-as-condition'),
    'no error',
    'no error',
  ]);
});
