import { noOperator } from '../errors';
import { isEquality, isStrictEquality, operators, type BinaryTag, type Operator, type UnaryTag } from '../operators';
import { defer, domainKey, hasKey, isObject, tryMethod } from '../protocol';
import { sharedState } from '../shared-state';
import { buildIn, buildNode, commonDomain, defaultDomain, type Domain } from '../tree/domain';
import { isExpr } from '../tree/expr';
import { mirrors, opposites } from './comparisons';
import { nativeBinary, nativeUnary } from './native';
import { finishBinaryNode } from './tree-methods';

// Ordinary values pass through here, so nothing on their path iterates: a program may have changed how arrays do.

export function arePrimitive(a: unknown, b: unknown): boolean {
  return !isObject(a) && !isObject(b);
}

function adopt(value: unknown): void {
  const { adopters } = sharedState;
  if (isObject(value)) for (let index = 0; index < adopters.length; index++) adopters[index]!(value);
}

export function hasAnyMethod(value: unknown): boolean {
  const keys = sharedState.methodKeys;
  adopt(value);
  if (isObject(value)) for (let index = 0; index < keys.length; index++) if (hasKey(value, keys[index]!)) return true;
  return false;
}

function adaptedDomain(value: unknown): Domain | undefined {
  return hasKey(value, domainKey) ? (Reflect.get(value, domainKey) as Domain | undefined) : undefined;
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
  const opposite = opposites[tag];
  if (result !== defer || !opposite) return result;

  result = askOperands(operators[opposite], a, b);
  return result === defer ? defer : unary('logicalNot', result);
}

function dispatchBinary(tag: BinaryTag, a: unknown, b: unknown, tried?: symbol): unknown {
  const operator = operators[tag];
  const { method, rightMethod } = operator;
  if (isExpr(a) || isExpr(b)) {
    if (tried === rightMethod) return buildNode(tag, [a, b]);
    const result = tried === method || !isExpr(a) ? defer : tryMethod(a, method, [b]);
    return result === defer ? finishBinaryNode(operator, a, b) : result;
  }

  const equality = isEquality(operator);
  // Both are asked, as asking is what gives a branded class its methods.
  const isRightOverloaded = hasAnyMethod(b);
  const overloaded = hasAnyMethod(a) || isRightOverloaded;
  if (overloaded && !(equality && (a === null || a === undefined || b === null || b === undefined))) {
    const result = askOperands(operator, a, b, tried);
    if (result !== defer) return result;
  }

  if (!isStrictEquality(operator)) {
    const first = adaptedDomain(a);
    const second = adaptedDomain(b);
    if (first || second)
      return buildIn(commonDomain(tag, first ?? defaultDomain, second ?? defaultDomain), tag, [a, b]);
  }

  if (overloaded && !equality && !(tag === 'plus' && (typeof a === 'string' || typeof b === 'string'))) {
    throw noOperator(operator.syntax, [a, b], `[op.${tag}] on the left operand or [op.right.${tag}] on the right`);
  }
  return nativeBinary(tag, a, b);
}

/** An arithmetic, bitwise or comparison operator, as it behaves in a scope. */
export function binary(tag: BinaryTag, a: unknown, b: unknown): unknown {
  return arePrimitive(a, b) ? nativeBinary(tag, a, b) : dispatchBinary(tag, a, b);
}

/** Goes on after the method that lowered code called has declined: the left operand's, if that is an object. */
export function binaryAfterDefer(tag: BinaryTag, a: unknown, b: unknown): unknown {
  return dispatchBinary(tag, a, b, operators[tag][isObject(a) ? 'method' : 'rightMethod']);
}

/** A unary operator, as it behaves in a scope. */
export function unary(tag: UnaryTag, a: unknown): unknown {
  if (!isObject(a)) return nativeUnary(tag, a);
  adopt(a);
  const result = tryMethod(a, operators[tag].method, []);
  return result === defer ? unaryAfterDefer(tag, a) : result;
}

export function unaryAfterDefer(tag: UnaryTag, a: unknown): unknown {
  if (isExpr(a)) return buildNode(tag, [a]);
  if (tag !== 'logicalNot') {
    const domain = adaptedDomain(a);
    if (domain) return buildIn(domain, tag, [a]);
    if (hasAnyMethod(a)) throw noOperator(operators[tag].syntax, [a], `[op.${tag}]`);
  }
  return nativeUnary(tag, a);
}
