import { noOperator } from '../errors';
import { isEquality, isStrictEquality, operators, type BinaryTag, type Operator, type UnaryTag } from '../operators';
import { defer, domainKey, isObject, truthKey } from '../protocol';
import { sharedState, type Keep } from '../shared-state';
import { finishing } from '../switches';
import { buildIn, buildNode, commonDomain, defaultDomain } from '../tree/domain';
import type { Domain } from '../tree/domain-types';
import { isExpr } from '../tree/expr';
import { bases, mirrors } from './comparisons';
import { decides, noteTestResult, overloadsConditions, plainTruth } from './conditions';
import { control } from './control';
import { hasAnyMethod, isFinishing, memberOf, tryMethod } from './members';
import { requireAdapter } from './missing-adapter';
import { finishBinaryNode } from './tree-methods';
import { tryTsover } from './tsover';

export function arePrimitive(a: unknown, b: unknown): boolean {
  return !isObject(a) && !isObject(b);
}

/** The operands' own answer, or `defer`. The method under the key `tried` has declined already. */
function askOperands(operator: Operator, a: unknown, b: unknown, tried?: symbol): unknown {
  const { tag, method, rightMethod } = operator;
  let result = tried === method ? defer : tryMethod(a, method, [b]);
  if (result === defer && tried !== rightMethod) result = tryMethod(b, rightMethod, [a]);
  if (result !== defer || operator.family !== 'comparison') return result;

  const mirror = operators[mirrors[tag] ?? tag];
  result = tryMethod(b, mirror.method, [a]);
  if (result === defer) result = tryMethod(a, mirror.rightMethod, [b]);
  const base = bases[tag];
  if (result !== defer || !base) return result;

  result = noteTestResult(askOperands(operators[base], a, b));
  if (result === defer) return defer;
  if (isEquality(operator)) return unary('logicalNot', result);
  // Negating the opposite order would be wrong for NaN and for sets. Both are asked, so that no value hides a gap.
  const equal = askOperands(operators.equalTo, a, b);
  return equal === defer ? defer : decides(result) ? control('logicalOr', result, equal) : result || equal;
}

function asksAboutEquality(operator: Operator, a: unknown, b: unknown): boolean | undefined {
  const isOverloaded = sharedState[isStrictEquality(operator) ? 'strictEquality' : 'looseEquality'];
  // Most classes must not be handed a missing value. One that builds conditions has a meaning for the test.
  // One that has a truth of its own stands where a value may be missing.
  return isOverloaded && ((a != null && b != null) || (!memberOf(a ?? b, truthKey) && overloadsConditions(a ?? b)));
}

function dispatchBinary(operator: Operator, a: unknown, b: unknown, tried?: symbol): unknown {
  const { method, rightMethod } = operator;
  const tag = operator.tag as BinaryTag;
  if (isExpr(a) || isExpr(b)) {
    if (tried === rightMethod) return buildNode(tag, [a, b]);
    const result = tried === method || !isExpr(a) ? defer : tryMethod(a, method, [b]);
    return result === defer ? finishBinaryNode(operator, a, b) : result;
  }

  const equality = isEquality(operator);
  const joinsText = tag === 'plus' && (typeof a === 'string' || typeof b === 'string');
  if (!equality || asksAboutEquality(operator, a, b)) {
    const result = askOperands(operator, a, b, tried);
    if (result !== defer) return result;
  }

  if (!isStrictEquality(operator)) {
    const first = memberOf(a, domainKey) as Domain | undefined;
    const second = memberOf(b, domainKey) as Domain | undefined;
    const domain = (first || second) && commonDomain(tag, first ?? defaultDomain, second ?? defaultDomain);
    // What is finished at once is a value, and can be missing or be shown like any other.
    const isAsValue = domain?.ending && (joinsText || (equality && (a == null || b == null)));
    if (domain && !isAsValue) return buildIn(domain, tag, [a, b]);
    if (domain && joinsText) return String(a) + String(b);
  }

  if (!equality && !joinsText) {
    let result = tryTsover(tag, a, [a, b]);
    if (result === defer) result = tryTsover(tag, b, [a, b]);
    if (result !== defer) return result;
    if (hasAnyMethod(a) || hasAnyMethod(b))
      throw noOperator(operator.syntax, [a, b], `[op.${tag}] or [op.right.${tag}]`);
  }
  if (!isStrictEquality(operator)) requireAdapter(operator, a, b);
  return operator.native(a, b);
}

/** A binary operator on operands that are no unfinished trees. */
export function binaryOnObjects(operator: Operator, a: unknown, b: unknown, tried?: symbol): unknown {
  if (arePrimitive(a, b)) return operator.native(a, b);
  const result = dispatchBinary(operator, a, b, tried);
  return operator.family === 'comparison' ? noteTestResult(result) : result;
}

/** An arithmetic, bitwise or comparison operator, as it behaves in a scope. */
export function binary(tag: BinaryTag, a: unknown, b: unknown, keep?: Keep): unknown {
  return finishing.on && (isFinishing(a) || isFinishing(b))
    ? sharedState.whole!.applyWhole(operators[tag], [a, b], keep)
    : binaryOnObjects(operators[tag], a, b);
}

/** Goes on after the method that lowered code called has declined: the left operand's, if that is an object. */
export function binaryAfterDefer(tag: BinaryTag, a: unknown, b: unknown): unknown {
  return binaryOnObjects(operators[tag], a, b, operators[tag][isObject(a) ? 'method' : 'rightMethod']);
}

/** A unary operator, as it behaves in a scope. */
export function unary(tag: UnaryTag, a: unknown, keep?: Keep): unknown {
  return finishing.on && isFinishing(a)
    ? sharedState.whole!.applyWhole(operators[tag], [a], keep)
    : unaryOnObject(operators[tag], a);
}

export function unaryOnObject({ tag, method, native }: Operator, a: unknown): unknown {
  if (!isObject(a)) return native(a);
  const result = tryMethod(a, method, []);
  return result === defer
    ? unaryAfterDefer(tag as UnaryTag, a)
    : tag === 'logicalNot'
      ? noteTestResult(result)
      : result;
}

export function unaryAfterDefer(tag: UnaryTag, a: unknown): unknown {
  if (isExpr(a)) return buildNode(tag, [a]);
  const isNot = tag === 'logicalNot';
  const domain = !isNot && (memberOf(a, domainKey) as Domain | undefined);
  if (domain) return buildIn(domain, tag, [a]);
  const result = tryTsover(tag, a, [a]);
  if (result !== defer) return result;
  if (isNot ? decides(a) : hasAnyMethod(a)) throw noOperator(operators[tag].syntax, [a], `[op.${tag}]`);
  if (!isNot) requireAdapter(operators[tag], a);
  return isNot ? !plainTruth(a) : operators[tag].native(a);
}
