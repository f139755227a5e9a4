import { tooDeep } from '../errors';
import { maxDepth } from './limits';

let depth = 0;

/** Engines differ: V8 and JavaScriptCore raise a RangeError, Firefox an InternalError. */
export function isStackOverflow(error: unknown): boolean {
  return /^(Maximum call stack size|too much recursion)/.test((error as Error)?.message);
}

/**
 * Runs one level of a recursive walk, and throws `too-deep` past the limit. Users' callbacks are part of the recursion,
 * and may use up the stack before the limit is reached, so a stack overflow is turned into the same error.
 */
export function descend<Result>(walk: string, step: () => Result): Result {
  if (depth > maxDepth) throw tooDeep(walk, maxDepth);
  const level = depth++;
  try {
    return step();
  } catch (error) {
    throw level > 0 && isStackOverflow(error) ? tooDeep(walk, level) : error;
  } finally {
    depth = level;
  }
}
