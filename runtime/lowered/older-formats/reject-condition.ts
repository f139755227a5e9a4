import { truthInStatement } from '../../dispatch/conditions';
import { objectAsCondition } from '../../errors';

/**
 * Format 1 calls this on a condition, and then treats the object as true. So if `truthOf` says false, it has to throw.
 */
export function rejectCondition(value: object): void {
  if (!truthInStatement(value)) throw objectAsCondition(value, 'the test of an if or a loop', 'Build this code again.');
}
