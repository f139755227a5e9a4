// The meaning of an arithmetic, bitwise or comparison operator in a scope. `applySteps` has the steps in the order in
// which docs/using/operators.md lists them. Everything else that applies these operators has to agree with this file.
import { noOperator } from '../errors';
import { isEquality, isStrictEquality, operators, type BinaryTag, type Operator } from '../operators';
import { defer, isObject } from '../protocol';
import { finishing } from '../state/feature-flags';
import { sharedState } from '../state/shared-state';
import { buildIn, buildNode, commonDomain, defaultDomain } from '../tree/domain';
import type { Domain } from '../tree/domain-types';
import { isExpr } from '../tree/expr';
import { fallbacks, mirrors } from './comparisons';
import { evaluatesAllOperands, overloadsComparisonWithNull, recordComparisonResult } from './conditions';
import { control } from './control';
import { adaptedDomainOf, hasAnyMethod, isInFinishingDomain, tryMethod } from './members';
import { requireAdapter } from './missing-adapter';
import { tryRightThenBuild } from './tree-methods';
import { tryTsover } from './tsover';
import { unary } from './unary';

/** Applies a binary operator. `encodedUse` matters only to a domain with `finish`: see finishing/result-use.ts. */
export function binary(tag: BinaryTag, a: unknown, b: unknown, encodedUse?: unknown): unknown {
  if (finishing.on && (isInFinishingDomain(a) || isInFinishingDomain(b)))
    return sharedState.finishing!.applyWhole(operators[tag], [a, b], encodedUse);
  return dispatchBinary(operators[tag], a, b);
}

/** The rest of the dispatch, after a fast path has called a method that declined. That method is not called again. */
export function binaryAfterFastPath(operator: Operator, a: unknown, b: unknown): unknown {
  // A fast path calls the right operand's method only when the left operand is a number.
  const declinedKey = isObject(a) ? operator.method : operator.rightMethod;
  return dispatchBinary(operator, a, b, declinedKey);
}

export function arePrimitive(a: unknown, b: unknown): boolean {
  return !isObject(a) && !isObject(b);
}

/** Applies a binary operator to values that are not deferred trees. The method under `declinedKey` is skipped. */
export function dispatchBinary(operator: Operator, a: unknown, b: unknown, declinedKey?: symbol): unknown {
  if (arePrimitive(a, b)) return operator.native(a, b);
  const result = applySteps(operator, a, b, declinedKey);
  return operator.family === 'comparison' ? recordComparisonResult(result) : result;
}

function applySteps(operator: Operator, a: unknown, b: unknown, declinedKey: symbol | undefined): unknown {
  const { tag } = operator;

  // 1. A tree on either side builds a node.
  if (isExpr(a) || isExpr(b)) return applyToTrees(operator, a, b, declinedKey);

  // 2. The operands' own methods.
  const comparesEquality = isEquality(operator);
  if (!comparesEquality || mayCallEqualityMethod(operator, a, b)) {
    const result = tryOperandMethods(operator, a, b, declinedKey);
    if (result !== defer) return result;
  }

  // Without a method of its own, `===` keeps comparing identity.
  if (isStrictEquality(operator)) return operator.native(a, b);

  // 3. An object that was given to `adaptTerminals` builds a node. In a domain with `finish`, though, such an object is
  // what users see as a value, so it is joined to a string and compared with null like any other object.
  const concatenates = tag === 'plus' && (typeof a === 'string' || typeof b === 'string');
  const domain = commonAdaptedDomain(operator, a, b);
  if (domain) {
    if (domain.ending && concatenates) return String(a) + String(b);
    const staysNative = domain.ending && comparesEquality && (a == null || b == null);
    if (!staysNative) return buildIn(domain, tag, [a, b]);
  }

  // Equality and concatenation make sense for any object, so they skip the next two steps.
  if (!comparesEquality && !concatenates) {
    // 4. Methods that were written for tsover.
    let result = tryTsover(tag, a, [a, b]);
    if (result === defer) result = tryTsover(tag, b, [a, b]);
    if (result !== defer) return result;

    // 5. An object that overloads other operators cannot be meant to become NaN or "[object Object]".
    if (hasAnyMethod(a) || hasAnyMethod(b))
      throw noOperator(operator.syntax, [a, b], `[op.${tag}] or [op.right.${tag}]`);
  }

  // 6. The native operator.
  requireAdapter(operator, a, b);
  return operator.native(a, b);
}

/**
 * Only the methods of trees count here, which a domain's wrapper may override. Any other operand becomes a terminal.
 */
function applyToTrees(operator: Operator, a: unknown, b: unknown, declinedKey: symbol | undefined): unknown {
  if (declinedKey === operator.rightMethod) return buildNode(operator.tag, [a, b]);
  if (declinedKey !== operator.method && isExpr(a)) {
    const result = tryMethod(a, operator.method, [b]);
    if (result !== defer) return result;
  }
  return tryRightThenBuild(operator, a, b);
}

function mayCallEqualityMethod(operator: Operator, a: unknown, b: unknown): boolean {
  const hasAnyClassOverloaded = isStrictEquality(operator) ? sharedState.strictEquality : sharedState.looseEquality;
  if (!hasAnyClassOverloaded) return false;
  return (a != null && b != null) || overloadsComparisonWithNull(a ?? b);
}

/** The left operand's method, then the right's, then what a comparison can be derived from. `defer` if all decline. */
function tryOperandMethods(operator: Operator, a: unknown, b: unknown, declinedKey?: symbol): unknown {
  const { method, rightMethod } = operator;
  let result = declinedKey === method ? defer : tryMethod(a, method, [b]);
  if (result === defer && declinedKey !== rightMethod) result = tryMethod(b, rightMethod, [a]);
  if (result !== defer || operator.family !== 'comparison') return result;

  const mirror = operators[mirrors[operator.tag] ?? operator.tag];
  result = tryMethod(b, mirror.method, [a]);
  if (result === defer) result = tryMethod(a, mirror.rightMethod, [b]);
  return result === defer ? tryFallbackComparison(operator, a, b) : result;
}

/** `a != b` as `!(a == b)`, and `a <= b` as `a < b || a == b`. `!(b < a)` would be wrong for NaN and for sets. */
function tryFallbackComparison(operator: Operator, a: unknown, b: unknown): unknown {
  const fallback = fallbacks[operator.tag];
  if (!fallback) return defer;
  const result = recordComparisonResult(tryOperandMethods(operators[fallback], a, b));
  if (result === defer) return defer;
  if (isEquality(operator)) return unary('logicalNot', result);

  // `==` is called even if `<` was true, so that a class which lacks it fails for all values and not only for some.
  const equal = tryOperandMethods(operators.equalTo, a, b);
  if (equal === defer) return defer;
  return evaluatesAllOperands(result) ? control('logicalOr', result, equal) : result || equal;
}

function commonAdaptedDomain({ tag }: Operator, a: unknown, b: unknown): Domain | undefined {
  const first = adaptedDomainOf(a);
  const second = adaptedDomainOf(b);
  if (!first && !second) return undefined;
  return commonDomain(tag, first ?? defaultDomain, second ?? defaultDomain);
}
