// What staged functions call. With ordinary values, each of these ends at a switch or at a `typeof`.
import { ProtoError } from '../errors';
import { fusibleKey, isObject } from '../protocol';
import { isTestedSince, staged } from '../staging/conditions-in-force';
import type { LoopEntry } from '../staging/loops';
import { stagedElement, stagedMath } from '../staging/plain-library';
import { refusals } from '../staging/refusals';
import { Stage } from '../staging/stage';
import { isElementwise, isStaged, negate, stagingOf, testOf } from '../staging/values';
import { conditions, finishing, recording, staging } from '../switches';
import { $logicalNot } from './control';

export function enter(stage: Stage | undefined, isTopLevel?: boolean): Stage {
  return stage ?? new Stage(!isTopLevel);
}

/** A staged test, or a boolean. */
export function asTest(value: unknown, isOperand = false): unknown {
  return conditions.on ? testOf(value, isOperand) : !!value;
}

export function negation(value: unknown): unknown {
  return conditions.on && isStaged(value) ? negate(value) : $logicalNot(value);
}

/** Whether `===` compares elements: a language that makes its own choices has no other way to say so. */
export function areElementwise(a: unknown, b: unknown): boolean {
  const isValue = (one: unknown): boolean => typeof one === 'boolean' || isElementwise(one);
  return (isObject(a) || isObject(b)) && isValue(a) && isValue(b);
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

/** The time at which a variable or an object is made. */
export function now(): number {
  return staging.on ? staged.time : 0;
}

/** The time at which what is written was made, or else the call whose own tests are all that count. */
type Origin = number | Stage | undefined;

export function checkWrite(where: string, what: string, born: Origin, object?: unknown, key?: string): void {
  if (typeof born === 'number' ? !isTestedSince(born) : !born?.path.isConditional) return;
  if (!stagingOf(object)?.statements?.isPlace?.(object, key)) throw refusals.write(where, what);
}

/** The same, for an object that cannot be evaluated twice. */
export function writable(object: unknown, where: string, what: string, born: Origin, key?: string): unknown {
  if (staging.on) checkWrite(where, what, born, object, key);
  return object;
}

export function thrown(error: unknown, where: string): unknown {
  if (staging.on && staged.calls.length > 0) staged.thrown = { error, where };
  return error;
}

/** At the start of a `catch`. A refusal is no case of the function's own to recover from. */
export function caught(error: unknown): void {
  if (staging.on && error instanceof ProtoError && error.code === 'not-stageable') throw error;
}

/** `Math[name](...args)`, for arguments that are not all numbers. */
export function math(where: string, name: string, ...args: unknown[]): unknown {
  const value = conditions.on && args.find(isStaged);
  return value ? stagedMath(where, name, value, args) : Reflect.apply(Reflect.get(Math, name) as () => 0, Math, args);
}

/** Whether `object[key]` asks a plain list for a staged key. */
export function isLookUp(object: unknown, key: unknown): boolean {
  const isList = Array.isArray(object) || ArrayBuffer.isView(object) || typeof object === 'string';
  return !!conditions.on && isList && isStaged(key);
}

export function lookUp(where: string, list: ArrayLike<unknown>, key: unknown): unknown {
  return stagedElement(where, list, key);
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
