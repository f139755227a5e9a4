import { calleeText } from '../context/meaning';
import { noteEffect, noteValue } from '../context/run-steps';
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

export type Compiled = (...args: unknown[]) => unknown;

let isForbidden = false;

/** On once a terminal has been written whose value is a constant in some generated function. */
const rewritten = /* @__PURE__ */ newFeatureFlag();
const noteWrite = (): void => void (rewritten.on = true);

/**
 * What the statements return. `undefined` where code cannot be made from strings, which is tried only once, as each
 * try may be reported.
 */
export function generate<Result>(statements: () => string): Result | undefined {
  if (isForbidden) return undefined;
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
    return (new Function(...Object.keys(support), source) as (...values: unknown[]) => Result)(
      ...Object.values(support),
    );
  } catch (error) {
    // Hosts refuse in different ways, but never with these.
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    isForbidden = true;
    return undefined;
  }
}
