import Decimal from 'decimal.js';
import { evaluate, makeExpr } from 'proto-ops';
import 'proto-ops/decimal';

export const Exact = Decimal.clone({ precision: 60 });

/** What each of the test's Kysely expressions means for a row. */
export const meanings = new WeakMap();

const isNull = ({ tag, value, children }) =>
  tag === 'terminal'
    ? value === null
    : /^(?:unaryPlus|ifElse|coalesce)$/.test(tag) && children.slice(tag === 'ifElse' ? 1 : 0).every(isNull);

const and = (tests) => (tests.includes(false) ? false : tests.includes(null) ? null : true);
const or = (tests) => (tests.includes(true) ? true : tests.includes(null) ? null : false);

function fits(text, pattern) {
  const part = (match) =>
    ({ '%': '.*', _: '.' })[match] ?? `\\u{${match.replace(/^\\/, '').codePointAt(0).toString(16)}}`;
  return new RegExp(`^${pattern.replace(/\\?./gsu, part)}$`, 'su').test(text);
}

function apply(tag, operands) {
  if (operands.includes(null)) return null;
  if (operands.some((operand) => operand instanceof Date))
    return apply(
      tag,
      operands.map((date) => +new Date(date)),
    );
  const [a, b] = operands;
  if ((tag === 'divides' || tag === 'modulus') && Number(b) === 0) return null;
  if (operands.some(Decimal.isDecimal))
    return evaluate(
      makeExpr(
        tag.replace(/strict(.)/, (_, first) => first.toLowerCase()),
        ...operands.map((one) => new Exact(String(one))),
      ),
    );
  // The databases order this text by its UTF-8 bytes.
  const isOrderingText = typeof a === 'string' && /less|greater/.test(tag);
  return evaluate(makeExpr(tag, ...(isOrderingText ? [Buffer.compare(Buffer.from(a), Buffer.from(b)), 0] : operands)));
}

/** What the docs say that a filter means for one row, worked out in memory. */
export function meaning({ tag, value, children }, row) {
  if (tag === 'terminal')
    return meanings.get(value)?.(row) ?? (meanings.has(value) ? null : value?.table ? row[value.name] : value);
  const operands = children.map((child) => meaning(child, row));
  const [a, b, c] = operands;
  const equals = (index) => (isNull(children[index]) ? a === null : apply('equalTo', [a, operands[index]]));
  switch (tag) {
    case 'ifElse':
      return a === true ? b : c;
    case 'logicalAnd':
      return and(operands);
    case 'logicalOr':
      return or(operands);
    case 'coalesce':
      return operands.find((operand) => operand !== null) ?? null;
    case 'asKind':
      return a;
    case 'isIn':
      return or(operands.slice(1).map((_, index) => equals(index + 1)));
    case 'between':
      return and([apply('lessEqual', [b, a]), apply('lessEqual', [a, c])]);
    case 'like':
      return operands.includes(null) ? null : fits(a, b);
    default:
      return /qualTo$/.test(tag) && children.some(isNull) ? (a === b) !== /[nN]ot/.test(tag) : apply(tag, operands);
  }
}
