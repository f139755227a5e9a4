import { booleansAsFloats, isCondition } from './conditions';
import { keepingFractions } from './conversions';
import { nativeValueOf, recordOperatorResult } from './native-truth';
import type { MakeNode } from './internals';
import { isNode, isOperand, isUncalledFn } from './nodes';

/** Makes an operator such as `==` from TSL's function for it. */
export function comparison(makeNode: MakeNode): MakeNode {
  return (a, b) => recordOperatorResult(keepingFractions(makeNode)(a, b));
}

/** Makes `<` or one of its kin. A shader cannot order booleans, so they are compared as 0 and 1. */
export function ordering(makeNode: MakeNode): MakeNode {
  return (...operands) => comparison(makeNode)(...operands.map(booleansAsFloats));
}

const isTexture = (value: unknown): boolean => isNode(value) && !!(value.isTextureNode || value.isPassNode);

/** Whether it makes sense for a shader to compare `value` with `other`. */
function canCompareInShader(value: unknown, other: unknown): boolean {
  if (isUncalledFn(value) || isTexture(value) || !isOperand(value)) return false;
  // `option === false` checks a setting, unless the node itself holds booleans.
  return typeof value !== 'boolean' || isCondition(other);
}

/**
 * Makes `===` or `!==`. The result is a plain boolean where the program can only be comparing identities. Otherwise it
 * is a comparison in the shader, which still gives the identity if it is used in a JavaScript `if`.
 */
export function strictComparison(makeNode: MakeNode, resultIfSame: boolean): (a: unknown, b: unknown) => unknown {
  return (a, b) => {
    const nativeResult = Object.is(nativeValueOf(a), nativeValueOf(b)) === resultIfSame;
    if (Object.is(a, b) || !canCompareInShader(a, b) || !canCompareInShader(b, a)) return nativeResult;
    return recordOperatorResult(keepingFractions(makeNode)(a, b), nativeResult);
  };
}
