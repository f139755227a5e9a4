// The last resort, which does not compile at all. At each call it copies the tree, with the arguments in place of the
// parameters, and evaluates the copy. Assigning to the parameters themselves would be faster, but would go wrong if the
// function were called again while it was running.
import { meaning } from '../context/meaning';
import { PureValues } from '../context/pure-values';
import { runSteps, type Steps } from '../context/run-steps';
import { defaultDomain } from '../tree/domain';
import type { Expr } from '../tree/expr';
import { terminal } from '../tree/factories';
import { foldUp } from '../tree/fold-up';
import type { Run } from './generate';
import type { PlanOptions } from './plan';

function* evaluateAllChildren({ children }: Expr): Steps<Expr> {
  const values: unknown[] = [];
  for (const child of children) values.push(yield child);
  return values;
}

function withArguments(bundle: Expr, parameters: ReadonlyMap<Expr, number>, args: readonly unknown[]): Expr {
  return foldUp<Expr>(bundle, (node, children) => {
    if (node.tag !== 'terminal') return defaultDomain.construct(node.tag, children, defaultDomain);
    const position = parameters.get(node);
    return position === undefined ? node : terminal(args[position]);
  });
}

export function interpret(
  bundle: Expr,
  parameters: ReadonlyMap<Expr, number>,
  { returnsArray, isPure }: PlanOptions,
): Run {
  return (args) => {
    const copy = withArguments(bundle, parameters, args);
    const root = returnsArray ? copy : copy.children[0]!;
    const stepsOf = (node: Expr): Steps<Expr> => (node === copy ? evaluateAllChildren(node) : meaning(node));
    return runSteps(root, stepsOf, isPure ? new PureValues() : undefined);
  };
}
