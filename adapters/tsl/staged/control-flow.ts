// The `If` and `Loop` statements for a staged function. The runtime has already recorded the statements of each body,
// so the callbacks that TSL runs later only have to add them.
import { tracksFlowBlocks, tsl, unwrapped, type Node } from '../internals';
import { mayChange } from '../reads';
import { addStatements, detachedStatement, isEffect, withBodyRecorded } from '../stack';
import { wrapMethod } from '../wrap-method';
import { counterName, isStagedVariable, makeCounter } from './variables';

/** A callback for `If` or `Loop` that adds these statements. */
const callbackFor = (statements: readonly Node[]) => (): void => addStatements(statements);

/**
 * Older releases reuse an expression that a loop has computed in the code after the loop, although the loop may never
 * have run. For those the body is isolated, which gives it a cache of its own.
 */
function callbackForLoop(body: readonly Node[]): () => void {
  if (tracksFlowBlocks()) return callbackFor(body);
  const block = tsl.stack();
  block.nodes.push(...body);
  return callbackFor([tsl.context(block).isolate()]);
}

export function jump(kind: 'break' | 'continue'): Node {
  return withBodyRecorded(detachedStatement(kind === 'break' ? tsl.Break : tsl.Continue), []);
}

export function branch(condition: Node, whenTrue: Node[], whenFalse: Node[]): Node {
  // Write `if (!c) { … }` in place of `if (c) {} else { … }`.
  if (!whenTrue.some(isEffect) && whenFalse.some(isEffect))
    return branch(tsl.not(condition), [...whenTrue, ...whenFalse], []);

  const statement = detachedStatement(() => {
    const chain = tsl.If(condition, callbackFor(whenTrue));
    if (whenFalse.length > 0) chain.Else(callbackFor(whenFalse));
  });
  return withBodyRecorded(statement, [...whenTrue, ...whenFalse]);
}

/**
 * Whether every part of the expression that may change is written inline. If TSL gave such a part a line of its own,
 * that line would come before the loop, and would run only once.
 */
function fitsInLoopHeader(expression: Node): boolean {
  const seen = new Set<Node>();
  const isInline = (part: Node): boolean => {
    const node = unwrapped(part);
    if (isStagedVariable(node) || !mayChange(node)) return true;
    // TSL moves an operation that is used twice into a temporary variable.
    if (!node.isOperatorNode || seen.has(node)) return false;
    seen.add(node);
    return [...node.getChildren()].every(isInline);
  };
  return isInline(expression);
}

/** A `while` loop. With no condition, only `break` ends it. */
export function loop(condition: Node | undefined, body: Node[]): Node {
  if (condition && !fitsInLoopHeader(condition)) {
    const breakUnlessTrue = branch(condition, [], [jump('break')]);
    return loop(undefined, [breakUnlessTrue, ...body]);
  }
  const header = tsl.bool(condition ?? true);
  const statement = detachedStatement(() => tsl.Loop(header, callbackForLoop(body)));
  return withBodyRecorded(statement, body);
}

/** Whether the update moves the counter in the direction that the comparison waits for. */
function movesTowardsEnd(comparison: string | undefined, update: string | undefined): boolean {
  if (comparison === '<' || comparison === '<=') return update === '+';
  if (comparison === '>' || comparison === '>=') return update === '-';
  return false;
}

/**
 * `for (i = start; i < end; i += step)`, with plain numbers for `start` and `step`. The result is `undefined` if the
 * parts have any other shape, and the runtime then uses `loop`.
 */
export function countedLoop(counter: Node, condition: Node, update: Node, body: Node[]): Node | undefined {
  if (update.targetNode !== counter || !update.sourceNode) return undefined;
  const comparison = unwrapped(condition);
  const nextValue = unwrapped(update.sourceNode);
  if (comparison.aNode !== counter || nextValue.aNode !== counter) return undefined;
  if (!movesTowardsEnd(comparison.op, nextValue.op)) return undefined;

  const end = comparison.bNode;
  const step = nextValue.bNode;
  if (!step?.isConstNode || typeof step.value !== 'number') return undefined;
  if (!end || !fitsInLoopHeader(end)) return undefined;
  const start = makeCounter(counter);
  if (start === undefined) return undefined;

  const range = { type: 'float', name: '', start, end, condition: comparison.op, update: step.value };
  const statement = detachedStatement(() => tsl.Loop(range, callbackForLoop(body)));
  wrapMethod(statement, 'build', (buildLoop, builder, output) => {
    // Each builder numbers its own counters, so the name cannot be chosen any earlier.
    range.name = counterName(builder, counter);
    return buildLoop(builder, output);
  });
  return withBodyRecorded(statement, body);
}
