import { badArgument, domainMismatch, wrongArity } from '../errors';
import type { OperatorKeys } from '../dispatch/op-types';
import { operatorOf, type Tag } from '../operators';
import { everyKey, hasKey, isObject, treeKey } from '../protocol';
import { constructPlain, type Expr } from './expr';

export type Construct = (tag: Tag, children: readonly Expr[], domain: Domain, value?: unknown) => Expr;

type AsFunction<Node> = Node extends Record<OperatorKeys['function'], infer Call> ? Call : (...args: unknown[]) => Node;

/** The `DomainTypes` in the description of a domain, or `never`. */
export type TypesIn<D> = D extends { readonly types: infer Types } ? Types : never;

type WrapperFor<D, Wrapper, Value> = D extends { readonly types: infer Types extends { readonly tree: unknown } }
  ? (Types & { readonly value: Value })['tree']
  : Wrapper;

/** A tree that evaluates to `Value`, with the members that the domain `D` gives it. `domain()` describes `D`. */
export type Tree<Value = unknown, D = unknown> = D extends {
  readonly wrapper: infer Wrapper;
  readonly isCallable: infer IsCallable;
}
  ? WrapperFor<D, Wrapper, Value> &
      Expr<Value, D> &
      (IsCallable extends true ? AsFunction<WrapperFor<D, Wrapper, Value> & Expr<Value, D>> : unknown)
  : Expr<Value>;

/** What takes the place of such a tree: what the domain's `finish` returns, or else the tree itself. */
export type Finished<Value, D> = D extends { readonly finished: infer Result } ? Result : Tree<Value, D>;

/** Any tree of a domain: `TreeOf<typeof calc>`. */
export type TreeOf<Of, Value = unknown> = Of extends TypedDomain<infer D> ? Tree<Value, D> : Expr<Value>;

declare const described: unique symbol;

/** The members of a domain that `domain()` returns, with the types of its own trees. */
export interface TypedDomain<D> extends Omit<Domain, 'terminal' | 'asExpr' | 'makeExpr' | 'unfinished'> {
  readonly [described]?: D;
  readonly terminal: <Value>(value: Value) => Tree<Value, D>;
  readonly asExpr: <Value>(value: Value) => Value extends Expr ? Value : Tree<Value, D>;
  readonly makeExpr: <Value = unknown>(tag: Tag, ...children: unknown[]) => Finished<Value, D>;
  readonly unfinished: <Value = unknown>(tag: Tag, ...children: unknown[]) => Finished<Value, D>;
}

export const noChildren: readonly Expr[] = Object.freeze([]);

function isTree(operand: unknown): operand is Expr {
  return isObject(operand) && (operand as Partial<Expr>).$brand === treeKey;
}

/** What becomes of the nodes of a domain with `finish`. */
export interface Ending {
  readonly releases: boolean;
  hasAdapted: boolean;
  /** Marks a new node as not finished yet. */
  open(node: Expr): void;
  end(node: Expr): unknown;
}

/** The language that a tree belongs to. Make one with `domain()`. */
export interface Domain {
  readonly name: string;
  readonly parent: Domain | undefined;
  /** @internal Makes a node as it is, with no check. */
  readonly construct: Construct;
  /** @internal Throws if a new node is outside the domain's grammar. */
  readonly check?: (node: Expr) => void;
  /** @internal */
  readonly ending?: Ending;
  /** @internal Each copy of the runtime has a default domain, so identity cannot tell. */
  readonly isDefault: boolean;
  /** A terminal of this domain that holds `value`. */
  readonly terminal: (value: unknown) => Expr;
  /** A tree as it is; anything else as a terminal of this domain. */
  readonly asExpr: (value: unknown) => Expr;
  /** A node of this domain. Plain children become terminals. */
  readonly makeExpr: (tag: Tag, ...children: unknown[]) => Expr;
  /** The same, but a domain's `finish` waits. It is for a `fusible` function to return, or to build on. */
  readonly unfinished: (tag: Tag, ...children: unknown[]) => Expr;
}

export function newDomain(
  name: string,
  construct: Construct,
  isDefault: boolean,
  parent?: Domain,
  check?: (node: Expr) => void,
  ending?: Ending,
): Domain {
  const domain: Domain = {
    name,
    parent,
    construct,
    check,
    ending,
    isDefault,
    terminal: (value) => construct('terminal', noChildren, domain, value),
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
  const [count, takesEveryKey] = [children.length, tag === 'subscript' && hasKey(children[0], everyKey)];
  if (typeof tag !== 'string') throw badArgument('makeExpr()', 'a tag first', tag);
  const arity = tag === 'terminal' ? 1 : operatorOf(tag)?.arity;
  if (arity === undefined || (arity === 0 ? count > 0 : count === arity || (count > 2 && takesEveryKey))) return;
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

export function deduceDomain(tag: Tag, operands: readonly unknown[], start: Domain): Domain {
  let domain = start;
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    if (isTree(operand)) domain = commonDomain(tag, domain, operand.domain);
  }
  return domain;
}

/** Takes over the array of operands. */
export function buildUnfinished(domain: Domain, tag: Tag, operands: unknown[]): Expr {
  for (let index = 0; index < operands.length; index++) operands[index] = domain.asExpr(operands[index]);
  const node = domain.construct(tag, operands as Expr[], domain);
  domain.check?.(node);
  domain.ending?.open(node);
  return node;
}

/** It is typed as a tree for the sake of all other domains. */
function finished(node: Expr): Expr {
  const { ending } = node.domain;
  return ending && node.tag !== 'terminal' ? (ending.end(node) as Expr) : node;
}

export const buildIn = (domain: Domain, tag: Tag, operands: unknown[]): Expr =>
  finished(buildUnfinished(domain, tag, operands));

/** The node that an operator builds, in the domain of its operands. */
export function buildNode(tag: Tag, operands: unknown[]): Expr {
  return buildIn(deduceDomain(tag, operands, defaultDomain), tag, operands);
}
