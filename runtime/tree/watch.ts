import { sharedState } from '../shared-state';
import { sideTable } from '../side-table';
import type { Expr } from './expr';

type Watch = (terminal: Expr) => void;

const maxWatchers = 16;

/** Calls `watch` after each write to the terminal's value. One that has many watchers already gets `common` instead. */
export function watchTerminal(terminal: Expr, watch: Watch, common = watch): void {
  const watchers = (sharedState.watchers ??= sideTable());
  const others = watchers.get(terminal) ?? [];
  if (others.includes(watch)) return;
  const added = others.length < maxWatchers ? watch : common;
  if (!others.includes(added)) watchers.set(terminal, others.concat(added));
}
