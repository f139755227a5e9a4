// JavaScript's meaning of each operation on tracers. This file does the language's conversions between types, so the
// target is only ever asked about numbers (see numbers.ts) and choices.
//
//   (x > 1) + 1      is      (x > 1 ? 1 : 0) + 1            x === '1'      is      false
import { stagedConditionOf, stagingOf } from '../dispatch/conditions';
import { operatorOf } from '../operators';
import { defer, isObject } from '../protocol';
import { applyLogical, choose, negate } from '../staging/logic';
import { isExpr } from '../tree/expr';
import { applyNatively, applyToNumbers, asking, rawOf, traced } from './numbers';
import { refusals } from './refusals';
import { liftingOf, plainTypeOf } from './targets';
import { exactNumberOf, Tracer, type Choice, type Target } from './tracer';

/** An operation on a choice is repeated for each of its branches, so their number has to be limited. */
const maxChoiceSize = 4000;

function choiceIn(value: unknown): Choice | undefined {
  const content = Tracer.is(value) ? Tracer.open(value) : undefined;
  return content?.kind === 'choice' ? content : undefined;
}

export const mayBeUndefined = (value: unknown): boolean => !!choiceIn(value)?.mayBeUndefined;

/** What `typeof` gives for the value that this stands for. It is `undefined` for a choice between several types. */
export function typeOf(value: unknown): string | undefined {
  if (!Tracer.is(value)) return typeof value;
  const content = Tracer.open(value);
  if (content.kind === 'single') return content.type;
  const type = typeOf(content.yes);
  return type === typeOf(content.no) ? type : undefined;
}

/** The tracer for an argument, or for another value of the same library that the function has met. */
export function enter(target: Target, value: unknown): unknown {
  const { lifting } = target;
  const type = plainTypeOf(lifting, value);
  return traced(target, type, type && lifting.enter ? lifting.enter(value) : value);
}

/** An operand as a tracer or a primitive. */
function admit(target: Target, operand: unknown): unknown {
  if (!isObject(operand) || Tracer.is(operand)) return operand;
  // A tree's own operators come first, so one from outside may already have tracers inside it.
  if (liftingOf(operand) === target.lifting && !isExpr(operand)) return enter(target, operand);
  throw liftingOf(operand) ? refusals.outsideValue(operand) : refusals.objectOperand(operand);
}

/** The target's `condition ? yes : no`, on its own values. */
export function chooseRaw({ lifting }: Target, condition: Tracer, yes: unknown, no: unknown): unknown {
  const raw = rawOf(condition);
  const result = asking('ifElse', () => {
    const declared = lifting.apply ? lifting.apply('ifElse', [raw, yes, no]) : defer;
    return declared === defer ? choose(stagedConditionOf(raw, true), yes, no) : declared;
  });
  if (result === undefined) throw refusals.operation('this choice');
  return result;
}

/** `condition ? yes : no` for booleans, as `&&`, `||` or `!` where it is one of those. */
function chooseBoolean(target: Target, condition: Tracer, yes: unknown, no: unknown): unknown {
  if (yes === true && no === false) return condition;
  const raw = rawOf(condition);
  const logic = (request: () => unknown): unknown => traced(target, 'boolean', asking('ifElse', request));
  if (yes === false && no === true) return logic(() => negate(raw));
  if (no === false) return logic(() => applyLogical('logicalAnd', raw, stagedConditionOf(raw, true), rawOf(yes)));
  if (yes === true) return logic(() => applyLogical('logicalOr', raw, stagedConditionOf(raw, true), rawOf(no)));
  return traced(target, 'boolean', chooseRaw(target, condition, rawOf(yes), rawOf(no)));
}

/** For a condition, the choices that are known to be neither null nor undefined wherever it is true. */
const presentUnder = new WeakMap<Tracer, Set<unknown>>();

function notePresence(condition: unknown, value: unknown): unknown {
  if (Tracer.is(condition) && choiceIn(value))
    presentUnder.set(condition, (presentUnder.get(condition) ?? new Set()).add(value));
  return condition;
}

