import { generate } from '../generate';
import { givesBoolean, isSearch, reductions, sourceOf } from '../operations';
import { highestUnder, isSquare, precisionsOf } from '../steps';
import type { Data } from '../storage';
import type { View } from '../view';
import type { KernelSpec, Loop, Tile } from './spec';

/** Short loops are unrolled, as the engine's checks on each round cost about as much as the arithmetic. */
const maxUnrolledSteps = 40;
const maxInlineLength = 400;

const [once, eachRow, eachElement] = [0, 1, 2];

function indexOf({ accesses, isFlat }: KernelSpec, operand: number): string {
  const along = { fixed: '', unit: 'j', strided: `j * s${operand}` }[accesses[operand]!];
  return isFlat ? along || '0' : `o${operand}${along && ` + ${along}`}`;
}

/** The statements to run once, for each row and for each element, and then the element's value. */
function valueSource(spec: KernelSpec): { statements: string[][]; result: string } {
  const { steps, types, accesses } = spec;
  const precisions = precisionsOf(steps, types.slice(1));
  const levels = highestUnder(steps, (array) => (accesses[array + 1] === 'fixed' ? eachRow : eachElement));
  const uses = steps.map(() => 0);
  for (const step of steps)
    if (step.kind === 'operation') for (const operand of step.operands) uses[operand]! += isSquare(steps, step) ? 2 : 1;

  const statements: string[][] = [[], [], []];
  const texts: string[] = [];
  const tests: (string | undefined)[] = [];
  const rounded = new Set<number>();
  const singleOf = (operand: number): string => {
    if (!rounded.has(operand)) statements[once]!.push(`const f${operand} = Math.fround(${texts[operand]});`);
    rounded.add(operand);
    return `f${operand}`;
  };

  steps.forEach((step, position) => {
    let text = step.kind === 'scalar' ? `+k[${step.index}]` : '';
    if (step.kind === 'array') text = `+a${step.index + 1}[${indexOf(spec, step.index + 1)}]`;
    if (step.kind === 'operation') {
      const isSingle = precisions[position] === 'single';
      const names = step.operands.map((operand) =>
        isSingle && precisions[operand] === 'scalar' ? singleOf(operand) : texts[operand]!,
      );
      if (step.tag === 'ifElse') names[0] = tests[step.operands[0]!] ?? names[0]!;
      if (step.compute) text = `c${position}(${names.join(', ')})`;
      else text = isSquare(steps, step) ? `${names[0]} * ${names[0]}` : sourceOf(step.tag, names);
      if (givesBoolean(step.tag)) [tests[position], text] = [`(${text})`, `+(${text})`];
      else if (isSingle) text = `Math.fround(${text})`;
    }
    // What is used once goes where it is used, so that a branch that is not taken is not computed.
    const isInline = levels[position] === eachElement && uses[position]! <= 1 && text.length < maxInlineLength;
    texts[position] = isInline ? `(${text})` : `v${position}`;
    if (isInline) return;
    tests[position] = undefined;
    statements[levels[position]!]!.push(`const v${position} = ${text};`);
  });
  return { statements, result: texts[steps.length - 1]! };
}

/** What comes before a row, what is done with each value, and what comes after the row. */
function goalSource(spec: KernelSpec, value: string): [start: string, each: string, finish: string] {
  const { goal, accesses } = spec;
  const index = indexOf(spec, 0);
  if (goal === 'store') return ['', `a0[${index}] = ${value};`, ''];
  const combined = (a: string, b: string): string => sourceOf(reductions[goal].tag, [a, b]);
  if (isSearch(goal)) {
    return [
      `let best = a0[${index}], found = -1;`,
      `const v = ${value}; if (${combined('v', 'best')} || v !== v && best === best) { best = v; found = j; }`,
      `if (found >= 0) { a0[${index}] = best; a0[${index} + 1] = a0[${index} + 2] + found; } a0[${index} + 2] += count;`,
    ];
  }
  return accesses[0] === 'fixed'
    ? [`let total = a0[${index}];`, `total = ${combined('total', value)};`, `a0[${index}] = total;`]
    : ['', `a0[${index}] = ${combined(`a0[${index}]`, value)};`, ''];
}

const viewName = (operand: number): string => (operand === 0 ? 'target' : `views[${operand - 1}]`);

function sourceOfLoops(spec: KernelSpec): { operands: string; loops: string } {
  const { statements, result } = valueSource(spec);
  const [start, each, finish] = goalSource(spec, result);
  const forOperands = (write: (operand: number) => string): string =>
    spec.types.map((_, operand) => write(operand)).join(' ');
  const element = (offset: number): string =>
    `{ const j = i + ${offset}; ${statements[eachElement]!.join(' ')} ${each} }`;
  const simple = (end: string): string => `for (; i < ${end}; i++) ${element(0)}`;
  // The odd elements come first. V8 optimises a long loop while it runs, and gives up at code that has not run yet.
  const unrolled = `${simple('count % 4')} for (; i < count; i += 4) { ${[0, 1, 2, 3].map(element).join(' ')} }`;
  const row = `${statements[eachRow]!.join(' ')} ${start}
    let i = 0;
    ${spec.steps.length <= maxUnrolledSteps ? unrolled : simple('count')}
    ${finish}`;
  const places = (n: number): string =>
    `const at${n} = ${viewName(n)}.offset + tile.starts[${n}], r${n} = tile.rowStrides[${n}], s${n} = tile.strides[${n}];`;
  return {
    operands: `const { rows, count } = tile; ${forOperands((n) => `const a${n} = ${viewName(n)}.data; ${spec.isFlat ? '' : places(n)}`)}`,
    loops: `${statements[once]!.join(' ')}
      ${spec.isFlat ? row : `for (let row = 0; row < rows; row++) { ${forOperands((n) => `const o${n} = at${n} + row * r${n};`)} ${row} }`}`,
  };
}

const functionsOf = ({ steps }: KernelSpec): string =>
  steps
    .map((step, position) =>
      'compute' in step && step.compute ? `const c${position} = steps[${position}].compute;` : '',
    )
    .join('');

export function generatedLoop(spec: KernelSpec): Loop | undefined {
  return generate(spec.steps, () => {
    const { operands, loops } = sourceOfLoops(spec);
    return `${functionsOf(spec)} return (target, views, tile, k) => { ${operands} ${loops} };`;
  });
}

export type BoundLoop = (scalars: readonly number[], target: Data) => void;

/**
 * The loops with their arrays and their extent as constants, which engines build into the code. A reduction still
 * takes its target, which is new each time.
 */
export function boundLoop(spec: KernelSpec, target: View, views: readonly View[], tile: Tile): BoundLoop | undefined {
  const bind = generate<(...args: unknown[]) => BoundLoop>(spec.steps, () => {
    const { operands, loops } = sourceOfLoops(spec);
    return `${functionsOf(spec)} return (target, views, tile) => { ${operands} return (k${spec.goal === 'store' ? '' : ', a0'}) => { ${loops} }; };`;
  });
  return bind?.(target, views, tile);
}
