import type { Dialect } from './dialects';
import { asValue, isExact, isNumber, type Term } from './term';

export interface Setting {
  readonly dialect: Dialect;
  /** What the node stands beside, if it is made only from values and takes that one's type. */
  readonly peer?: Term;
  /** Whether the operands, or the node and its peer, are compared. */
  readonly isCompared?: boolean;
}

/** Gives the SQL, or what the operator would need. */
export type Translation = (operands: readonly [Term, Term, Term, ...Term[]], setting: Setting) => Term | string;

/** Of two kinds that mix, the later one holds both. */
const widths: readonly Term['kind'][] = ['null', 'integer', 'bigint', 'numeric', 'real', 'unknown', 'other'];

function commonKind(a: Term, b: Term): Term['kind'] | undefined {
  if (a.kind === 'null' || b.kind === 'null') return a.kind === 'null' ? b.kind : a.kind;
  if (a.kind === b.kind) return a.kind;
  if (a.kind === 'other' || b.kind === 'other') return 'other';
  if (isNumber(a) && isNumber(b)) return widths[Math.max(widths.indexOf(a.kind), widths.indexOf(b.kind))];
  return a.kind === 'unknown' ? b.kind : b.kind === 'unknown' ? a.kind : undefined;
}

/** The operand whose type the values among them should take. An integer gives way to anything. */
export function anchorOf(operands: readonly Term[]): Term | undefined {
  const rank = ({ kind }: Term): number => (widths.includes(kind) ? widths.indexOf(kind) : widths.length);
  const fixed = operands.filter((operand) => !operand.beside && rank(operand) > widths.indexOf('integer'));
  return (
    fixed.find(isExact) ??
    fixed.reduce<Term | undefined>((best, next) => (best && rank(best) >= rank(next) ? best : next), undefined)
  );
}

/** Operands that are compared, combined or chosen between, in one kind. `undefined` if there is none. */
export function unify(
  given: readonly Term[],
  { dialect, peer, isCompared = false }: Setting,
): { kind: Term['kind']; terms: Term[] } | undefined {
  const operands = isCompared ? given.map((operand) => operand.whenCompared?.() ?? operand) : given;
  const own = anchorOf(operands);
  const anchor = own ?? peer;
  const place = { isNested: !own || operands.length > 2, isCompared };
  const terms = operands.map((operand) => asValue((anchor && operand.beside?.(anchor, place)) ?? operand, dialect));
  let kind: Term['kind'] | undefined = 'null';
  for (const next of terms) kind &&= commonKind({ kind, pieces: [] }, next);
  return kind && { kind, terms };
}
