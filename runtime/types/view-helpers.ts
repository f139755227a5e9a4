// The functions that the checker's virtual files call in place of overloaded operators, as members of the global
// `__protoOps`. They are only declared: a virtual file is type-checked, and never run. typecheck/plans/ writes the
// calls.
//
// The names of the types here can appear in hovers and in the compiler's messages, and typecheck/virtual/type-names.ts
// rewords some of them by name. In all of them, `T` is an operator's tag and `D` is the type that describes a domain.
import type { OperatorKeys } from '../dispatch/op-types';
import type { BinaryTag, TagOf, UnaryTag } from '../operators';
import type { Defer } from '../protocol';
import type { Finished, Tree, TypesIn } from '../tree/domain-types';
import type { DomainKey, Expr } from '../tree/expr';
import type { AdaptedKey, ChoiceKey, NativeKey } from './declarations';
import type {
  Answered,
  Ask,
  BinaryValue,
  Element,
  IsAny,
  MethodValue,
  NodeValue,
  Or,
  UnaryValue,
} from './value-results';

/** The description of a domain. The default domain has none, and is `unknown`. */
type Named = { readonly name: string; readonly parent: unknown };

/** Whether `D` is the domain with that name, or descends from it. */
type HasAncestor<D, Name> = D extends Named ? (D['name'] extends Name ? true : HasAncestor<D['parent'], Name>) : false;

/**
 * The nearest domain that both descend from, as `commonDomain` finds it at run time. A domain that is only known by its
 * wrapper class has `string` for a name, and then the other domain is taken.
 */
type CommonDomain<A, B> = A extends Named
  ? B extends Named
    ? string extends B['name']
      ? A
      : string extends A['name']
        ? B
        : HasAncestor<B, A['name']> extends true
          ? A
          : A['parent'] extends Named
            ? CommonDomain<A['parent'], B>
            : unknown
    : A
  : B;

/** The common domain of a node's children. */
type DomainOf<Children> = Children extends readonly [infer First extends Expr, ...infer Rest]
  ? CommonDomain<First[DomainKey], DomainOf<Rest>>
  : unknown;

/** What each child evaluates to. */
type ValuesOf<Children extends readonly Expr[]> = { [Index in keyof Children]: Children[Index]['value'] };

/**
 * The node that the operator `T` builds. Its value comes from the domain's signature for the operator if one fits, and
 * otherwise from JavaScript's own meaning.
 */
type Node<T, Children extends readonly Expr[]> = Finished<
  [TypesIn<DomainOf<Children>>] extends [never]
    ? NodeValue<T, ValuesOf<Children>>
    : Or<Ask<TypesIn<DomainOf<Children>>, T, ValuesOf<Children>>, NodeValue<T, ValuesOf<Children>>>,
  DomainOf<Children>
>;

/**
 * Like `Node`, but for a domain with typed operators. A conditional type can neither infer a generic signature nor
 * report an error, so the virtual file passes a callback that calls the domain's signature:
 * `(types, values) => types.plus(...values)`.
 */
type TypedNode<T extends string, Children extends readonly Expr[]> = <Value>(
  apply: (
    types: [TypesIn<DomainOf<Children>>] extends [never]
      ? Record<T, (...values: unknown[]) => NodeValue<T, ValuesOf<Children>>>
      : TypesIn<DomainOf<Children>>,
    values: ValuesOf<Children>,
  ) => Value,
) => Finished<Value, DomainOf<Children>>;

/** A tree stays as it is, and any other operand becomes a terminal. */
type AsChild<Operand> = IsAny<Operand> extends true ? Expr<Operand> : Operand extends Expr ? Operand : Expr<Operand>;

/**
 * The result for operands that are unions, whose cases are only partly trees or reach different methods. `B` is `never`
 * for a unary operator.
 */
type Mixed<T, A, B> = A extends Expr
  ? Node<T, [B] extends [never] ? [A] : [A, AsChild<B>]>
  : T extends BinaryTag
    ? B extends Expr
      ? Node<T, [Expr<A>, B]>
      : BinaryValue<T, A, B>
    : T extends UnaryTag
      ? UnaryValue<T, A>
      : Element<A, B>;

