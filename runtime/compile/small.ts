// Compiles a plan that fits into one function, which an engine can then inline into its caller. Generating code is
// slow, so what is generated is a factory, which is cached, and which makes the function for any tree of the same
// structure.
import { BoundedCache } from '../bounded-cache';
import type { Expr } from '../tree/expr';
import { GeneralWriter } from './general-writer';
import { generate, type Compiled } from './generate';
import { maxFunctionNodes, resultSource, type Plan, type PlanNode } from './plan';
import { numericFunctionSource } from './small-numeric';

/**
 * Makes the function for one tree, given its terminals. That function calls `fallback` in a case that it does not
 * cover.
 */
type Factory = (terminals: readonly Expr[], fallback: Compiled) => Compiled;

/** At this size for each node, the cache has room for about a thousand expressions of ten operators. */
const cacheSizePerNode = 10;
const factories = /* @__PURE__ */ new BoundedCache<Factory | undefined>(200_000);

/** Beyond this many nodes, a function with its fast paths written in line would be too long for engines to optimise. */
const maxSizeForInlineFastPaths = 120;

/** For example, `p0, p1, p2`. */
const numberedNames = (prefix: string, count: number): string =>
  Array.from({ length: count }, (_, index) => prefix + index).join(', ');

/** The source of a function for values of any type, and that of the helpers that it calls. */
function generalFunctionSource(plan: Plan, parameters: string): { helpers: string; general: string } {
  // A numeric plan may fit into one function only because it computes each shared subtree once. For other values, that
  // could skip a side effect, so they are left to the factory's fall-back, which is called `large` in the source.
  if (plan.expandedSize === undefined) return { helpers: '', general: 'large' };
  // In a numeric plan, this function runs only for objects, and the check for numbers puts it one call deeper. Writing
  // the fast paths in line makes up for that call.
  const writer = new GeneralWriter(plan.isNumeric && plan.expandedSize <= maxSizeForInlineFastPaths);
  const body = writer.functionBody(() => resultSource(plan, (root) => writer.expression(root)));
  return { helpers: writer.helperDeclarations, general: `function compiled(${parameters}) { ${body} }` };
}

function factorySource(plan: Plan): string {
  const parameters = numberedNames('p', plan.arity);
  const { helpers, general } = generalFunctionSource(plan, parameters);
  return `${helpers}
    return (terminals, large) => {
      const [${numberedNames('t', plan.terminals.length)}] = terminals;
      var general = ${general};
      ${plan.isNumeric ? numericFunctionSource(plan, parameters) : 'return general;'}
    };`;
}

function keyOfReference(node: PlanNode): string {
  switch (node.kind) {
    case 'operation':
      return `#${node.index}`;
    case 'parameter':
      return `,p${node.index}`;
    case 'terminal':
      // Each kind of value starts with a different letter.
      return `,${node.holds[0]}${node.index}`;
  }
}

/** Two plans with the same key have the same source. */
function cacheKeyOf({ roots, operations, arity, returnsArray, isPure }: Plan): string {
  const keyOfAll = (nodes: readonly PlanNode[]): string => nodes.map(keyOfReference).join('');
  const steps = operations.map(
    ({ operator, children, isSquare }) => (isSquare ? 'square' : operator.tag) + keyOfAll(children),
  );
  return `${arity} ${Number(returnsArray)}${Number(isPure)} ${steps.join(' ')} ${keyOfAll(roots)}`;
}

/** Roughly how many nodes the generated function would have, or `undefined` if the plan cannot be one function. */
function functionSizeOf({ expandedSize, isNumeric, operations, roots }: Plan): number | undefined {
  if (expandedSize !== undefined) return expandedSize;
  if (!isNumeric) return undefined;
  // Numeric code computes each operation once, and then refers to it by a name.
  return operations.reduce((sum, { children }) => sum + children.length, roots.length);
}

/** Returns `undefined` if the plan does not fit into one function, or if generating code is forbidden. */
export function compileToOneFunction(plan: Plan, fallback: Compiled): Compiled | undefined {
  const size = functionSizeOf(plan);
  if (size === undefined || size > 2 * maxFunctionNodes || plan.arity > maxFunctionNodes) return undefined;
  const createFactory = (): Factory | undefined => generate(() => factorySource(plan));
  const factory = factories.get(cacheKeyOf(plan), createFactory, cacheSizePerNode * (size + plan.arity + 1));
  return factory?.(plan.terminals, fallback);
}
