// Compares a fraction with a MySQL column that may be a FLOAT.
//
// MySQL widens a FLOAT to a double in order to compare it. A FLOAT that was given 0.1 is then 0.10000000149…, so
// `weight == 0.1` would be false. The kind 'real' covers both FLOAT and DOUBLE, so the query has to find out which the
// column is, and then pick the fraction in that precision.
import { call, predicate, term, type Leaf, type Term } from './term';

/** The number, rounded as `peer` would store it. */
export function inPrecisionOf(leaf: Leaf<number>, peer: Term): Term {
  const double = leaf.value;
  const single = /* fault point: single-precision */ Math.fround(leaf.value);
  const bind = (value: number): Term => term('real', { terminal: leaf.terminal, value });
  if (single === double || !Number.isFinite(single)) return bind(double);

  // COALESCE has the wider type of its two operands. The FLOAT 0.1 prints as '0.1' only if it was not widened.
  const isPeerSingle = predicate('CONCAT(COALESCE(CAST(0.1 AS FLOAT), ', peer, ")) = '0.1'");
  return {
    ...call('real', 'IF', isPeerSingle, bind(single), bind(double)),
    range: [bind(Math.min(single, double)), bind(Math.max(single, double))],
  };
}

/**
 * An index cannot answer a comparison with a result of `inPrecisionOf`, because that mentions the column. This gives
 * looser comparisons with plain constants, which follow from `left operator right`, and which an index can answer.
 */
export function impliedBounds(left: Term, operator: string, right: Term): Term[] {
  const range = right.range ?? left.range;
  if (!range || operator === '<>') return [];
  const [lowest, highest] = range;

  const column = right.range ? left : right;
  const mayBeBelow = operator.includes(right.range ? '<' : '>');
  const mayBeAbove = operator.includes(right.range ? '>' : '<');

  const bounds: Term[] = [];
  if (!mayBeBelow) bounds.push(predicate(column, ' >= ', lowest));
  if (!mayBeAbove) bounds.push(predicate(column, ' <= ', highest));
  return bounds;
}
