import type { Plan, Shape } from './plan';

/** Whether the shape has no effects and, given numbers, needs nothing but native operators and `Math`. */
function isNumeric(shape: Shape): boolean {
  if (shape.kind !== 'node') return shape.kind === 'parameter' || shape.holds === 'number';
  const { operator, children } = shape;
  if (operator.tag !== 'function')
    return operator.family !== 'assignment' && operator.tag !== 'subscript' && children.every(isNumeric);
  const [target, ...args] = children;
  return target!.kind === 'terminal' && target!.holds === 'math' && args.every(isNumeric);
}

/**
 * Statements that return the function for a numeric formula, given `general` and the statements
 * `otherwise` for every other case. The terminals'
 * values are constants in it, as in code written by hand, for as long as the terminals keep them.
 */
export function numericSource(
  { shape: root, terminals }: Plan,
  parameters: string,
  otherwise: string,
): string | undefined {
  if (!isNumeric(root)) return undefined;
  const guards = new Set<string>();

  const emit = (shape: Shape): string => {
    if (shape.kind === 'terminal') return `c${shape.index}`;
    if (shape.kind === 'parameter') {
      guards.add(`typeof p${shape.index} === 'number'`);
      return `p${shape.index}`;
    }
    const { tag, syntax, arity } = shape.operator;
    const [a, ...rest] = shape.children.map(emit);
    if (tag === 'function') return `${a}(${rest.join(', ')})`;
    if (tag === 'ifElse') return `(${a} ? ${rest[0]} : ${rest[1]})`;
    return arity === 1 ? `(${syntax} ${a})` : `(${a} ${syntax} ${rest[0]})`;
  };

  const result = emit(root);
  // SpiderMonkey inlines only very short functions, and each use of a `const` would make them longer.
  return `${terminals.map((_, index) => `var c${index} = t${index}.value;`).join(' ')}
    for (const terminal of terminals) watchTerminal(terminal, noteWrite);
    let writesSeen = sharedState.writes;
    var areNumbers = (${parameters}) => ${[...guards].join(' && ') || true};
    var formula = (${parameters}) => ${result};
    var afterWrites = (${parameters}) => {
      if (sharedState.writes === writesSeen) return formula(${parameters});
      if (true${terminals.map((_, index) => ` && Object.is(t${index}.value, c${index})`).join('')}) writesSeen = sharedState.writes;
      return general(${parameters});
    };
    return function compiled(${parameters}) {
      if (areNumbers(${parameters})) return (rewritten.on ? afterWrites : formula)(${parameters});
      ${otherwise}
    };`;
}
