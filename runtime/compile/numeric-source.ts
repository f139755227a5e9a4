// Code for numeric plans. Nobody can tell when a number is computed, so each piece is computed once, in advance.
import { piecesOf } from './pieces';
import { maxFunctionNodes, resultSource, type Leaf, type Operation, type Plan, type Shape } from './plan';

type NameOf = (shape: Shape) => string | undefined;

/** `nameOf` names every leaf, and the operations that have been computed already. */
function expression({ operator, children, isSquare }: Operation, nameOf: NameOf, hasConstants = false): string {
  const { tag, syntax, arity } = operator;
  const [a, ...rest] = children.map((child) => nameOf(child) ?? expression(child as Operation, nameOf, hasConstants));
  // SpiderMonkey does not see that the exponent is a constant.
  if (isSquare && hasConstants) return `square(${a})`;
  if (tag === 'function') return `${a}(${rest.join(', ')})`;
  if (tag === 'ifElse') return `(${a} ? ${rest[0]} : ${rest[1]})`;
  return arity === 1 ? `(${syntax} ${a})` : `(${a} ${syntax} ${rest[0]})`;
}

function formulaBody(plan: Plan, leafName: (leaf: Leaf) => string): string {
  const computed = new Set<Shape>();
  const nameOf = (shape: Shape): string | undefined =>
    shape.kind !== 'node' ? leafName(shape) : computed.has(shape) ? `v${shape.index}` : undefined;
  const statements = piecesOf(plan).map(({ top }) => {
    computed.add(top);
    return `const v${top.index} = ${expression(top, nameOf, true)};`;
  });
  const roots = plan.roots.map((root) => nameOf(root) ?? expression(root as Operation, nameOf, true));
  return `{ ${statements.join(' ')} return ${resultSource(plan, roots)}; }`;
}

/**
 * Statements that return the function for a formula, given `general` for every other case. The terminals' values
 * are constants in it, as in code written by hand, for as long as the terminals keep them.
 */
export function formulaSource(plan: Plan, parameters: string): string {
  const { terminals } = plan;
  const guards = new Set<string>();
  const body = formulaBody(plan, ({ kind, index }) => {
    if (kind === 'terminal') return `c${index}`;
    guards.add(`typeof p${index} === 'number'`);
    return `p${index}`;
  });
  // SpiderMonkey inlines only very short functions, and each use of a `const` would make them longer.
  return `${terminals.map((_, index) => `var c${index} = t${index}.value;`).join(' ')}
    for (const terminal of terminals) watchTerminal(terminal, noteWrite);
    let writesSeen = sharedState.writes;
    var square = (a) => a * a;
    var areNumbers = (${parameters}) => ${[...guards].join(' && ') || true};
    var formula = (${parameters}) => ${body};
    var afterWrites = (${parameters}) => {
      if (sharedState.writes === writesSeen) return formula(${parameters});
      if (true${terminals.map((_, index) => ` && Object.is(t${index}.value, c${index})`).join('')}) writesSeen = sharedState.writes;
      return general(${parameters});
    };
    return function compiled(${parameters}) {
      if (areNumbers(${parameters})) return (rewritten.on ? afterWrites : formula)(${parameters});
      return general(${parameters});
    };`;
}

export interface Stages {
  /** Each is the body of a function of `p`, `k`, `f` and `s`: parameters, numbers, functions, and slots for results. */
  readonly bodies: readonly string[];
  readonly slotCount: number;
  readonly resultSlots: readonly number[];
  readonly usedParameters: readonly number[];
}

/** A formula of any size, as functions that run in turn. Each is short enough to be optimised. */
export function stagesOf(plan: Plan): Stages {
  const slots = new Map<Shape, number>();
  const stageOf = new Map<Shape, number>();
  const stages: string[][] = [];
  const usedParameters = new Set<number>();
  let room = 0;

  const slotOf = (shape: Shape): number => {
    if (!slots.has(shape)) {
      stages[stageOf.get(shape)!]!.push(`s[${slots.size}] = v${shape.kind[0]}${shape.index};`);
      slots.set(shape, slots.size);
    }
    return slots.get(shape)!;
  };
  const nameOf = (shape: Shape): string | undefined => {
    if (shape.kind === 'terminal') return `${shape.holds === 'math' ? 'f' : 'k'}[${shape.index}]`;
    if (shape.kind === 'parameter') return (usedParameters.add(shape.index), `p[${shape.index}]`);
    const stage = stageOf.get(shape);
    if (stage === undefined) return undefined;
    return stage === stages.length - 1 ? `vn${shape.index}` : `s[${slotOf(shape)}]`;
  };
  const compute = (top: Shape, size: number): void => {
    if (stageOf.has(top)) return;
    if ((room -= size) < 0) {
      room = maxFunctionNodes;
      stages.push([]);
    }
    const value = nameOf(top) ?? expression(top as Operation, nameOf);
    stages[stages.length - 1]!.push(`const v${top.kind[0]}${top.index} = ${value};`);
    stageOf.set(top, stages.length - 1);
  };

  for (const { top, size } of piecesOf(plan)) compute(top, size);
  for (const root of plan.roots) compute(root, 1);
  const resultSlots = plan.roots.map(slotOf);
  return {
    bodies: stages.map((statements) => statements.join(' ')),
    slotCount: slots.size,
    resultSlots,
    usedParameters: [...usedParameters],
  };
}
