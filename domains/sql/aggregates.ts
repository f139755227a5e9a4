// Drivers give `bigint` and `numeric` results as text. These are cast so that each has the type that it is declared with.
import { exactQuotient, expectExactArithmetic, typed } from './arithmetic';
import { extremeDateText, isDateText, momentOf } from './dates';
import { postgres, sqlite, sqlServer, type Dialect } from './dialects';
import { asValue, call, cast, isExact, isNumber, term, type Piece, type Term } from './term';
import type { Translation } from './unify';

function counted(what: Piece, dialect: Dialect): Term {
  const count = call('integer', 'COUNT', what);
  return dialect === postgres ? cast('integer', count, 'integer') : count;
}

const countable = (operand: Term, dialect: Dialect): Term =>
  operand.bare ? cast('text', operand, dialect.types.text) : asValue(operand, dialect);

function total(operand: Term, dialect: Dialect): Term {
  if (operand.kind === 'numeric') expectExactArithmetic(dialect);
  if (operand.kind !== 'integer')
    return call(operand.kind === 'bigint' && dialect !== sqlite ? 'numeric' : operand.kind, 'SUM', operand);
  const wide = dialect === sqlServer ? cast('integer', operand, 'bigint') : operand;
  return cast('real', call('integer', 'SUM', wide), dialect.types.real);
}

function extremeOf(name: string, operand: Term): Term {
  const { kind, sample, whenCompared } = operand;
  return {
    ...call(kind, name, operand),
    sample: sample && call(kind, name, sample),
    whenCompared: whenCompared && (() => extremeOf(name, whenCompared())),
  };
}

const extreme =
  (name: string): Translation =>
  ([a], { dialect }) => {
    if (a.kind === 'boolean') return 'something that has an order';
    return isDateText(a.kind, dialect) ? extremeDateText(name, a) : extremeOf(name, a.bare ? countable(a, dialect) : a);
  };

export const aggregates = {
  count: ([a], { dialect }) => counted(a ? countable(a, dialect) : '*', dialect),
  countDistinct: ([a], { dialect }) =>
    counted(term(a.kind, 'DISTINCT ', isDateText(a.kind, dialect) ? momentOf(a) : countable(a, dialect)), dialect),
  sum: ([a], { dialect }) => (isNumber(a) ? total(typed(a, dialect), dialect) : 'a number'),
  avg: ([a], { dialect }) => {
    if (!isNumber(a)) return 'a number';
    if (isExact(a)) return exactQuotient(total(a, dialect), counted(a, dialect), dialect);
    return call('real', 'AVG', cast('real', a, dialect.types.real));
  },
  min: extreme('MIN'),
  max: extreme('MAX'),
} satisfies Record<string, Translation>;
