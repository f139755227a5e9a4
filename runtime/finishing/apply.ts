// A unary or binary operator, when an operand belongs to a domain with `finish`. README.md explains the design.
//
// There are two questions. First, can the operator be a node of the domain? If not, any deferred operand is finished,
// and the usual dispatch runs. Second, is that node deferred or finished? That depends on how its result is used.
import { dispatchBinary } from '../dispatch/binary';
import { adaptedDomainOf, hasAnyMethod, isInFinishingDomain, memberOf } from '../dispatch/members';
import { dispatchUnary } from '../dispatch/unary';
import { isEquality, isStrictEquality, operators, type Operator } from '../operators';
import { hasOwn, isObject, treeKey } from '../protocol';
import { buildUnfinished } from '../tree/domain';
import type { Domain, Finisher } from '../tree/domain-types';
import { Expr, isExpr } from '../tree/expr';
import { isFusible } from './fusible';
import { isDeferred, isIntermediate, nodeStates, setState, toFinishedValue } from './node-state';
import { decodeResultUse, type ResultUse, type TemporaryOwner } from './result-use';
import { listOfCurrentTask } from './temporaries';

/** `ending` holds the domain's finisher, and `ending.end(node)` is what calls the user's `finish`. */
type FinishingDomain = Domain & { readonly ending: Finisher };

function finishingDomainOf(value: unknown): FinishingDomain | undefined {
  if (!isInFinishingDomain(value)) return undefined;
  return (isExpr(value) ? value.domain : adaptedDomainOf(value)) as FinishingDomain;
}

/**
 * Finishes a node now. If the domain has to release the result later, that is wrapped in a terminal to remember it by.
 */
function finishAsTemporary(node: Expr, domain: FinishingDomain, owner: TemporaryOwner): unknown {
  const result = domain.ending.end(node);
  const needsRelease = domain.ending.releases && !isExpr(result) && finishingDomainOf(result) === domain;
  if (!needsRelease) return result;
  const temporary = domain.terminal(result);
  setState(temporary, nodeStates.temporary);
  const list = owner === 'current task' ? listOfCurrentTask() : owner;
  list?.add(temporary);
  return temporary;
}

function deferOrFinish(node: Expr, domain: FinishingDomain, use: ResultUse): unknown {
  switch (use.kind) {
    case 'final':
      return domain.ending.end(node);
    case 'deferred':
      return node;
    case 'temporary':
      return finishAsTemporary(node, domain, use.owner);
    case 'receiver':
      // The method has to be on the node, and so on the domain's wrapper. The finished value's own methods do not
      // count.
      return isFusible(Reflect.get(node, use.method)) ? node : domain.ending.end(node);
  }
}

/** An adapted object is joined to a string by `+`, and compared with null by `==`, natively and without any node. */
function staysNativeBeside(operator: Operator, operand: unknown, domain: FinishingDomain): boolean {
  if (!domain.ending.hasAdapted) return false;
  return operator.tag === 'plus' ? typeof operand === 'string' : isEquality(operator) && operand == null;
}

/**
 * Whether it is the method that every tree inherits from `Expr`, which only builds a node, rather than a wrapper's own.
 */
function isBuiltInMethod(tree: Expr, methodKey: symbol, method: unknown): boolean {
  if (method === Reflect.get(Expr.prototype, methodKey)) return true;
  // The tree may come from another copy of the runtime. That copy's `Expr.prototype` is the object that has `treeKey`.
  let prototype: object = tree;
  while (!hasOwn(prototype, treeKey)) prototype = Object.getPrototypeOf(prototype);
  return method === Reflect.get(prototype, methodKey);
}

/**
 * Whether the operand leaves the operator to the domain: it has no method or other domain that would give it a meaning.
 */
function leavesOperatorToDomain(operand: unknown, methodKey: symbol, domain: FinishingDomain): boolean {
  if (!isObject(operand)) return true;
  if (finishingDomainOf(operand) !== domain)
    return !isExpr(operand) && !adaptedDomainOf(operand) && !hasAnyMethod(operand);
  const method = memberOf(operand, methodKey);
  return isExpr(operand) ? isBuiltInMethod(operand, methodKey, method) : method === undefined;
}

/**
 * Whether the operator simply builds a node of the domain. If not, the usual dispatch decides, from finished values.
 */
function canBuildNode(operator: Operator, operands: readonly unknown[], domain: FinishingDomain): boolean {
  // These two ask about the finished value itself.
  if (operator.tag === 'logicalNot' || isStrictEquality(operator)) return false;
  if (staysNativeBeside(operator, operands[0], domain)) return false;
  if (operands.length === 2 && staysNativeBeside(operator, operands[1], domain)) return false;
  if (!leavesOperatorToDomain(operands[0], operator.method, domain)) return false;
  return operands.length === 1 || leavesOperatorToDomain(operands[1], operator.rightMethod, domain);
}

/** Whether the operand is an object from outside the domain, such as a plain array. */
const isForeignObject = (operand: unknown, domain: Domain): boolean =>
  isObject(operand) && finishingDomainOf(operand) !== domain;

function dispatchAsUsual(operator: Operator, operands: readonly unknown[]): unknown {
  if (operands.length === 1) return dispatchUnary(operator, operands[0]);
  return dispatchBinary(operator, operands[0], operands[1]);
}

/** Applies an operator to one or two operands, of which any may be a deferred node or a temporary. */
export function applyOperator(operator: Operator, operands: unknown[], encodedUse: unknown): unknown {
  const [a, b] = operands;
  const domain = finishingDomainOf(a) ?? finishingDomainOf(b);
  if (!domain) return dispatchAsUsual(operator, operands);

  // An adapted object is never identical to a number, so `array === 0` can only be meant as `array == 0`.
  if (isStrictEquality(operator) && !isExpr(a) && !isExpr(b) && (typeof a === 'number' || typeof b === 'number')) {
    const looseTag = operator.tag === 'strictEqualTo' ? 'equalTo' : 'notEqualTo';
    return applyOperator(operators[looseTag], operands, encodedUse);
  }

  if (!canBuildNode(operator, operands, domain)) {
    if (isIntermediate(a) || isIntermediate(b))
      return applyOperator(operator, operands.map(toFinishedValue), encodedUse);
    return dispatchAsUsual(operator, operands);
  }

  // A deferred operand can grow into a larger tree only beside primitives and the domain's own values. Beside any other
  // object, the operator's meaning may depend on what `finish` returns, which need not belong to the domain at all.
  const isBesideForeignObject = isForeignObject(a, domain) || isForeignObject(b, domain);
  if (isBesideForeignObject && (isIntermediate(a) || isIntermediate(b)))
    return applyBesideForeignObject(operator, operands, domain, encodedUse);

  return deferOrFinish(buildUnfinished(domain, operator.tag, operands), domain, decodeResultUse(encodedUse));
}

/** Finishes the deferred operand first. If the operator still builds a node, the result goes into it as a temporary. */
function applyBesideForeignObject(
  operator: Operator,
  operands: unknown[],
  domain: FinishingDomain,
  encodedUse: unknown,
): unknown {
  const finished = operands.map((one) => (isDeferred(one) ? finishAsTemporary(one, domain, 'current task') : one));
  const values = finished.map((one) => (isIntermediate(one) ? one.value : one));
  if (finished.some(isIntermediate) && canBuildNode(operator, values, domain))
    return deferOrFinish(buildUnfinished(domain, operator.tag, finished), domain, decodeResultUse(encodedUse));
  return applyOperator(operator, finished.map(toFinishedValue), encodedUse);
}
