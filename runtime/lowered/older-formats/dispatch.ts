// Format 1 names an operator by its tag where today's dispatch takes the operator itself.
import { assignConstantWithoutMethod, type ModifyTag } from '../../dispatch/assignment';
import { binaryAfterFastPath } from '../../dispatch/binary';
import { unaryWithoutMethod } from '../../dispatch/unary';
import { operators, type BinaryTag, type UnaryTag } from '../../operators';

export const unaryAfterDefer = (tag: UnaryTag, a: unknown): unknown => unaryWithoutMethod(operators[tag], a);

export const binaryAfterDefer = (tag: BinaryTag, a: unknown, b: unknown): unknown =>
  binaryAfterFastPath(operators[tag], a, b);

export const assignConstantAfterDefer = (tag: ModifyTag | 'assign', current: unknown, operand?: unknown): unknown =>
  assignConstantWithoutMethod(operators[tag], current, operand);
