// Decides whether an `&&` or a `?:` on a SQL condition builds SQL, or only checks that the condition is there.
//
//   isAdult && isMember                       // SQL: an AND.
//   filter && query.where(filter)             // A presence check: `filter` may be undefined. The result is the query.
//   !filter ? query : query.where(filter)     // A presence check too.
//
// Programs wrote the last two before they had overloaded operators, and those must keep their meaning. The sign is a
// branch that is a query, or that contains the condition. By the time `?:` runs, `!filter` has already become a NOT, so
// the condition is taken apart again, to find the value that plain JavaScript would have given it.
//
// This file is shared by Kysely and Drizzle, each of which describes its own objects with a `QueryLibrary`.
import { defer, ProtoError } from '../../runtime/index';

/**
 * What an object can be used for. An 'operand' is a SQL value, and a 'query' is not. A 'subquery' selects one column,
 * so it could be either. An 'other' object does not belong to the library.
 */
export type Role = 'operand' | 'subquery' | 'query' | 'other';

/** Something that one of our operators built, taken apart again. */
export interface OperationParts {
  readonly tag: string;
  readonly operands: readonly unknown[];
}

export interface QueryLibrary {
  roleOf(value: object): Role;
  /** Whether the condition is part of the query. A subquery does not contain a column just because it reads it. */
  contains(query: object, condition: object): boolean;
  /** The result is `undefined` for an object that none of our operators built. */
  partsOf(value: object): OperationParts | undefined;
}

export const isObject = (value: unknown): value is object => Object(value) === value;

/** A primitive can always be bound as a SQL value. */
const roleOf = (library: QueryLibrary, value: unknown): Role => (isObject(value) ? library.roleOf(value) : 'operand');

/** Whether the branch is a query with the condition in it, or an object such as `{ where: condition }`. */
function branchContains(library: QueryLibrary, branch: unknown, condition: object): boolean {
  if (!isObject(branch)) return false;
  if (library.roleOf(branch) === 'other') return Object.values(branch).includes(condition);
  return library.contains(branch, condition);
}

/**
 * What `!x` or `x == null` gives in plain JavaScript if `x` is an object. It is `undefined` for any other operation.
 */
function nullCheckResultOf({ tag, operands }: OperationParts): boolean | undefined {
  if (tag === 'logicalNot') return false;
  if (operands[1] !== null) return undefined;
  if (tag === 'equalTo' || tag === 'strictEqualTo') return false;
  if (tag === 'notEqualTo' || tag === 'strictNotEqualTo') return true;
  return undefined;
}

/**
 * The value that the condition would have in plain JavaScript, or `defer` if nothing shows that this is what the
 * program means. `needsEvidence` is set where SQL would make sense too. A branch must then contain the condition.
 */
function nativeValueOf(
  library: QueryLibrary,
  condition: unknown,
  branches: readonly unknown[],
  needsEvidence: boolean,
): unknown {
  if (!isObject(condition)) return condition;
  const isInBranch = (): boolean => branches.some((branch) => branchContains(library, branch, condition));

  const parts = library.partsOf(condition);
  if (!parts) return !needsEvidence || isInBranch() ? true : defer;

  // Beside a subquery, a condition that our operators built is SQL, even if the subquery contains it too.
  const hasSubquery = branches.some((branch) => roleOf(library, branch) === 'subquery');
  if (!hasSubquery && isInBranch()) return true;

  const [left, right] = parts.operands;
  if (parts.tag === 'logicalAnd') {
    const leftValue = nativeValueOf(library, left, branches, needsEvidence);
    const rightValue = nativeValueOf(library, right, branches, needsEvidence);
    if (leftValue === defer || rightValue === defer) return defer;
    return leftValue && rightValue;
  }

  const resultIfPresent = nullCheckResultOf(parts);
  if (resultIfPresent === undefined) return defer;
  return nativeValueOf(library, left, branches, true) === true ? resultIfPresent : defer;
}

const unclearMeaning = (syntax: string): ProtoError =>
  new ProtoError(
    'object-as-condition',
    `SQL is the test of this ${syntax}, and what follows it is no SQL value. To ask whether there is a condition, ` +
      'compare it with undefined. To filter rows, pass it to where().',
  );

/** The value of `condition && right` if that is a presence check, or `defer` if it is an AND. */
export function andAsPresenceCheck(library: QueryLibrary, condition: unknown, right: unknown): unknown {
  const role = roleOf(library, right);
  if (role === 'operand') return defer;

  const mayBeSql = role === 'subquery';
  const nativeValue = nativeValueOf(library, condition, [right], mayBeSql);
  if (nativeValue !== defer) return nativeValue && right;
  if (mayBeSql) return defer;
  throw unclearMeaning('&&');
}

/** The value of `condition ? consequent : alternate` if that is a presence check, or `defer` if it is a CASE. */
export function choiceAsPresenceCheck(
  library: QueryLibrary,
  condition: unknown,
  consequent: unknown,
  alternate: unknown,
): unknown {
  const branches = [consequent, alternate].filter((branch) => branch !== undefined);
  const roles = branches.map((branch) => roleOf(library, branch));
  if (branches.some((branch) => branch instanceof Promise))
    throw new ProtoError(
      'object-as-condition',
      'SQL is the test of this ?:, so both branches ran, and they gave promises. To test for absence, write test !== undefined ? … : ….',
    );

  const mayBeSql = !roles.includes('query');
  if (mayBeSql && roles.includes('operand')) return defer;

  const nativeValue = nativeValueOf(library, condition, branches, mayBeSql);
  if (nativeValue !== defer) return nativeValue ? consequent : alternate;
  if (mayBeSql) return defer;
  throw unclearMeaning('?:');
}
