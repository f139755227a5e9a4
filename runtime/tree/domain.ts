import { badArgument, domainMismatch, wrongArity } from '../errors';
import { operatorOf, type Tag } from '../operators';
import { everyKey, hasKey, isObject, treeKey } from '../protocol';
import type { Construct, Domain, Finisher } from './domain-types';
import { constructPlain, type Expr } from './expr';
import { Placeholder } from './placeholder';

export const noChildren: readonly Expr[] = Object.freeze([]);

/** A faster `isExpr`, for the operands of trees. It reads a property, which an ordinary value's Proxy must not see. */
function isTree(operand: unknown): operand is Expr {
  return isObject(operand) && (operand as Partial<Expr>).$brand === treeKey;
}

export function newDomain(
  name: string,
  construct: Construct,
  isDefault: boolean,
  parent?: Domain,
  check?: (node: Expr) => void,
  finisher?: Finisher,
): Domain {
  const domain: Domain = {
    name,
    parent,
    construct,
    check,
    ending: finisher,
    isDefault,
    terminal: (value) => construct('terminal', noChildren, domain, value),
    placeholder: (placeholderName) => domain.terminal(new Placeholder(placeholderName)),
    asExpr: (value) => (isTree(value) ? value : domain.terminal(value)),
    makeExpr: (tag, ...children) => finished(domain.unfinished(tag, ...children)),
    unfinished(tag, ...children) {
      checkShape(tag, children);
      if (tag === 'terminal') return domain.terminal(children[0]);
      const deduced = deduceDomain(tag, children, domain);
      return buildUnfinished(isDefault ? deduced : domain, tag, children);
    },
  };
  return domain;
}

export const defaultDomain = newDomain('default', constructPlain, true);

function checkShape(tag: Tag, children: readonly unknown[]): void {
  if (typeof tag !== 'string') throw badArgument('makeExpr()', 'a tag first', tag);
  const arity = tag === 'terminal' ? 1 : operatorOf(tag)?.arity;
  // A custom tag may have any number of children.
  if (arity === undefined) return;
  const count = children.length;
  const hasSeveralKeys = tag === 'subscript' && count > 2 && hasKey(children[0], everyKey);
  const isRightCount = arity === 0 ? count > 0 : count === arity || hasSeveralKeys;
  if (isRightCount) return;
  throw wrongArity(`A ${tag} node`, `${arity || 'at least 1'} operand${arity > 1 ? 's' : ''}`, count);
}

/** The nearest common ancestor of two domains. The default domain yields to any other. */
export function commonDomain(tag: Tag, first: Domain, second: Domain): Domain {
  if (first === second || second.isDefault) return first;
  if (first.isDefault) return second;
  for (let a: Domain | undefined = first; a; a = a.parent) {
    for (let b: Domain | undefined = second; b; b = b.parent) if (a === b) return a;
  }
  throw domainMismatch(tag, first.name, second.name);
}

/** The nearest common ancestor of `start` and the domains of those operands that are trees. */
export function deduceDomain(tag: Tag, operands: readonly unknown[], start: Domain): Domain {
  let domain = start;
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    if (isTree(operand)) domain = commonDomain(tag, domain, operand.domain);
  }
  return domain;
}

/**
 * Builds a node without calling the domain's `finish`. The array becomes its children, so the caller must not reuse it.
 */
export function buildUnfinished(domain: Domain, tag: Tag, operands: unknown[]): Expr {
  for (let index = 0; index < operands.length; index++) operands[index] = domain.asExpr(operands[index]);
  const node = domain.construct(tag, operands as Expr[], domain);
  domain.check?.(node);
  domain.ending?.open(node);
  return node;
}

/** What the domain's `finish` gives for the node. That may be any value, but in most domains it is the node itself. */
function finished(node: Expr): Expr {
  const finisher = node.domain.ending;
  return finisher && node.tag !== 'terminal' ? (finisher.end(node) as Expr) : node;
}

/** Builds a node in the given domain, and finishes it if the domain has `finish`. */
export const buildIn = (domain: Domain, tag: Tag, operands: unknown[]): Expr =>
  finished(buildUnfinished(domain, tag, operands));

/** The node that an operator builds, in the domain of its operands. */
export function buildNode(tag: Tag, operands: unknown[]): Expr {
  return buildIn(deduceDomain(tag, operands, defaultDomain), tag, operands);
}
