import type * as ts from 'typescript';
import type { TypeQueries } from '../type-queries';
import type { Form } from '../virtual/plan';

/** A value that a form is built from. It is usually part of the source, but may be made up, as the 1 of `x++` is. */
export interface Operand {
  /** Its code, which is safe to use as an argument: a comma expression has parentheses around it. */
  readonly form: Form;
  readonly type: ts.Type;
  /** Its node in the source, unless it is made up. */
  readonly node?: ts.Expression;
  /** Gives its node in the virtual file, which decides the names that are in scope there. */
  readonly place?: () => ts.Node | undefined;
  /** If it is a comma expression such as `i, j`, gives the operands between the commas. */
  readonly commaParts?: () => Operands;
}

/** An operand that the user wrote. */
export interface SiteOperand extends Operand {
  readonly node: ts.Expression;
}

/** Everything that is planned has a first operand. */
export type Operands = readonly [Operand, ...Operand[]];
export type SiteOperands = readonly [SiteOperand, ...SiteOperand[]];

/** For an operand that the syntax guarantees, such as the key of a subscript. */
export function operandAt<One>(operands: readonly One[], index: number): One {
  const operand = operands[index];
  if (operand === undefined) throw new Error(`Internal error in proto-ops: a site has no operand at index ${index}.`);
  return operand;
}

/** What `++` adds and `--` subtracts. */
export function literalOne(types: TypeQueries): Operand {
  return { form: ['1'], type: types.checker.getNumberType() };
}

/** How many of the cases of an operand's type are trees. */
export function treeCases(types: TypeQueries, { type }: Operand): 'all' | 'some' | 'none' {
  if (!types.someCase(type, (one) => types.isTree(one))) return 'none';
  return types.everyCase(type, (one) => types.isTree(one)) ? 'all' : 'some';
}
