// The translations of `count`, `sum`, `avg`, `min` and `max`.
//
// Databases widen the result of an aggregate to `bigint` or `numeric`, and drivers give those as strings. So a result
// that TypeScript declares as a number is cast back to a type that arrives as one.
import { exactQuotient, expectExactArithmetic, nullAsInteger } from './arithmetic';
import { extremeDateText, isDateText, julianDayOf } from './dates';
import { postgres, sqlite, sqlServer, type Dialect } from './dialects';
import { asTypedValue, call, cast, isExact, mayBeNumber, term, type Piece, type Term } from './term';
import type { Translation } from './translation';

function countOf(argument: Piece, dialect: Dialect): Term {
  const count = call('integer', 'COUNT', argument);
  return dialect === postgres ? cast('integer', count, 'integer') : count;
}

function sumOf(operand: Term, dialect: Dialect): Term {
  if (operand.kind === 'integer') {
    // SQL Server adds in the operand's own type, which could overflow.
    const widened = dialect === sqlServer ? cast('integer', operand, 'bigint') : operand;
    return cast('real', call('integer', 'SUM', widened), dialect.types.real);
  }
  if (operand.kind === 'numeric') expectExactArithmetic(dialect);
  const widensToDecimal = operand.kind === 'bigint' && dialect !== sqlite;
  return call(widensToDecimal ? 'numeric' : operand.kind, 'SUM', operand);
}

/** The result has its operand's type, so it passes on what is known about that type. */
function extremeOf(name: 'MIN' | 'MAX', operand: Term): Term {
  const { kind, typeSample, forComparison } = operand;
  return {
    ...call(kind, name, operand),
    typeSample: typeSample && call(kind, name, typeSample),
    forComparison: forComparison && (() => extremeOf(name, forComparison() ?? operand)),
  };
}

function extreme(name: 'MIN' | 'MAX'): Translation {
  return ([operand], { dialect }) => {
    if (operand.kind === 'boolean') return { needs: 'something that has an order' };
    if (isDateText(operand.kind, dialect)) return extremeDateText(name, operand);
    return extremeOf(name, asTypedValue(operand, dialect));
  };
}

const count: Translation = (operands, { dialect }) => {
  const countsRows = operands.length === 0;
  return countOf(countsRows ? '*' : asTypedValue(operands[0], dialect), dialect);
};

const countDistinct: Translation = ([operand], { dialect }) => {
  const value = isDateText(operand.kind, dialect) ? julianDayOf(operand) : asTypedValue(operand, dialect);
  return countOf(term(operand.kind, 'DISTINCT ', value), dialect);
};

const sum: Translation = ([operand], { dialect }) => {
  if (!mayBeNumber(operand)) return { needs: 'a number' };
  return sumOf(nullAsInteger(operand, dialect), dialect);
};

const avg: Translation = ([operand], { dialect }) => {
  if (!mayBeNumber(operand)) return { needs: 'a number' };
  if (isExact(operand)) return exactQuotient(sumOf(operand, dialect), countOf(operand, dialect), dialect);
  return call('real', 'AVG', cast('real', operand, dialect.types.real));
};

export const aggregates = { count, countDistinct, sum, avg, min: extreme('MIN'), max: extreme('MAX') };
