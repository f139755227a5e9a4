// Lowered code tells each operator what will happen to its result, in one extra argument:
//
//   a * b + c      becomes      plus(multiplies(a, b, 1), c)
//
// The argument is a compact code, because it appears in all lowered code and most of that never meets a domain with
// `finish`. This file is the only one that reads the codes. They are written by macro/lowering/result-uses.ts, and by
// the checks in ../lowered/finishing.ts that it calls.
import type { TemporaryList } from './temporaries';

/**
 * See temporaries.ts. There is no owner in code of earlier formats, nor where an `await` has no `finally` around it.
 */
export type TemporaryOwner = TemporaryList | 'current task' | undefined;

export type ResultUse =
  /** The expression ends here, and the user's code gets the result. The node is finished now. */
  | { readonly kind: 'final' }
  /**
   * Another operator or a fusible function gets it, and none of the user's code runs before that. The node is deferred.
   */
  | { readonly kind: 'deferred' }
  /**
   * Another operator gets it, but the user's code may run before that and change an operand. The node is finished now,
   * and the result is a temporary. `owner` is what releases it should that other operator never be reached.
   */
  | { readonly kind: 'temporary'; readonly owner: TemporaryOwner }
  /** The method with this name is called on it next. The node is deferred if that method is fusible, and else final. */
  | { readonly kind: 'receiver'; readonly method: string };

const final: ResultUse = { kind: 'final' };
const deferred: ResultUse = { kind: 'deferred' };

export function decodeResultUse(code: unknown): ResultUse {
  if (code === undefined) return final;
  if (code === 1 || code === true) return deferred;
  if (code === 0) return { kind: 'temporary', owner: 'current task' };
  if (code === false) return { kind: 'temporary', owner: undefined };
  if (typeof code === 'string') return { kind: 'receiver', method: code };
  return { kind: 'temporary', owner: code as TemporaryList };
}
