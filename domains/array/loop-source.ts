import { reductions, sourceOf, type Reduction } from './operations';
import { isSquare, type Step } from './program';

/** The names of a loop's inputs: its arrays, then its scalars. */
export function inputNames(steps: readonly Step[]): string[] {
  const named = (kind: string, prefix: string): string[] =>
    steps.filter((step) => step.kind === kind).map((_, index) => prefix + index);
  return [...named('array', 'a'), ...named('scalar', 'k')];
}

/** Short loops are unrolled, as the engine's checks on each round cost about as much as the arithmetic. */
const maxUnrolledSteps = 40;

/**
 * `function (start, end, out, ...inputs)`, which computes the elements from `start` to `end`.
 * `out` is the array to write, or the value that a reduction has reached. It is also the result.
 */
export function loopSource(steps: readonly Step[], reduction: Reduction | undefined): string {
  const before = new Set<string>();
  const each: string[] = [];
  steps.forEach((step, position) => {
    if (step.kind === 'scalar') return void before.add(`const v${position} = +k${step.index};`);
    if (step.kind === 'array') return void each.push(`const v${position} = +a${step.index}[j];`);
    const isSingle = step.precision === 'single';
    const names = step.operands.map((operand) => {
      if (!isSingle || steps[operand]!.precision !== 'scalar') return `v${operand}`;
      before.add(`const s${operand} = Math.fround(v${operand});`);
      return `s${operand}`;
    });
    const value = isSquare(steps, step) ? `${names[0]} * ${names[0]}` : sourceOf(step.tag, names);
    const statement = `const v${position} = ${isSingle ? `Math.fround(${value})` : value};`;
    if (step.precision === 'scalar') before.add(statement);
    else each.push(statement);
  });

  const result = `v${steps.length - 1}`;
  const finish = reduction
    ? `total = ${sourceOf(reductions[reduction].tag, ['total', result])};`
    : `out[j] = ${result};`;
  const element = (offset: number): string => `{ const j = i + ${offset}; ${each.join(' ')} ${finish} }`;
  const unrolled =
    steps.length <= maxUnrolledSteps ? `for (; i < end - 3; i += 4) { ${[0, 1, 2, 3].map(element).join(' ')} }` : '';
  return `function (${['start', 'end', 'out', ...inputNames(steps)].join(', ')}) {
    ${[...before].join(' ')}
    let i = start${reduction ? ', total = +out' : ''};
    ${unrolled}
    for (; i < end; i++) ${element(0)}
    return ${reduction ? 'total' : 'out'};
  }`;
}
