// Each node of a domain with `finish` records, under `finishKey`, whether it is on its way between two operators.
import { finishKey } from '../protocol';
import { isExpr, type Expr } from '../tree/expr';

/** Released runtimes read and write the same values, so those cannot change. */
export const nodeStates = {
  /** An operator's node for which `finish` has not been called yet. It must never reach the user's code. */
  deferred: 'open',
  /** A terminal that holds the result of a part of an expression, and that only the next operator will see. */
  temporary: 'temporary',
  /** Any other node, and every adapted object. */
  ordinary: false,
} as const;

type NodeState = (typeof nodeStates)[keyof typeof nodeStates];
type WithState = Expr & { [finishKey]?: NodeState };

export const stateOf = (node: WithState): NodeState | undefined => node[finishKey];

export function setState(node: WithState, state: NodeState): void {
  node[finishKey] = state;
}

export const isDeferred = (value: unknown): value is Expr => isExpr(value) && stateOf(value) === nodeStates.deferred;

/**
 * Whether the value is a deferred node or a temporary, and so only stands for the value that the user's code expects.
 */
export const isIntermediate = (value: unknown): value is Expr => isExpr(value) && !!stateOf(value);

/** The value that the user's code may see: the result of `finish` for a deferred node, or what a temporary holds. */
export function toFinishedValue(value: unknown): unknown {
  if (!isIntermediate(value)) return value;
  if (stateOf(value) === nodeStates.deferred) return value.domain.ending!.end(value);
  // The code that gets the value may store it, so from here on it must not be released.
  setState(value, nodeStates.ordinary);
  return value.value;
}
