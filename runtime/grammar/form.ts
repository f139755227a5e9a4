// A grammar is a function, so that it can be called as a transform. Its structure is kept on that function as plain
// data, called its form, which the matcher interprets.
import { badArgument } from '../errors';
import type { Tag } from '../operators';
import { isExpr, type Expr } from '../tree/expr';

/** State and data are whatever the caller passes. A transform narrows them by annotating its parameters. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

/**
 * Computes a result from a tree. `state` is a value that a fold passes from one step to the next, and `data` is a value
 * that stays the same throughout, such as a table of variables.
 */
export type Transform<Result = unknown> = (expr: Expr, state?: Untyped, data?: Untyped) => Result;

declare const shape: unique symbol;

/**
 * Describes a set of trees. When it is called, it checks that a tree is in the set, and transforms it into a `Result`.
 * `Shape` lets the type checker work out which operators a domain allows.
 */
export interface Grammar<Result = unknown, Shape = unknown> {
  (expr: Expr, state?: unknown, data?: unknown): Result;
  readonly [shape]: Shape;
}

/**
 * The structure of a grammar, with one kind for each way of building it. Another copy of the runtime may read a form
 * through `formKey`, so the names of these fields must not change.
 */
export type Form =
  | { readonly kind: 'any' }
  | TerminalForm
  | NodeForm
  | { readonly kind: 'or' | 'and'; readonly parts: readonly Grammar[] }
  | { readonly kind: 'not'; readonly inner: Grammar }
  | ConditionalForm
  | { readonly kind: 'switch'; readonly cases: ReadonlyMap<Tag, Grammar> }
  | { readonly kind: 'when'; readonly inner: Grammar; readonly transform: Transform }
  | RuleForm
  | { readonly kind: 'like'; readonly pattern: Expr; readonly steps: (expr: Expr, onRead: OnRead) => MatchSteps };

/** A check of the value that a terminal holds. */
export interface ValueCheck {
  /** How an error message describes the values that pass. */
  readonly description: string;
  readonly test: (value: unknown) => boolean;
  /** Whether `test` always gives the same result for the same value. */
  readonly isPure: boolean;
}

export interface TerminalForm extends ValueCheck {
  readonly kind: 'terminal';
}

export interface ConditionalForm {
  readonly kind: 'if';
  readonly condition: Transform;
  readonly then: Grammar;
  readonly otherwise: Grammar;
  /** Whether `condition` depends only on the tree and the values of its terminals. */
  readonly isPure: boolean;
}

export interface RuleOptions {
  /**
   * The error's wording for a tree that breaks this rule, in place of the list of what was allowed. After a string, the
   * error quotes the subtree. A function gets the subtree, and returns the whole message.
   */
  readonly message?: string | ((subtree: Expr) => string);
}

export interface RuleForm extends RuleOptions {
  readonly kind: 'rule';
  readonly name: string;
  readonly body: () => Grammar;
}

export interface PredicateOptions {
  /**
   * Promises that the predicate depends only on the values that the terminals hold. Its result is then remembered, and
   * it is not called again until one of them is written.
   */
  readonly pure?: boolean;
}

/** Called with each terminal whose value a match reads, so that a cached result can depend on it. */
export type OnRead = (terminal: Expr) => void;

export interface NodeForm {
  readonly kind: 'node';
  /** `undefined` accepts any tag. */
  readonly tag: Tag | undefined;
  readonly children: readonly Grammar[];
  /** The grammar for any further children, from `g.vararg`. Without it, the node may have no further children. */
  readonly rest: Grammar | undefined;
}

/** A match in progress. It yields each sub-match that it needs and is sent the result, so that it never recurses. */
export type MatchSteps = Generator<readonly [Expr, Grammar], boolean, boolean>;

export const formKey = Symbol.for('proto-ops.grammar');

export function isGrammar(value: unknown): value is Grammar {
  return typeof value === 'function' && formKey in value;
}

export function formOf(grammar: Grammar): Form {
  return Reflect.get(grammar, formKey);
}

/** Advice for the usual ways of passing something that is not a grammar. */
function hintFor(value: unknown): string {
  if (isExpr(value)) return ' (for a tree, use g.like)';
  if (value === undefined) return ' (for one defined later, use g.rule)';
  if (typeof value === 'function') return ' (for a class, use g.terminal)';
  return '';
}

/** Returns the value if it is a grammar, and throws if not. `where` names the function that was given it. */
export function expectGrammar<G extends Grammar>(where: string, value: G | undefined): G {
  if (isGrammar(value)) return value;
  throw badArgument(where, `a grammar${hintFor(value)}`, value);
}

export function expectTransform<T extends Transform>(where: string, value: T): T {
  // A tree can be a function too, in a domain whose trees are callable.
  if (typeof value === 'function' && !isExpr(value)) return value;
  throw badArgument(where, 'a transform (for a plain value, use t.constant)', value);
}

/** Whether a node has the form's tag and number of children. */
export function fitsNode({ tag, children, rest }: NodeForm, expr: Expr): boolean {
  if (expr.tag === 'terminal' || (tag !== undefined && tag !== expr.tag)) return false;
  return rest ? expr.children.length >= children.length : expr.children.length === children.length;
}

/** The grammar for one child of a node for which `fitsNode` is true. */
export function childGrammar({ children, rest }: NodeForm, index: number): Grammar {
  return children[index] ?? rest!;
}
