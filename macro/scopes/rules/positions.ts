// Whether an operator is lowered also depends on what its parent does with it, which is called its position.
// `list[i]` is an overloadable subscript in `f(list[i])`, but in `delete list[i]` it has to remain a member.
import { endsInComparison } from './operators';
import type { Region } from './regions';
import type { Syntax } from './syntax';

export type Position =
  /** The parent uses the value, and nothing special applies. */
  | 'value'
  /** Nothing uses the value, as in an expression statement. */
  | 'unused'
  /**
   * A later operand of an unused `&&`, `||` or `?:`. Only a method that overloads that operator would see its value.
   */
  | 'unusedBranch'
  /** It is assigned to, deleted or called natively, so a member has to remain a member. */
  | 'reference'
  /** The callee of `f?.()`, or the tag of a template. That call is native, and takes its `this` from a member. */
  | 'callee'
  /** The condition of an `if` or a loop. */
  | 'condition'
  /** The first operand of `&&`, `||`, `?:` or `!`. */
  | 'firstOperand'
  /** A whole `{…}` in JSX, or a branch of one. Solid recognises `&&` and `?:` there by their shape. */
  | 'jsx'
  /** The name of a module or an asset, which bundlers read. */
  | 'specifier'
  // Only the compiler's walk uses the last three. The checker handles these places as it works out a node's context.
  /** The initialiser of a class field, where no variable can be declared. */
  | 'fieldValue'
  /** The initialiser of an enum's member, which TypeScript computes while it builds. */
  | 'enumValue'
  /** A type, which has nothing to lower. */
  | 'type';

export function isUnused(position: Position): boolean {
  return position === 'unused' || position === 'unusedBranch';
}

/** The position of the operand of a prefix operator. */
export function positionOfUnaryOperand(syntax: string): Position {
  if (syntax === 'delete') return 'reference';
  if (syntax === 'void') return 'unused';
  return syntax === '!' ? 'firstOperand' : 'value';
}

/** The position of a later operand of a `&&`, `||` or `?:` that is lowered, given the operator's own position. */
export function positionOfLaterOperand(own: Position): Position {
  return isUnused(own) ? 'unusedBranch' : 'value';
}

/** The same for a `&&`, `||`, `??` or `?:` that stays native, whose branch gives the whole expression its value. */
export function positionOfNativeBranch(own: Position): Position {
  return isUnused(own) || isReadByOtherCompilers(own) ? own : 'value';
}

/** The position of the `{…}` of a JSX attribute. Solid assigns to the expression in `ref={…}`. */
export function positionOfJsxAttribute(name: string | undefined): Position {
  return name === 'ref' ? 'reference' : 'jsx';
}

/** The position of `x` in `proto(x)` or `native(x)`, given the position and the region of that call. */
export function positionInsideMarker<Node>(syntax: Syntax<Node>, x: Node, own: Position, region: Region): Position {
  // The result of a call is never a reference, even though the call is about to be removed.
  if (own === 'reference' || own === 'callee') return 'value';
  return own === 'firstOperand' && region === 'outside' && endsInComparison(syntax, x) ? 'condition' : own;
}

/** Whether another compiler has to recognise a `&&`, `||` or `?:` here. Even a staged function does not stage those. */
export function isReadByOtherCompilers(position: Position): boolean {
  return position === 'jsx' || position === 'specifier';
}

/**
 * Whether a `?:` stays native because it chooses between modules or between JSX elements. Its condition is then
 * checked like that of an `if`.
 */
export function choosesNatively(position: Position, hasElementInBranch: () => boolean): boolean {
  return position === 'specifier' || (position === 'jsx' && hasElementInBranch());
}
