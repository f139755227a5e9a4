// A plan of any size. Its code is its own, and takes the arguments and the terminals in arrays.
import { mathFunctions, runSteps, type Steps } from '../context/run-steps';
import { isBooleanOperator } from '../operators';
import { sharedState } from '../state/shared-state';
import type { Expr } from '../tree/expr';
import { piecesSource } from './general-source';
import { generate } from './generate';
import { stagesOf } from './numeric-source';
import type { Plan } from './plan';

/** Takes over the array of arguments. */
export type Run = (args: unknown[]) => unknown;

type Stage = (p: Float64Array, k: Float64Array, f: unknown[], s: Float64Array | unknown[]) => void;
type GeneratedPiece = (p: unknown[], t: readonly Expr[]) => Steps<number>;

/** For values of any type. The pieces ask for each other through the loop that `evaluate` uses, so the two agree. */
export function compilePieces(plan: Plan): Run | undefined {
  const { terminals, isPure } = plan;
  const pieces = generate<GeneratedPiece[]>(() => piecesSource(plan));
  return (
    pieces &&
    ((args) => runSteps(pieces.length - 1, (index) => pieces[index]!(args, terminals), isPure ? new Map() : undefined))
  );
}

/** For a numeric plan. `otherwise` serves the calls in which some value is of another kind. */
export function compileStages(plan: Plan, otherwise: Run): Run | undefined {
  const { terminals, held, operations, isList } = plan;
  const { bodies, slotCount, resultSlots, usedParameters } = stagesOf(plan);
  const stages = generate<Stage[]>(
    () => `return [${bodies.map((body) => `(p, k, f, s) => { ${body} }`).join(',\n')}];`,
  );
  if (!stages) return undefined;

  const [numbers, constants] = [new Float64Array(plan.arity), new Float64Array(terminals.length)];
  const functions: unknown[] = terminals.map(() => undefined);
  const hasBooleans = operations.some(({ operator }) => isBooleanOperator(operator));
  const slots = hasBooleans ? Array.from<unknown>({ length: slotCount }) : new Float64Array(slotCount);
  let writesSeen: number | undefined;

  const readTerminal = (terminal: Expr, index: number): boolean => {
    const { value } = terminal;
    if (held[index] === 'math') return mathFunctions.includes((functions[index] = value));
    if (typeof value === 'number') constants[index] = value;
    return typeof value === 'number';
  };
  return (args) => {
    if (writesSeen !== sharedState.writes && !terminals.every(readTerminal)) return otherwise(args);
    writesSeen = sharedState.writes;
    for (const index of usedParameters) {
      const argument = args[index];
      if (typeof argument !== 'number') return otherwise(args);
      numbers[index] = argument;
    }
    for (const stage of stages) stage(numbers, constants, functions, slots);
    return isList ? resultSlots.map((slot) => slots[slot]) : slots[resultSlots[0]!];
  };
}
