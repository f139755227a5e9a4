// The fast paths of format 2 pass a method's result to these, as today's pass it to `resume` and `resumeComparison`.
import { resume, resumeComparison } from '../../dispatch/resume';

export const answer = (result: unknown, key: symbol, a: unknown, b?: unknown): unknown =>
  typeof result === 'symbol' ? resume(true, result, key, a, b) : result;

export const verdict = (result: unknown, key: symbol, a: unknown, b: unknown): unknown =>
  typeof result === 'boolean' ? result : resumeComparison(true, result, key, a, b);
