// A transform works out how many arguments a formula needs, so that a wrong call is refused.
'use proto';
import { callableGenerator, domain, evaluate, Expr, g, op, t, type Grammar } from 'proto-ops';
import { Argument, withArguments } from './lib/arguments';

const Arity: Grammar<number> = g.rule('Arity', () =>
  t.memo(
    g.or(
      g.when(
        g.terminal(Argument),
        t.call((argument: Argument) => argument.position, t.value),
      ),
      g.otherwise(t.call(Math.max, t.constant(0), t.pack(Arity))),
    ),
  ),
);

class CheckedFormula extends Expr {
  [op.function](...args: number[]): number {
    const arity = Arity(this);
    if (args.length !== arity) throw new RangeError(`This formula takes ${arity} arguments, not ${args.length}.`);
    return evaluate(this, withArguments(args));
  }
}

const calculator = domain({ name: 'calculator', generator: callableGenerator(CheckedFormula) });
export const [_1, _2] = [calculator.terminal(new Argument(1)), calculator.terminal(new Argument(2))];

for (const result of [(_1 + 2)(3), (_1 * _2)(3, 2), ((_1 - _2) / _2)(3, 2)]) console.log(result);
