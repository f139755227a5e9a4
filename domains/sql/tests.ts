// Comparisons and logic.
import { isDateText, momentOf } from './dates';
import type { Dialect } from './dialects';
import { impliedBounds } from './single-precision';
import { asTest, asValue, cast, commaList, is, predicate, type Term } from './term';
import { unify, type Setting, type Translation } from './unify';

function comparable(operands: readonly Term[], setting: Setting): Term[] | undefined {
  const unified = unify(operands, { ...setting, isCompared: true });
  return unified && isDateText(unified.kind, setting.dialect) ? unified.terms.map(momentOf) : unified?.terms;
}

const needsOneKind = 'operands of one kind';

const withBounds = (test: Term, bounds: readonly Term[]): Term =>
  bounds.reduce((all, bound) => predicate(all, ' AND ', bound), test);

const comparison =
  (operator: string): Translation =>
  (operands, setting) => {
    const [a, b] = comparable(operands, setting) ?? [];
    return a && b ? withBounds(predicate(a, ` ${operator} `, b), impliedBounds(a, operator, b)) : needsOneKind;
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

const isInQuery: Translation = ([tested, query], { dialect }) => {
  if (!isDateText(tested.kind, dialect)) return predicate(asValue(tested, dialect), ' IN ', query);
  const rows = 'proto_ops_rows';
  return predicate(momentOf(tested), ` IN (WITH ${rows}(at) AS `, query, ' SELECT ', momentOf('at'), ` FROM ${rows})`);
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
  isInQuery,
  between: (operands, setting) => {
    const [tested, low, high] = comparable(operands, setting) ?? [];
    if (!tested || !low || !high) return needsOneKind;
    const bounds = [...impliedBounds(tested, '>=', low), ...impliedBounds(tested, '<=', high)];
    return withBounds(predicate(tested, ' BETWEEN ', low, ' AND ', high), bounds);
  },
} satisfies Record<string, Translation>;
