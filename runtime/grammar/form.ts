import { badArgument } from '../errors';
import type { Tag } from '../operators';
import { isExpr, type Expr } from '../tree/expr';

/** State and data are whatever the caller passes. A transform narrows them by annotating its parameters. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

/** Computes something from a tree, a state that accumulates, and data that does not. */
export type Transform<Result = unknown> = (expr: Expr, state?: Untyped, data?: Untyped) => Result;

declare const shape: unique symbol;

/**
 * A set of trees. Called, it checks a tree and then transforms it into a `Result`.
 * `Shape` lets the type checker work out which operators a domain allows.
 */
export interface Grammar<Result = unknown, Shape = unknown> {
  (expr: Expr, state?: unknown, data?: unknown): Result;
  readonly [shape]: Shape;
}

/** What a grammar is made of. */
export type Form =
  | { readonly kind: 'any' }
  | ({ readonly kind: 'terminal' } & ValueTest)
  | NodeForm
  | { readonly kind: 'or' | 'and'; readonly parts: readonly Grammar[] }
  | { readonly kind: 'not'; readonly inner: Grammar }
  | {
      readonly kind: 'if';
      readonly condition: Transform;
      readonly then: Grammar;
      readonly otherwise: Grammar;
      readonly isPure: boolean;
    }
  | { readonly kind: 'switch'; readonly cases: ReadonlyMap<Tag, Grammar> }
  | { readonly kind: 'when'; readonly inner: Grammar; readonly transform: Transform }
  | { readonly kind: 'rule'; readonly name: string; readonly body: () => Grammar }
  | { readonly kind: 'like'; readonly pattern: Expr; readonly steps: (expr: Expr, onRead: OnRead) => MatchSteps };

export interface ValueTest {
  readonly description: string;
  readonly test: (value: unknown) => boolean;
  /** Whether it always says the same of the same value. */
  readonly isPure: boolean;
}

export interface TestOptions {
  /** Says that the test depends only on the values that the terminals hold, so that it need not be asked again. */
  readonly pure?: boolean;
}

/** Told of each terminal whose value a match looks at. */
export type OnRead = (terminal: Expr) => void;

export interface NodeForm {
  readonly kind: 'node';
  /** `undefined` for any tag. */
  readonly tag: Tag | undefined;
  readonly children: readonly Grammar[];
  /** For any number of further children. */
  readonly rest: Grammar | undefined;
}

/** A match in progress. It yields each match that it depends on, so its driver needs no recursion. */
export type MatchSteps = Generator<readonly [Expr, Grammar], boolean, boolean>;

export const formKey = Symbol.for('proto-ops.grammar');

export function isGrammar(value: unknown): value is Grammar {
  return typeof value === 'function' && formKey in value;
}

export function formOf(grammar: Grammar): Form {
  return Reflect.get(grammar, formKey) as Form;
}

export function expectGrammar<G extends Grammar>(where: string, value: G): G {
  if (isGrammar(value)) return value;
  const hint = isExpr(value)
    ? ' (for a tree, use g.like)'
    : value === undefined
      ? ' (for one defined later, use g.rule)'
      : typeof value === 'function'
        ? ' (for a class, use g.terminal)'
        : '';
  throw badArgument(where, `a grammar${hint}`, value);
}

export function expectTransform<T extends Transform>(where: string, value: T): T {
  if (typeof value === 'function' && !isExpr(value)) return value;
  throw badArgument(where, 'a transform (for a plain value, use t.constant)', value);
}

/** Whether a node has the form's tag and number of children. */
export function fitsNode({ tag, children, rest }: NodeForm, expr: Expr): boolean {
  if (expr.tag === 'terminal' || (tag ?? expr.tag) !== expr.tag) return false;
  return rest ? expr.children.length >= children.length : expr.children.length === children.length;
}

export function childGrammar({ children, rest }: NodeForm, index: number): Grammar {
  return children[index] ?? rest!;
}
