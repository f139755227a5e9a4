// The meaning of `+a`, `-a`, `~a` and `!a` in a scope. The steps are those of binary.ts, with one operand.
import { noOperator } from '../errors';
import { operators, type Operator, type UnaryTag } from '../operators';
import { defer, isObject } from '../protocol';
import { finishing } from '../state/feature-flags';
import { sharedState } from '../state/shared-state';
import { buildIn, buildNode } from '../tree/domain';
import { isExpr } from '../tree/expr';
import { evaluatesAllOperands, recordComparisonResult, truthOfOperand } from './conditions';
import { adaptedDomainOf, hasAnyMethod, isInFinishingDomain, tryMethod } from './members';
import { requireAdapter } from './missing-adapter';
import { tryTsover } from './tsover';

/** Applies a unary operator. `encodedUse` matters only to a domain with `finish`: see finishing/result-use.ts. */
export function unary(tag: UnaryTag, a: unknown, encodedUse?: unknown): unknown {
  if (finishing.on && isInFinishingDomain(a)) return sharedState.finishing!.applyWhole(operators[tag], [a], encodedUse);
  return dispatchUnary(operators[tag], a);
}

/** Applies a unary operator to a value that is not a deferred tree. */
export function dispatchUnary(operator: Operator, a: unknown): unknown {
  if (!isObject(a)) return operator.native(a);
  const result = tryMethod(a, operator.method, []);
  if (result === defer) return unaryWithoutMethod(operator, a);
  return operator.tag === 'logicalNot' ? recordComparisonResult(result) : result;
}

/** The rest of the dispatch, once the operand's method has declined or has turned out not to exist. */
export function unaryWithoutMethod(operator: Operator, a: unknown): unknown {
  const { tag } = operator;
  if (isExpr(a)) return buildNode(tag, [a]);

  // Programs write `!object` to see whether it is missing, so `!` stays native unless the object overloads conditions.
  if (tag === 'logicalNot') {
    if (evaluatesAllOperands(a)) throw noOperator(operator.syntax, [a], `[op.${tag}]`);
    return !truthOfOperand(a);
  }

  const domain = adaptedDomainOf(a);
  if (domain) return buildIn(domain, tag, [a]);

  const result = tryTsover(tag, a, [a]);
  if (result !== defer) return result;

  if (hasAnyMethod(a)) throw noOperator(operator.syntax, [a], `[op.${tag}]`);
  requireAdapter(operator, a);
  return operator.native(a);
}
