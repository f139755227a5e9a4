import type { OperatorKeys } from '../dispatch/op-types';
import type { Tag } from '../operators';
import type { DomainKey, Expr } from './expr';

export type Construct = (tag: Tag, children: readonly Expr[], domain: Domain, value?: unknown) => Expr;

type AsFunction<Node> = Node extends Record<OperatorKeys['function'], infer Call> ? Call : (...args: unknown[]) => Node;

type Description = { readonly name: string; readonly wrapper: unknown; readonly isCallable: boolean };

/**
 * The `DomainTypes` of the domain that `D` describes, or `never`. `domain()` leaves them to be read from the wrapper,
 * because a description that named them could not be published unless their module exported them.
 */
export type TypesIn<D> = D extends { readonly types: infer Types }
  ? Types
  : D extends { readonly isTyped: true; readonly wrapper: Record<DomainKey, infer Types> }
    ? Types
    : never;

declare const membership: unique symbol;
export type MembershipKey = typeof membership;

declare global {
  /**
   * Records the domain of a tree whose wrapper has `DomainTypes`. The member is optional, so that a value which is
   * annotated as `Term<number>` fits wherever a tree of that class was inferred. Only inferred types mention this, and
   * it is global so that they can do so in any file.
   */
  interface ProtoOpsDomain<D> {
    readonly [membership]?: D;
  }
}

/** In published declarations, a wrapper class that only one domain uses describes that domain itself. */
type Published<D> = { readonly '~domain': D };

/** The description of a tree's domain, from the most exact of the three places that can hold one. */
export type DescriptionOf<Node extends Expr> = MembershipKey extends keyof Node
  ? NonNullable<Node[MembershipKey]>
  : Node[DomainKey] extends { readonly wrapper: unknown }
    ? Node[DomainKey]
    : Node extends Published<infer D>
      ? D
      : Node[DomainKey];

/** The wrapper class of a domain with these `DomainTypes`, for a tree that evaluates to `Value`. */
type Instance<Types, Value> = Types extends { readonly tree: unknown }
  ? (Types & { readonly value: Value })['tree'] extends infer Wrapper extends Expr<Value>
    ? Wrapper
    : (Types & { readonly value: Value })['tree'] & Expr<Value>
  : Expr<Value>;

/**
 * A generic wrapper with no `DomainTypes` is inferred as `Box<never>`, which hides the value of the `Expr` beside it. Its
 * trees therefore repeat their value in the description.
 */
type WithValue<Value, D extends Description> =
  D['wrapper'] extends Expr<never> ? { [Key in keyof D | 'value']: Key extends 'value' ? Value : D[Key & keyof D] } : D;

/**
 * The members that a wrapper gives a tree of `Value`. Where its type names another value, as `Cell extends Expr<number>`
 * does for `cell < 1`, the members of `Expr` are left out. The two values would otherwise make the whole tree `never`.
 */
type MembersFor<Value, Wrapper> = [Wrapper] extends [Expr<never>]
  ? Wrapper
  : Expr['value'] extends (Wrapper & Expr)['value']
    ? Wrapper
    : [Value & (Wrapper & Expr)['value']] extends [never]
      ? Omit<Wrapper, keyof Expr>
      : Wrapper;

/** The wrapper, joined with as little as is needed to record the value and the domain. */
type Wrapped<Value, D extends Description> = [TypesIn<D>] extends [never]
  ? (D extends { readonly hasFixedValue: false } ? D['wrapper'] : MembersFor<Value, D['wrapper']>) &
      Expr<Value, string extends D['name'] ? D : WithValue<Value, D>>
  : Instance<TypesIn<D>, Value> & (string extends D['name'] ? unknown : ProtoOpsDomain<D>);

/** The tree of a published wrapper, which needs nothing added but its value. */
type Implied<Value, D extends Description> = [TypesIn<D>] extends [never]
  ? MembersFor<Value, D['wrapper']> & Expr<Value>
  : Instance<TypesIn<D>, Value>;

type WithCall<Node, IsCallable> = IsCallable extends true ? Node & AsFunction<Node> : Node;

