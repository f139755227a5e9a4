// What lowered code calls for a unary or binary operator, where it has no fast path of its own. Each function applies
// the native operator to primitives, and sends objects to dispatch. The parameter `use` is a code of
// ../finishing/result-use.ts.
//
// The functions are written out one by one, because engines would pool their type feedback for closures of one
// function. The operands can be anything. They are typed as numbers only so that every native operator type-checks.
import { arePrimitive, binary } from '../dispatch/binary';
import { mayOverloadConditions } from '../dispatch/conditions';
import { unary } from '../dispatch/unary';
import { conditions, loaded } from '../state/feature-flags';

function areNative(a: unknown, b?: unknown): boolean {
  return arePrimitive(a, b) || !loaded.on;
}

function eitherMayOverloadConditions(a: unknown, b: unknown): boolean {
  return mayOverloadConditions(a) || mayOverloadConditions(b);
}

/** `value == null` is common in ordinary code, and only a value that passes the condition check can overload it. */
function mayOverloadEquality(a: unknown, b: unknown): boolean {
  if (a == null || b == null) return !!conditions.on && eitherMayOverloadConditions(a, b);
  return !areNative(a, b);
}

export function $unaryPlus(a: number, use?: unknown): unknown {
  return typeof a === 'number' || areNative(a) ? +a : unary('unaryPlus', a, use);
}

export function $negate(a: number, use?: unknown): unknown {
  return typeof a === 'number' || areNative(a) ? -a : unary('negate', a, use);
}

export function $complement(a: number, use?: unknown): unknown {
  return typeof a === 'number' || areNative(a) ? ~a : unary('complement', a, use);
}

export function $plus(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a + b : binary('plus', a, b, use);
}

export function $minus(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a - b : binary('minus', a, b, use);
}

export function $multiplies(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a * b : binary('multiplies', a, b, use);
}

export function $divides(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a / b : binary('divides', a, b, use);
}

export function $modulus(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a % b : binary('modulus', a, b, use);
}

export function $power(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a ** b : binary('power', a, b, use);
}

export function $shiftLeft(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a << b : binary('shiftLeft', a, b, use);
}

export function $shiftRight(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a >> b : binary('shiftRight', a, b, use);
}

export function $shiftRightUnsigned(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b)
    ? a >>> b
    : binary('shiftRightUnsigned', a, b, use);
}

export function $bitwiseAnd(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a & b : binary('bitwiseAnd', a, b, use);
}

export function $bitwiseOr(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a | b : binary('bitwiseOr', a, b, use);
}

export function $bitwiseXor(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a ^ b : binary('bitwiseXor', a, b, use);
}

export function $less(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a < b : binary('less', a, b, use);
}

export function $greater(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a > b : binary('greater', a, b, use);
}

export function $lessEqual(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a <= b : binary('lessEqual', a, b, use);
}

export function $greaterEqual(a: number, b: number, use?: unknown): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b)
    ? a >= b
    : binary('greaterEqual', a, b, use);
}

export function $equalTo(a: number, b: number, use?: unknown): unknown {
  return mayOverloadEquality(a, b) ? binary('equalTo', a, b, use) : a == b;
}

export function $notEqualTo(a: number, b: number, use?: unknown): unknown {
  return mayOverloadEquality(a, b) ? binary('notEqualTo', a, b, use) : a != b;
}

export function $strictEqualTo(a: number, b: number): unknown {
  return conditions.on && eitherMayOverloadConditions(a, b) ? binary('strictEqualTo', a, b) : a === b;
}

export function $strictNotEqualTo(a: number, b: number): unknown {
  return conditions.on && eitherMayOverloadConditions(a, b) ? binary('strictNotEqualTo', a, b) : a !== b;
}
