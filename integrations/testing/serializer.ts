import { contentsOf, hasContents } from '../../domains/engine/contents';
import { isExpr } from '../../runtime/index';

/** The test runner's own function for printing a value. What comes after the value is only passed along. */
type Printer = (value: unknown, ...settings: unknown[]) => string;

const isCallableTree = (value: unknown): value is { toJSON(): unknown } => typeof value === 'function' && isExpr(value);

/**
 * Without this, a snapshot shows any function as `[Function]`, and a callable tree is one. It shows an array by its
 * JSON, which has no dtype.
 */
export const serializer = {
  test: (value: unknown): boolean => isCallableTree(value) || hasContents(value),

  serialize(value: object, config: unknown, indentation: string, depth: number, seen: unknown, print: Printer): string {
    const shown = isCallableTree(value) ? value.toJSON() : contentsOf(value);
    return print(shown, config, indentation, depth, seen);
  },
};