/** A tree that evaluates to `Value`, with the members that the domain `D` gives it. `domain()` describes `D`. */
export type Tree<Value = unknown, D = unknown> = D extends Description
  ? string extends D['name']
    ? WithCall<Wrapped<Value, D>, D['isCallable']>
    : D['wrapper'] extends Published<infer Own extends Description & { readonly name: D['name'] }>
      ? WithCall<Implied<Value, Own>, D['wrapper'] extends (...args: never) => unknown ? false : D['isCallable']>
      : WithCall<Wrapped<Value, D>, D['isCallable']>
  : Instance<D, Value>;

/** The type of an expression in the domain `D`: what the domain's `finish` returns, or else the tree itself. */
export type Finished<Value, D> = D extends { readonly finished: infer Result } ? Result : Tree<Value, D>;

/** Any tree of a domain: `TreeOf<typeof calc>`. */
export type TreeOf<Of, Value = unknown> = Of extends TypedDomain<infer D> ? Tree<Value, D> : Expr<Value>;

declare const described: unique symbol;

/** The members of a domain that `domain()` returns, with the types of its own trees. */
export interface TypedDomain<D> extends Omit<
  Domain,
  'terminal' | 'placeholder' | 'asExpr' | 'makeExpr' | 'unfinished'
> {
  readonly [described]?: D;
  readonly terminal: <Value>(value: Value) => Tree<Value, D>;
  readonly placeholder: <Value = number>(name: string) => Tree<Value, D>;
  readonly asExpr: <Value>(value: Value) => Value extends Expr ? Value : Tree<Value, D>;
  readonly makeExpr: <Value = unknown>(tag: Tag, ...children: unknown[]) => Finished<Value, D>;
  readonly unfinished: <Value = unknown>(tag: Tag, ...children: unknown[]) => Finished<Value, D>;
}

/**
 * Wraps the options `finish` and `release` of a domain. Released runtimes read it from our domains as `domain.ending`,
 * so the names of that property and of these members cannot change.
 */
export interface Finisher {
  /** Whether the domain has `release`. */
  readonly releases: boolean;
  /** The option `release` itself. A domain that a released runtime made does not offer it. */
  readonly release?: ((value: unknown) => void) | undefined;
  /** Whether `adaptTerminals` has been called for the domain, so that its values are objects of the user's class. */
  hasAdapted: boolean;
  /** Records that a new node is deferred, which means that `finish` has yet to be called for it. */
  open(node: Expr): void;
  /** Calls `finish` for a deferred node, releases the temporaries in it, and returns what `finish` returned. */
  end(node: Expr): unknown;
}

/**
 * How a node refers to its domain. When an assertion fails, `node:assert` prints every enumerable property of every
 * node. So nodes hold this small object, in which only the name is enumerable, and not the domain with all its members.
 */
export interface DomainLabel {
  readonly name: string;
  readonly domain: Domain;
}

/** The language that a tree belongs to. Make one with `domain()`. */
export interface Domain {
  readonly name: string;
  readonly parent: Domain | undefined;
  /** @internal Added when the first node is made, since a domain from a released runtime has none. */
  readonly label?: DomainLabel;
  /** @internal Makes a node as it is, with no check. */
  readonly construct: Construct;
  /** @internal Throws if a new node is outside the domain's grammar. */
  readonly check?: (node: Expr) => void;
  /** @internal Present if the domain has `finish`. */
  readonly ending?: Finisher;
  /** @internal Each copy of the runtime has a default domain of its own, so comparing with ours is not enough. */
  readonly isDefault: boolean;
  /** A terminal of this domain that holds `value`. */
  readonly terminal: (value: unknown) => Expr;
  /** A terminal of this domain that stands for a value to come, and prints as its name. */
  readonly placeholder: (name: string) => Expr;
  /** A tree as it is; anything else as a terminal of this domain. */
  readonly asExpr: (value: unknown) => Expr;
  /** A node of this domain. Plain children become terminals. */
  readonly makeExpr: (tag: Tag, ...children: unknown[]) => Expr;
  /** Like `makeExpr`, but does not call the domain's `finish`. A `fusible` function can return it, or build on it. */
  readonly unfinished: (tag: Tag, ...children: unknown[]) => Expr;
}
