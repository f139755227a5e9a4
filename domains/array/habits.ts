// On short arrays, finding the loop takes longer than running it. A target that keeps getting one formula of the same
// arrays therefore keeps a loop that has those arrays as constants.
import type { Expr } from '../../runtime/index';
import type { Application, Formula } from '../engine/formula';
import { boundStore, isLong } from '../engine/loops/runner';
import { settings } from '../engine/settings';
import { overlaps, type View } from '../engine/view';
import { matcherOf } from './recognise';

/** It does the assignment and gives true, if the tree is the one that it was made for. */
type Repeat = (tree: Expr) => boolean;

export interface Habit {
  formula: Formula | undefined;
  views: readonly View[];
  runs: number;
  readonly repeats: Repeat[];
}

/** The code takes about as long to make as this many assignments. */
const minRuns = 5000;
const maxRepeats = 4;

/** A habit keeps its arrays alive, so they have to be small. Those in an arena have SIMD. */
const isSmall = ({ data, storage }: View): boolean => !isLong(data.length) && !storage.memory;

export function repeatsHabit({ habit }: View, tree: Expr): boolean {
  if (habit === undefined || settings.isFast) return false;
  const { repeats } = habit as Habit;
  for (let index = 0; index < repeats.length; index++) if (repeats[index]!(tree)) return true;
  return false;
}

/** Call this after an assignment has been done the long way. */
export function noteAssignment(target: View, { formula, views }: Application): void {
  if (!isSmall(target)) return;
  const habit = (target.habit ??= { formula: undefined, views: [], runs: 0, repeats: [] }) as Habit;
  if (habit.repeats.length === maxRepeats) return;
  if (habit.formula === formula && views.every((view, index) => view === habit.views[index])) habit.runs++;
  else if (habit.runs > 0) habit.runs--;
  else if (views.every(isSmall)) Object.assign(habit, { formula, views });
  if (habit.runs < minRuns) return;
  habit.runs = 0;
  const loop = views.some((view) => overlaps(target, view)) ? undefined : boundStore(formula, target, views);
  const repeat = loop && matcherOf(formula.steps, views, loop);
  if (repeat) habit.repeats.push(repeat);
}
