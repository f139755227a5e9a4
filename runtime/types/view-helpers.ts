// The functions that the checker's virtual files call in place of overloaded operators, as members of the global
// `__protoOps`. They are only declared: a virtual file is type-checked, and never run. typecheck/plans/ writes the
// calls.
//
// The names of the types here can appear in hovers and in the compiler's messages, and typecheck/virtual/type-names.ts
// rewords some of them by name. In all of them, `T` is an operator's tag and `D` is the type that describes a domain.
import type { OperatorKeys, RightKeys } from '../dispatch/op-types';
import type { BinaryTag, TagOf, UnaryTag } from '../operators';
import type { Defer } from '../protocol';
import type { DescriptionOf, Finished, MembershipKey, Tree, TypesIn } from '../tree/domain-types';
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

/** The description of a domain. */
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
            : undefined
    : A
  : B;

/**
 * A domain that is only known by the class of one of its trees. With `& unknown`, hovers do not show this name. The
 * checker says whether the class fixes its value, as a conditional type would not be resolved in generic code.
 */
type DomainOfWrapper<Wrapper, HasFixedValue> = {
  name: string;
  wrapper: Wrapper;
  hasFixedValue: HasFixedValue;
  isCallable: Wrapper extends (...args: never) => unknown ? true : false;
  tags: string;
  parent: undefined;
} & unknown;

/** A domain that is only known by the `DomainTypes` of its wrapper class. */
type DomainOfTypes<Types> = {
  name: string;
  wrapper: unknown;
  isCallable: false;
  tags: string;
  parent: undefined;
  types: Types;
};

/** The domain of each case of a child. The default one is `undefined`, as `unknown` would swallow the other cases. */
type DomainOfChild<Child> = Child extends Expr
  ? DescriptionOf<Child> extends infer D extends Named
    ? D
    : Child[DomainKey] extends { readonly tree: unknown }
      ? DomainOfTypes<Child[DomainKey]>
      : undefined
  : never;

/** The common domain of a node's children. */
type DomainOf<Children> = Children extends readonly [infer First, ...infer Rest]
  ? CommonDomain<DomainOfChild<First>, DomainOf<Rest>>
  : undefined;

/** What each child evaluates to. See `WithValue` for the trees that have it in their description. */
type ValuesOf<Children extends readonly Expr[]> = { [Index in keyof Children]: ValueOf<Children[Index]> };
type ValueOf<Child extends Expr> = Child[DomainKey] extends {
  readonly name: string;
  readonly value: infer Value;
  readonly wrapper: Expr<never>;
}
  ? Value
  : Child['value'];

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

/** The cases of an operand on which operators build nodes: trees, and instances of adapted classes. */
type Building<Operand> = Operand extends Expr ? Operand : AdaptedKey extends keyof Operand ? Operand : never;

/** Like `AsChild`, for when no operand is a tree, so that an adapted class decides the domain. */
type AsAdaptedChild<Operand> = Operand extends unknown
  ? AdaptedKey extends keyof Operand
    ? Expr<Operand, NonNullable<Operand[AdaptedKey]> extends { readonly domain: infer D } ? D : unknown>
    : AsChild<Operand>
  : never;

/** These never build a node for an adapted class. */
type NativeWhenAdapted = 'logicalNot' | 'strictEqualTo' | 'strictNotEqualTo';

/** The result of a unary operator on a union whose cases are only partly trees, or reach different methods. */
type MixedUnary<T extends UnaryTag, A> = A extends Expr
  ? Or<Ask<A, OperatorKeys[T], []>, Node<T, [A]>>
  : [Building<A> & (T extends NativeWhenAdapted ? never : unknown)] extends [never]
    ? UnaryValue<T, A>
    : Or<Ask<A, OperatorKeys[T], []>, Node<T, [AsAdaptedChild<A>]>>;

/** The result of an operand's own method for a binary operator, or else `Otherwise`. */
type Overridden<T extends BinaryTag, Left, Right, A, B, Otherwise> = Or<
  Ask<Left, OperatorKeys[T], [B]>,
  Or<Ask<Right, RightKeys[T], [A]>, Otherwise>
>;

/** A binary operator on one case of each operand. Beside a tree, only the methods of a tree's own class count. */
type MixedPair<T extends BinaryTag, A, B> = [Extract<A | B, Expr>] extends [never]
  ? [Building<A | B> & (T extends NativeWhenAdapted ? never : unknown)] extends [never]
    ? BinaryValue<T, A, B>
    : Overridden<T, A, B, A, B, Node<T, [AsAdaptedChild<A>, AsAdaptedChild<B>]>>
  : Overridden<T, A extends Expr ? A : unknown, B extends Expr ? B : unknown, A, B, Node<T, [AsChild<A>, AsChild<B>]>>;

/** Like `MixedUnary`, for a binary operator or a subscript. */
type Mixed<T, A, B> = A extends unknown
  ? T extends BinaryTag
    ? IsAny<A | B> extends true
      ? BinaryValue<T, A, B>
      : B extends unknown
        ? MixedPair<T, A, B>
        : never
    : A extends Expr
      ? Or<Ask<A, OperatorKeys['subscript'], [B]>, Node<T, [A, AsChild<B>]>>
      : Element<A, B>
  : never;

