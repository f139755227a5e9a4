// One function for each operator. They are spelled out, as closures of one function would share the engine's feedback.
import { isSuspect } from '../dispatch/conditions';
import { arePrimitive, binary, binaryOnObjects, unary } from '../dispatch/operands';
import { operators } from '../operators';
import { equality, identity } from '../shared-state';

// The operands can be anything. They are typed as numbers only so that every operator type-checks.
type Unary = (a: number) => unknown;
type Binary = (a: number, b: number) => unknown;

const hasSuspect = (a: unknown, b: unknown): boolean => isSuspect(a) || isSuspect(b);
const join: Binary = (a, b) => (arePrimitive(a, b) ? a + b : binary('plus', a, b));

export const $unaryPlus: Unary = (a) => (typeof a === 'number' ? +a : unary('unaryPlus', a));
export const $negate: Unary = (a) => (typeof a === 'number' ? -a : unary('negate', a));
export const $complement: Unary = (a) => (typeof a === 'number' ? ~a : unary('complement', a));

export const $plus: Binary = (a, b) => (typeof a === 'number' && typeof b === 'number' ? a + b : join(a, b));
export const $minus: Binary = (a, b) =>
  typeof a === 'number' && typeof b === 'number' ? a - b : binary('minus', a, b);
export const $multiplies: Binary = (a, b) =>
  typeof a === 'number' && typeof b === 'number' ? a * b : binary('multiplies', a, b);
export const $divides: Binary = (a, b) =>
  typeof a === 'number' && typeof b === 'number' ? a / b : binary('divides', a, b);
export const $modulus: Binary = (a, b) =>
  typeof a === 'number' && typeof b === 'number' ? a % b : binary('modulus', a, b);
export const $power: Binary = (a, b) =>
  typeof a === 'number' && typeof b === 'number' ? a ** b : binary('power', a, b);
export const $shiftLeft: Binary = (a, b) =>
  typeof a === 'number' && typeof b === 'number' ? a << b : binary('shiftLeft', a, b);
export const $shiftRight: Binary = (a, b) =>
  typeof a === 'number' && typeof b === 'number' ? a >> b : binary('shiftRight', a, b);
export const $shiftRightUnsigned: Binary = (a, b) =>
  typeof a === 'number' && typeof b === 'number' ? a >>> b : binary('shiftRightUnsigned', a, b);
export const $bitwiseAnd: Binary = (a, b) =>
  typeof a === 'number' && typeof b === 'number' ? a & b : binary('bitwiseAnd', a, b);
export const $bitwiseOr: Binary = (a, b) =>
  typeof a === 'number' && typeof b === 'number' ? a | b : binary('bitwiseOr', a, b);
export const $bitwiseXor: Binary = (a, b) =>
  typeof a === 'number' && typeof b === 'number' ? a ^ b : binary('bitwiseXor', a, b);
export const $less: Binary = (a, b) => (typeof a === 'number' && typeof b === 'number' ? a < b : binary('less', a, b));
export const $greater: Binary = (a, b) =>
  typeof a === 'number' && typeof b === 'number' ? a > b : binary('greater', a, b);
export const $lessEqual: Binary = (a, b) =>
  typeof a === 'number' && typeof b === 'number' ? a <= b : binary('lessEqual', a, b);
export const $greaterEqual: Binary = (a, b) =>
  typeof a === 'number' && typeof b === 'number' ? a >= b : binary('greaterEqual', a, b);

export const $equalTo: Binary = (a, b) =>
  equality.on && !arePrimitive(a, b) ? binaryOnObjects(operators.equalTo, a, b) : a == b;
export const $notEqualTo: Binary = (a, b) =>
  equality.on && !arePrimitive(a, b) ? binaryOnObjects(operators.notEqualTo, a, b) : a != b;
export const $strictEqualTo: Binary = (a, b) =>
  identity.on && hasSuspect(a, b) ? binaryOnObjects(operators.strictEqualTo, a, b) : a === b;
export const $strictNotEqualTo: Binary = (a, b) =>
  identity.on && hasSuspect(a, b) ? binaryOnObjects(operators.strictNotEqualTo, a, b) : a !== b;

const numbers = {};
const others = { isOther: true };

/** For a variable that a loop leaves alone. Like a switch, the answer lets engines drop the code that never runs. */
export const kindOf = (value: unknown): { readonly isOther?: boolean } =>
  typeof value === 'number' ? numbers : others;
