import type { Step } from './steps';

/** Engines do not optimise a longer function. */
const maxGeneratedSteps = 1500;

// Found out once, as a content security policy reports every attempt.
let mayGenerate = true;
let count = 0;

/** What the statements return, which may read `steps`; `undefined` if the steps are too many, or code cannot be made from strings. */
export function generate<Result>(steps: readonly Step[], statements: () => string): Result | undefined {
  if (!mayGenerate || steps.length > maxGeneratedSteps) return undefined;
  // Functions with the same text would share their optimised code, and so could not keep constants in it.
  const source = `'use strict'; /* ${count++} */ ${statements()}`;
  try {
    return (new Function('steps', source) as (given: typeof steps) => Result)(steps);
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    mayGenerate = false;
    return undefined;
  }
}
