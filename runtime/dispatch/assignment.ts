import { isPostfix, operators, type BinaryTag, type CompoundTag, type Operator, type UpdateTag } from '../operators';
import { andAssignKey, defer, domainKey, orAssignKey, setSubscriptKey } from '../protocol';
import { buildNode, defaultDomain } from '../tree/domain';
import { isExpr, type Expr } from '../tree/expr';
import { isKeyList, keysIn, onlyKey } from './key-lists';
import { hasAnyMethod, memberOf, tryMethod } from './members';
import { binary } from './operands';

export type ModifyTag = CompoundTag | UpdateTag;

export const operandsOf = ({ arity }: Operator, operand: unknown): unknown[] => (arity === 1 ? [] : [operand]);

/** What `++` or `--` reads from a value, and what it writes back. */
export function nativeStep(base: BinaryTag, value: unknown): [before: unknown, after: unknown] {
  let after = value as number;
  const before = base === 'plus' ? after++ : after--;
  return [before, after];
}

/** Whether any operator may mean something of its own for this value. */
export function overloads(value: unknown): boolean {
  return isExpr(value) || memberOf(value, domainKey) !== undefined || hasAnyMethod(value);
}

/** The result of the value's in-place method, or `defer`. */
export function tryInPlace(tag: ModifyTag | 'assign', current: unknown, operand?: unknown): unknown {
  return tryMethod(current, operators[tag].method, operandsOf(operators[tag], operand));
}

/** `+=`, `++` and their kin on a place that holds `current`: in place if the value can, else through `write`. */
export function modify(tag: ModifyTag, current: unknown, operand: unknown, write: (value: unknown) => void): unknown {
  const inPlace = tryInPlace(tag, current, operand);
  if (inPlace !== defer) return inPlace;
  const operator = operators[tag];
  const base = operator.base!;
  const isStep = operator.arity === 1;
  const [before, after] =
    isStep && !overloads(current) ? nativeStep(base, current) : [current, binary(base, current, isStep ? 1 : operand)];
  write(after);
  return isPostfix(operator) ? before : after;
}

/** Any assignment to a `const` or an import that holds `current`. */
export function assignConstant(tag: ModifyTag | 'assign', current: unknown, operand?: unknown): unknown {
  const result = tryInPlace(tag, current, operand);
  return result === defer ? assignConstantAfterDefer(tag, current, operand) : result;
}

export function assignConstantAfterDefer(tag: ModifyTag | 'assign', current: unknown, operand?: unknown): unknown {
  const operator = operators[tag];
  if (isExpr(current)) return buildNode(tag, [current, ...operandsOf(operator, operand)]);
  // The old value that `x++` gives would be lost.
  if (operator.base && !isPostfix(operator) && memberOf(current, operators.assign.method))
    return assignConstant('assign', current, binary(operator.base, current, operator.arity === 1 ? 1 : operand));
  // The engine computes the value before it refuses the write, and conversions can be observed.
  if (operator.base && !overloads(current) && !overloads(operand)) {
    if (operator.arity === 1) nativeStep(operator.base, current);
    else operators[operator.base].native(current, operand);
  }
  throw constantAssigned();
}

/** Stands for the write of `&&=` or `||=` to a constant, which only a value with a method for those can take. */
export function writeJoined(current: unknown, value: unknown): unknown {
  if (!memberOf(current, andAssignKey) && !memberOf(current, orAssignKey)) throw constantAssigned();
  return value === current ? current : assignConstant('assign', current, value);
}

export function constantAssigned(): TypeError {
  return new TypeError('Assignment to constant variable.');
}

/** The target of an assignment is never finished alone. */
export const elementNode = (tree: Expr, key: unknown): Expr =>
  defaultDomain.unfinished('subscript', tree, ...keysIn(key));

/** The value of `object[key] = value`, given what `[op.setSubscript]` returned; `defer` to write natively. */
export function finishSetElement(returned: unknown, object: unknown, key: unknown, value: unknown): unknown {
  if (returned !== defer) return value;
  if (isExpr(object)) return buildNode('assign', [elementNode(object, key), value]);
  onlyKey(object, key);
  return defer;
}

/** The value of `object[key] = value` if the object overloads it, or `defer`. */
export function trySetElement(object: unknown, key: unknown, value: unknown): unknown {
  if (typeof key === 'symbol') return defer;
  return finishSetElement(
    tryMethod(object, setSubscriptKey, isKeyList(key) ? [...keysIn(key), value] : [key, value]),
    object,
    key,
    value,
  );
}

/** `object[key] = value`, as it behaves in a scope. */
export function setElement(object: unknown, key: unknown, value: unknown): unknown {
  const result = trySetElement(object, key, value);
  return result === defer ? ((object as Record<PropertyKey, unknown>)[key as PropertyKey] = value) : result;
}

/** Whether assignments to this object's elements are recorded: a tree with no `[op.setSubscript]` of its own. */
export function recordsElements(object: unknown): object is Expr {
  return isExpr(object) && 'isPlaceholder' in Reflect.get(object, setSubscriptKey);
}
