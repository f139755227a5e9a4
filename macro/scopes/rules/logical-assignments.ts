// With native operators, `filter &&= next` would replace one tree with another and silently lose the first. It is
// lowered so that the two can be joined. The everyday uses of `&&=` and `||=` lose nothing, and they stay native.
import type { Shape, Syntax } from './syntax';

/**
 * The values that `||=` usually supplies as a default, as in `list ||= []`. A boolean is a condition, not a default.
 */
const defaultValues: ReadonlySet<Shape<unknown>['kind']> = new Set([
  'bigint',
  'new',
  'null',
  'number',
  'objectLiteral',
  'string',
]);

export interface LogicalAssignment<Node> {
  readonly operator: '&&=' | '||=';
  /** The right operand. */
  readonly value: Node;
  /** Whether the target is a `const` or an import, which only an overloaded operator can change. */
  readonly isTargetConstant: boolean;
  /** Whether the target also appears in the right operand, as in `tree &&= wrap(tree)`. */
  valueMentionsTarget(): boolean;
}

/** Whether the native `&&=` or `||=` could lose a condition, and so has to be lowered. */
export function mayLoseCondition<Node>(syntax: Syntax<Node>, assignment: LogicalAssignment<Node>): boolean {
  const { kind } = syntax.shapeOf(syntax.unwrap(assignment.value));
  // The native operator also gives an anonymous function or class the target's name.
  if (kind === 'function' || kind === 'class') return false;
  if (assignment.operator === '||=') return !defaultValues.has(kind);
  return assignment.isTargetConstant || !assignment.valueMentionsTarget();
}
