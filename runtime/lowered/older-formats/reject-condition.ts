import { asCondition } from '../../dispatch/conditions';
import { objectAsCondition } from '../../errors';

/** Its callers go on to take the object for true, so one that is false has to stop them. */
export function rejectCondition(value: object): void {
  if (!asCondition(value)) throw objectAsCondition(value, 'the test of an if or a loop', 'Build this code again.');
}
