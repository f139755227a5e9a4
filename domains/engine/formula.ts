import { BoundedCache } from '../../runtime/index';
import type { Goal } from './loops/spec';
import { Launch } from './loops/launch';
import { keyOf, type Inputs, type Step } from './steps';
import type { View } from './view';

const maxRecent = 8;

export function remember<Entry>(recent: Entry[], entry: Entry): Entry {
  if (!recent.includes(entry) && recent.unshift(entry) > maxRecent) recent.pop();
  return entry;
}

/** What trees of one form have in common, whatever their arrays and numbers. */
export class Formula {
  readonly #launches: Launch[] = [];

  constructor(
    readonly steps: readonly Step[],
    readonly key: string,
    /** Whether its arrays are values: mostly new, and never in an arena. It then uses SIMD and fast maths unasked. */
    readonly isForValues = false,
  ) {}

  /** The launch that has served such arrays lately. */
  find(goal: Goal, target: View, views: readonly View[]): Launch | undefined {
    const launches = this.#launches;
    for (let index = 0; index < launches.length; index++)
      if (launches[index]!.fits(goal, target, views)) return launches[index];
    return undefined;
  }

  /** For arrays whose shapes have been checked. */
  prepare(goal: Goal, target: View, views: readonly View[]): Launch {
    return this.find(goal, target, views) ?? remember(this.#launches, new Launch(this, goal, target, views));
  }
}

export interface Application extends Inputs {
  readonly formula: Formula;
}

/** A key's length stands for the size of its code. This is room for several hundred of the usual size. */
const formulas = /* @__PURE__ */ new BoundedCache<Formula>(30_000);

export function formulaOf(steps: readonly Step[], isForValues = false): Formula {
  const key = keyOf(steps) + (isForValues ? '!' : '');
  return formulas.get(key, () => new Formula(steps, key, isForValues));
}

let copying: Formula | undefined;

/** The formula that is just one array. */
export const identity = (): Formula => (copying ??= formulaOf([{ kind: 'array', index: 0 }]));