/** Like `Mixed`, but only for the cases that are overloaded. It is `any` if there are none. */
type Partly<T extends BinaryTag, A, B> = NonEmpty<
  Mixed<T, Extract<A, Expr>, B> | (B extends Expr ? Node<T, [AsChild<A>, B]> : never) | MethodValue<T, A, B>
>;
type NonEmpty<T> = [T] extends [never] ? Unchecked : T;

/** What `&&`, `||`, `?:` or the comma gives for those cases of its first operand that overload it. */
type TakenOver<T extends TagOf<'control'>, First, Result> = First extends Expr
  ? Node<'comma', [First, AsChild<Result>]>
  : First extends Record<OperatorKeys[T], (...operands: never) => infer Answer>
    ? Answered<Answer>
    : never;

/** What a staged condition gives, for those of its cases that declare it with `Chooses`. */
type ChosenBy<Condition> = Condition extends { readonly [Key in ChoiceKey]?: (...branches: never) => infer Result }
  ? Result
  : never;

/** What `Math.sin(x)` or another such function gives in a staged function. `Args` is the union of its arguments. */
type MathResult<Args> = [Args] extends [number]
  ? number
  : Args extends Expr
    ? Node<'comma', [Args, Expr<number>]>
    : Args extends number
      ? never
      : Args;

/** For each case of a callee, a function type with the signature that calling it has. */
type Callable<F> =
  F extends Record<OperatorKeys['function'], infer Method>
    ? Method
    : F extends Expr
      ? (...args: unknown[]) => Tree<unknown, F[DomainKey]>
      : F;

/** A tree of a domain that is only known by the `DomainTypes` of its wrapper class. */
type Typed<Value, Types> = Expr<
  Value,
  { name: string; wrapper: unknown; isCallable: false; tags: string; parent: undefined; types: Types }
>;

/** A constraint that accepts every value. Unlike `unknown`, it makes the compiler infer literal types. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
type Anything = {} | string | number | boolean | bigint | null | undefined;

// The type of an operator that has an error or cannot be typed. The compiler also uses `any` to avoid follow-on errors.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Unchecked = any;

/** The type of `__protoOps`, which only the code that `proto-ops check` and the editor plugin generate can use. */
export interface ViewHelpers {
  // The symbols by which the checker recognises operator methods, trees, and the types in declarations.ts.
  readonly op: OperatorKeys;
  readonly treeKey: DomainKey;
  readonly adaptedKey: AdaptedKey;
  readonly nativeKey: NativeKey;
  readonly choiceKey: ChoiceKey;

  // For operators on values.
  /** Stands for an operand that is missing from half-typed code. */
  readonly missing: Unchecked;
  /** Reports an operator as wrong. It is called as `refuse(0)(a, b)`, where the `0` is an error on purpose. */
  refuse(): (...operands: unknown[]) => Unchecked;
  /**
   * Like `refuse`, for a union of which only some cases are wrong. It has the type that the other cases give, because
   * in a loop that type may narrow the operand, so that the next pass finds nothing wrong.
   */
  refuseSome(): <const T extends BinaryTag, A, B>(tag: T, a: A, b: B) => Partly<T, A, B>;
  /** Has its operands checked on their own, and gives `any`. */
  unchecked(...operands: unknown[]): Unchecked;
  /** Removes `Defer` from what a method returns. */
  answered<Result>(result: Result | Defer): Result;
  /**
   * Names the operands, so that they can be used in another order than they are written: `using(x, y)((a, b) => …)`.
   */
  using<Operands extends Anything[]>(...operands: Operands): <Result>(use: (...operands: Operands) => Result) => Result;

