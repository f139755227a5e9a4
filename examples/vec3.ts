// Terminals with members of their own, in no special domain. Leaves are counted by a context and by a transform.
'use proto';
import { asExpr, callableContext, defaultDomain, evaluate, Expr, g, nullContext, op, t, type Grammar } from 'proto-ops';
import { elementAt } from './lib/elements';

class Vec3 extends Expr<number[]> {
  constructor(x = 0, y = 0, z = 0) {
    super('terminal', [], defaultDomain, [x, y, z]);
  }

  [op.assign](source: Expr | number): this {
    this.value = this.value.map((_, index) => evaluate(asExpr(source), elementAt(index)));
    return this;
  }

  print(): void {
    console.log(`{${this.value.join(', ')}}`);
  }
}

const Vectors: Grammar<number> = g.rule('Vectors', () =>
  g.or(
    g.when(g.terminal(Array), t.constant(1)),
    g.otherwise(t.fold(t.expr, t.constant(0), (child, count: number) => count + Vectors(child))),
  ),
);

function countVectors(tree: Expr): number {
  let count = 0;
  evaluate(tree, callableContext({ terminal: ({ value }) => Array.isArray(value) && count++ }, nullContext));
  if (count !== Vectors(tree)) throw new Error('The two counts differ.');
  return count;
}

const [a, b, c, d] = [new Vec3(), new Vec3(-1, -2, -3), new Vec3(), new Vec3()];
c = 4;
a = b + c;
a.print();

const sum = b + c;
d = sum;
d.print();

for (const tree of [sum, b + 3 * c, b + c * d]) console.log(countVectors(tree));
