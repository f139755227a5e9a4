'use proto';
import { deepCopy, op } from 'proto-ops';
import { _1, _2, _3, constant, construct, lazy, ref } from 'proto-ops/lambda';
import { codeOf } from '../support/errors';

test('lambdas work wherever a function does', () => {
  const people = [{ age: 40 }, { age: 20 }, { age: 30 }];
  expect([1, 2].map(_1 * 2)).toEqual([2, 4]);
  expect(people.toSorted(_1['age'] - _2['age']).map(_1['age'])).toEqual([20, 30, 40]);
  expect([1, 2, 3, 4].filter(_1 % 2 === 0 && _1 > 2).reduce(_1 + _2, 10)).toBe(14);
  expect([(_1 ? _2 : _3)(0, 'a', 'b'), _2(1, 2), (_3 + 1).length, String(-_1 + _2)]).toEqual(['b', 2, 3, '-_1 + _2']);
});

test('arguments keep their overloads, and a lambda as an argument composes', () => {
  expect((_1 + 1)({ [op.plus]: () => 'own' })).toBe('own');
  expect((_1 * 2)(_1 + _2)(3, 4)).toBe(14);
});

test('a ref changes, a constant does not, and a placeholder is local to a call', () => {
  const total = ref(0);
  [1, 2, 3].forEach((total += _1));
  const bump = ++_1;
  expect([total.value, constant(['a', 'b'])[_1](1), bump(1), bump(1)]).toEqual([6, 'b', 2, 2]);
  const fixed = constant(1);
  expect(codeOf(() => (fixed += _1)(1))).toBe('not-assignable');
});

test('lazy functions, methods and constructors wait for the call', () => {
  const factorial = lazy((k) => definition(k));
  const definition = _1 > 1 ? _1 * factorial(_1 - 1) : 1;
  expect([definition(5), lazy(Math.hypot)(_1, 4)(3), lazy(_1['toFixed'])(_2)(1.25, 1), construct(Date, _1)(5)]).toEqual(
    [120, 5, '1.3', new Date(5)],
  );
});

test('misuse is coded', () => {
  expect([() => (_1 + _2)(1), () => lazy(5), () => construct('Date')].map(codeOf)).toEqual([
    'wrong-arity',
    'bad-argument',
    'bad-argument',
  ]);
});

test('copies of a lambda, and of the module, work together', () => {
  let other;
  jest.isolateModules(() => (other = require('proto-ops/lambda')));
  expect([(deepCopy(_1 * 2) + _1)(3), (_1 - other._2 + other._1)(5, 1)]).toEqual([9, 9]);
});
