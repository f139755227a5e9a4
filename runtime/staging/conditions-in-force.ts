// Which staged tests the running code is under. Every copy of the runtime sees the same ones.
import { sharedState } from '../state/shared-state';
import type { Statements } from './protocol';

/** A call of a staged function that only some values have brought to where it is. */
export interface Conditional {
  /** The time of the latest test that it is under. */
  readonly since: number;
}

export interface Staged {
  readonly calls: Conditional[];
  readonly languages: Set<Statements>;
  /** Goes up at each staged test. */
  time: number;
  /** The latest `throw` of staged code. */
  thrown?: { readonly error: unknown; readonly where: string };
}

const findOrCreate = (): Staged => (sharedState.staged ??= { calls: [], languages: new Set(), time: 0 }) as Staged;

export const staged: Staged = /* @__PURE__ */ findOrCreate();

export const isTestedSince = (time: number): boolean => staged.calls.some(({ since }) => since > time);

export function setConditional(call: Conditional, isConditional: boolean): void {
  const index = staged.calls.indexOf(call);
  if (isConditional && index < 0) staged.calls.push(call);
  if (!isConditional && index >= 0) staged.calls.length = index;
  if (staged.calls.length === 0) staged.thrown = undefined;
}