/** A choice without its branches that are null or undefined, so that `h ?? 0` is a number for all inputs. */
function withoutAbsent(target: Target, value: unknown): unknown {
  const choice = choiceIn(value);
  if (!choice) return value;
  const yes = withoutAbsent(target, choice.yes);
  const no = withoutAbsent(target, choice.no);
  return ifElse(target, choice.condition, yes ?? no, no ?? yes);
}

function ifElse(target: Target, value: unknown, givenYes: unknown, givenNo: unknown): unknown {
  const condition = apply(target, 'Boolean', value);
  if (!Tracer.is(condition)) return condition ? givenYes : givenNo;
  // `c && b` arrives as `c ? b : c`, and the value of `c` is known inside each branch.
  const knownYes = presentUnder.get(condition)?.has(givenYes) ? withoutAbsent(target, givenYes) : givenYes;
  const yes = knownYes === condition ? true : admit(target, knownYes);
  const no = givenNo === condition ? false : admit(target, givenNo);
  if (Object.is(yes, no)) return yes;

  const type = typeOf(yes) === typeOf(no) ? typeOf(yes) : undefined;
  if (type === 'boolean') return chooseBoolean(target, condition, yes, no);
  if (type === 'number')
    return traced(target, type, chooseRaw(target, condition, rawOf(yes), rawOf(no)), [yes, no].every(isKnownPresent));
  const size = (choiceIn(yes)?.size ?? 1) + (choiceIn(no)?.size ?? 1);
  if (size > maxChoiceSize) throw refusals.tooManyCases();
  const hasUndefined = [yes, no].some((branch) => branch === undefined || mayBeUndefined(branch));
  target.hasUndefinedChoice ||= hasUndefined;
  return new Tracer(target, { kind: 'choice', condition, yes, no, size, mayBeUndefined: hasUndefined });
}

function toNumber(target: Target, value: unknown): unknown {
  if (!Tracer.is(value)) return typeof value === 'bigint' ? refuseBigInt() : Number(value);
  if (typeOf(value) === 'string') throw refusals.conversion('read this text as a number');
  return typeOf(value) === 'boolean' ? ifElse(target, value, 1, 0) : value;
}

function refuseBigInt(): never {
  throw refusals.operation('arithmetic on a BigInt');
}

/** Whether the value is null, which only a library that has `isPresent` allows for. */
function isNull(target: Target, value: unknown): unknown {
  return apply(target, 'logicalNot', presenceOf(target, value));
}

function isKnownPresent(value: unknown): boolean {
  if (!Tracer.is(value)) return value !== null && value !== undefined;
  const content = Tracer.open(value);
  return content.kind === 'single' && !!content.isPresent;
}

export function presenceOf(target: Target, value: unknown): unknown {
  if (isKnownPresent(value)) return true;
  if (!Tracer.is(value)) return false;
  const choice = choiceIn(value);
  if (choice) {
    const isPresent = ifElse(target, choice.condition, presenceOf(target, choice.yes), presenceOf(target, choice.no));
    return notePresence(isPresent, value);
  }
  const raw = rawOf(value);
  return traced(target, 'boolean', stagingOf(raw)?.isPresent?.(raw) ?? true);
}

function equals(target: Target, a: unknown, b: unknown, isStrict: boolean): unknown {
  if (a === null || b === null) return isNull(target, a ?? b);
  const isAbsentOrSymbol = (value: unknown): boolean => value === undefined || typeof value === 'symbol';
  if (isAbsentOrSymbol(a) || isAbsentOrSymbol(b) || (isStrict && typeOf(a) !== typeOf(b))) return false;
  if (typeOf(a) !== 'string' || typeOf(b) !== 'string') return numeric(target, 'equalTo', [a, b]);
  // Libraries differ on whether 'a' equals 'A', so there is no default.
  const result = target.lifting.apply?.('strictEqualTo', [rawOf(a), rawOf(b)]) ?? defer;
  if (result === defer) throw refusals.operation('a comparison of strings');
  return traced(target, 'boolean', result);
}

