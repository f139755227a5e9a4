// Arrays of three integers. One context computes an element, and another prints the expression.
'use proto';
import { callableContext, domain, evaluate, Expr, g, generator, left, op, right, type Context } from 'proto-ops';
import { elementAt, withIntegerDivision } from './lib/elements';

const Term = g.rule('Term', () =>
  g.or(
    g.terminal(Number),
    g.arrayOf(Number),
    g.plus(Term, Term),
    g.minus(Term, Term),
    g.multiplies(Term, Term),
    g.divides(Term, Term),
  ),
);

const joined = (node: Expr, operator: string): string =>
  `${evaluate(left(node), printer)} ${operator} ${evaluate(right(node), printer)}`;

const printer: Context<string> = callableContext<string>({
  terminal: ({ value }) => (Array.isArray(value) ? `{${value.join(', ')}}` : String(value)),
  plus: (node) => `(${joined(node, '+')})`,
  minus: (node) => `(${joined(node, '-')})`,
  multiplies: (node) => joined(node, '*'),
  divides: (node) => joined(node, '/'),
});

class Triple extends Expr {
  [op.subscript](index: number): number {
    return evaluate(this, withIntegerDivision(elementAt(index)));
  }

  [op.setSubscript](index: number, element: number): void {
    this.value = [0, 1, 2].map((at) => (at === index ? element : this[at]));
  }

  [op.assign](source: Triple | number): this {
    this.value = [0, 1, 2].map((index) => (typeof source === 'number' ? source : source[index]));
    return this;
  }

  override toString(): string {
    return evaluate(this, printer);
  }
}

const triples = domain({ name: 'triples', generator: generator(Triple), grammar: Term });
const triple = (i = 0, j = 0, k = 0) => triples.terminal([i, j, k]);
const show = (...shown: Triple[]): void => console.log(shown.join('\n'));

const [a, b, c] = [triple(3, 1, 2), triple(), triple()];
show(a, b);

b[0] = 7;
b[1] = 33;
b[2] = -99;
c = a;
show(c);

a = 0;
show(a, b, c);

a = b + c;
show(a);

const formula = b + c * (b + 3 * c);
a = formula;
console.log(`${a} = ${formula}`);
