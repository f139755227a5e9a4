// The meaning of `=`, of compound assignments such as `+=`, and of `++` and `--` in a scope.
//
// A compound assignment first tries the in-place method of the value in the target, such as `[op.plusAssign]`. If there
// is one, it changes the object, and nothing is written to the target. Otherwise `x += y` means `x = x + y`.
import { isPostfix, operators, type BinaryTag, type CompoundTag, type Operator, type UpdateTag } from '../operators';
import { andAssignKey, defer, orAssignKey, setSubscriptKey, type Indexed } from '../protocol';
import { buildNode, defaultDomain } from '../tree/domain';
import { isExpr, type Expr } from '../tree/expr';
import { binary } from './binary';
import { isKeyList, keysIn, requireSingleKey } from './key-lists';
import { adaptedDomainOf, hasAnyMethod, memberOf, tryMethod } from './members';

/** The tags of the assignments that read their target before they write it. */
export type ModifyTag = CompoundTag | UpdateTag;

/** The operands of an assignment besides its target. `++` and `--` have none. */
export const operandsOf = ({ arity }: Operator, operand: unknown): unknown[] => (arity === 1 ? [] : [operand]);

/** The native `++` or `--`. `before` is the value converted to a number or a BigInt, and `after` is what is stored. */
export function nativeStep(base: BinaryTag, value: unknown): [before: unknown, after: unknown] {
  let after = value as number;
  const before = base === 'plus' ? after++ : after--;
  return [before, after];
}

/** Whether the value is a tree, an adapted object, or an object with a method for any operator. */
export function overloadsAnyOperator(value: unknown): boolean {
  return isExpr(value) || adaptedDomainOf(value) !== undefined || hasAnyMethod(value);
}

/** The result of the in-place method of `current`, which is the value in the target, or else `defer`. */
export function tryInPlace(tag: ModifyTag | 'assign', current: unknown, operand?: unknown): unknown {
  return tryMethod(current, operators[tag].method, operandsOf(operators[tag], operand));
}

/** A compound assignment, `++` or `--`, on a target that holds `current` and that `write` stores to. */
export function modify(tag: ModifyTag, current: unknown, operand: unknown, write: (value: unknown) => void): unknown {
  const inPlaceResult = tryInPlace(tag, current, operand);
  if (inPlaceResult !== defer) return inPlaceResult;

  const operator = operators[tag];
  const isStep = operator.arity === 1;
  const [before, after] =
    isStep && !overloadsAnyOperator(current)
      ? nativeStep(operator.base, current)
      : [current, binary(operator.base, current, isStep ? 1 : operand)];
  write(after);
  return isPostfix(operator) ? before : after;
}

/** Any assignment to a `const` or an import that holds `current`. It throws as usual unless the value overloads it. */
export function assignConstant(tag: ModifyTag | 'assign', current: unknown, operand?: unknown): unknown {
  const result = tryInPlace(tag, current, operand);
  return result === defer ? assignConstantWithoutMethod(operators[tag], current, operand) : result;
}

/** The rest of `assignConstant`, once the in-place method has declined or has turned out not to exist. */
export function assignConstantWithoutMethod(operator: Operator, current: unknown, operand?: unknown): unknown {
  const { tag, base } = operator;
  if (isExpr(current)) return buildNode(tag, [current, ...operandsOf(operator, operand)]);
  if (!base) throw constantAssigned();

  // With `[op.assign]`, `x += y` can be `x = x + y`. But `x++` cannot, as the old value that it returns would be
  // changed.
  const isStep = operator.arity === 1;
  if (!isPostfix(operator) && memberOf(current, operators.assign.method))
    return assignConstant('assign', current, binary(base, current, isStep ? 1 : operand));

  // The engine computes the new value before it refuses to store it, and a program can observe the calls of `valueOf`.
  if (!overloadsAnyOperator(current) && !overloadsAnyOperator(operand)) {
    if (isStep) nativeStep(base, current);
    else operators[base].native(current, operand);
  }
  throw constantAssigned();
}

/** Stores the result of `&&=` or `||=` in a constant. Only a value with a method for one of those allows that. */
export function storeLogicalResult(current: unknown, result: unknown): unknown {
  if (!memberOf(current, andAssignKey) && !memberOf(current, orAssignKey)) throw constantAssigned();
  return result === current ? current : assignConstant('assign', current, result);
}

export function constantAssigned(): TypeError {
  return new TypeError('Assignment to constant variable.');
}

/** The node for `tree[key]` as the target of an assignment. A domain's `finish` must not turn it into a value. */
export const elementNode = (tree: Expr, key: unknown): Expr =>
  defaultDomain.unfinished('subscript', tree, ...keysIn(key));

/**
 * The value of `object[key] = value`, given what `[op.setSubscript]` returned. It is `defer` if the caller still has to
 * make the write natively.
 */
export function afterSetSubscript(returned: unknown, object: unknown, key: unknown, value: unknown): unknown {
  if (returned !== defer) return value;
  if (isExpr(object)) return buildNode('assign', [elementNode(object, key), value]);
  requireSingleKey(object, key);
  return defer;
}

/** The value of `object[key] = value` if the object overloads it, or else `defer`. */
export function trySetElement(object: unknown, key: unknown, value: unknown): unknown {
  if (typeof key === 'symbol') return defer;
  const operands = isKeyList(key) ? [...keysIn(key), value] : [key, value];
  return afterSetSubscript(tryMethod(object, setSubscriptKey, operands), object, key, value);
}

/** `object[key] = value`. */
export function setElement(object: unknown, key: unknown, value: unknown): unknown {
  const result = trySetElement(object, key, value);
  if (result !== defer) return result;
  (object as Indexed)[key as PropertyKey] = value;
  return value;
}

/** Whether an assignment to an element builds a node: the object is a tree, with no `[op.setSubscript]` of its own. */
export function recordsElements(object: unknown): object is Expr {
  return isExpr(object) && 'isPlaceholder' in Reflect.get(object, setSubscriptKey);
}
