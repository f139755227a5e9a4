import { meaning } from '../context/meaning';
import { PureValues } from '../context/pure-values';
import { runSteps, type Steps } from '../context/run-steps';
import { defaultDomain } from '../tree/domain';
import type { Expr } from '../tree/expr';
import { terminal } from '../tree/factories';
import { foldUp } from '../tree/fold-up';
import type { Run } from './large';
import type { Plan } from './plan';

function* valuesOf({ children }: Expr): Steps<Expr> {
  const values: unknown[] = [];
  for (const child of children) values.push(yield child);
  return values;
}

/** For a large plan where code cannot be generated. Each call gets parameters of its own, as calls may nest. */
export function interpreted(bundle: Expr, parameters: ReadonlyMap<Expr, number>, { isList, isPure }: Plan): Run {
  return (args) => {
    const bound = foldUp<Expr>(bundle, (node, children) => {
      if (node.tag !== 'terminal') return defaultDomain.construct(node.tag, children, defaultDomain);
      return parameters.has(node) ? terminal(args[parameters.get(node)!]) : node;
    });
    return runSteps(
      isList ? bound : bound.children[0]!,
      (node) => (node === bound ? valuesOf(node) : meaning(node)),
      isPure ? new PureValues() : undefined,
    );
  };
}
