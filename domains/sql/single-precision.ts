// MySQL compares a FLOAT as a double, so one that was given 0.1 is more than 0.1. The kind 'real' does not tell a FLOAT
// from a DOUBLE, so the query asks.
import { call, predicate, term, type Leaf, type Term } from './term';

/** The number as `peer` would hold it. */
export function inPrecisionOf(leaf: Leaf, peer: Term): Term {
  const [double, single] = [leaf.value as number, Math.fround(leaf.value as number)];
  const bound = (value: number): Term => term('real', { terminal: leaf.terminal, value });
  if (single === double || !Number.isFinite(single)) return bound(double);
  const isSingle = predicate('CONCAT(COALESCE(CAST(0.1 AS FLOAT), ', peer, ")) = '0.1'");
  return {
    ...call('real', 'IF', isSingle, bound(single), bound(double)),
    range: [bound(Math.min(single, double)), bound(Math.max(single, double))],
  };
}

/** What `a operator b` implies in plain constants, which an index can answer. */
export function impliedBounds(a: Term, operator: string, b: Term): Term[] {
  const { range } = b.range ? b : a;
  if (!range || operator === '<>') return [];
  const [other, above, below] = b.range ? [a, '>', '<'] : [b, '<', '>'];
  return [
    ...(operator.includes(below) ? [] : [predicate(other, ' >= ', range[0])]),
    ...(operator.includes(above) ? [] : [predicate(other, ' <= ', range[1])]),
  ];
}
