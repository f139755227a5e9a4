import type { Expr } from '../../runtime/index';
import { generate } from '../engine/generate';
import type { Inputs, Step } from '../engine/steps';

/** The inputs of a tree that has certain steps; `undefined` for any other tree. */
export type Recognise = (tree: Expr) => Inputs | undefined;

/** On short arrays, analysing each tree afresh would take longer than the loop. This only tests it, from the root down. */
export function recogniserOf(steps: readonly Step[]): Recognise | undefined {
  return generate(steps, () => {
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
    const names = (kind: Step['kind'], prefix: string): string =>
      steps
        .filter((step) => step.kind === kind)
        .map((_, index) => prefix + index)
        .join(', ');
    return `return (n${steps.length - 1}) => {
      ${lines.join('\n')}
      return { views: [${names('array', 'a')}], scalars: [${names('scalar', 'k')}] };
    };`;
  });
}
