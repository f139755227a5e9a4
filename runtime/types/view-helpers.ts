// What the type checker's view of a marked file calls in place of overloaded operators. None of it exists at run time.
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

type Named = { readonly name: string; readonly parent: unknown };

type HasAncestor<D, Name> = D extends Named ? (D['name'] extends Name ? true : HasAncestor<D['parent'], Name>) : false;

/** As `commonDomain` at run time. A domain that is known only by its wrapper yields to one that is known by name. */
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

type DomainOf<Children> = Children extends readonly [infer First extends Expr, ...infer Rest]
  ? CommonDomain<First[DomainKey], DomainOf<Rest>>
  : unknown;

type ValuesOf<Children extends readonly Expr[]> = { [Index in keyof Children]: Children[Index]['value'] };

type Node<T, Children extends readonly Expr[]> = Finished<
  [TypesIn<DomainOf<Children>>] extends [never]
    ? NodeValue<T, ValuesOf<Children>>
    : Or<Ask<TypesIn<DomainOf<Children>>, T, ValuesOf<Children>>, NodeValue<T, ValuesOf<Children>>>,
  DomainOf<Children>
>;

/** Has the compiler apply the signature that the operands' common domain gives the operator. */
type TypedNode<T extends string, Children extends readonly Expr[]> = <Value>(
  apply: (
    types: [TypesIn<DomainOf<Children>>] extends [never]
      ? Record<T, (...values: unknown[]) => NodeValue<T, ValuesOf<Children>>>
      : TypesIn<DomainOf<Children>>,
    values: ValuesOf<Children>,
  ) => Value,
) => Finished<Value, DomainOf<Children>>;

type AsChild<Operand> = IsAny<Operand> extends true ? Expr<Operand> : Operand extends Expr ? Operand : Expr<Operand>;

/** For operands that are trees in some cases only, or that take different methods in different cases. */
type Mixed<T, A, B> = A extends Expr
  ? Node<T, [B] extends [never] ? [A] : [A, AsChild<B>]>
  : T extends BinaryTag
    ? B extends Expr
      ? Node<T, [Expr<A>, B]>
      : BinaryValue<T, A, B>
    : T extends UnaryTag
      ? UnaryValue<T, A>
      : Element<A, B>;

/** The same for just the cases that are overloaded, or `any` if there are none. */
type Partly<T extends BinaryTag, A, B> = NonEmpty<
  Mixed<T, Extract<A, Expr>, B> | (B extends Expr ? Node<T, [AsChild<A>, B]> : never) | MethodValue<T, A, B>
>;
type NonEmpty<T> = [T] extends [never] ? Unchecked : T;

type TakenOver<T extends TagOf<'control'>, First, Result> = First extends Expr
  ? Node<'comma', [First, AsChild<Result>]>
  : First extends Record<OperatorKeys[T], (...operands: never) => infer Answer>
    ? Answered<Answer>
    : never;

type ChosenBy<Test> = Test extends { readonly [Key in ChoiceKey]?: (...branches: never) => infer Result }
  ? Result
  : never;

type MathResult<Args> = [Args] extends [number]
  ? number
  : Args extends Expr
    ? Node<'comma', [Args, Expr<number>]>
    : Args extends number
      ? never
      : Args;

type Callable<F> =
  F extends Record<OperatorKeys['function'], infer Method>
    ? Method
    : F extends Expr
      ? (...args: unknown[]) => Tree<unknown, F[DomainKey]>
      : F;

type Typed<Value, Types> = Expr<
  Value,
  { name: string; wrapper: unknown; isCallable: false; tags: string; parent: undefined; types: Types }
>;

/** A constraint that keeps literal types and accepts everything. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
type Anything = {} | string | number | boolean | bigint | null | undefined;

// After an error, and for an operand that has not been typed yet, as the compiler itself does.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Unchecked = any;

export interface ViewHelpers {
  readonly op: OperatorKeys;
  readonly treeKey: DomainKey;
  readonly adaptedKey: AdaptedKey;
  readonly nativeKey: NativeKey;
  readonly choiceKey: ChoiceKey;
  readonly missing: Unchecked;
  /** Given an argument, which is an error on purpose. */
  refuse(): (...operands: unknown[]) => Unchecked;
  /** The same, with the type that the sound cases give. In a loop, that may narrow the operand until it is sound. */
  refuseSome(): <const T extends BinaryTag, A, B>(tag: T, a: A, b: B) => Partly<T, A, B>;
  unchecked(...operands: unknown[]): Unchecked;
  answered<Result>(result: Result | Defer): Result;
  /** Lets a method get its operands in another order, while the text keeps its own. */
  using<Operands extends Anything[]>(...operands: Operands): <Result>(use: (...operands: Operands) => Result) => Result;

  node<const T, Children extends Expr[]>(tag: T, ...children: Children): Node<T, Children>;
  call<Callee extends Expr>(
    callee: Callee,
  ): <Args extends unknown[]>(
    ...args: Args
  ) => Node<'function', [Callee, ...{ [Index in keyof Args]: AsChild<Args[Index]> }]>;
  typedNode<const T extends string, Children extends Expr[]>(tag: T, ...children: Children): TypedNode<T, Children>;
  typedCall<Callee extends Expr>(
    callee: Callee,
  ): <Args extends unknown[]>(
    ...args: Args
  ) => TypedNode<'function', [Callee, ...{ [Index in keyof Args]: AsChild<Args[Index]> }]>;
  mixed<const T, A>(tag: T, a: A): Mixed<T, A, never>;
  mixed<const T, A, B>(tag: T, a: A, b: B): Mixed<T, A, B>;
  callable<F>(callee: F): Callable<F>;
  /** A control operator whose first operand may take it over. It stays native too, so that it still narrows. */
  orOverloaded<const T extends TagOf<'control'>, Result, First>(
    tag: T,
    result: Result,
    first: First,
  ): Result | TakenOver<T, First, Result>;

  // For staged functions.
  some<Type>(): Type;
  truth(test: unknown): boolean;
  widened<Type>(type: Type, value: NoInfer<Type> | number | bigint | boolean): Type;
  uncheckedParts(parts: unknown): Unchecked[];
  orChosen<Test, A, B>(test: Test, yes: A, no: B): A | B | ChosenBy<Test>;
  math(own: unknown): <Args extends unknown[]>(...args: Args) => MathResult<Args[number]>;
  element<Item>(list: ArrayLike<Item>, key: unknown): Item;

  // Each makes a child for `node`.
  leaf<Value>(value: Value): Expr<Value>;
  key<const Value>(value: Value): Expr<Value>;
  child<Operand>(operand: Operand): AsChild<Operand>;
  constrained<Value, D>(tree: { readonly value: Value } & Record<DomainKey, D>): Expr<Value, D>;
  adapted<Value extends Partial<Record<AdaptedKey, { domain: unknown }>>>(
    value: Value,
  ): Expr<Value, NonNullable<Value[AdaptedKey]>['domain']>;
  typed<Value, Types>(tree: { readonly value: Value } & Record<DomainKey, Types>): Typed<Value, Types>;
  /** For a union, from which the first would infer only one case. */
  typed<Wrapper extends Expr>(tree: Wrapper): Typed<Wrapper['value'], Wrapper[DomainKey]>;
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
  // A `var` of an interface, so that two versions of this package can both declare it.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface ProtoOpsView extends ViewHelpers {}
  /** Only for `proto-ops check` and the editor plugin. It does not exist at run time. */
  var __protoOps: ProtoOpsView;
}
