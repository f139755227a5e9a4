// For short arrays, finding the right loop for `target = a * b + c` takes longer than running it. So when one target is
// assigned the same expression of the same arrays thousands of times, it gets a specialised function: one that only
// checks that the tree is the expected one, and then runs a loop in which those arrays are constants.
import type { Expr } from '../../runtime/index';
import type { Application, Formula } from '../engine/formula';
import { boundStore, isLong } from '../engine/loops/runner';
import { settings } from '../engine/settings';
import { overlaps, type View } from '../engine/view';
import { matcherOf } from './recognise';

/** If the tree is the one that this function was made for, it makes the assignment and returns true. */
type Specialisation = (tree: Expr) => boolean;

export interface SpecialisationCache {
  /** The candidate for the next specialisation: an expression, and the arrays in it. */
  formula: Formula | undefined;
  views: readonly View[];
  /** How many more of the recent assignments were the candidate than were anything else. */
  runs: number;
  readonly specialisations: Specialisation[];
}

/** Generating a specialisation takes about as long as this many ordinary assignments. */
const minRuns = 5000;
const maxSpecialisations = 4;

/**
 * A cache keeps its arrays alive, so they have to be small. Arrays in an arena are left out, as they use SIMD instead.
 */
const isSmall = ({ data, storage }: View): boolean => !isLong(data.length) && !storage.memory;

/** Makes the assignment with one of the target's specialisations, and returns whether there was one for this tree. */
export function trySpecialised({ specialisationCache: cache }: View, tree: Expr): boolean {
  if (cache === undefined || settings.isFast) return false;
  const { specialisations } = cache as SpecialisationCache;
  for (let index = 0; index < specialisations.length; index++) {
    if (specialisations[index]!(tree)) return true;
  }
  return false;
}

/**
 * Call this after an assignment for which there was no specialisation. It makes one once that has become worthwhile.
 */
export function noteAssignment(target: View, { formula, views }: Application): void {
  if (!isSmall(target)) return;
  target.specialisationCache ??= { formula: undefined, views: [], runs: 0, specialisations: [] };
  const cache = target.specialisationCache as SpecialisationCache;
  if (cache.specialisations.length === maxSpecialisations) return;

  const isCandidate = cache.formula === formula && views.every((view, index) => view === cache.views[index]);
  if (isCandidate) cache.runs++;
  else if (cache.runs > 0) cache.runs--;
  else if (views.every(isSmall)) Object.assign(cache, { formula, views });
  if (cache.runs < minRuns) return;

  cache.runs = 0;
  const loop = views.some((view) => overlaps(target, view)) ? undefined : boundStore(formula, target, views);
  const specialisation = loop && matcherOf(formula.steps, views, loop);
  if (specialisation) cache.specialisations.push(specialisation);
}
