import { badArgument, unboundPlaceholder } from '../errors';
import type { Expr } from './expr';
import { terminal } from './factories';

/**
 * A terminal that stands for a value to come, as a parameter of `compile` does. It prints as its name,
 * and equals no other terminal in a pattern.
 */
export function placeholder<Value = number>(name: string): Expr<Value> {
  if (typeof name !== 'string') throw badArgument('placeholder()', 'a name', name);
  const token = {
    [Symbol.toPrimitive](hint: string): string {
      if (hint !== 'string') throw unboundPlaceholder(name);
      return name;
    },
  };
  return terminal(token as Value);
}
