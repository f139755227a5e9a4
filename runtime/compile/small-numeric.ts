// The fast path of a small numeric plan, which is meant to run as fast as code that was written by hand. For
// `x * x + 1`, the heart of it is:
//
//   var c0 = t0.value;
//   var formula = (p0) => { return ((p0 * p0) + c0); };
//
// The values of terminals are copied into variables that never change, which engines treat as constants. But a terminal
// can be written later, and checking for that at each call would cost too much. So the terminals are watched, and the
// checks are skipped until the feature flag `rewritten` shows that some watched terminal has been written.
import { numericExpression, type NumericNames } from './numeric-expression';
import { piecesOf } from './pieces';
import { resultSource, type Operation, type Plan } from './plan';

/**
 * Returns the body of the function that computes the result, and the parameters that it reads, in order of first use.
 */
function writeComputation(plan: Plan): { body: string; usedParameters: number[] } {
  const usedParameters = new Set<number>();
  const computed = new Set<Operation>();
  const names: NumericNames = {
    ofLeaf({ kind, index }) {
      if (kind === 'terminal') return `c${index}`;
      usedParameters.add(index);
      return `p${index}`;
    },
    ofComputed: (operation) => (computed.has(operation) ? `v${operation.index}` : undefined),
    hasSquare: true,
  };

  // Arithmetic on numbers has no side effects, so every piece can be computed in advance, even one in an unused branch.
  const statements: string[] = [];
  for (const { root } of piecesOf(plan)) {
    statements.push(`const v${root.index} = ${numericExpression(root, names)};`);
    computed.add(root);
  }
  const result = resultSource(plan, (root) => numericExpression(root, names));
  return { body: `{ ${statements.join(' ')} return ${result}; }`, usedParameters: [...usedParameters] };
}

/**
 * The statements at the end of a factory (see small.ts), which return the compiled function. That function leaves a
 * call to `general` if an argument is not a number, or if a terminal no longer has the value that was copied.
 */
export function numericFunctionSource(plan: Plan, parameters: string): string {
  const { body, usedParameters } = writeComputation(plan);
  const declareConstants = plan.terminals.map((_, index) => `var c${index} = t${index}.value;`).join(' ');
  const constantsAreCurrent = plan.terminals.map((_, index) => ` && Object.is(t${index}.value, c${index})`).join('');
  const areNumbers = usedParameters.map((index) => `typeof p${index} === 'number'`).join(' && ') || 'true';
  // SpiderMonkey inlines only very short functions, so the work is split among several. They are declared with `var`,
  // because each use of a `const` adds a check that it has been initialised, which makes a function longer.
  return `${declareConstants}
    for (const terminal of terminals) watchTerminal(terminal, noteWrite);
    let writesSeen = sharedState.writes;
    var square = (a) => a * a;
    var areNumbers = (${parameters}) => ${areNumbers};
    var formula = (${parameters}) => ${body};
    var afterWrites = (${parameters}) => {
      if (sharedState.writes === writesSeen) return formula(${parameters});
      if (true${constantsAreCurrent}) writesSeen = sharedState.writes;
      return general(${parameters});
    };
    return function compiled(${parameters}) {
      if (areNumbers(${parameters})) return (rewritten.on ? afterWrites : formula)(${parameters});
      return general(${parameters});
    };`;
}
