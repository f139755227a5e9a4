import { sharedState } from '../state/shared-state';
import { sideTable } from '../side-table';
import type { Expr } from './expr';

type Watch = (terminal: Expr) => void;

const maxWatchers = 16;

/**
 * Calls `watch` after each write to the terminal's value. So that the list cannot grow without limit, a terminal that
 * already has many watchers gets `common` instead, which should be one function that stands for all later callers.
 */
export function watchTerminal(terminal: Expr, watch: Watch, common = watch): void {
  sharedState.watchers ??= sideTable();
  const { watchers } = sharedState;
  const others = watchers.get(terminal) ?? [];
  if (others.includes(watch)) return;
  const added = others.length < maxWatchers ? watch : common;
  if (!others.includes(added)) watchers.set(terminal, others.concat(added));
}
