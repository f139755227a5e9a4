// A class needs only `[op.less]` and `[op.equalTo]`. These tables derive the other comparisons from those.
import type { BinaryTag, OperatorTag } from '../operators';

/** The comparison that means the same with its operands exchanged: `a < b` is `b > a`. Equality is its own mirror. */
export const mirrors: Partial<Record<OperatorTag, BinaryTag>> = {
  less: 'greater',
  greater: 'less',
  lessEqual: 'greaterEqual',
  greaterEqual: 'lessEqual',
};

/** The simpler comparison to fall back on: `a != b` is `!(a == b)`, and `a <= b` is `a < b || a == b`. */
export const fallbacks: Partial<Record<OperatorTag, BinaryTag>> = {
  lessEqual: 'less',
  greaterEqual: 'greater',
  notEqualTo: 'equalTo',
  strictNotEqualTo: 'strictEqualTo',
};