/** Like `Mixed`, but only for the cases that are overloaded. It is `any` if there are none. */
type Partly<T extends BinaryTag, A, B> = NonEmpty<
  Mixed<T, Building<A>, B> | Mixed<T, A, Building<B>> | MethodValue<T, A, B>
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

type ResultOfRule<Rule> = Rule extends { result(): infer Result } ? Result : never;

/**
 * What `Math.sin(x)` or another such function gives in a staged function. `Args` is the union of its arguments. That is
 * usually the type of `x`. Where it depends on the function, as in SQL, `x` has the type-only member `~math`: an
 * interface whose method `result` is written in terms of `this['name']` and `this['args']`.
 */
type MathResult<Name, Args, Arg = Args> = [Args] extends [number]
  ? number
  : Arg extends number
    ? never
    : '~math' extends keyof Arg
      ? ResultOfRule<NonNullable<Arg['~math']> & { name: Name; args: Args }>
      : Arg extends Expr
        ? Node<'comma', [Arg, Expr<number>]>
        : Arg;

/** For each case of a callee, a function type with the signature that calling it has. */
type Callable<F> =
  F extends Record<OperatorKeys['function'], infer Method>
    ? Method
    : F extends Expr
      ? (...args: unknown[]) => Tree<unknown, DomainOfChild<F>>
      : F;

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
  readonly membershipKey: MembershipKey;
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
  mixed<const T extends UnaryTag, A>(tag: T, a: A): MixedUnary<T, A>;
  mixed<const T, A, B>(tag: T, a: A, b: B): Mixed<T, A, B>;
  /** The cases of a union that build nodes, and those that do not. A domain with typed operators checks the first. */
  building<Operand>(operand: Operand): Building<Operand>;
  notBuilding<Operand>(operand: Operand): Exclude<Operand, Building<Operand>>;
  /** Has the type of any of its arguments. */
  oneOf<Results extends unknown[]>(...results: Results): Results[number];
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

  // For staged functions and accumulators.
  /** Stands for a value of the type, where the source has no expression for one. */
  some<Type>(): Type;
  /** Lets a staged value stand as the condition of an `if`, a loop or a native `?:`. */
  truth(condition: unknown): boolean;
  /** Checks that a value can be stored in a variable of the first argument's type, and gives that type. */
  widened<Type>(type: Type, value: NoInfer<Type> | number | bigint | boolean): Type;
  /** The same for an accumulator, which takes only the kind of primitive that it started from. */
  widened<Type, Start>(type: Type, value: NoInfer<Type | Start>, start: Start): Type;
  /** A read of an accumulator where it still holds the primitive that it started from, and where it no longer does. */
  stillPrimitive<Start>(accumulator: unknown, start: Start): Start;
  notPrimitive<Type>(accumulator: Type | number | bigint | boolean): Type;
  /** The right side of a destructuring assignment to variables whose types are merged. */
  uncheckedParts(parts: unknown): Unchecked[];
  /** `condition ? yes : no`, where only some cases of the condition declare a choice with `Chooses`. */
  orChosen<Condition, A, B>(condition: Condition, yes: A, no: B): A | B | ChosenBy<Condition>;
  /** A function of `Math` with a staged argument: `math(Math.sin, 'sin')(x)`. */
  math<Name extends string>(
    own: unknown,
    name: Name,
  ): <Args extends unknown[]>(...args: Args) => MathResult<Name, Args[number]>;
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
  /** The same, where the constraint records its domain with `ProtoOpsDomain`. */
  constrainedMember<Value, D>(tree: { readonly value: Value } & ProtoOpsDomain<D>): Expr<Value, D>;
  /** For an instance of a class that was given to `adaptTerminals`, or a union with one. */
  adapted<Operand>(operand: Operand): AsAdaptedChild<Operand>;
  /** For a tree whose type is only a wrapper class, so that the node gets that class's members too. */
  wrapped<Wrapper extends Expr, HasFixedValue extends boolean>(
    tree: Wrapper,
    hasFixedValue: HasFixedValue,
  ): Expr<Wrapper['value'], DomainOfWrapper<Wrapper, HasFixedValue>>;
  /** Like `wrapped`, for a union. It leaves the other cases as they are. */
  someWrapped<Operand, HasFixedValue extends boolean>(
    operand: Operand,
    hasFixedValue: HasFixedValue,
  ): Operand extends Expr ? Operand & ProtoOpsDomain<DomainOfWrapper<Operand, HasFixedValue>> : Operand;
  /**
   * `wrapped` and `someWrapped` for a class such as `Box<T> extends Expr<T>`. Types cannot apply a class to another type
   * argument, so the virtual file declares the `DomainTypes` that would do so, as a class of its own.
   */
  genericWrapped<Wrapper extends Expr, Types>(
    tree: Wrapper,
    types: new () => Types,
  ): Expr<Wrapper['value'], DomainOfTypes<Types>>;
  someGenericWrapped<Operand, Types>(
    operand: Operand,
    types: new () => Types,
  ): Operand extends Expr ? Operand & ProtoOpsDomain<DomainOfTypes<Types>> : Operand;
}

declare global {
  // Two versions of this package may be in one program. They can both declare the global because interfaces merge, and
  // because a `var` may be declared twice with the same type.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface ProtoOpsView extends ViewHelpers {}
  /** Only for `proto-ops check` and the editor plugin. It does not exist at run time. */
  var __protoOps: ProtoOpsView;
}
