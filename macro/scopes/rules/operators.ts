// Which pieces of syntax are operators that a value can overload.
import { isBooleanOperator, isPostfix, operatorList, type Operator } from '../../../runtime/operators';
import { globalNameOf, type Shape, type Source, type Syntax } from './syntax';

function indexBySyntax(isWanted: (operator: Operator) => boolean): ReadonlyMap<string, Operator> {
  return new Map(operatorList.filter(isWanted).map((operator) => [operator.syntax, operator]));
}

const prefixOperators = indexBySyntax((operator) => operator.arity === 1 && !isPostfix(operator));
const postfixOperators = indexBySyntax(isPostfix);
const binaryOperators = indexBySyntax((operator) => operator.arity === 2);

/** The entry in the table of operators for a piece of syntax. `typeof`, `??`, `in` and the like have none. */
export function operatorFor(syntax: string, arity: 1 | 2, postfix = false): Operator | undefined {
  if (arity === 2) return binaryOperators.get(syntax);
  return (postfix ? postfixOperators : prefixOperators).get(syntax);
}

/** Whether the expression is the global `undefined`, or `void 0`, which is how minifiers write it. */
export function isUndefined<Node>(source: Source<Node>, expression: Node): boolean {
  const { syntax } = source;
  const node = syntax.unwrap(expression);
  const shape = syntax.shapeOf(node);
  if (shape.kind === 'unary') return shape.syntax === 'void' && syntax.shapeOf(shape.operand).kind === 'number';
  return globalNameOf(source, node) === 'undefined';
}

/** A comparison with `undefined` is always native, so that there is a way to ask whether a tree is present. */
export function comparesWithUndefined<Node>(source: Source<Node>, node: Node): boolean {
  const shape = source.syntax.shapeOf(node);
  if (shape.kind !== 'binary' || operatorFor(shape.syntax, 2)?.family !== 'comparison') return false;
  return isUndefined(source, shape.left) || isUndefined(source, shape.right);
}

/** The operands of a comparison, a `!`, a `&&` or a `||`. For any other shape the result is `undefined`. */
export function operandsOfBooleanOperator<Node>(shape: Shape<Node>): Node[] | undefined {
  if (shape.kind === 'unary') return shape.syntax === '!' ? [shape.operand] : undefined;
  if (shape.kind !== 'binary' && shape.kind !== 'logical') return undefined;
  const operator = operatorFor(shape.syntax, 2);
  return operator && isBooleanOperator(operator) ? [shape.left, shape.right] : undefined;
}

/**
 * Whether the expression is a comparison, a `!`, or a `&&` or `||` that ends in one of those. In `proto(a < b) && c`,
 * the native `&&` would take any object for true, so the result of such an expression is checked as a condition.
 */
export function endsInComparison<Node>(syntax: Syntax<Node>, expression: Node): boolean {
  const shape = syntax.shapeOf(syntax.unwrap(expression));
  if (!operandsOfBooleanOperator(shape)) return false;
  return shape.kind !== 'logical' || endsInComparison(syntax, shape.right);
}
