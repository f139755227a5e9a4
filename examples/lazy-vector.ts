// Vector sums with no temporary vectors. The grammar leaves the language just `+` and `-`.
'use proto';
import { domain, evaluate, Expr, g, generator, op } from 'proto-ops';
import { elementAt } from './lib/elements';

const Sum = g.rule('Sum', () => g.or(g.terminal(g.arrayOf(Number)), g.plus(Sum, Sum), g.minus(Sum, Sum)));

class LazyVector extends Expr {
  [op.subscript](index: number): number {
    return evaluate(this, elementAt(index));
  }

  [op.plusAssign](addend: LazyVector): this {
    const elements = this.value;
    if (!Array.isArray(elements)) throw new TypeError('Only a stored vector can be added to.');
    elements.forEach((_, index) => (elements[index] += addend[index]));
    return this;
  }
}

const vectors = domain({ name: 'lazy vectors', generator: generator(LazyVector), grammar: Sum });
export const filled = (size: number, value: number) => vectors.terminal(new Array<number>(size).fill(value));

const [v1, v2, v3] = [filled(4, 1), filled(4, 2), filled(4, 3)];
console.log((v2 + v3)[2]);
v1 += v2 - v3;
console.log(`{${v1.value.join()}}`);
