// The translations of comparisons and logical operators.
import { epochOf, isDateText, julianDayOf, looseOrder, mayMixTimeZones } from './dates';
import type { Dialect } from './dialects';
import { impliedBounds } from './single-precision';
import { asCondition, asTypedValue, asValue, commaList, mapTerms, mayBe, predicate, type Term } from './term';
import type { Mismatch, Translation, TranslationContext } from './translation';
import { unify } from './unify';

const needsOneKind: Mismatch = { needs: 'operands of one kind' };

/** The operands in a form in which the database compares them correctly, or `undefined` if their kinds do not mix. */
function comparable<Terms extends readonly Term[]>(operands: Terms, context: TranslationContext): Terms | undefined {
  const unified = unify(operands, { ...context, isCompared: true });
  if (!unified) return undefined;
  if (mayMixTimeZones(operands, context.dialect)) return mapTerms(unified.terms, epochOf);
  return isDateText(unified.kind, context.dialect) ? mapTerms(unified.terms, julianDayOf) : unified.terms;
}

function withBounds(condition: Term, bounds: readonly Term[]): Term {
  return bounds.reduce((all, bound) => predicate(all, ' AND ', bound), condition);
}

/** Conditions that follow from `left operator right` on two dates, and that an index can answer. */
function dateBounds(left: Term, operator: string, right: Term, dialect: Dialect): Term[] {
  if (operator === '<>' || !mayMixTimeZones([left, right], dialect)) return [];
  return [
    ...(operator.includes('>') ? [] : looseOrder(left, right)),
    ...(operator.includes('<') ? [] : looseOrder(right, left)),
  ];
}

function comparison(operator: string): Translation {
  return (operands, context) => {
    const terms = comparable(operands, context);
    if (!terms) return needsOneKind;
    const [left, right] = terms;
    const bounds = [
      ...impliedBounds(left, operator, right),
      ...dateBounds(operands[0], operator, operands[1], context.dialect),
    ];
    return withBounds(predicate(left, ` ${operator} `, right), bounds);
  };
}

type NullCheck = 'IS NULL' | 'IS NOT NULL';

function nullCheck(operand: Term, check: NullCheck, dialect: Dialect): Term {
  return predicate(asTypedValue(operand, dialect), ` ${check}`);
}

/** In SQL, `x = NULL` is never true, so a comparison with `null` becomes `checkForNull`. */
function equality(operator: string, checkForNull: NullCheck): Translation {
  return (operands, context) => {
    const [left, right] = operands;
    if (left.kind === 'null') return nullCheck(right, checkForNull, context.dialect);
    if (right.kind === 'null') return nullCheck(left, checkForNull, context.dialect);
    return comparison(operator)(operands, context);
  };
}

function logic(operator: 'AND' | 'OR'): Translation {
  return ([left, right], { dialect }) => {
    if (!mayBe(left, 'boolean') || !mayBe(right, 'boolean'))
      return { needs: 'tests (for a default value, write coalesce(x, y) or x != null ? x : y)' };
    return predicate(asCondition(left, dialect), ` ${operator} `, asCondition(right, dialect));
  };
}

const logicalNot: Translation = ([operand], { dialect }) => {
  if (!mayBe(operand, 'boolean')) return { needs: 'a test (to test for NULL, write x == null)' };
  return predicate('NOT ', asCondition(operand, dialect));
};

/** This means `x == a || x == b || …`. So a `null` among the items finds NULL, which SQL's own `IN` never does. */
const isIn: Translation = ([operand, ...items], context) => {
  const nonNullItems = items.filter(({ kind }) => kind !== 'null');
  const terms = comparable([operand, ...nonNullItems] as const, context);
  if (!terms) return needsOneKind;

  const hasNullItem = nonNullItems.length < items.length;
  const isNull = hasNullItem ? nullCheck(operand, 'IS NULL', context.dialect) : undefined;
  // SQL has no empty list.
  if (nonNullItems.length === 0) return isNull ?? predicate('1 = 0');

  const [sought, ...candidates] = terms;
  const isFound = predicate(sought, ' IN (', commaList(candidates), ')');
  return isNull ? predicate(isFound, ' OR ', isNull) : isFound;
};

const isInQuery: Translation = ([operand, query], { dialect }) => {
  if (!isDateText(operand.kind, dialect)) return predicate(asValue(operand, dialect), ' IN ', query);
  // The subquery's dates have to be converted too. Its column's name is not known, so `WITH` gives it one.
  const rows = 'proto_ops_rows';
  const days = [` IN (WITH ${rows}(at) AS `, query, ' SELECT ', julianDayOf('at'), ` FROM ${rows})`];
  return predicate(julianDayOf(operand), ...days);
};

const between: Translation = (operands, context) => {
  const terms = comparable(operands, context);
  if (!terms) return needsOneKind;
  const [operand, low, high] = terms;
  const bounds = [
    ...impliedBounds(operand, '>=', low),
    ...impliedBounds(operand, '<=', high),
    ...dateBounds(operands[0], '>=', operands[1], context.dialect),
    ...dateBounds(operands[0], '<=', operands[2], context.dialect),
  ];
  return withBounds(predicate(operand, ' BETWEEN ', low, ' AND ', high), bounds);
};

export const conditions = {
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
  logicalNot,
  isIn,
  isInQuery,
  between,
} satisfies Record<string, Translation>;
