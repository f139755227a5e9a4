import type { Expr } from '../../runtime/index';
import { generate } from '../engine/generate';
import type { Inputs, Step } from '../engine/steps';
import type { BoundLoop } from '../engine/loops/loop-source';
import type { View } from '../engine/view';

/** The inputs of a tree that has certain steps; `undefined` for any other tree. */
export type Recognise = (tree: Expr) => Inputs | undefined;

/** The source of a function that tests a tree from the root down, and gives `result` of its arrays' and scalars' names. */
function testSource(steps: readonly Step[], result: (views: string[], scalars: string[]) => string): string {
  const lines: string[] = [];
  const reached = new Set([steps.length - 1]);
  for (let position = steps.length; position--;) {
    const step = steps[position]!;
    const node = `n${position}`;
    if (step.kind === 'array') {
      lines.push(`const a${step.index} = ${node}.view; if (a${step.index} === undefined) return;`);
    } else if (step.kind === 'scalar') {
      const name = `k${step.index}`;
      lines.push(
        `const ${name} = ${node}.value; if (${step.isTwo ? `${name} !== 2` : `typeof ${name} !== 'number'`}) return;`,
      );
    } else {
      lines.push(
        `const c${position} = ${node}.children; if (${node}.tag !== '${step.tag}' || c${position}.length !== ${step.operands.length}) return;`,
      );
      const exponent = step.tag === 'power' ? steps[step.operands[1]!] : undefined;
      if (exponent?.kind === 'scalar' && !exponent.isTwo) lines.push(`if (c${position}[1].value === 2) return;`);
      step.operands.forEach((operand, index) => {
        const child = `c${position}[${index}]`;
        lines.push(reached.has(operand) ? `if (${child} !== n${operand}) return;` : `const n${operand} = ${child};`);
        reached.add(operand);
      });
    }
  }
  const names = (kind: Step['kind'], prefix: string): string[] =>
    steps.filter((step) => step.kind === kind).map((_, index) => prefix + index);
  return `(n${steps.length - 1}) => { ${lines.join('\n')} return ${result(names('array', 'a'), names('scalar', 'k'))}; }`;
}

/** On short arrays, analysing each tree afresh would take longer than the loop. */
export function recogniserOf(steps: readonly Step[]): Recognise | undefined {
  return generate(
    steps,
    () => `return ${testSource(steps, (views, scalars) => `{ views: [${views}], scalars: [${scalars}] }`)};`,
  );
}

/** Runs the loop, and gives true, for a tree that has these steps and these very arrays. */
export function matcherOf(
  steps: readonly Step[],
  views: readonly View[],
  loop: BoundLoop,
): ((tree: Expr) => boolean) | undefined {
  const result = (names: string[], scalars: string[]): string =>
    [...names.map((name) => `${name} === own${name}`), `(loop([${scalars}]), true)`].join(' && ');
  const bind = generate<(...args: unknown[]) => (tree: Expr) => boolean>(
    steps,
    () => `return (loop, ${views.map((_, index) => `owna${index}`)}) => ${testSource(steps, result)};`,
  );
  return bind?.(loop, ...views);
}
