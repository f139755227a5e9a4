// Which staged conditions the running code is under, across all the staged calls on the stack.
//
// A function may be called from a staged branch of another, and its writes then have to be refused too. To decide that,
// there is a clock that ticks whenever a staged branch or loop opens. A write is refused if the running code is under a
// condition that is newer than the thing that it writes to.
//
// Every copy of the runtime shares this state, including released ones, so none of these fields can be renamed.
import { sharedState } from '../state/shared-state';
import type { ExistingObjects } from './existing-objects';
import type { Statements } from './protocol';

/** A write to a property under a staged condition. See branch-writes.ts. */
export interface PropertyWrite {
  readonly object: object;
  readonly key: string;
  readonly before: unknown;
  /** Whether the running code is under a condition that is newer than the object. */
  isConditional(): boolean;
  refusal(): Error;
}

/** A call of a staged function that is under a staged condition of its own. */
export interface ConditionalCall {
  /** The time of the latest condition that it is under. */
  readonly since: number;
  /** The objects that it had before those conditions. The calls of a released runtime have none. */
  readonly existing?: ExistingObjects;
  /** The writes of the innermost branch. It is `undefined` where writes cannot be merged, as after a staged jump. */
  readonly branchWrites?: PropertyWrite[] | 'unconditional' | undefined;
  /** It is set once the call has ended. An 'object' is an ordinary one, which may have merged objects inside it. */
  readonly result?: 'object' | 'other';
}

export interface StagedState {
  /** The outermost call comes first. */
  readonly calls: ConditionalCall[];
  /** Every language with statements that `defineStaging` has been given. */
  readonly languages: Set<Statements>;
  /** The clock. */
  time: number;
  /** The latest `throw` statement that ran under a staged condition, so that a refusal can name its line. */
  thrown?: { readonly error: unknown; readonly where: string };
}

function findOrCreate(): StagedState {
  sharedState.staged ??= { calls: [], languages: new Set(), time: 0 };
  return sharedState.staged as StagedState;
}

export const staged: StagedState = /* @__PURE__ */ findOrCreate();

export const isUnderConditionNewerThan = (time: number): boolean => staged.calls.some(({ since }) => since > time);

/** Whether the object is known to have existed before a condition that the running code is under. */
export function isOlderThanACondition(object: unknown): boolean {
  if (staged.calls.length === 0 || object === undefined) return false;
  return staged.calls.some(({ existing }) => isUnderConditionNewerThan(existing?.timeOf(object) ?? Infinity));
}

/** The array to which some language is adding statements, if any. */
export function currentOutput(): unknown {
  for (const language of staged.languages) if (language.output()) return language.output();
  return undefined;
}

export function addConditionalCall(call: ConditionalCall): void {
  if (!staged.calls.includes(call)) staged.calls.push(call);
}

/** Any calls that are still listed after this one were made by it, and so are removed with it. */
export function removeConditionalCall(call: ConditionalCall): void {
  const index = staged.calls.indexOf(call);
  if (index >= 0) staged.calls.length = index;
  if (staged.calls.length === 0) staged.thrown = undefined;
}
