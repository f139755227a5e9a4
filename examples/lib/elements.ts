import { callableContext, defaultEval, defer, type Context } from 'proto-ops';

/** Evaluates one element of an expression over arrays. Any other terminal is a scalar. */
export function elementAt(index: number): Context<number> {
  return callableContext<number>({ terminal: ({ value }) => (Array.isArray(value) ? value[index] : defer) });
}

/** The same context, except that `/` drops the fraction, as it does for the integers of C++. */
export function withIntegerDivision<Result>(inner: Context<Result>): Context<Result | number> {
  return callableContext<Result | number>(
    { divides: (node, context) => Math.trunc(Number(defaultEval(node, context))) },
    inner,
  );
}
