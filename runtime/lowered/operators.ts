// One function for each operator. They are spelled out, as closures of one function would share the engine's feedback.
// The operands can be anything. They are typed as numbers only so that every operator type-checks.
import { isSuspect } from '../dispatch/conditions';
import { arePrimitive, binary, unary } from '../dispatch/operands';
import type { Keep } from '../shared-state';
import { conditions, equality, loaded } from '../switches';

function areNative(a: unknown, b?: unknown): boolean {
  return arePrimitive(a, b) || !loaded.on;
}

/** Two unlike operands may lack their adapter, though nothing overloads `==`. */
function asksAboutEquality(a: unknown, b: unknown): boolean {
  return (equality.on || (a != null && b != null && a !== b)) && !areNative(a, b);
}

function hasSuspect(a: unknown, b: unknown): boolean {
  return isSuspect(a) || isSuspect(b);
}

export function $unaryPlus(a: number, keep?: Keep): unknown {
  return typeof a === 'number' || areNative(a) ? +a : unary('unaryPlus', a, keep);
}

export function $negate(a: number, keep?: Keep): unknown {
  return typeof a === 'number' || areNative(a) ? -a : unary('negate', a, keep);
}

export function $complement(a: number, keep?: Keep): unknown {
  return typeof a === 'number' || areNative(a) ? ~a : unary('complement', a, keep);
}

export function $plus(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a + b : binary('plus', a, b, keep);
}

export function $minus(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a - b : binary('minus', a, b, keep);
}

export function $multiplies(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a * b : binary('multiplies', a, b, keep);
}

export function $divides(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a / b : binary('divides', a, b, keep);
}

export function $modulus(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a % b : binary('modulus', a, b, keep);
}

export function $power(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a ** b : binary('power', a, b, keep);
}

export function $shiftLeft(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a << b : binary('shiftLeft', a, b, keep);
}

export function $shiftRight(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b)
    ? a >> b
    : binary('shiftRight', a, b, keep);
}

export function $shiftRightUnsigned(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b)
    ? a >>> b
    : binary('shiftRightUnsigned', a, b, keep);
}

export function $bitwiseAnd(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a & b : binary('bitwiseAnd', a, b, keep);
}

export function $bitwiseOr(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a | b : binary('bitwiseOr', a, b, keep);
}

export function $bitwiseXor(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a ^ b : binary('bitwiseXor', a, b, keep);
}

export function $less(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a < b : binary('less', a, b, keep);
}

export function $greater(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a > b : binary('greater', a, b, keep);
}

export function $lessEqual(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b) ? a <= b : binary('lessEqual', a, b, keep);
}

export function $greaterEqual(a: number, b: number, keep?: Keep): unknown {
  return (typeof a === 'number' && typeof b === 'number') || areNative(a, b)
    ? a >= b
    : binary('greaterEqual', a, b, keep);
}

export function $equalTo(a: number, b: number, keep?: Keep): unknown {
  return asksAboutEquality(a, b) ? binary('equalTo', a, b, keep) : a == b;
}

export function $notEqualTo(a: number, b: number, keep?: Keep): unknown {
  return asksAboutEquality(a, b) ? binary('notEqualTo', a, b, keep) : a != b;
}

export function $strictEqualTo(a: number, b: number): unknown {
  return conditions.on && hasSuspect(a, b) ? binary('strictEqualTo', a, b) : a === b;
}

export function $strictNotEqualTo(a: number, b: number): unknown {
  return conditions.on && hasSuspect(a, b) ? binary('strictNotEqualTo', a, b) : a !== b;
}
