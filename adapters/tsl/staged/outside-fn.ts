// Lets a staged function run outside any `Fn`, where TSL has no stack to put statements on.
//
//   material.colorNode = march(uv());   // `march` is staged, and has a loop.
//
// The statements are collected on a stack of their own, and become the body of a `Fn` whose result nothing uses. The
// call of that `Fn` is the "carrier". Each variable of the function builds the carrier before it is read, so the
// statements are written just before the first read.
import { tsl, type Builder, type Node } from '../internals';
import { isNode } from '../nodes';
import { readsStagedVariable } from '../reads';
import { addStatements, isEffect } from '../stack';
import { withWrappedMethod, wrapMethod } from '../wrap-method';
import { isResource } from './resources';
import type { DetachedBlock } from './variables';

let openBlock: DetachedBlock | undefined;

/** The block that is being recorded, or `undefined` if the staged function is running inside a `Fn`. */
export const currentDetachedBlock = (): DetachedBlock | undefined => openBlock;

/**
 * r188 drops a write if nothing has read the variable so far. The carrier is analysed at the first read of any of its
 * variables, before the other reads have been seen, so for that time every variable has to count as read.
 */
function keepingUnreadWrites(builder: Builder, build: () => string): string {
  const isAlreadyWrapped = Object.getOwnPropertyDescriptor(builder, 'hasReadUsage') !== undefined;
  if (builder.buildStage !== 'analyze' || isAlreadyWrapped) return build();
  return withWrappedMethod(builder, 'hasReadUsage', () => true, build);
}

/** Makes the carrier for these statements, and returns the function that builds it. */
function carryStatements(statements: readonly Node[]): (builder: Builder) => void {
  const runStatements = tsl.Fn(() => {
    addStatements(statements);
    return tsl.float(0);
  });
  // The carrier is a variable, because TSL already works out where a variable's value has to be written, and how often.
  const carrier = runStatements().toVar();
  // Before r187, a global variable that one branch has written is still taken as written after that branch ends.
  carrier.global = false;

  // The statements read their own variables, and those reads must not build the carrier again. The depth is counted in
  // `build` itself, because TSL may also list the carrier in a stack and build it from there.
  let buildDepth = 0;
  wrapMethod(carrier, 'build', (buildCarrier, builder, output) => {
    buildDepth++;
    try {
      return keepingUnreadWrites(builder, () => buildCarrier(builder, output));
    } finally {
      buildDepth--;
    }
  });

  return (builder) => {
    if (buildDepth === 0) carrier.build(builder, 'float');
  };
}

/** Starts to collect statements. The function that it returns stops that, and gives the staged function's result. */
export function openDetachedBlock(): (result: unknown) => unknown {
  const outerStack = tsl.getCurrentStack();
  const stack = tsl.stack();
  const block: DetachedBlock = {};
  openBlock = block;
  tsl.setCurrentStack(stack);

  return (result) => {
    tsl.setCurrentStack(outerStack);
    openBlock = undefined;
    if (!stack.nodes.some(isEffect)) return result;

    const buildStatements = carryStatements(stack.nodes);
    block.build = buildStatements;
    if (!isNode(result) || isResource(result) || readsStagedVariable(result)) return result;

    // The result reads none of the variables, so it has to build the statements itself.
    const wrappedResult = tsl.context(result);
    wrapMethod(wrappedResult, 'build', (buildResult, builder, output) => {
      buildStatements(builder);
      return buildResult(builder, output);
    });
    return wrappedResult;
  };
}
