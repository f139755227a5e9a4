// Keeps the SQL for a staged function from growing exponentially.
//
//   if (isExpress) total += 5;
//
// Staging merges the two paths into `isExpress ? total + 5 : total`. SQL cannot name a value in order to use it twice,
// so each such `if` would double the text of `total`. This module writes `total + (isExpress ? 5 : 0)` instead.
import { isObject, type OperationParts, type QueryLibrary } from './presence-checks';

/** How to take apart and build the expressions of one library. */
export interface ExpressionLibrary extends Pick<QueryLibrary, 'partsOf'> {
  kindOf(expression: unknown): string | undefined;
  build(tag: string, ...operands: unknown[]): unknown;
}

/** An expression with fewer nodes than this is short enough to repeat. */
const minNodesToShare = 8;

export const numberKinds: readonly unknown[] = ['integer', 'real', 'numeric', 'bigint'];

/** For each operator, the right operand that leaves the left one unchanged. */
const identities: Readonly<Record<string, number | undefined>> = { plus: 0, minus: 0, multiplies: 1, divides: 1 };

function partsOf(library: ExpressionLibrary, value: unknown): OperationParts | undefined {
  return isObject(value) ? library.partsOf(value) : undefined;
}

function isWorthSharing(library: ExpressionLibrary, value: unknown): boolean {
  const nodes = [value];
  for (const node of nodes) {
    nodes.push(...(partsOf(library, node)?.operands ?? []));
    if (nodes.length >= minNodesToShare) return true;
  }
  return false;
}

/** What one branch does to the shared value. Both members are absent if it leaves the value as it is. */
interface Update {
  readonly tag?: string;
  readonly operand?: unknown;
}

/** The result is `undefined` unless the branch is the shared value, or one operation with that as its first operand. */
function updateOf(library: ExpressionLibrary, branch: unknown, shared: unknown): Update | undefined {
  if (branch === shared) return {};
  const parts = partsOf(library, branch);
  if (!parts || parts.operands[0] !== shared) return undefined;
  return { tag: parts.tag, operand: parts.operands[1] };
}

/**
 * Builds `condition ? ifTrue : ifFalse` so that a long part which both branches share is written only once. The result
 * is `undefined` if there is no such part, and the caller then builds the usual CASE.
 */
export function stagedChoice(
  library: ExpressionLibrary,
  condition: unknown,
  ifTrue: unknown,
  ifFalse: unknown,
): unknown {
  // Either only one branch updates the value, or both do.
  const candidates = [ifFalse, ifTrue, partsOf(library, ifTrue)?.operands[0]];

  for (const shared of candidates) {
    const trueUpdate = updateOf(library, ifTrue, shared);
    const falseUpdate = updateOf(library, ifFalse, shared);
    if (!trueUpdate || !falseUpdate) continue;
    if (!isWorthSharing(library, shared) || !numberKinds.includes(library.kindOf(shared))) continue;

    const updates = [trueUpdate, falseUpdate];
    const tags = [...new Set(updates.flatMap(({ tag }) => tag ?? []))];
    if (tags.some((tag) => identities[tag] === undefined)) continue;

    // Each operator is applied once. A branch that does not use it gives it the identity.
    let result = shared;
    for (const tag of tags) {
      const operands = updates.map((update) =>
        update.tag === tag ? update.operand : /* fault point: identity-operand */ identities[tag],
      );
      result = library.build(tag, result, library.build('ifElse', condition, ...operands));
    }
    return result;
  }
  return undefined;
}
