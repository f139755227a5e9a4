// The translations of the arithmetic operators. They follow JavaScript where SQL differs, so `7 / 2` is 3.5 and `+`
// joins text. Dividing by zero gives NULL on every database.
import { ProtoError } from '../../runtime/index';
import { dateArithmetic } from './dates';
import { mysql, postgres, sqlite, sqlServer, unsupported, wideInteger, type Dialect } from './dialects';
import { onDoubles } from './doubles';
import { isNumeral } from './exact-numbers';
import { remainderOfDoubles } from './remainder';
import { call, cast, infix, isExact, mapTerms, mayBe, mayBeNumber, term, type Term } from './term';
import { isMismatch, type Mismatch, type Operands, type Translation, type TranslationContext } from './translation';
import { anchorOf, unify, type Unified } from './unify';

export function expectExactArithmetic(dialect: Dialect): void {
  if (dialect !== sqlite) return;
  throw unsupported(
    dialect,
    'do exact decimal arithmetic',
    "Keep amounts as whole numbers of cents, or give the column the kind 'real' to accept rounding.",
  );
}

/** PostgreSQL cannot choose an operator for a NULL that has no type. */
export function nullAsInteger(operand: Term, dialect: Dialect): Term {
  return operand.kind === 'null' ? cast('integer', operand, dialect.types.integer) : operand;
}

const nullIfZero = (divisor: Term): Term => call(divisor.kind, 'NULLIF', divisor, '0');

/** MySQL refuses a negative result if an operand is unsigned, so an integer that may be unsigned is cast. */
export function asSigned(operand: Term, dialect: Dialect): Term {
  if (dialect !== mysql || operand.isSigned) return operand;
  // The type SIGNED cannot hold every unsigned bigint.
  if (operand.kind === 'bigint') return cast('bigint', operand, wideInteger);
  if (operand.kind === 'integer') return cast('integer', operand, dialect.types.integer);
  return operand;
}

/**
 * Records what is known of a result of arithmetic: it is signed, and it is a number unless an operand is an interval.
 */
function arithmeticResult(result: Term, operands: readonly Term[] = []): Term {
  const holds = operands.some((operand) => operand.holds === 'interval') ? 'interval' : 'number';
  return { ...result, isSigned: true, holds };
}

/** The result is `undefined` unless every operand can be a number. */
function unifyNumbers(operands: Operands, context: TranslationContext): Unified<Operands> | undefined {
  const typedOperands = mapTerms(operands, (operand) => nullAsInteger(operand, context.dialect));
  const unified = unify(typedOperands, context);
  return unified?.terms.every(mayBeNumber) ? unified : undefined;
}

/**
 * Wraps a translation for the case where only integers and values go into a fraction, as in `quantity * 0.1`. That is a
 * double by default. If it then meets an exact number, as in `price + quantity * 0.1`, it is translated again exactly.
 */
function exactBesideExactPeer(translation: Translation): Translation {
  return (operands, context) => {
    const result = translation(operands, context);
    if (isMismatch(result) || result.kind !== 'real' || anchorOf(operands)) return result;

    function adaptTo(peer: Term): Term | undefined {
      if (!isExact(peer)) return undefined;
      const exactResult = translation(operands, { ...context, peer });
      return isMismatch(exactResult) ? undefined : exactResult;
    }
    return { ...result, adaptTo };
  };
}

function numericOperator(operator: '+' | '-' | '*'): Translation {
  return exactBesideExactPeer((operands, context) => {
    const { dialect } = context;
    const numbers = unifyNumbers(operands, context);
    if (!numbers) return { needs: 'numbers' };
    if (numbers.kind === 'numeric') expectExactArithmetic(dialect);
    const [left, right] = numbers.terms;
    return arithmeticResult(infix(numbers.kind, asSigned(left, dialect), operator, asSigned(right, dialect)), operands);
  });
}

const addNumbers = numericOperator('+');
const subtractNumbers = numericOperator('-');

