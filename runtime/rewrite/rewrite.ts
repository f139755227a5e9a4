// Applies rules to a whole tree, from the leaves upward, until it reaches a normal form: a tree to which no rule
// applies.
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
 * If the limit is reached, the error names the rules that were applied in this many last steps, as they form the loop.
 */
const reportedSteps = 20;

/** Returns the replacement for a node from the first rule that changes it, or `undefined` if no rule does. */
type ApplyRules = (node: Expr) => Expr | undefined;

function createRuleApplier(rules: readonly Rule[], maxSteps: number): ApplyRules {
  const matcher = new Matcher();
  const lastApplied = new Set<Rule>();
  let steps = 0;
  return (node) => {
    for (const rule of rules) {
      const replacement = rule.apply(node, matcher);
      if (!replacement || replacement === node) continue;
      steps++;
      if (steps > maxSteps - reportedSteps) lastApplied.add(rule);
      if (steps > maxSteps) throw noFixedPoint(maxSteps, [...lastApplied].map(String));
      return replacement;
    }
    return undefined;
  };
}

/** Returns the node itself if it already has these children, so that unchanged subtrees stay shared. */
function withChildren(node: Expr, children: Expr[]): Expr {
  const isUnchanged = children.every((child, index) => child === node.children[index]);
  return isUnchanged ? node : node.domain.construct(node.tag, children, node.domain);
}

/** This uses a stack of its own, because a tree can be deeper than the call stack. */
function normalFormOf(tree: Expr, applyRules: ApplyRules): Expr {
  const normalForms = new Map<Expr, Expr>();
  // Each task has a node whose normal form is needed, and what that node has been rewritten to so far.
  const tasks = [{ original: tree, current: tree }];
  for (let task = tasks[tasks.length - 1]; task; task = tasks[tasks.length - 1]) {
    const { original, current } = task;
    let result = normalForms.get(current);
    if (!result) {
      // The children come first. This task stays on the stack, and is tried again when they are done.
      const unfinished = current.children.filter((child) => !normalForms.has(child));
      for (const child of unfinished.reverse()) tasks.push({ original: child, current: child });
      if (unfinished.length > 0) continue;

      const children = current.children.map((child) => normalForms.get(child)!);
      result = withChildren(current, children);
      const replacement = applyRules(result);
      if (replacement) {
        // Rules may apply to the replacement, and to any new nodes inside it.
        task.current = replacement;
        continue;
      }
    }
    normalForms.set(original, result);
    normalForms.set(result, result);
    tasks.pop();
  }
  return normalForms.get(tree)!;
}

/**
 * Applies the rules, to children before their parents, until none applies anywhere. At each node, the first rule that
 * applies is used. `tree` is not modified, and the result shares its unchanged subtrees.
 */
export function rewrite<Tree extends Expr>(
  tree: Tree,
  rules: Rule | readonly Rule[],
  { maxSteps }: RewriteOptions = {},
): Tree {
  expectTree('rewrite()', tree);
  const allRules = [rules].flat();
  for (const rule of allRules) {
    if (typeof rule !== 'object' || typeof rule?.apply !== 'function')
      throw badArgument('rewrite()', 'rules made by rule()', rule);
  }
  const result = normalFormOf(tree, createRuleApplier(allRules, maxSteps ?? 200_000 + 10 * countNodes(tree)));

  // The caller expects a tree with the methods of its domain, which a replacement such as `lit(0)` does not have.
  const { tag, children, domain, value } = result;
  const hasLeftDomain = domain.isDefault && !tree.domain.isDefault;
  return (hasLeftDomain ? tree.domain.construct(tag, children, tree.domain, value) : result) as Tree;
}
