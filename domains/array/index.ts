export type { ArrayExpr, Elements, Operand } from './array-expr';
export { arena, array, toArray, zeros, type Arena } from './create';
export * from './functions';
