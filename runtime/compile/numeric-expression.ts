// Writes an expression with native operators, for a numeric plan whose values have been checked to be numbers.
import type { Leaf, Operation, PlanNode } from './plan';

/** Decides how the expression refers to the things that it does not compute itself. */
export interface NumericNames {
  ofLeaf(leaf: Leaf): string;
  /** The variable that holds an operation's value, or `undefined` if the operation has to be written out. */
  ofComputed(operation: Operation): string | undefined;
  /** Whether `x ** 2` may be written as `square(x)`. That is safe only if the exponent is known to be still 2. */
  readonly hasSquare: boolean;
}

export function numericExpression(node: PlanNode, names: NumericNames): string {
  if (node.kind !== 'operation') return names.ofLeaf(node);
  return names.ofComputed(node) ?? writeOperation(node, names);
}

function writeOperation({ operator, children, isSquare }: Operation, names: NumericNames): string {
  const { tag, syntax, arity } = operator;
  const [first, ...rest] = children.map((child) => numericExpression(child, names));
  // SpiderMonkey does not see that the exponent is a constant, and would use its slow, general routine for powers.
  if (isSquare && names.hasSquare) return `square(${first})`;
  if (tag === 'function') return `${first}(${rest.join(', ')})`;
  if (tag === 'ifElse') return `(${first} ? ${rest[0]} : ${rest[1]})`;
  return arity === 1 ? `(${syntax} ${first})` : `(${first} ${syntax} ${rest[0]})`;
}
