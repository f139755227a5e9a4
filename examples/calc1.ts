// A context gives placeholders their values.
'use proto';
import { evaluate, terminal, type Expr } from 'proto-ops';
import { Argument, withArguments } from './lib/arguments';

const _1: Expr = terminal(new Argument(1));
const _2: Expr = terminal(new Argument(2));

function calculate(formula: Expr, ...args: number[]): number {
  return evaluate(formula, withArguments(args));
}

console.log(calculate(_1 + 2, 3));
console.log(calculate(_1 * _2, 3, 2));
console.log(calculate((_1 - _2) / _2, 3, 2));
