// Asks the target for one operation on numbers. Its `Lifting` comes first. Otherwise this uses the target's own operator
// wherever every library agrees with JavaScript, and a formula or a refusal wherever they may not.
import { binary } from '../dispatch/binary';
import { stagingOf } from '../dispatch/conditions';
import { unary } from '../dispatch/unary';
import { ProtoError } from '../errors';
import { operatorOf, type BinaryTag } from '../operators';
import { defer, isObject } from '../protocol';
import { numericFunctionAt } from '../staging/numeric-functions';
import { isExpr } from '../tree/expr';
import { makeExpr } from '../tree/factories';
import { basicFormulas, derivedFormulas, type Apply } from './formulas';
import type { PlainType } from './protocol';
import { refusals } from './refusals';
import { Tracer, type Target } from './tracer';

/** The target's value for a tracer that is no choice. A primitive is its own. */
export function rawOf(value: unknown): unknown {
  if (!Tracer.is(value)) return value;
  const content = Tracer.open(value);
  if (content.kind === 'choice') throw refusals.mixedTypes();
  return content.raw;
}

/** The reverse of `rawOf`. An operation may give a primitive, as a comparison of decimals does. */
export function traced(target: Target, type: PlainType | undefined, raw: unknown, isPresent = false): unknown {
  return isObject(raw) ? new Tracer(target, { kind: 'single', type, raw, isPresent }) : raw;
}

/** Runs a request to the target. If that fails with an error of ours, it becomes a refusal that has the line. */
export function asking<Result>(operation: string, request: () => Result): Result {
  try {
    return request();
  } catch (error) {
    if (!(error instanceof ProtoError)) throw error;
    throw refusals.operation(nameOf(operation), error);
  }
}

function nameOf(operation: string): string {
  const syntax = operatorOf(operation)?.syntax;
  return syntax ? `the operator ${syntax}` : `${operation}()`;
}

/** JavaScript's own result, for primitives. */
export function applyNatively(operation: string, operands: readonly unknown[]): unknown {
  const native = operatorOf(operation)?.native ?? numericFunctionAt(operation);
  return Reflect.apply(native!, undefined, operands);
}

const givesBoolean = (operation: string): boolean =>
  operatorOf(operation)?.family === 'comparison' || operation === 'Boolean' || operation.startsWith('Number.is');

/** Libraries differ on the sign of `-7 % 2`, but not on `7 % 2`. */
function remainder(apply: Apply, target: Target, [a, b]: readonly unknown[]): unknown {
  if (b === Infinity || b === -Infinity) return apply('ifElse', apply('Number.isFinite', a), a, NaN);
  const sizes = [a, b].map((operand) => rawOf(apply('Math.abs', operand)));
  const size = traced(
    target,
    'number',
    asking('modulus', () => binary('modulus', sizes[0], sizes[1])),
  );
  const isNegative = /* fault point: lifted-dividend-is-negative */ apply('less', a, 0);
  return apply('ifElse', isNegative, apply('negate', size), size);
}

/** The target's own operator or function, if it can be trusted to mean what JavaScript's does. Otherwise `defer`. */
function ownOperation(operation: string, raws: unknown[]): unknown {
  const operator = operatorOf(operation);
  if (operation === 'negate') return unary(operation, raws[0]);
  const isUniversal =
    operator?.family === 'comparison' || (operator?.family === 'arithmetic' && operation !== 'modulus');
  if (isUniversal) return binary(operation as BinaryTag, raws[0], raws[1]);
  const mathName = /^Math\.(.*)/.exec(operation)?.[1];
  const math = mathName === undefined ? undefined : stagingOf(raws.find(isObject))?.math?.(mathName, raws);
  return math ?? defer;
}

/** What is left to try once the target has no operation of its own. The result is a tracer or a primitive. */
function fallback(apply: Apply, target: Target, operation: string, operands: readonly unknown[]): unknown {
  const { lifting, sample } = target;
  if (operation === 'modulus') return remainder(apply, target, operands);
  const basic = basicFormulas[operation];
  if (basic) return basic(apply, ...operands);

  const native = numericFunctionAt(operation);
  if (native && isExpr(sample) && !stagingOf(sample)?.math) {
    const call = asking(operation, () => makeExpr('function', native, ...operands.map(rawOf)));
    return traced(target, givesBoolean(operation) ? 'boolean' : 'number', call);
  }
  const isRounding = /^Math\.(?:floor|ceil|round|trunc)$/.test(operation);
  if (lifting.toNumber && !isRounding) {
    // The nearest numbers are all that the function would have had on plain values.
    const numbers = operands.map((operand) => (Tracer.is(operand) ? lifting.toNumber!(rawOf(operand)) : operand));
    return applyNatively(operation, numbers);
  }
  const derived = derivedFormulas[operation];
  if (derived) return derived(apply, ...operands);
  throw refusals.operation(nameOf(operation));
}

/** Each operand is a plain number or a tracer of one, and at least one is a tracer. */
export function applyToNumbers(apply: Apply, target: Target, operation: string, operands: readonly unknown[]): unknown {
  const raws = operands.map(rawOf);
  const result = asking(operation, () => {
    const declared = target.lifting.apply ? target.lifting.apply(operation, raws) : defer;
    return declared === defer ? ownOperation(operation, raws) : declared;
  });
  if (result === undefined) throw refusals.operation(nameOf(operation));
  if (result === defer) return fallback(apply, target, operation, operands);
  return traced(target, givesBoolean(operation) ? 'boolean' : 'number', result, true);
}
