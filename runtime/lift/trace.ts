// One call of a lifted function on values that are not arrays. The function runs once, on tracers. Lowered code finds
// the trace in the shared state, and consults it wherever JavaScript would notice that a tracer is an object.
import { stagingOf } from '../dispatch/conditions';
import { defineOperators, type OperatorDefinitions } from '../dispatch/define-operators';
import { tagsOf } from '../operators';
import type { Method } from '../protocol';
import { staged } from '../staging/active-conditions';
import { defineStaging } from '../staging/define-staging';
import type { Statements } from '../staging/protocol';
import { turnOn } from '../state/feature-flags';
import { sharedState } from '../state/shared-state';
import type { TraceHooks } from '../state/state-types';
import { isExpr } from '../tree/expr';
import { foldUp } from '../tree/fold-up';
import { call, isConditional, type CallingTrace } from './calls';
import type { Call } from './each-element';
import { lookUp } from './look-up';
import { asking } from './numbers';
import { apply, chooseRaw, enter, mayBeUndefined, presenceOf, typeOf } from './operators';
import { findParts, replaceParts } from './parts';
import type { Lifting } from './protocol';
import { refusals } from './refusals';
import { tracedStatements } from './statements';
import { liftingOf } from './targets';
import { disguiseTracers, Tracer } from './tracer';

class Trace implements TraceHooks, CallingTrace {
  where = '';
  firstEntry: readonly unknown[] | undefined;
  failure: unknown;
  hasUndefinedChoice = false;
  hasDestructuringDefault = false;
  readonly startTime = staged.time;
  readonly statements: Statements | undefined;

  constructor(
    readonly lifting: Lifting,
    readonly sample: unknown,
    readonly language: Statements | undefined,
  ) {
    this.statements = language && tracedStatements(this, language);
  }

  callee(target: Method, text: string, checkWrite?: (receiver: unknown) => void): Method {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- The function below needs a `this` of its own.
    const trace = this;
    return function (...args) {
      return call(trace, target, this, args, { text, checkWrite, isNew: !!new.target });
    };
  }

  isTracer(value: unknown): boolean {
    return Tracer.is(value);
  }

  typeOf(tracer: unknown): string {
    const type = typeOf(tracer);
    if (!type) throw refusals.mixedTypes();
    return type;
  }

  lookUp(object: object, index: unknown): unknown {
    return lookUp(this, object, index as Tracer);
  }

  expectDefinite(value: unknown): void {
    if (mayBeUndefined(value)) throw refusals.sometimesUndefined();
  }

  checkUnseenCall(text: string, args: readonly unknown[]): void {
    if (findParts(args, Tracer.is).length > 0) throw refusals.notStaged(text);
    if (isConditional(this)) throw refusals.effect(text);
  }
}

let areTracersDefined = false;

function defineTracers(): void {
  areTracersDefined = true;
  const applying =
    (operation: string) =>
    (...operands: unknown[]): unknown =>
      apply(Tracer.targetOf(operands.find(Tracer.is)!), operation, ...operands);
  const ifElse = applying('ifElse');
  const tags = tagsOf('unary', 'arithmetic', 'bitwise', 'comparison');
  const definitions: OperatorDefinitions<Tracer> = {
    ...Object.fromEntries(tags.map((tag) => [tag, applying(tag)])),
    ifElse,
    logicalAnd: (left, right) => ifElse(left, right, left),
    logicalOr: (left, right) => ifElse(left, left, right),
  };
  defineOperators(Tracer, definitions, { insteadOfIf: "Add 'use proto staged' to this function." });
  defineStaging<unknown, unknown>(Tracer, {
    test: applying('Boolean'),
    choose: ifElse,
    isPresent: (tracer) => Tracer.is(tracer) && presenceOf(Tracer.targetOf(tracer), tracer),
    get statements() {
      return sharedState.trace instanceof Trace ? sharedState.trace.statements : undefined;
    },
  });
  disguiseTracers();
  // Lowered code reports a method call only while `calls` is on, and lets no `catch` hide a refusal while `staging` is.
  turnOn('tracing', 'calls', 'staging');
}

/** A tracer as a value of the target. This is where a choice between strings finally becomes one. */
function leave(trace: Trace, value: unknown): unknown {
  if (!Tracer.is(value)) return value;
  const content = Tracer.open(value);
  if (content.kind === 'single') return content.raw;
  // Only a plain tree has a way to give `undefined`.
  const { sample } = trace;
  if (content.mayBeUndefined && !(isExpr(sample) && sample.domain.isDefault)) throw refusals.sometimesUndefined();
  return chooseRaw(trace, content.condition, leave(trace, content.yes), leave(trace, content.no));
}

/** The function's result in the target's terms. Its plain numbers and booleans become the target's values too. */
function resultOf(trace: Trace, result: unknown): unknown {
  const { lifting, sample } = trace;
  const convert = (part: unknown): unknown => {
    const value = leave(trace, part);
    const isConstant =
      typeof value === 'number' || typeof value === 'boolean' || (typeof value === 'string' && value === result);
    if (isConstant) return lifting.constant ? asking('a constant', () => lifting.constant!(value, sample)) : value;
    if (
      value === part &&
      isExpr(value) &&
      foldUp<boolean>(value, (node, inner) => Tracer.is(node.value) || inner.includes(true))
    )
      throw refusals.outsideValue(value);
    return value;
  };
  return replaceParts([result], convert, (part) => !!liftingOf(part))[0];
}

function run(trace: Trace, { fn, receiver, args }: Call, values: readonly unknown[]): unknown {
  const { language } = trace;
  const endOutput = language && !language.output() ? language.open?.() : undefined;
  let result: unknown;
  try {
    const tracers = new Map(values.map((value) => [value, enter(trace, value)]));
    const given = replaceParts(args, (part) => tracers.get(part) ?? part);
    result = resultOf(trace, call(trace, fn, receiver, given, { text: fn.name || 'the function', isOutermost: true }));
    // A default in a pattern would not have been used for such a choice, and there is no telling whether they met.
    if (trace.hasUndefinedChoice && trace.hasDestructuringDefault) throw refusals.sometimesUndefined();
    // Code that is not staged may have caught a refusal.
    if (trace.failure) throw trace.failure;
  } catch (error) {
    endOutput?.(undefined);
    throw error;
  }
  return endOutput ? endOutput(result) : result;
}

/** `values` are the distinct values of the target among the arguments and inside them. */
export function callOnTracers(request: Call, lifting: Lifting, values: readonly unknown[]): unknown {
  if (!areTracersDefined) defineTracers();
  const [sample] = values;
  const outer = sharedState.trace;
  const trace = new Trace(lifting, sample, stagingOf(sample)?.statements);
  sharedState.trace = trace;
  try {
    return lifting.around ? lifting.around(() => run(trace, request, values)) : run(trace, request, values);
  } finally {
    sharedState.trace = outer;
  }
}
