import type { BinaryTag, OperatorTag } from '../operators';

/** The comparison that means the same with its operands exchanged. */
export const mirrors: Partial<Record<OperatorTag, BinaryTag>> = {
  less: 'greater',
  greater: 'less',
  lessEqual: 'greaterEqual',
  greaterEqual: 'lessEqual',
};

/** The test whose negation it falls back on. */
export const opposites: Partial<Record<OperatorTag, BinaryTag>> = {
  notEqualTo: 'equalTo',
  strictNotEqualTo: 'strictEqualTo',
};
