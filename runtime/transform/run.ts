// The loop that runs grammars and the transforms of `t`, at any depth. Only a user's own function uses the stack.
import { tooDeep } from '../errors';
import type { Transform } from '../grammar/form';
import { Matcher } from '../grammar/matcher';
import { Untouched } from '../grammar/unchanged-subtrees';
import { isExpr, type Expr } from '../tree/expr';
import { foldUp } from '../tree/fold-up';
import { maxDepth } from '../tree/limits';
import { descend } from '../tree/recursion';

export type Request = readonly [transform: Transform, expr: Expr, state: unknown, data: unknown];

/** A transform in progress. It yields each transform whose result it needs. */
export type TransformSteps<Result = unknown> = Generator<Request, Result, unknown>;

/** Starts a transform: its steps, or another transform to run in its place. */
export type Start = (expr: Expr, state: unknown, data: unknown) => TransformSteps | Request;

interface Frame {
  readonly steps: TransformSteps | undefined;
  readonly expr: Expr;
  readonly depth: number;
  /** How many frames in a row are for this same node. */
  readonly repeats: number;
}

// Not a registered symbol: another copy of the runtime runs its transforms with a matcher of its own.
const startKey = Symbol('proto-ops.transform');

/** A transform may go this much deeper than its tree accounts for, before it is taken to be endless. */
const spareDepth = 1_000_000;
const depthPerNode = 16;
const maxRepeats = 8 * maxDepth;

const startOf = (transform: Transform): Start | undefined => Reflect.get(transform, startKey) as Start | undefined;

export const isStepped = (target: unknown): boolean => startOf(target as Transform) !== undefined;

function sizeOf(tree: Expr): number {
  let size = 0;
  if (isExpr(tree)) foldUp(tree, () => size++);
  return size;
}

function drive(first: Request): unknown {
  const frames: Frame[] = [];
  let limit: number | undefined;
  let caller: Frame | undefined;
  let result: unknown;
  for (let request: Request | undefined = first; ;) {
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
      if (depth > spareDepth && depth > (limit ??= spareDepth + depthPerNode * sizeOf(first[1])))
        throw tooDeep('A transform', limit);
      const started = start(expr, state, data);
      const steps = Array.isArray(started) ? undefined : (started as TransformSteps);
      caller = { steps, expr, depth, repeats };
      if (steps) frames.push(caller);
      else request = started as Request;
    }
    caller = frames[frames.length - 1];
    if (!caller) return result;
    const step = caller.steps!.next(result);
    if (step.done) {
      result = step.value;
      frames.pop();
    } else request = step.value;
  }
}

/** Serves the outermost call and all the calls inside it, or each level would ask the users' tests again. */
let matcher: Matcher | undefined;

export const currentMatcher = (): Matcher => matcher ?? new Matcher();

/** A transform that the loop can run without recursion. */
export function stepped<Result>(start: Start): Transform<Result> {
  const transform: Transform<Result> = (expr, state, data) => {
    const outer = matcher;
    const untouched = outer || !isExpr(expr) ? undefined : new Untouched(expr);
    matcher = outer ?? new Matcher(undefined, untouched);
    try {
      return descend('A transform', () => drive([transform, expr, state, data])) as Result;
    } finally {
      matcher = outer;
      untouched?.log.close();
    }
  };
  return Object.defineProperty(transform, startKey, { value: start });
}
