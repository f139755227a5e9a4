import { BoundedCache, type Expr } from '../../runtime/index';
import type { Goal } from './loops/kernel';
import { Launch } from './loops/launch';
import { keyOf, programOf, type Inputs, type Step } from './program';
import { recogniserOf, type Recognise } from './recognise';
import type { View } from './view';

const maxRecent = 8;

function remember<Entry>(recent: Entry[], entry: Entry): Entry {
  if (!recent.includes(entry) && recent.unshift(entry) > maxRecent) recent.pop();
  return entry;
}

/** What trees of one form have in common, whatever their arrays and numbers. */
export class Formula {
  readonly recognise: Recognise | undefined;
  readonly #launches: Launch[] = [];

  constructor(
    readonly steps: readonly Step[],
    readonly key: string,
  ) {
    this.recognise = recogniserOf(steps);
  }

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

/** The formulas that last served a target or a function. A loop mostly repeats the same few. */
export type Recent = Formula[];

export interface Application extends Inputs {
  readonly formula: Formula;
}

/** A key's length stands for the size of its code. This is room for several hundred of the usual size. */
const formulas = /* @__PURE__ */ new BoundedCache<Formula>(30_000);

function analyse(tree: Expr, recent: Recent): Application {
  const { steps, views, scalars } = programOf(tree);
  const key = keyOf(steps);
  const formula = formulas.get(key, () => new Formula(steps, key));
  if (formula.recognise) remember(recent, formula);
  return { formula, views, scalars };
}

export function applicationOf(tree: Expr, recent: Recent): Application {
  for (let index = 0; index < recent.length; index++) {
    const formula = recent[index]!;
    const inputs = formula.recognise!(tree);
    if (inputs !== undefined) return { formula, views: inputs.views, scalars: inputs.scalars };
  }
  return analyse(tree, recent);
}

/** The formula that is just one array. */
export const identity = (): Formula => formulas.get('a', () => new Formula([{ kind: 'array', index: 0 }], 'a'));