function concatenate(left: Term, right: Term, dialect: Dialect): Term | Mismatch {
  const operands = [left, right];
  if (operands.some(isExact) && operands.some(({ uncastValue }) => isNumeral(uncastValue?.value))) {
    throw new ProtoError(
      'ambiguous-text',
      "Text that reads as a number stands beside + and an exact column. To add it, pass a decimal or a BigInt. To join it, write '' + column + text.",
    );
  }
  // Databases disagree on the text for any other kind of value.
  if (!operands.every((operand) => mayBe(operand, 'text', 'integer', 'bigint')))
    return { needs: 'text or integers beside text' };

  if (dialect === mysql) return call('text', 'CONCAT', left, right);
  if (dialect !== sqlServer) return infix('text', left, '||', right);
  return infix('text', cast('text', left, dialect.types.text), '+', cast('text', right, dialect.types.text));
}

const plus: Translation = (operands, context) => {
  const [left, right] = operands;
  if (left.kind === 'text' || right.kind === 'text') return concatenate(left, right, context.dialect);

  const movedDate = dateArithmetic(left, '+', right, context.dialect);
  if (movedDate) return movedDate;

  if ([left, right].every(({ kind, holds }) => kind === 'unknown' && !holds))
    return { needs: 'to know whether it adds or joins (give one side a kind with asKind())' };
  return addNumbers(operands, context);
};

const minus: Translation = (operands, context) => {
  const [left, right] = operands;
  return dateArithmetic(left, '-', right, context.dialect) ?? subtractNumbers(operands, context);
};

export function exactQuotient(dividend: Term, divisor: Term, dialect: Dialect): Term {
  expectExactArithmetic(dialect);
  if (dialect === sqlServer)
    throw unsupported(
      dialect,
      'divide exact numbers without rounding early',
      'Write the division in a raw fragment, with the scale that you need.',
    );
  // MySQL gives a quotient only four more decimal places than the dividend has, so the dividend gets as many as it can.
  const type = dialect === postgres ? 'numeric' : 'DECIMAL(65, 30)';
  return infix('numeric', cast('numeric', dividend, type), '/', nullIfZero(divisor));
}

const divides = exactBesideExactPeer((operands, context) => {
  const { dialect, peer } = context;
  const numbers = unifyNumbers(operands, context);
  if (!numbers) return { needs: 'numbers' };
  const [adaptedLeft, adaptedRight] = numbers.terms;
  if (isExact(numbers) || (peer && isExact(peer))) return exactQuotient(adaptedLeft, adaptedRight, dialect);

  // This division is in double precision, so values keep their default form. Only a string needs its adapted one.
  const [left, right] = operands;
  const dividend = left.kind === 'text' ? adaptedLeft : left;
  const divisor = right.kind === 'text' ? adaptedRight : right;
  return infix('real', cast('real', dividend, dialect.types.real), '/', nullIfZero(divisor));
});

export const modulusOfDoubles = onDoubles(([a, b], dialect) => remainderOfDoubles(a, b, dialect));

const modulus: Translation = (operands, context) => {
  const { dialect } = context;
  const numbers = unifyNumbers(operands, context);
  if (numbers?.kind === 'numeric') expectExactArithmetic(dialect);
  if (!numbers) return { needs: 'numbers' };
  if (numbers.terms.some(({ kind }) => kind === 'real')) return modulusOfDoubles(operands, context);

  const { kind } = numbers;
  const [dividend, divisor] = numbers.terms;
  if (dialect === sqlite && kind === 'unknown') {
    // Raw SQL may give a fraction, which SQLite's own % would truncate. So this computes `a - b * trunc(a / b)`.
    const wholeQuotient = cast(kind, infix(kind, dividend, '/', nullIfZero(divisor)), dialect.types.integer);
    return arithmeticResult(infix(kind, dividend, '-', infix(kind, divisor, '*', wholeQuotient)));
  }
  return arithmeticResult(infix(kind, asSigned(dividend, dialect), '%', nullIfZero(divisor)));
};

const negate = exactBesideExactPeer((operands, context) => {
  const numbers = unifyNumbers(operands, context);
  if (!numbers) return { needs: 'a number' };
  const [operand] = numbers.terms;
  return arithmeticResult(term(numbers.kind, '(- ', asSigned(operand, context.dialect), ')'), operands);
});

export const arithmetic = {
  plus,
  minus,
  multiplies: numericOperator('*'),
  divides,
  modulus,
  negate,
  unaryPlus: ([operand]) => (mayBeNumber(operand) ? operand : { needs: 'a number' }),
} satisfies Record<string, Translation>;