/** An operation that converts its operands to numbers. */
function numeric(target: Target, operation: string, operands: readonly unknown[]): unknown {
  const numbers = operands.map((operand) => toNumber(target, operand));
  // With NaN, the other operand makes no difference to these. Some targets have no way to write NaN.
  const family = operatorOf(operation)?.family;
  const spreadsNaN = family === 'comparison' || (family === 'arithmetic' && operation !== 'power');
  if (spreadsNaN && numbers.some(Number.isNaN)) return applyNatively(operation, [NaN, NaN]);
  return applyToNumbers((...request) => apply(target, ...request), target, operation, numbers);
}

/** `Object.is`, for numbers that are not zeros: only division could tell those apart. */
function isSame(target: Target, a: unknown, b: unknown): unknown {
  const plain = Tracer.is(a) ? b : a;
  if (Number.isNaN(plain)) return apply(target, 'Number.isNaN', Tracer.is(a) ? a : b);
  if (Tracer.is(plain) || plain === 0) return Object.is(asPlain(a, 'use Object.is()'), asPlain(b, 'use Object.is()'));
  return equals(target, a, b, true);
}

const asPlain = (value: unknown, use: string): unknown => (Tracer.is(value) ? exactNumberOf(value, use) : value);

/** The operands are tracers that are no choices, and primitives. At least one is a tracer. */
function applyToSingles(target: Target, operation: string, operands: readonly unknown[]): unknown {
  const [a, b] = operands;
  switch (operation) {
    case 'Boolean':
      if (typeOf(a) === 'string') return apply(target, 'strictNotEqualTo', a, '');
      return typeOf(a) === 'boolean' ? a : numeric(target, operation, [a]);
    case 'logicalNot':
      return ifElse(target, a, false, true);
    case 'Number':
    case 'unaryPlus':
      return toNumber(target, a);
    case 'equalTo':
    case 'strictEqualTo':
      return equals(target, a, b, operation === 'strictEqualTo');
    case 'notEqualTo':
    case 'strictNotEqualTo':
      return apply(target, 'logicalNot', equals(target, a, b, operation === 'strictNotEqualTo'));
    case 'Object.is':
      return isSame(target, a, b);
    case 'plus':
      if (typeOf(a) !== 'string' && typeOf(b) !== 'string') return numeric(target, operation, operands);
      return `${asPlain(a, 'join this value to a string')}${asPlain(b, 'join this value to a string')}`;
    case 'Math.pow':
      return numeric(target, 'power', [a, b]);
    case 'isNaN':
    case 'isFinite':
      return numeric(target, `Number.${operation}`, [a]);
    case 'Number.isNaN':
    case 'Number.isFinite':
    case 'Number.isInteger':
      return typeOf(a) === 'number' && numeric(target, operation, [a]);
    default:
      return numeric(target, operation, operands);
  }
}

/** Functions such as `Math.round` ignore any further arguments, which `map` passes, and take a missing one for NaN. */
function withArity(operation: string, operands: readonly unknown[]): readonly unknown[] {
  if (operatorOf(operation) || /^Math\.(?:min|max|hypot)$/.test(operation)) return operands;
  return /^(?:Math\.(?:pow|atan2|imul)|Object\.is)$/.test(operation) ? [operands[0], operands[1]] : [operands[0]];
}

/** `operation` is an operator's tag, or the path of a global function such as 'Math.max'. */
export function apply(target: Target, operation: string, ...given: unknown[]): unknown {
  if (operation === 'ifElse') return ifElse(target, given[0], given[1], given[2]);
  const isOrdinaryObject = (value: unknown): boolean => isObject(value) && !Tracer.is(value) && !liftingOf(value);
  if (/^strict(?:Not)?EqualTo$/.test(operation) && given.some(isOrdinaryObject)) return operation !== 'strictEqualTo';

  const operands = withArity(operation, given).map((operand) => admit(target, operand));
  if (!operands.some(Tracer.is)) return applyNatively(operation, operands);
  const index = operands.findIndex(choiceIn);
  const choice = choiceIn(operands[index]);
  if (!choice) return applyToSingles(target, operation, operands);
  const applyWith = (branch: unknown): unknown =>
    apply(target, operation, ...operands.map((operand, at) => (at === index ? branch : operand)));
  const result = ifElse(target, choice.condition, applyWith(choice.yes), applyWith(choice.no));
  return operation === 'Boolean' ? notePresence(result, operands[0]) : result;
}
