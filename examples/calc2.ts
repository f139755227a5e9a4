// A domain wraps every tree in a class, here one that makes it a function.
'use proto';
import { callableGenerator, domain, evaluate, Expr, op } from 'proto-ops';
import { Argument, withArguments } from './lib/arguments';

class Formula extends Expr {
  [op.function](...args: number[]): number {
    return evaluate(this, withArguments(args));
  }
}

const calculator = domain({ name: 'calculator', generator: callableGenerator(Formula) });
const _1 = calculator.terminal(new Argument(1));
const _2 = calculator.terminal(new Argument(2));

console.log((_1 + 2)(3));
console.log((_1 * _2)(3, 2));
console.log(((_1 - _2) / _2)(3, 2));
