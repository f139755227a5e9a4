// The same loops with no generated code. They give the same bits.
import { functionOf, isSearch, reductions } from '../operations';
import { precisionsOf, type Step } from '../steps';
import type { KernelSpec, Loop } from './spec';

/** Computes one element, given a way to read each array there. */
export type Compute = (read: (array: number) => number, scalars: readonly number[]) => number;

export function computerOf(steps: readonly Step[], types: readonly string[]): Compute {
  const values = new Float64Array(steps.length);
  const precisions = precisionsOf(steps, types);
  const computations = steps.map((step, position): Compute => {
    if (step.kind === 'scalar') return (_, scalars) => scalars[step.index]!;
    if (step.kind === 'array') return (read) => read(step.index);
    const round = precisions[position] === 'single' ? Math.fround : Number;
    const compute = step.compute ?? functionOf(step.tag, step.operands.length);
    return () => round(compute(...step.operands.map((operand) => round(values[operand]!))));
  });
  return (read, scalars) => {
    for (let position = 0; position < steps.length; position++)
      values[position] = computations[position]!(read, scalars);
    return values[steps.length - 1]!;
  };
}

export function interpreterOf({ steps, goal, types }: KernelSpec): Loop {
  const compute = computerOf(steps, types.slice(1));
  const combine = goal === 'store' ? (_: number, value: number) => value : functionOf(reductions[goal].tag, 2);
  return (first, views, { rows, count, starts, rowStrides, strides }, scalars) => {
    const [target, operands] = [first.data, [first, ...views]];
    let [row, column] = [0, 0];
    const indexIn = (operand: number): number =>
      operands[operand]!.offset + starts[operand]! + row * rowStrides[operand]! + column * strides[operand]!;
    const read = (array: number): number => views[array]!.data[indexIn(array + 1)]!;
    for (; row < rows; row++) {
      for (column = 0; column < count; column++) {
        const [index, value] = [indexIn(0), compute(read, scalars)];
        const held = target[index]!;
        if (!isSearch(goal)) target[index] = combine(held, value);
        else {
          if (combine(value, held) || (Number.isNaN(value) && !Number.isNaN(held))) {
            target[index] = value;
            target[index + 1] = target[index + 2]!;
          }
          target[index + 2]!++;
        }
      }
    }
  };
}
