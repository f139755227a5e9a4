// Plain arrays become terminals, though they know nothing of trees.
'use proto';
import {
  adaptTerminals,
  asExpr,
  callableContext,
  defineOperators,
  domain,
  evaluate,
  g,
  nullContext,
  type Expr,
} from 'proto-ops';
import type {} from './lib/container-types';
import { elementAt, withIntegerDivision } from './lib/elements';

// Assignments act at once, so they have no place inside an expression.
const Elementwise = g.not(g.or(g.assign(), g.plusAssign(), g.minusAssign(), g.multipliesAssign(), g.dividesAssign()));
const vectors = domain({ name: 'vectors', grammar: Elementwise });

function store(target: number[], source: Expr | number[] | number): number[] {
  const tree = asExpr(source);
  const checkLength = ({ value }: Expr): void => {
    if (Array.isArray(value) && value.length !== target.length) throw new RangeError('The lengths differ.');
  };
  evaluate(tree, callableContext({ terminal: checkLength }, nullContext));
  target.forEach((_, index) => (target[index] = evaluate(tree, withIntegerDivision(elementAt(index)))));
  return target;
}

const undoAdapting = adaptTerminals(Array, vectors);
const undoAssigning = defineOperators(Array, {
  assign: store,
  plusAssign: (target: number[], source: Expr) => store(target, target + source),
});

const ramp = (step: number): number[] => Array.from({ length: 10 }, (_, index) => index * step);
const [a, b, c, d, e] = [ramp(1), ramp(2), ramp(3), ramp(1), ramp(0)];

b = 2;
d = a + b * c;
a += d < 30 ? b : c;
e = c;
e += e - 4 / (c + 1);

undoAdapting();
undoAssigning();

for (const i of a.keys())
  console.log(
    Object.entries({ a, b, c, d, e })
      .map(([name, vector]) => ` ${name}(${i}) = ${vector[i]}`)
      .join(''),
  );
