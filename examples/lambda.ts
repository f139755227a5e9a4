// Functions without arrows. domains/lambda.ts shows how the library itself is made.
'use proto';
import { _1, _2, constant, construct, lazy, ref } from 'proto-ops/lambda';
import { out } from './lib/output';

const print = (value: unknown) => (out << value) << '\n';

print(((_1 + 2) / 4)(42));
print((-(_1 + 2) / 4)(42));
print(((4 - _2) * 3)(42, 3.14));

// The tree outranks the stream's own `<<`, so nothing is written until the call.
((((out << _1) << ' -- ') << _2) << '\n')(42, 'Life, the Universe and Everything!');

print((constant(1) + constant(2))());

const integers = ref([0, 0, 0, 0, 0]);
(integers[2] = 2)();
(integers[_1] = _1)(3);
integers.value.slice(2, 4).forEach(lazy(print)(_1));

class Pair {
  constructor(number: number, letter: string) {
    print(`S(${number},${letter})`);
  }
}

['a', 'b', 'c', 'd'].map(construct(Pair, _2 + 1, _1));
