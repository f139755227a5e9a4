// Arrays and linked lists in one expression. A transform swaps each container for a cursor, which a context advances.
'use proto';
import {
  adaptTerminals,
  asExpr,
  callableContext,
  defer,
  defineOperators,
  domain,
  evaluate,
  g,
  nullContext,
  t,
  type Expr,
  type Grammar,
} from 'proto-ops';
import { Complex } from './lib/complex';
import type {} from './lib/container-types';
import { withIntegerDivision } from './lib/elements';
import { LinkedList } from './lib/linked-list';

type Container = unknown[] | LinkedList<unknown>;

class Cursor {
  readonly #iterator: Iterator<unknown>;
  current: unknown;

  constructor(container: Container) {
    this.#iterator = container[Symbol.iterator]();
  }

  advance(): void {
    this.current = this.#iterator.next().value;
  }
}

const Begin: Grammar<Expr> = g.rule('Begin', () =>
  g.or(
    g.when(g.or(g.terminal(Array), g.terminal(LinkedList)), t.makeExpr('terminal', t.make(Cursor, t.value))),
    g.terminal(),
    g.naryExpr(g.any, g.vararg(Begin)),
  ),
);

// A branch that `?:` skips has to keep step too, so advancing is a walk of its own.
const advancing = callableContext({ terminal: ({ value }) => value instanceof Cursor && value.advance() }, nullContext);
const reading = withIntegerDivision(
  callableContext({ terminal: ({ value }) => (value instanceof Cursor ? value.current : defer) }),
);

function store(target: Container, source: unknown): Container {
  const cursors = Begin(asExpr(source));
  const next = (): unknown => {
    evaluate(cursors, advancing);
    return evaluate(cursors, reading);
  };
  if (target instanceof LinkedList) target.overwrite(next);
  else target.forEach((_, index) => (target[index] = next()));
  return target;
}

const containers = domain({ name: 'containers' });
const undoers = [Array, LinkedList].flatMap((Type) => [
  adaptTerminals(Type, containers),
  defineOperators<Container>(Type, {
    assign: store,
    plusAssign: (target, source: Expr) => store(target, target + source),
    minusAssign: (target, source: Expr) => store(target, target - source),
  }),
]);
const sin = containers.terminal((z: Complex) => z.sin());

const ramp = (step: number): number[] => Array.from({ length: 10 }, (_, index) => index * step);
const [a, b, c, d] = [ramp(1), ramp(2), ramp(3), ramp(1)];
const e = new LinkedList(ramp(0));
const f = new LinkedList(a.map(() => new Complex(1, 1)));

b = 2;
d = a + b * c;
a += d < 30 ? b : c;
e = c;
e += e - 4 / (c + 1);
f -= sin(0.1 * e * new Complex(0.2, 1.2));

for (const undo of undoers) undo();

const columns = Object.entries({ a, b, c, d, e: [...e], f: [...f] });
for (const i of a.keys()) console.log(columns.map(([name, column]) => `${name}(${i}) = ${column[i]}`).join(' '));
