// The functions by which a staged function notices a staged value, and gets a `Stage` to report to (see
// ../staging/README.md). With ordinary values, the ones that it calls do little more than read a feature flag.
import { isStaged, stagedConditionOf, stagingOf } from '../dispatch/conditions';
import { ProtoError, type ErrorCode } from '../errors';
import { isFusible } from '../finishing/fusible';
import { isObject } from '../protocol';
import { staged } from '../staging/active-conditions';
import { negate } from '../staging/logic';
import type { LoopEntry } from '../staging/loops';
import { numericPathOf } from '../staging/numeric-functions';
import { Stage } from '../staging/stage';
import { conditions, finishing, loaded, recording, staging } from '../state/feature-flags';
import { $logicalNot } from './control';

/** The call's stage, which is made if this is its first staged value. */
export function enter(stage: Stage | undefined, isTopLevel?: boolean): Stage {
  return stage ?? new Stage(!isTopLevel);
}

/** The staged condition that the value stands for, or else its truth. `isOperand` is for `&&`, `||` and `?:`. */
export function stagedCondition(value: unknown, isOperand = false): unknown {
  return conditions.on ? stagedConditionOf(value, isOperand) : !!value;
}

/** `!value`. */
export function negation(value: unknown): unknown {
  return conditions.on && isStaged(value) ? negate(value) : $logicalNot(value);
}

/**
 * Whether a value that a local is given belongs to a language that is recording statements, and so needs `Stage.hold`.
 */
export function isRecorded(value: unknown, stage: Stage | undefined): boolean {
  // The rest is a separate function, so that this one stays small enough for engines to inline.
  return !!recording.on && isObject(value) && isObjectRecorded(value, stage);
}

function isObjectRecorded(value: object, stage: Stage | undefined): boolean {
  const language = stagingOf(value)?.statements;
  // Any other object, such as `[a, b]`, may have captured a variable that a local owns.
  if (!language) stage?.variables?.disownAll();
  return !!language?.output();
}

/** Saves the state before a loop, in case it has to be restarted. `values` is what the locals that it assigns hold. */
export function loopEntry(values: unknown[]): LoopEntry {
  const outputs = [...staged.languages].map((language) => language.output());
  return { values, time: staged.time, outputLengths: new Map(outputs.map((output) => [output, output?.length ?? 0])) };
}

/** Passes on the operand of a `throw`. Under a staged condition it notes the line, for the refusal that will follow. */
export function thrown(error: unknown, where: string): unknown {
  if (staging.on && staged.calls.length > 0) staged.thrown = { error, where };
  return error;
}

/** These errors are about the data that a program was given, and it may well have a way to recover from them. */
const recoverableCodes: readonly ErrorCode[] = [
  ...(['bad-argument', 'size-mismatch', 'index-out-of-range', 'singular-matrix', 'bad-file', 'arena-full'] as const),
  ...(['unbound-placeholder', 'missing-data', 'no-such-child', 'not-a-terminal', 'no-fixed-point'] as const),
];

/**
 * Comes at the start of a `catch`. Our other errors say that some code has no meaning for an overloaded value. The same
 * code would not have thrown on numbers, so recovering would silently give a wrong result, and they are thrown again.
 */
export function caught(error: unknown): void {
  if (loaded.on && error instanceof ProtoError && !recoverableCodes.includes(error.code)) throw error;
}

/**
 * Comes at the start of a pure function. If the domain of an argument agrees to defer finishing, this gives a stage
 * that will finish the result. `callees` gives the functions that it calls, other than the file's own pure functions, and
 * `values` gives the outer values that it reads.
 *
 * While finishing is deferred, any code that used the domain would get an unfinished tree. So no code but the domain's
 * may run, which rules out the operators and the `valueOf` of every other object.
 */
export function deferredStage(args: unknown[], callees?: () => unknown[], values?: () => unknown[]): Stage | undefined {
  const definition = finishing.on && args.map(stagingOf).find((one) => one?.wait);
  if (!definition) return undefined;
  const isOfDomain = (value: unknown): boolean => !isObject(value) || stagingOf(value)?.wait === definition.wait;
  if (!args.every(isOfDomain) || !holdsForAll(values, isOfDomain) || !holdsForAll(callees, acceptsTrees))
    return undefined;
  const finish = definition.wait?.();
  return finish && new Stage(true).deferTo(finish);
}

const acceptsTrees = (callee: unknown): boolean => isFusible(callee) || !!numericPathOf(callee)?.startsWith('Math.');

function holdsForAll(read: (() => unknown[]) | undefined, holds: (value: unknown) => boolean): boolean {
  try {
    return !read || read().every(holds);
  } catch {
    // A variable may not be initialised yet. That is no error, as the function may never reach it.
    return false;
  }
}
