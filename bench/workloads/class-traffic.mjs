// Sends many classes through the runtime's arithmetic, as a program that overloads operators does.
'use proto';
import { defineOperators, op } from 'proto-ops';

export const values = [1, 2.5, 'text', new Date(5)];
for (let kind = 0; kind < 8; kind++) {
  class Owned {
    [`field${kind}`] = kind;
    [op.plus]() {
      return this;
    }
    [op.right.plus]() {
      return this;
    }
    [op.multiplies]() {
      return this;
    }
  }
  class Foreign {
    [`field${kind}`] = kind;
  }
  defineOperators(Foreign, { plus: (a) => a, minus: (a) => a, multiplies: (a) => a });
  values.push(new Owned(), new Foreign());
}

export const results = [];
for (let round = 0; round < 200; round++) {
  for (const value of values) results[round] = [value + value, 1 + value, value * 2];
}
