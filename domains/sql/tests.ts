// Comparisons and logic.
import { sqlite, type Dialect } from './dialects';
import { asTest, asValue, call, cast, commaList, is, predicate, type Term } from './term';
import { unify, type Setting, type Translation } from './unify';

/** SQLite holds a date as text, which has several spellings for one moment. */
function comparable(operands: readonly Term[], setting: Setting): Term[] | undefined {
  const unified = unify(operands, setting);
  const isDateText = unified?.kind === 'date' && setting.dialect === sqlite;
  return isDateText ? unified.terms.map((operand) => call('date', 'julianday', operand)) : unified?.terms;
}

const needsOneKind = 'operands of one kind';

const comparison =
  (operator: string): Translation =>
  (operands, setting) => {
    const terms = comparable(operands, setting);
    return terms ? predicate(terms[0]!, ` ${operator} `, terms[1]!) : needsOneKind;
  };

function nullTest(tested: Term, test: string, dialect: Dialect): Term {
  return predicate(tested.bare ? cast('text', tested, dialect.types.text) : asValue(tested, dialect), ` ${test}`);
}

const equality =
  (operator: string, test: string): Translation =>
  (operands, setting) => {
    const [a, b] = operands;
    if (a.kind !== 'null' && b.kind !== 'null') return comparison(operator)(operands, setting);
    return nullTest(a.kind === 'null' ? b : a, test, setting.dialect);
  };

const logic =
  (operator: string): Translation =>
  ([a, b], { dialect }) =>
    is(a, 'boolean') && is(b, 'boolean')
      ? predicate(asTest(a, dialect), ` ${operator} `, asTest(b, dialect))
      : 'tests (for a default value, write coalesce(x, y) or x != null ? x : y)';

/** As `x == a || x == b`, so that null in the list finds NULL. */
const isIn: Translation = ([tested, ...list], setting) => {
  const present = list.filter(({ kind }) => kind !== 'null');
  const terms = comparable([tested, ...present], setting);
  if (!terms) return needsOneKind;
  const missing = present.length < list.length ? nullTest(tested, 'IS NULL', setting.dialect) : undefined;
  if (present.length === 0) return missing ?? predicate('1 = 0');
  const found = predicate(terms[0]!, ' IN (', commaList(terms.slice(1)), ')');
  return missing ? predicate(found, ' OR ', missing) : found;
};

export const tests = {
  less: comparison('<'),
  greater: comparison('>'),
  lessEqual: comparison('<='),
  greaterEqual: comparison('>='),
  equalTo: equality('=', 'IS NULL'),
  strictEqualTo: equality('=', 'IS NULL'),
  notEqualTo: equality('<>', 'IS NOT NULL'),
  strictNotEqualTo: equality('<>', 'IS NOT NULL'),
  logicalAnd: logic('AND'),
  logicalOr: logic('OR'),
  logicalNot: ([a], { dialect }) =>
    is(a, 'boolean') ? predicate('NOT ', asTest(a, dialect)) : 'a test (to test for NULL, write x == null)',
  isIn,
  isInQuery: ([tested, query], { dialect }) => predicate(asValue(tested, dialect), ' IN ', query),
  between: (operands, setting) => {
    const terms = comparable(operands, setting);
    return terms ? predicate(terms[0]!, ' BETWEEN ', terms[1]!, ' AND ', terms[2]!) : needsOneKind;
  },
} satisfies Record<string, Translation>;
