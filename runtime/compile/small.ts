// A plan that fits one function, which engines can inline into its caller. Trees of one shape share its code.
import { BoundedCache } from '../bounded-cache';
import type { Expr } from '../tree/expr';
import { spelledSource } from './general-source';
import { generate, type Compiled } from './generate';
import { formulaSource } from './numeric-source';
import { keyOf, maxFunctionNodes, type Plan } from './plan';

/** Binds a shape's code to one tree's terminals. `general` serves the calls that the code does not cover. */
type Factory = (terminals: readonly Expr[], general: Compiled) => Compiled;

/** Room for about a thousand formulas of ten operators. */
const factories = /* @__PURE__ */ new BoundedCache<Factory | undefined>(200_000);
const sizePerNode = 10;

const names = (prefix: string, count: number): string =>
  Array.from({ length: count }, (_, index) => prefix + index).join(', ');

function factorySource(plan: Plan): string {
  const parameters = names('p', plan.arity);
  const { constants = '', body } = plan.spelledSize === undefined ? {} : spelledSource(plan);
  return `${constants}
    return (terminals, large) => {
      const [${names('t', plan.terminals.length)}] = terminals;
      var general = ${body ? `function compiled(${parameters}) { ${body} }` : 'large'};
      ${plan.isNumeric ? formulaSource(plan, parameters) : 'return general;'}
    };`;
}

/** `undefined` if the plan does not fit, or code cannot be generated. */
export function compileSmall(plan: Plan, general: Compiled): Compiled | undefined {
  const { arity, operations, terminals, spelledSize, isNumeric } = plan;
  const size = spelledSize ?? operations.reduce((sum, { children }) => sum + children.length, plan.roots.length);
  if ((spelledSize === undefined && !isNumeric) || size > 2 * maxFunctionNodes || arity > maxFunctionNodes)
    return undefined;
  const create = (): Factory | undefined => generate(() => factorySource(plan));
  return factories.get(keyOf(plan), create, sizePerNode * (size + arity + 1))?.(terminals, general);
}
