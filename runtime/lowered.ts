// What lowered code imports. Published libraries depend on it: add to it, but never change or remove.
import { operatorList, type OperatorTag } from './operators';

export {
  assignConstant,
  assignConstantAfterDefer,
  assignElement,
  finishSetElement,
  overloads,
  readElement,
  tryInPlace,
} from './dispatch/assignment';
export { binary, binaryAfterDefer, unary, unaryAfterDefer, arePrimitive } from './dispatch/operands';
export { boxElement, callee, invoke, subscriptAfterDefer } from './dispatch/access';
export { closeBranches, control, openBranch, rejectCondition } from './dispatch/control';
export { defer, domainKey, setSubscriptKey, treeKey } from './protocol';
export { sharedState } from './shared-state';
export { isExpr } from './tree/expr';

function keysOf(side: 'method' | 'rightMethod'): Record<OperatorTag, symbol> {
  return Object.fromEntries(operatorList.map((operator) => [operator.tag, operator[side]])) as Record<
    OperatorTag,
    symbol
  >;
}

export const {
  unaryPlus,
  negate,
  complement,
  logicalNot,
  plus,
  minus,
  multiplies,
  divides,
  modulus,
  power,
  shiftLeft,
  shiftRight,
  shiftRightUnsigned,
  bitwiseAnd,
  bitwiseOr,
  bitwiseXor,
  less,
  greater,
  lessEqual,
  greaterEqual,
  equalTo,
  notEqualTo,
  assign,
  plusAssign,
  minusAssign,
  multipliesAssign,
  dividesAssign,
  modulusAssign,
  powerAssign,
  shiftLeftAssign,
  shiftRightAssign,
  shiftRightUnsignedAssign,
  bitwiseAndAssign,
  bitwiseOrAssign,
  bitwiseXorAssign,
  subscript,
  function: functionKey,
} = keysOf('method');

export const {
  plus: rightPlus,
  minus: rightMinus,
  multiplies: rightMultiplies,
  divides: rightDivides,
  modulus: rightModulus,
  power: rightPower,
  shiftLeft: rightShiftLeft,
  shiftRight: rightShiftRight,
  shiftRightUnsigned: rightShiftRightUnsigned,
  bitwiseAnd: rightBitwiseAnd,
  bitwiseOr: rightBitwiseOr,
  bitwiseXor: rightBitwiseXor,
  less: rightLess,
  greater: rightGreater,
  lessEqual: rightLessEqual,
  greaterEqual: rightGreaterEqual,
  equalTo: rightEqualTo,
  notEqualTo: rightNotEqualTo,
} = keysOf('rightMethod');
