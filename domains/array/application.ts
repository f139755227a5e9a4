import type { Expr } from '../../runtime/index';
import { formulaOf, remember, type Application, type Formula } from '../engine/formula';
import { programOf } from './program';
import { recogniserOf, type Recognise } from './recognise';

interface Known {
  readonly formula: Formula;
  readonly recognise: Recognise;
}

/** The formulas that last served a target or a function. A loop mostly repeats the same few. */
export type Recent = Known[];

const known = /* @__PURE__ */ new WeakMap<Formula, Known | undefined>();

function analyse(tree: Expr, recent: Recent): Application {
  const { steps, views, scalars } = programOf(tree);
  const formula = formulaOf(steps);
  if (!known.has(formula)) {
    const recognise = recogniserOf(steps);
    known.set(formula, recognise && { formula, recognise });
  }
  const entry = known.get(formula);
  if (entry) remember(recent, entry);
  return { formula, views, scalars };
}

export function applicationOf(tree: Expr, recent: Recent): Application {
  for (let index = 0; index < recent.length; index++) {
    const { formula, recognise } = recent[index]!;
    const inputs = recognise(tree);
    if (inputs !== undefined) return { formula, views: inputs.views, scalars: inputs.scalars };
  }
  return analyse(tree, recent);
}
