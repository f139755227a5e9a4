// The loop that runs transforms. A transform usually needs the results of other transforms on its children, and a tree
// can be deeper than the call stack. So grammars and the transforms in `t` do not call each other. Each is a generator
// that yields a request, and this loop runs the requested transform and sends the result back:
//
//   const left = yield [Sum, tree.children[0], state, data];   // in place of Sum(tree.children[0], state, data)
//
// We call such a transform "stepped". A user's own function is simply called, so only those use the call stack.
import { tooDeep } from '../errors';
import type { Transform } from '../grammar/form';
import { Matcher } from '../grammar/matcher';
import { UnchangedSubtrees } from '../grammar/unchanged-subtrees';
import { isExpr, type Expr } from '../tree/expr';
import { foldUp } from '../tree/fold-up';
import { maxDepth } from '../tree/limits';
import { descend } from '../tree/recursion';

/** A call of a transform that the loop is asked to make. */
export type Request = readonly [transform: Transform, expr: Expr, state: unknown, data: unknown];

/** A transform in progress. It yields a request for each result that it needs. */
export type TransformSteps<Result = unknown> = Generator<Request, Result, unknown>;

/** Starts a stepped transform. It returns either its steps, or a request for a tail call, whose result is its own. */
export type Start = (expr: Expr, state: unknown, data: unknown) => TransformSteps | Request;

interface Frame {
  /** A tail call has no steps, and its frame is never pushed. It exists only to be counted towards the limits. */
  readonly steps: TransformSteps | undefined;
  readonly expr: Expr;
  readonly depth: number;
  /** How many frames directly above this one are for the same node. */
  readonly repeats: number;
}

// This is not a registered symbol, so a transform from another copy of the runtime is called like a user's function.
// It has to be, because it gets its matcher from that copy's loop.
const startKey = Symbol('proto-ops.transform');

// With no call stack to overflow, an endless transform would use up all memory. So it is stopped if it stays on one
// node for too long, or if it goes much deeper than the size of its tree can explain.
const maxRepeats = 8 * maxDepth;
const spareDepth = 1_000_000;
const depthPerNode = 16;

const startOf = (transform: object): Start | undefined => Reflect.get(transform, startKey);

export const isStepped = (transform: object): boolean => startOf(transform) !== undefined;

const isRequest = (started: TransformSteps | Request): started is Request => Array.isArray(started);

/** Counts a shared subtree once. The tree is unchecked, as it is whatever a user has passed to a transform. */
function countNodes(tree: Expr): number {
  let count = 0;
  if (isExpr(tree)) foldUp(tree, () => count++);
  return count;
}

function run(first: Request): unknown {
  const frames: Frame[] = [];
  let depthLimit: number | undefined;
  let caller: Frame | undefined;
  let request: Request | undefined = first;
  let result: unknown;
  for (;;) {
    // Serve the request. This follows tail calls until it has either a result or a new frame on the stack.
    while (request) {
      const [transform, expr, state, data]: Request = request;
      const start = startOf(transform);
      request = undefined;
      if (!start) {
        result = transform(expr, state, data);
        break;
      }

      const depth = (caller?.depth ?? 0) + 1;
      const repeats = caller && caller.expr === expr ? caller.repeats + 1 : 0;
      if (repeats > maxRepeats) throw tooDeep('A transform', maxDepth);
      if (depth > spareDepth) {
        // Counting the nodes is slow, so it is put off until the limit could matter.
        depthLimit ??= spareDepth + depthPerNode * countNodes(first[1]);
        if (depth > depthLimit) throw tooDeep('A transform', depthLimit);
      }

      const started = start(expr, state, data);
      if (isRequest(started)) {
        caller = { steps: undefined, expr, depth, repeats };
        request = started;
      } else {
        caller = { steps: started, expr, depth, repeats };
        frames.push(caller);
      }
    }

    // Resume the innermost transform with the latest result. A generator that has just been created ignores it.
    caller = frames[frames.length - 1];
    if (!caller?.steps) return result;
    const step = caller.steps.next(result);
    if (step.done) {
      result = step.value;
      frames.pop();
    } else {
      request = step.value;
    }
  }
}

/**
 * The matcher of the outermost transform that is running. Transforms that a user's function calls meanwhile share it,
 * because a new matcher would check the assumptions behind every cached result again, at each level of the tree.
 */
let activeMatcher: Matcher | undefined;

export const currentMatcher = (): Matcher => activeMatcher ?? new Matcher();

/** Makes a stepped transform. The loop uses `start` directly, and anyone else can call it as an ordinary function. */
export function stepped<Result>(start: Start): Transform<Result> {
  const transform: Transform<Result> = (expr, state, data) => {
    const outerMatcher = activeMatcher;
    const unchanged = !outerMatcher && isExpr(expr) ? new UnchangedSubtrees(expr) : undefined;
    activeMatcher = outerMatcher ?? new Matcher(undefined, unchanged);
    try {
      return descend('A transform', () => run([transform, expr, state, data])) as Result;
    } finally {
      activeMatcher = outerMatcher;
      unchanged?.log.close();
    }
  };
  return Object.defineProperty(transform, startKey, { value: start });
}
