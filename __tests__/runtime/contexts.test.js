'use proto';
import {
  callableContext,
  defaultContext,
  defaultEval,
  defer,
  evaluate,
  lit,
  makeExpr,
  nullContext,
  nullEval,
} from 'proto-ops';
import { codeOf } from '../support/errors';

const names = callableContext({ terminal: ({ value }) => ({ a: 2, b: 3 })[value] ?? defer });
const [a, b] = [lit('a'), lit('b')];

test('handlers take their tags, and the fall-back sends children back to them', () => {
  const context = callableContext(
    { max: (node, self) => Math.max(...node.children.map((child) => evaluate(child, self))) },
    names,
  );
  expect(evaluate(1 + makeExpr('max', a * 2, makeExpr('max', b, 1)), context)).toBe(5);
  expect(codeOf(() => evaluate(makeExpr('toString', a), context))).toBe('unknown-tag');
});

test('a context written from scratch can lean on defaultEval and nullEval', () => {
  const doubled = { eval: (node) => (node.tag === 'terminal' ? node.value * 2 : defaultEval(node, doubled)) };
  const seen = [];
  const visitor = { eval: (node) => (seen.push(node.tag), nullEval(node, visitor)) };
  expect([evaluate(lit(1) + 2, doubled), evaluate(-a + 1, visitor), seen]).toEqual([
    6,
    undefined,
    ['plus', 'negate', 'terminal', 'terminal'],
  ]);
  expect([evaluate(a + 1, defaultContext), evaluate(a(), nullContext)]).toEqual(['a1', undefined]);
});

test('a context written from scratch can be a fall-back', () => {
  class Lisp {
    #open = '(';
    eval(node) {
      return node.tag === 'terminal'
        ? node.value
        : `${this.#open}${node.tag} ${node.children.map((child) => evaluate(child, this)).join(' ')})`;
    }
  }
  const lisp = new Lisp();
  const context = callableContext(
    { negate: (node) => `<${evaluate(node, lisp)}>`, terminal: ({ value }) => value.toUpperCase() },
    lisp,
  );
  expect(evaluate(a * (b + -a), context)).toBe('(multiplies A (plus B <(negate a)>))');
});

test('handlers may be the methods of a class', () => {
  class Counter {
    count = 0;
    terminal() {
      this.count++;
    }
  }
  const counter = new Counter();
  evaluate(a ? b : a(1), callableContext(counter, nullContext));
  expect(counter.count).toBe(4);
});

test('only nodes with a handler count toward the depth limit', () => {
  const chain = Array.from({ length: 100_000 }).reduce((sum) => sum + b, a);
  let leaves = 0;
  evaluate(chain, callableContext({ terminal: () => leaves++ }, nullContext));
  expect([evaluate(chain, names), leaves]).toEqual([300_002, 100_001]);
  expect(codeOf(() => evaluate(chain, callableContext({ plus: () => defer })))).toBe('too-deep');
});

test('a context copied from a built-in one is asked about every node', () => {
  const tenfold = {
    ...defaultContext,
    eval: (node) => (node.tag === 'terminal' ? node.value * 10 : defaultEval(node, tenfold)),
  };
  expect(evaluate(lit(1) + -lit(2), tenfold)).toBe(-10);
});

test('a subscript handler supplies a callee', () => {
  expect(evaluate(a[0](4), callableContext({ subscript: () => Math.sqrt }))).toBe(2);
});

test('a fall-back may come from another copy of the runtime', () => {
  let other;
  jest.isolateModules(() => (other = require('proto-ops')));
  const fallback = { eval: (node) => other.defaultEval(node, fallback) };
  expect(evaluate(lit(1) + 2, callableContext({ terminal: ({ value }) => value * 10 }, fallback))).toBe(30);
});
