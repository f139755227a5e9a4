// What staged functions call. With ordinary values, each of these ends at a switch or at a `typeof`.
import { isStaged, stagingOf, stagedConditionOf } from '../dispatch/conditions';
import { ProtoError } from '../errors';
import { fusibleKey, isObject } from '../protocol';
import { staged } from '../staging/conditions-in-force';
import type { LoopEntry } from '../staging/loops';
import { Stage } from '../staging/stage';
import { negate } from '../staging/values';
import { conditions, finishing, recording, staging } from '../state/feature-flags';
import { $logicalNot } from './control';

export function enter(stage: Stage | undefined, isTopLevel?: boolean): Stage {
  return stage ?? new Stage(!isTopLevel);
}

/** A staged test, or a boolean. */
export function asTest(value: unknown, isOperand = false): unknown {
  return conditions.on ? stagedConditionOf(value, isOperand) : !!value;
}

export function negation(value: unknown): unknown {
  return conditions.on && isStaged(value) ? negate(value) : $logicalNot(value);
}

/** Whether a value that a local is given belongs to a language that is recording statements. */
export function isRecorded(value: unknown, stage: Stage | undefined): boolean {
  return !!recording.on && isObject(value) && isHeld(value, stage);
}

function isHeld(value: object, stage: Stage | undefined): boolean {
  const language = stagingOf(value)?.statements;
  if (!language) stage?.variables?.disownAll();
  return !!language?.output();
}

export function loopEntry(values: unknown[]): LoopEntry {
  const outputs = [...staged.languages].map((language) => language.output());
  return { values, time: staged.time, lengths: new Map(outputs.map((output) => [output, output?.length ?? 0])) };
}

export function thrown(error: unknown, where: string): unknown {
  if (staging.on && staged.calls.length > 0) staged.thrown = { error, where };
  return error;
}

/** At the start of a `catch`. A refusal is no case of the function's own to recover from. */
export function caught(error: unknown): void {
  if (staging.on && error instanceof ProtoError && error.code === 'not-stageable') throw error;
}

/** On entering a function that only computes. `callees` gives what it calls, beside `Math` and others of its kind. */
export function waiting(args: unknown[], callees?: () => unknown[]): Stage | undefined {
  const domain = finishing.on ? args.map(stagingOf).find((one) => one?.wait) : undefined;
  if (!domain || !areFusible(callees)) return undefined;
  const finish = domain.wait!();
  return finish && new Stage(true).waitFor(finish);
}

function areFusible(callees: (() => unknown[]) | undefined): boolean {
  try {
    return !callees || callees().every((callee) => typeof callee === 'function' && fusibleKey in callee);
  } catch {
    // The function may never reach that call.
    return false;
  }
}
