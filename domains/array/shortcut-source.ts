import { reductions, type Reduction } from './operations';
import { inputNames } from './loop-source';
import type { Step } from './program';

/** Tests that a tree has the program's shape, from the root down, and names its inputs. */
function shapeTests(steps: readonly Step[]): string[] {
  const lines: string[] = [];
  const reached = new Set([steps.length - 1]);
  for (let position = steps.length; position--;) {
    const step = steps[position]!;
    const node = `n${position}`;
    if (step.kind === 'array') {
      lines.push(
        `const s${step.index} = ${node}.storage; if (s${step.index} === undefined || s${step.index}.type !== '${step.type}') return;`,
      );
      lines.push(`const a${step.index} = s${step.index}.data;`);
    } else if (step.kind === 'scalar') {
      lines.push(
        `const k${step.index} = ${node}.value; if (${step.isTwo ? `k${step.index} !== 2` : `typeof k${step.index} !== 'number'`}) return;`,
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
  return lines;
}

/**
 * `function (tree, target)`, which runs the kernel if the tree has its shape and needs no care. Otherwise it does
 * nothing and returns `undefined`. On short arrays, analysing each tree afresh would take longer than the loop.
 */
export function shortcutSource(
  steps: readonly Step[],
  goal: Reduction | { readonly type: string },
  simdWidth: number | undefined,
): string {
  const reduction = typeof goal === 'string' ? goal : undefined;
  const inputs = inputNames(steps);
  const sources = inputs.filter((name) => name.startsWith('a')).map((name) => name.slice(1));
  const first = reduction ? 's0' : 'target';
  const start = reduction ? String(reductions[reduction].initial) : 'target.data';
  const obstacles = sources.map(
    (index) =>
      `a${index}.length !== length${reduction ? '' : ` || s${index}.buffer === target.buffer && overlaps(target, s${index})`}`,
  );
  const offsets = inputs.map((name) => (name.startsWith('a') ? `s${name.slice(1)}.byteOffset` : name));
  const simd = `const { memory } = ${first};
    if (memory !== undefined${sources.map((index) => ` && s${index}.memory === memory`).join('')}) {
      const run = simdFor(memory);
      if (run !== undefined) {
        done = length - (length % ${simdWidth});
        ${reduction ? 'out = ' : ''}run(${['done', reduction ? '0' : 'target.byteOffset', ...offsets].join(', ')});
        if (done === length) return out;
      }
    }`;
  return `function (n${steps.length - 1}, target) {
    ${typeof goal === 'string' ? '' : `if (target.type !== '${goal.type}') return;`}
    ${shapeTests(steps).join('\n')}
    const { length } = ${first}.data;
    if (${obstacles.join(' || ') || 'false'}) return;
    let done = 0, out = ${start};
    ${simdWidth ? simd : ''}
    return loop(${['done', 'length', 'out', ...inputs].join(', ')});
  }`;
}
