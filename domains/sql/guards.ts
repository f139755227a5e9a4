// `test && query.where(test)` asks whether there is a test. Such an `&&` or `?:` is a guard, and builds no SQL.
// By then `!test` has become SQL too, so the test is read again, as JavaScript would have read it.
import { defer, ProtoError } from '../../runtime/index';

/** A subquery has one column, so it may be a value or a whole query. */
export type Standing = 'operand' | 'subquery' | 'query' | 'other';

/** What a library knows about its own objects. */
export interface Library {
  standingOf(value: object): Standing;
  /** Whether the query has the test in it. A subquery that only reads a column does not count. */
  holds(query: object, test: object): boolean;
  /** The tag and the operands of what one of our operators has built. */
  operationOf(test: object): readonly [tag: string, ...operands: unknown[]] | undefined;
}

const isObject = (value: unknown): value is object => Object(value) === value;

/** The test's value in plain JavaScript, or `defer` if the branches do not show that this is meant. */
function presenceOf(library: Library, test: unknown, branches: readonly unknown[], mayBeValue: boolean): unknown {
  if (!isObject(test)) return test;
  const isHeld = (part: unknown): boolean =>
    branches.some((branch) => {
      if (!isObject(branch) || !isObject(part)) return false;
      return library.standingOf(branch) === 'other'
        ? Object.values(branch).includes(part)
        : library.holds(branch, part);
    });
  const [tag, a, b] = library.operationOf(test) ?? [];
  if (tag === undefined) return !mayBeValue || isHeld(test) || defer;
  // Our own test beside a subquery is SQL, even if the subquery has it too.
  if (!branches.some((branch) => isObject(branch) && library.standingOf(branch) === 'subquery') && isHeld(test))
    return true;
  if (tag === 'logicalAnd') {
    const [first, second] = [a, b].map((part) => presenceOf(library, part, branches, mayBeValue));
    return first === defer || second === defer ? defer : first && second;
  }
  const asksForNull = tag === 'logicalNot' || (/qualTo$/.test(tag) && b === null);
  return asksForNull && presenceOf(library, a, branches, true) === true ? /otEqual/.test(tag) : defer;
}

const undecided = (syntax: string): ProtoError =>
  new ProtoError(
    'object-as-condition',
    `SQL is the test of this ${syntax}, and what follows it is no SQL value. To ask whether there is a condition, ` +
      'compare it with undefined. To filter rows, pass it to where().',
  );

/** The value of `test && right` as a guard, or `defer` if it is an AND. */
export function guardedAnd(library: Library, test: unknown, right: unknown): unknown {
  const standing = isObject(right) ? library.standingOf(right) : 'operand';
  if (standing === 'operand') return defer;
  const presence = presenceOf(library, test, [right], standing === 'subquery');
  if (presence !== defer) return presence && right;
  if (standing === 'subquery') return defer;
  throw undecided('&&');
}

/** The value of `test ? consequent : alternate` as a guard, or `defer` if it is a CASE. */
export function guardedChoice(library: Library, test: unknown, consequent: unknown, alternate: unknown): unknown {
  const branches = [consequent, alternate].filter((branch) => branch !== undefined);
  const standings = branches.map((branch) => (isObject(branch) ? library.standingOf(branch) : 'operand'));
  const hasQuery = standings.includes('query');
  if (branches.some((branch) => branch instanceof Promise))
    throw new ProtoError(
      'object-as-condition',
      'SQL is the test of this ?:, so both branches ran, and they gave promises. To test for absence, write test !== undefined ? … : ….',
    );
  if (!hasQuery && standings.includes('operand')) return defer;
  const presence = presenceOf(library, test, branches, !hasQuery);
  if (presence !== defer) return presence ? consequent : alternate;
  if (hasQuery) throw undecided('?:');
  return defer;
}

export const orElse = (guarded: unknown, build: () => unknown): unknown => (guarded === defer ? build() : guarded);
