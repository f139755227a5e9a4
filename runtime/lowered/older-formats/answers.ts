// What the dispatchers of format 2 hand a method's result to.
import { resume, resumeTest } from '../../dispatch/resume';

export const answer = (result: unknown, key: symbol, a: unknown, b?: unknown): unknown =>
  typeof result === 'symbol' ? resume(true, result, key, a, b) : result;

export const verdict = (result: unknown, key: symbol, a: unknown, b: unknown): unknown =>
  typeof result === 'boolean' ? result : resumeTest(true, result, key, a, b);
