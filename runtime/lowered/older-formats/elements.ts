// `object[key] += operand` in format 1.
import { subscript } from '../../dispatch/access';
import { modify, operandsOf, recordsElements, setElement, type ModifyTag } from '../../dispatch/assignment';
import { operators } from '../../operators';
import { buildNode } from '../../tree/domain';

/** The first half, which comes before the operand is evaluated. */
export function readElement(object: unknown, key: unknown): unknown {
  return recordsElements(object) ? buildNode('subscript', [object, key]) : subscript(object, key);
}

/** The second half, given what `readElement` returned. */
export function assignElement(
  tag: ModifyTag,
  object: unknown,
  key: unknown,
  current: unknown,
  operand?: unknown,
): unknown {
  if (recordsElements(object)) return buildNode(tag, [current, ...operandsOf(operators[tag], operand)]);
  return modify(tag, current, operand, (value) => setElement(object, key, value));
}
