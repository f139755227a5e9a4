import { badArgument, noFixedPoint } from '../errors';
import { Matcher } from '../grammar/matcher';
import { expectTree } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import type { Rule } from './rule';

export interface RewriteOptions {
  /** How many times rules may apply. The default is 200,000, and 10 more for each node of the tree. */
  readonly maxSteps?: number;
}

function countNodes(tree: Expr): number {
  const nodes = new Set([tree]);
  for (const node of nodes) for (const child of node.children) nodes.add(child);
  return nodes.size;
}

/**
 * Applies the rules, children first, until none applies anywhere. At each node the first rule that applies wins.
 * What does not change is shared with `tree`, which itself stays as it was.
 */
export function rewrite<Tree extends Expr>(
  tree: Tree,
  rules: Rule | readonly Rule[],
  { maxSteps }: RewriteOptions = {},
): Tree {
  expectTree('rewrite()', tree);
  const list = [rules].flat();
  for (const entry of list) {
    if (typeof entry !== 'object' || typeof entry?.apply !== 'function')
      throw badArgument('rewrite()', 'rules made by rule()', entry);
  }
  const limit = maxSteps ?? 200_000 + 10 * countNodes(tree);
  const matcher = new Matcher();
  const lastApplied = new Set<Rule>();
  let steps = 0;

  const replace = (node: Expr): Expr | undefined => {
    for (const rule of list) {
      const replacement = rule.apply(node, matcher);
      if (!replacement || replacement === node) continue;
      if (++steps > limit - 20) lastApplied.add(rule);
      if (steps > limit) throw noFixedPoint(limit, [...lastApplied].map(String));
      return replacement;
    }
    return undefined;
  };

  const settled = new Map<Expr, Expr>();
  // Each task is a node whose final form is wanted, and what it has become so far.
  const tasks = [{ original: tree as Expr, current: tree as Expr }];
  for (let task; (task = tasks[tasks.length - 1]);) {
    const { original, current } = task;
    let result = settled.get(current);
    if (!result) {
      const waiting = current.children.filter((child) => !settled.has(child));
      for (const child of waiting.reverse()) tasks.push({ original: child, current: child });
      if (waiting.length > 0) continue;

      const children = current.children.map((child) => settled.get(child)!);
      const isSame = children.every((child, index) => child === current.children[index]);
      result = isSame ? current : current.domain.construct(current.tag, children, current.domain);
      const replacement = replace(result);
      if (replacement) {
        task.current = replacement;
        continue;
      }
    }
    settled.set(original, result).set(result, result);
    tasks.pop();
  }
  const { tag, children, domain, value } = settled.get(tree)!;
  // Callers expect the domain's members, which a replacement such as `lit(0)` lacks.
  return (
    domain.isDefault && !tree.domain.isDefault
      ? tree.domain.construct(tag, children, tree.domain, value)
      : settled.get(tree)
  ) as Tree;
}
