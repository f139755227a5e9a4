import { evaluate, makeExpr } from 'proto-ops';

const isNull = ({ tag, value, children }) =>
  tag === 'terminal'
    ? value === null
    : tag === 'unaryPlus'
      ? isNull(children[0])
      : tag === 'ifElse' && children.slice(1).every(isNull);

/** What the docs say that a filter means for one row, worked out in memory. */
export function meaning({ tag, value, children }, row) {
  if (tag === 'terminal') return typeof value === 'object' && value !== null ? row[value.name] : value;
  const operands = children.map((child) => meaning(child, row));
  const [a, b, c] = operands;
  if (tag === 'ifElse') return a === true ? b : c;
  if (tag === 'logicalAnd' && operands.includes(false)) return false;
  if (tag === 'logicalOr' && operands.includes(true)) return true;
  if (/qualTo$/.test(tag) && children.some(isNull)) return (a === b) !== /[nN]ot/.test(tag);
  if (operands.includes(null) || ((tag === 'divides' || tag === 'modulus') && b === 0)) return null;
  // Both databases order this text by its UTF-8 bytes.
  const ordered =
    typeof a === 'string' && /less|greater/.test(tag) ? [Buffer.compare(Buffer.from(a), Buffer.from(b)), 0] : operands;
  return evaluate(makeExpr(tag, ...ordered));
}
