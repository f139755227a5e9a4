// The one place in this folder that turns source text into code.
import { noteEffect, noteValue } from '../context/effects';
import { calleeText } from '../context/meaning';
import { callee, invoke, subscript } from '../dispatch/access';
import { modify, setElement } from '../dispatch/assignment';
import { evaluatesAllOperands } from '../dispatch/conditions';
import { control, valueComma } from '../dispatch/control';
import { binary } from '../dispatch/binary';
import { unary } from '../dispatch/unary';
import { keys } from '../dispatch/method-keys';
import { resume } from '../dispatch/resume';
import { defer, treeKey } from '../protocol';
import { trees } from '../state/feature-flags';
import { sharedState } from '../state/shared-state';
import { newFeatureFlag } from '../state/state-types';
import { watchTerminal } from '../tree/watch';

/** The function that `compile` returns. */
export type Compiled = (...args: unknown[]) => unknown;

/** The same with its arguments in an array. It may modify the array, because a tree can assign to a parameter. */
export type Run = (args: unknown[]) => unknown;

/**
 * Turned on once any terminal is written whose value a generated function holds as a constant. While it is off, such
 * functions need not check that their constants are still right. See small-numeric.ts.
 */
const rewritten = /* @__PURE__ */ newFeatureFlag();

function noteWrite(): void {
  rewritten.on = true;
}

/** Set once the host has refused to make code from a string. We never try again, because it may report each attempt. */
let isForbidden = false;

/**
 * Runs the statements that `statements` writes as the body of a function, and returns their result. Returns `undefined`
 * where making code from strings is forbidden, as it is under a Content Security Policy.
 */
export function generate<Result>(statements: () => string): Result | undefined {
  if (isForbidden) return undefined;
  // Generated code can use each of these by its name.
  const support = {
    binary,
    callee,
    calleeText,
    control,
    evaluatesAllOperands,
    defer,
    invoke,
    keys,
    modify,
    noteEffect,
    noteValue,
    noteWrite,
    resume,
    rewritten,
    setElement,
    sharedState,
    subscript,
    treeKey,
    trees,
    unary,
    valueComma,
    watchTerminal,
  };
  const source = `'use strict'; ${statements()}`;
  try {
    const run = new Function(...Object.keys(support), source);
    return run(...Object.values(support));
  } catch (error) {
    // Hosts refuse with various kinds of error, but never with these two, which mean that our source is at fault.
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    isForbidden = true;
    return undefined;
  }
}