  // For operators that build trees, or may do so.
  /** The node that an operator builds. Each child is a tree, or is made by one of the helpers at the end. */
  node<const T, Children extends Expr[]>(tag: T, ...children: Children): Node<T, Children>;
  /** The node that a call of a tree builds: `call(f)(x, y)`. */
  call<Callee extends Expr>(
    callee: Callee,
  ): <Args extends unknown[]>(
    ...args: Args
  ) => Node<'function', [Callee, ...{ [Index in keyof Args]: AsChild<Args[Index]> }]>;
  /** `node` and `call` for a domain with typed operators. */
  typedNode<const T extends string, Children extends Expr[]>(tag: T, ...children: Children): TypedNode<T, Children>;
  typedCall<Callee extends Expr>(
    callee: Callee,
  ): <Args extends unknown[]>(
    ...args: Args
  ) => TypedNode<'function', [Callee, ...{ [Index in keyof Args]: AsChild<Args[Index]> }]>;
  /** An operator on unions whose cases are dispatched differently. */
  mixed<const T, A>(tag: T, a: A): Mixed<T, A, never>;
  mixed<const T, A, B>(tag: T, a: A, b: B): Mixed<T, A, B>;
  /** Wraps a callee that overloads calls in only some of its cases. */
  callable<F>(callee: F): Callable<F>;
  /**
   * `&&`, `||`, `?:` or the comma, where only some cases of the first operand overload it. `result` is the native
   * expression, which is kept so that it still narrows.
   */
  orOverloaded<const T extends TagOf<'control'>, Result, First>(
    tag: T,
    result: Result,
    first: First,
  ): Result | TakenOver<T, First, Result>;

  // For staged functions.
  /** Stands for a value of the type, where the source has no expression for one. */
  some<Type>(): Type;
  /** Lets a staged value stand as the condition of an `if`, a loop or a native `?:`. */
  truth(condition: unknown): boolean;
  /** Checks that a value can be stored in a variable of the first argument's type, and gives that type. */
  widened<Type>(type: Type, value: NoInfer<Type> | number | bigint | boolean): Type;
  /** The right side of a destructuring assignment to variables whose types are merged. */
  uncheckedParts(parts: unknown): Unchecked[];
  /** `condition ? yes : no`, where only some cases of the condition declare a choice with `Chooses`. */
  orChosen<Condition, A, B>(condition: Condition, yes: A, no: B): A | B | ChosenBy<Condition>;
  /** A function of `Math` with a staged argument: `math(Math.sin)(x)`. */
  math(own: unknown): <Args extends unknown[]>(...args: Args) => MathResult<Args[number]>;
  /** An element of an ordinary array, at an index that is staged. */
  element<Item>(list: ArrayLike<Item>, key: unknown): Item;

  // Each of these makes a child for `node`.
  /** A terminal for a value that is not a tree. */
  leaf<Value>(value: Value): Expr<Value>;
  /** Like `leaf`, but keeps a literal type, as a property name needs. */
  key<const Value>(value: Value): Expr<Value>;
  /** For an operand that is a tree in only some of its cases. */
  child<Operand>(operand: Operand): AsChild<Operand>;
  /** For a tree whose type is a type parameter. */
  constrained<Value, D>(tree: { readonly value: Value } & Record<DomainKey, D>): Expr<Value, D>;
  /** For an instance of a class that was given to `adaptTerminals`. */
  adapted<Value extends Partial<Record<AdaptedKey, { domain: unknown }>>>(
    value: Value,
  ): Expr<Value, NonNullable<Value[AdaptedKey]>['domain']>;
  /** For a tree whose type is only a wrapper class with `DomainTypes`. */
  typed<Value, Types>(tree: { readonly value: Value } & Record<DomainKey, Types>): Typed<Value, Types>;
  /** For a union of those, from which the overload above would infer only one case. */
  typed<Wrapper extends Expr>(tree: Wrapper): Typed<Wrapper['value'], Wrapper[DomainKey]>;
  /** For a tree whose type is only a wrapper class, so that the node gets that class's members too. */
  wrapped<Wrapper extends Expr>(
    tree: Wrapper,
  ): Expr<
    Wrapper['value'],
    {
      name: string;
      wrapper: Wrapper;
      isCallable: Wrapper extends (...args: never) => unknown ? true : false;
      tags: string;
      parent: undefined;
    }
  >;
}

declare global {
  // Two versions of this package may be in one program. They can both declare the global because interfaces merge, and
  // because a `var` may be declared twice with the same type.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface ProtoOpsView extends ViewHelpers {}
  /** Only for `proto-ops check` and the editor plugin. It does not exist at run time. */
  var __protoOps: ProtoOpsView;
}
