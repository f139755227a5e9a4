// Checks each call that staged code makes during a trace. Only staged code gives a tracer the meaning of a number:
//
//   const sign = (v) => (v ? 1 : 0);      // not staged, so it would take any tracer for true
//
// A function cannot be asked whether it is staged. But a staged function reports to the trace as it starts, so the
// answer is known by the time that the call returns, and before its result is used.
import { isUnderConditionNewerThan } from '../staging/active-conditions';
import { numericPathOf } from '../staging/numeric-functions';
import type { TraceHooks } from '../state/state-types';
import { builtInOf, type BuiltIn } from './built-ins';
import { apply } from './operators';
import { findParts } from './parts';
import { refusals } from './refusals';
import { exactNumberOf, Tracer, type Target } from './tracer';

export interface CallingTrace extends Target, Pick<TraceHooks, 'where' | 'firstEntry'> {
  /** The time at which the trace began. See staging/active-conditions.ts. */
  readonly startTime: number;
}

export interface CallSite {
  /** The callee as the source spells it, for messages. */
  readonly text: string;
  /** Throws if a write to the receiver would happen under a staged condition. */
  readonly checkWrite?: ((receiver: unknown) => void) | undefined;
  /** Whether the call is a `new`. */
  readonly isNew?: boolean;
  /** Whether the callee is the lifted function itself, which may be a wrapper that only passes its arguments on. */
  readonly isOutermost?: boolean;
}

type Callable = (...args: unknown[]) => unknown;

const hasTracer = (values: readonly unknown[]): boolean => findParts(values, Tracer.is).length > 0;

export const isConditional = ({ startTime }: CallingTrace): boolean => isUnderConditionNewerThan(startTime);

function invoke(target: Callable, receiver: unknown, args: unknown[], { isNew }: CallSite): unknown {
  return isNew ? Reflect.construct(target, args) : Reflect.apply(target, receiver, args);
}

/** A callback is checked like any other callee, so that `map(Math.round)` works, and one that is not staged is found. */
function checkedCallback(trace: CallingTrace, callback: Callable, builtIn: BuiltIn, text: string): Callable {
  return function (this: unknown, ...args: unknown[]): unknown {
    const result = call(trace, callback, this, args, { text: `the callback of ${text}` });
    if (!builtIn.tests || !Tracer.is(result)) return result;
    const condition = apply(trace, 'Boolean', result);
    if (Tracer.is(condition)) throw refusals.search(text);
    return condition;
  };
}

function callBuiltIn(
  trace: CallingTrace,
  target: Callable,
  receiver: unknown,
  given: unknown[],
  site: CallSite,
): unknown {
  const builtIn = builtInOf(target)!;
  const args = [...given];
  if (builtIn.writes && isConditional(trace)) {
    if (!site.checkWrite) throw refusals.effect(site.text);
    site.checkWrite(receiver);
  }
  if (builtIn.searches) {
    // With several arguments, `Array` only stores them.
    const isKey = target !== Array || args.length === 1;
    if (isKey && Tracer.is(args[0])) args[0] = exactNumberOf(args[0], `pass this value to ${site.text}`);
    if ((isKey && hasTracer([args[0]])) || (Array.isArray(receiver) && receiver.some(Tracer.is)))
      throw refusals.search(site.text);
  }
  // `Array.from` takes its callback second. A function that is only being stored must keep its identity.
  const position = target.name === 'from' ? 1 : 0;
  const callback = args[position];
  const takesCallback =
    builtIn.tests || /^(?:from|flatMap|forEach|map|reduce|reduceRight|sort|toSorted)$/.test(target.name);
  if (takesCallback && typeof callback === 'function')
    args[position] = checkedCallback(trace, callback as Callable, builtIn, site.text);
  return invoke(target, receiver, args, site);
}

/**
 * Whether the staged function that was entered first is the callee itself. It might otherwise be a callback, which a
 * callee that is not staged has called, and whose result that callee would misread.
 */
function isEntryOfCallee(parameters: readonly unknown[], args: readonly unknown[]): boolean {
  return args.every((argument, index) => typeof argument !== 'function' || parameters[index] === argument);
}

function callUnknown(
  trace: CallingTrace,
  target: Callable,
  receiver: unknown,
  args: unknown[],
  site: CallSite,
): unknown {
  const { firstEntry: callersEntry, where } = trace;
  const wasConditional = isConditional(trace);
  trace.firstEntry = undefined;
  const expectStaged = (): void => {
    const entry = trace.firstEntry;
    trace.firstEntry = callersEntry ?? entry;
    if (entry && (site.isOutermost || isEntryOfCallee(entry, args))) return;
    trace.where = where;
    // A method of a tracer has converted it to an exact number already.
    if (entry || hasTracer(Tracer.is(receiver) ? args : [receiver, ...args])) throw refusals.notStaged(site.text);
    if (wasConditional) throw refusals.effect(site.text);
  };
  let result: unknown;
  try {
    result = invoke(target, receiver, args, site);
  } catch (error) {
    expectStaged();
    throw error;
  }
  expectStaged();
  trace.where = where;
  return result;
}

export function call(
  trace: CallingTrace,
  target: Callable,
  receiver: unknown,
  args: unknown[],
  site: CallSite,
): unknown {
  const { text } = site;
  if (target === Function.prototype.call) return call(trace, receiver as Callable, args[0], args.slice(1), { text });
  if (target === Function.prototype.apply)
    return call(trace, receiver as Callable, args[0], Array.from((args[1] ?? []) as ArrayLike<unknown>), { text });
  // A known value, such as a decimal, is the only input, so one random number is all that it needs.
  if (target === Math.random && !trace.lifting.toNumber) throw refusals.random();

  const path = site.isNew ? undefined : numericPathOf(target);
  if (path) return args.some(Tracer.is) ? apply(trace, path, ...args) : target(...args);
  return (builtInOf(target) ? callBuiltIn : callUnknown)(trace, target, receiver, args, site);
}
