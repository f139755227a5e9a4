import { callableContext, defer, type Context } from 'proto-ops';

/** What a calculator's `_1` and `_2` hold. */
export class Argument {
  constructor(readonly position: number) {}
}

/** Puts numbers in the places of the arguments. Every other node keeps its usual meaning. */
export function withArguments(args: readonly number[]): Context<number> {
  return callableContext<number>({
    terminal: ({ value }) => (value instanceof Argument ? (args[value.position - 1] ?? 0) : defer),
  });
}
