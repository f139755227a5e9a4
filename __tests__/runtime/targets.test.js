import { adaptTerminals, defineOperators, defineStaging, isExpr } from 'proto-ops';
import { proto } from 'proto-ops/macro';

/** Made from text, so that Babel cannot change the source that the runtime reads. */
const functionFrom = (source) => new Function(`return ${source}`)();
const negate = (value) => proto(-value);
const definitions = { negate: () => 'negated' };

function withOperators(target, use, options) {
  const undo = defineOperators(target, definitions, options);
  try {
    return use();
  } finally {
    undo();
  }
}

describe('a plain function as the target', () => {
  test.each([
    `function isMoney(v) { return v.kind === 'money'; }`,
    `function isMoney(v) { return v.kind === 'money' && v.note !== 'skip this one'; }`,
    `function isMoney(v) { return v.kind === "money" && v.note !== "it's this.x = 1"; }`,
    'function isMoney(v) { return v.kind === `money` && v.note !== `this`; }',
    `function isMoney(v) { /* Is this money? */ return v.kind === 'money'; }`,
    `function isMoney(v) { // Don't use this.kind = x here.\n return v.kind === 'money'; }`,
    `function isMoney(v) { return v.kind === 'money' && !/this'/.test(v.note); }`,
    `function isMoney(v) { return v.kind === 'money' && !v.this; }`,
    `function IsMoney(v) { return Object.prototype.hasOwnProperty.call(v, 'kind') && v.kind === 'money'; }`,
    `function X(v) { return Object.getPrototypeOf(v) === Object.prototype && v.kind === 'money'; }`,
    `Object.freeze(function isMoney(v) { return v.kind === 'money'; })`,
    `({ isMoney(v) { return this !== v && v.kind === 'money'; } }).isMoney`,
  ])('is a predicate: %s', (source) => {
    const results = withOperators(functionFrom(source), () => [negate({ kind: 'money' }), negate({ kind: 'time' })]);
    expect(results).toEqual(['negated', NaN]);
  });

  test.each([
    'class { constructor(x) { return undefined; } }',
    'function point(x) { this.x = x; }',
    'function Empty(x) {}',
    'function empty() {}',
    'function point(x) { this.get = function () { return x; }; }',
    'function point(x) { if (!(this instanceof point)) return new point(x); }',
    'function point(x) { Object.assign(this, { get() { return x; } }); }',
    'function point(x) { var self = this; self.get = function () { return x; }; }',
    'function Point(x) { var self = this; self.get = () => { return x; }; }',
    'function Point(x) { return Object.create(Point.prototype); }',
    'Object.assign(function point(x) { return x; }, { prototype: { length() {} } })',
  ])('is a class: %s', (source) => {
    const Class = functionFrom(source);
    expect(withOperators(Class, () => [negate(new Class(1)), negate({})])).toEqual(['negated', NaN]);
  });

  test.each([
    `function isMoney(v) { return ['money'].some(function (kind) { return this.kind === kind; }, v); }`,
    `function isMoney(...args) { return args[0].kind === 'money'; }`,
    'function isMoney(v) { return `${v.kind} this` === "money this"; }',
  ])('is refused where it could be either, and works in the explicit form: %s', (source) => {
    const predicate = functionFrom(source);
    expect(() => defineOperators(predicate, definitions)).toThrow(
      expect.objectContaining({ code: 'bad-argument', message: expect.stringContaining('{ predicate: isMoney }') }),
    );
    expect(negate({ kind: 'money' })).toBeNaN();
    expect(withOperators({ predicate }, () => negate({ kind: 'money' }))).toBe('negated');
  });
});

describe('{ predicate }', () => {
  test('is called only for objects that have the property named by `having`', () => {
    const predicate = jest.fn(() => true);
    const results = withOperators({ predicate }, () => [negate({ unit: 1 }), negate({})], { having: 'unit' });
    expect(results).toEqual(['negated', NaN]);
    expect(predicate.mock.calls).toEqual([[{ unit: 1 }]]);
  });

  test('works in adaptTerminals and defineStaging too', () => {
    const target = { predicate: (value) => value.isSignal };
    const undoAdapting = adaptTerminals(target);
    expect(isExpr(negate({ isSignal: true }))).toBe(true);
    undoAdapting();

    function sine(x) {
      'use proto staged';
      return Math.sin(x);
    }
    const undoStaging = defineStaging(target, { math: (name) => `staged ${name}` });
    expect(sine({ isSignal: true })).toBe('staged sin');
    undoStaging();
  });

  test('has to hold a function', () => {
    expect(() => defineOperators({ predicate: true }, definitions)).toThrow('needs a function as predicate');
  });
});
