// A computed method name needs a `unique symbol`, and a mapped type cannot make one, so the keys are spelled out.
// op.ts checks them against the operator table.

export interface RightKeys {
  readonly plus: unique symbol;
  readonly minus: unique symbol;
  readonly multiplies: unique symbol;
  readonly divides: unique symbol;
  readonly modulus: unique symbol;
  readonly power: unique symbol;
  readonly shiftLeft: unique symbol;
  readonly shiftRight: unique symbol;
  readonly shiftRightUnsigned: unique symbol;
  readonly bitwiseAnd: unique symbol;
  readonly bitwiseOr: unique symbol;
  readonly bitwiseXor: unique symbol;
  readonly less: unique symbol;
  readonly greater: unique symbol;
  readonly lessEqual: unique symbol;
  readonly greaterEqual: unique symbol;
  readonly equalTo: unique symbol;
  readonly notEqualTo: unique symbol;
  readonly strictEqualTo: unique symbol;
  readonly strictNotEqualTo: unique symbol;
}

export interface OperatorKeys {
  readonly unaryPlus: unique symbol;
  readonly negate: unique symbol;
  readonly complement: unique symbol;
  readonly logicalNot: unique symbol;
  readonly plus: unique symbol;
  readonly minus: unique symbol;
  readonly multiplies: unique symbol;
  readonly divides: unique symbol;
  readonly modulus: unique symbol;
  readonly power: unique symbol;
  readonly shiftLeft: unique symbol;
  readonly shiftRight: unique symbol;
  readonly shiftRightUnsigned: unique symbol;
  readonly bitwiseAnd: unique symbol;
  readonly bitwiseOr: unique symbol;
  readonly bitwiseXor: unique symbol;
  readonly less: unique symbol;
  readonly greater: unique symbol;
  readonly lessEqual: unique symbol;
  readonly greaterEqual: unique symbol;
  readonly equalTo: unique symbol;
  readonly notEqualTo: unique symbol;
  readonly strictEqualTo: unique symbol;
  readonly strictNotEqualTo: unique symbol;
  readonly logicalAnd: unique symbol;
  readonly logicalOr: unique symbol;
  readonly ifElse: unique symbol;
  readonly comma: unique symbol;
  readonly assign: unique symbol;
  readonly plusAssign: unique symbol;
  readonly minusAssign: unique symbol;
  readonly multipliesAssign: unique symbol;
  readonly dividesAssign: unique symbol;
  readonly modulusAssign: unique symbol;
  readonly powerAssign: unique symbol;
  readonly shiftLeftAssign: unique symbol;
  readonly shiftRightAssign: unique symbol;
  readonly shiftRightUnsignedAssign: unique symbol;
  readonly bitwiseAndAssign: unique symbol;
  readonly bitwiseOrAssign: unique symbol;
  readonly bitwiseXorAssign: unique symbol;
  readonly preInc: unique symbol;
  readonly preDec: unique symbol;
  readonly postInc: unique symbol;
  readonly postDec: unique symbol;
  readonly subscript: unique symbol;
  readonly setSubscript: unique symbol;
  /** A property that is `true` if `m[i, j]` is to pass each key to `subscript` and `setSubscript`. */
  readonly everyKey: unique symbol;
  readonly logicalAndAssign: unique symbol;
  readonly logicalOrAssign: unique symbol;
  readonly function: unique symbol;
  /** For an instance that is the right operand. The method gets the left one. */
  readonly right: RightKeys;
}
