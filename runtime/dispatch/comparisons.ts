import type { BinaryTag, OperatorTag } from '../operators';

/** The comparison that means the same with its operands exchanged. */
export const mirrors: Partial<Record<OperatorTag, BinaryTag>> = {
  less: 'greater',
  greater: 'less',
  lessEqual: 'greaterEqual',
  greaterEqual: 'lessEqual',
};

/** The test that it falls back on. `!=` negates its own, and `<=` joins its own with `==`. */
export const bases: Partial<Record<OperatorTag, BinaryTag>> = {
  lessEqual: 'less',
  greaterEqual: 'greater',
  notEqualTo: 'equalTo',
  strictNotEqualTo: 'strictEqualTo',
};
