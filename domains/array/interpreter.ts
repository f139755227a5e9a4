import { functionOf } from './operations';
import type { Program } from './program';

/** Computes single elements with no generated code. It gives the same bits as the kernels. */
export function interpreterOf({ steps, arrays, scalars }: Program): (index: number) => number {
  const values = new Float64Array(steps.length);
  const computations = steps.map((step): ((index: number) => number) => {
    if (step.kind === 'scalar') return () => scalars[step.index]!;
    if (step.kind === 'array') return (index) => arrays[step.index]!.data[index]!;
    const round = step.precision === 'single' ? Math.fround : Number;
    const compute = functionOf(step.tag, step.operands.length);
    return () => round(compute(...step.operands.map((operand) => round(values[operand]!))));
  });
  return (index) => {
    for (let position = 0; position < steps.length; position++) values[position] = computations[position]!(index);
    return values[steps.length - 1]!;
  };
}
