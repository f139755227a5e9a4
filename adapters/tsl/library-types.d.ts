// The types of the operators on nodes, which merge into three.js's own declarations. They follow the shader type of
// each operand, such as 'vec3', so that the checker can work out the type of a result and refuse operands that do not
// fit.
import type { Node } from 'three/webgpu';
import type { Chooses, Defer, op, OperatorKeys, RightKeys } from '../../runtime/index';

type AnyNode = { __TypeScript_NODE_TYPE__: unknown };
type Constant =
  { isVector2: true } | { isVector3: true } | { isVector4: true } | { isColor: true } | { elements: number[] };
type Operand = AnyNode | Constant | number | boolean;

/**
 * An operand's type in the shader. A plain number is 'number', which takes the type of whatever is beside it. A literal
 * with a fractional part is 'fraction', which makes the result a float.
 */
// prettier-ignore
type TypeOf<X> =
  X extends { __TypeScript_NODE_TYPE__: infer T } ? (T extends 'color' ? 'vec3' : T)
  : X extends number ? (`${X}` extends `${string}${'.' | 'e-'}${string}` ? 'fraction' : 'number') : X extends boolean ? 'bool'
  : X extends { isVector2: true } ? 'vec2' : X extends { isVector3: true } | { isColor: true } ? 'vec3' : X extends { isVector4: true } ? 'vec4'
  : X extends { isMatrix2: true } ? 'mat2' : X extends { isMatrix3: true } ? 'mat3' : 'mat4';

type Mat = 'mat2' | 'mat3' | 'mat4';
type Integers = 'number' | 'int' | 'uint' | `${'i' | 'u'}vec${2 | 3 | 4}`;
type Booleans = 'bool' | `bvec${2 | 3 | 4}`;
type PlainNumber = 'number' | 'fraction';
type Numeric = Integers | Floating | 'fraction';
type LengthOf<T> = T extends `${string}2` ? 2 : T extends `${string}3` ? 3 : T extends `${string}4` ? 4 : 1;
type FloatIfPlain<T> = T extends PlainNumber ? 'float' : T;

type Floating = 'float' | `vec${2 | 3 | 4}`;
type InFloats<T> = T extends unknown ? (LengthOf<T> extends 1 ? 'float' : `vec${LengthOf<T>}`) : never;

/**
 * The longer of two types, or `never` for two vectors of different lengths. TSL would pad one, which is seldom meant.
 */
// prettier-ignore
type Longer<A, B> =
  A extends PlainNumber ? FloatIfPlain<B>
  : LengthOf<B> extends 1 | LengthOf<A> ? A : LengthOf<A> extends 1 ? B : never;

/**
 * The type to which TSL converts both operands: the longer one, or else the first, and in floats if either has floats.
 */
type Wider<A, B> = [Extract<A | B, Floating | 'fraction'>] extends [never] ? Longer<A, B> : InFloats<Longer<A, B>>;

// Each of the next types gives the type of a result, or `never` if the operands do not go together.
type Sum<A, B> = [A | B] extends [Numeric] ? Wider<A, B> : A extends Mat ? (B extends A ? A : never) : never;
/** The vectors that a matrix can multiply. One that is a component short is a point, which TSL extends. */
type VectorFor<M> = M extends 'mat4' ? 'vec4' | 'vec3' : M extends 'mat3' ? 'vec3' | 'vec2' : 'vec2';
// prettier-ignore
type Product<A, B> =
  A extends Mat ? (B extends A | PlainNumber | 'float' ? A : B extends VectorFor<A> ? `vec${LengthOf<A>}` : never)
  : B extends Mat ? (A extends PlainNumber | 'float' ? B : A extends VectorFor<B> ? `vec${LengthOf<B>}` : never)
  : Sum<A, B>;
type BooleansFor<T> = T extends unknown ? (LengthOf<T> extends 1 ? 'bool' : `bvec${LengthOf<T>}`) : never;

type AreComparable<A, B> = [A | B] extends [Numeric] ? true : [A | B] extends [Booleans] ? true : false;

/** The result type under each rule. `Binary` and `InPlace` below name the rule that an operator follows. */
interface Results<A, B> {
  sum: Sum<A, B>;
  product: Product<A, B>;
  quotient: [A | B] extends [Numeric]
    ? Wider<A, B>
    : A extends Mat
      ? B extends PlainNumber | 'float'
        ? A
        : never
      : never;
  remainder: [A | B] extends [Numeric] ? Wider<A, B> : never;
  power: [A | B] extends [Numeric] ? InFloats<Longer<A, B>> : never;
  bits: [A | B] extends [Integers] ? Wider<A, B> : never;
  order: [A | B] extends [Numeric] ? BooleansFor<Wider<A, B>> : never;
  equality: AreComparable<A, B> extends true ? BooleansFor<Wider<A, B>> : never;
  logic: [A | B] extends [Booleans] ? Wider<A, B> : never;
  choice: AreComparable<A, B> extends true ? Wider<A, B> : Sum<A, B>;
}

type Rule = keyof Results<never, never>;

/**
 * If TSL does not declare a node's type, that node is accepted beside anything, and the result's type is unknown too.
 */
type Result<R extends Rule, A, B> = unknown extends TypeOf<A> | TypeOf<B> ? unknown : Results<TypeOf<A>, TypeOf<B>>[R];
/** Intersected with a parameter's type, this makes the parameter `never` if the operands do not go together. */
type Fits<R extends Rule, A, B> = [Result<R, A, B>] extends [never] ? never : unknown;

type Binary<Tags extends keyof RightKeys, R extends Rule, Also = unknown> = {
  [T in Tags as OperatorKeys[T]]: Also &
    (<Self, Other extends Operand>(this: Self, other: Other & Fits<R, Self, Other>) => Node<Result<R, Self, Other>>);
} & {
  [T in Tags as RightKeys[T]]: Also &
    (<Self, Other extends Operand>(
      this: Self,
      other: Other & Fits<R, Other, Self>,
    ) => Node<Result<R, Other, Self>> | Defer);
};

/** A comparison with `null` or `undefined` stays native, so TypeScript can still narrow by it. */
type ComparisonWithNull = (other: null | undefined) => Defer;

type Unary<Tags extends keyof OperatorKeys, Allowed> = {
  [T in Tags as OperatorKeys[T] & symbol]: <Self>(
    this: Self & (unknown extends TypeOf<Self> ? unknown : TypeOf<Self> extends Allowed ? unknown : never),
  ) => Node<TypeOf<Self>>;
};

/** Refuses to store a vector in a variable that holds one number. */
type CanStore<Target, Value> = unknown extends Target | Value
  ? unknown
  : [LengthOf<Target>, LengthOf<Value>] extends [1, 2 | 3 | 4]
    ? never
    : unknown;

type InPlace<Tags extends keyof OperatorKeys, R extends Rule> = {
  [T in Tags as OperatorKeys[T] & symbol]: <Self, Other extends Operand>(
    this: Self,
    other: Other & Fits<R, Self, Other> & CanStore<TypeOf<Self>, Result<R, Self, Other>>,
  ) => Self;
};

type BitTag = 'bitwiseAnd' | 'bitwiseOr' | 'bitwiseXor' | 'shiftLeft' | 'shiftRight';
type ElementOf<Self> = Self extends { element(index: never): infer Element } ? Element : Node;

type ShaderOperators = Binary<'plus' | 'minus', 'sum'> &
  Binary<'multiplies', 'product'> &
  Binary<'divides', 'quotient'> &
  Binary<'modulus', 'remainder'> &
  Binary<'power', 'power'> &
  Binary<BitTag, 'bits'> &
  Binary<'less' | 'greater' | 'lessEqual' | 'greaterEqual', 'order'> &
  Binary<'equalTo' | 'notEqualTo' | 'strictEqualTo' | 'strictNotEqualTo', 'equality', ComparisonWithNull> &
  Unary<'negate' | 'unaryPlus' | 'preInc' | 'preDec' | 'postInc' | 'postDec', Numeric> &
  Unary<'complement', Integers> &
  InPlace<'plusAssign' | 'minusAssign', 'sum'> &
  InPlace<'multipliesAssign', 'product'> &
  InPlace<'dividesAssign', 'quotient'> &
  InPlace<'modulusAssign' | 'powerAssign', 'remainder'> &
  InPlace<`${BitTag}Assign`, 'bits'> &
  InPlace<'assign', 'choice'>;

/**
 * Accepts anything but booleans. After `&&` or `||`, such a value comes from an effect: an assignment or `Discard()`.
 */
type Effect<Other> = Other extends Operand ? (TypeOf<Other> extends Booleans ? never : unknown) : unknown;

type Choose = <A extends Operand, B extends Operand>(
  consequent: A,
  alternate: B & Fits<'choice', A, B>,
) => Node<Result<'choice', A, B>>;

/** Only nodes of booleans have these. Any other node is an ordinary object to `!`, `&&`, `||` and `?:`. */
type ConditionOperators = Unary<'logicalNot', Booleans> &
  InPlace<'logicalAndAssign' | 'logicalOrAssign', 'logic'> & {
    [Key in OperatorKeys['logicalAnd' | 'logicalOr']]: {
      <Self, Other extends Operand>(
        this: Self,
        other: Other & Fits<'logic', Self, Other>,
      ): Node<Result<'logic', Self, Other>>;
      <Other extends object | void>(effect: Other & Effect<Other>): Other extends Operand ? void : Other;
    };
  } & {
    [Key in OperatorKeys['ifElse']]: Choose & {
      (consequent: AnyNode | void | null, alternate: void | null): void;
      (consequent: void | null, alternate: AnyNode): void;
    };
  };

declare module 'three/src/nodes/core/Node.js' {
  interface NodeElements extends ShaderOperators, Chooses<Choose> {
    /** The types of a lifted function's results. This exists only for the type checker. */
    readonly '~lifted'?: { number: Node<'float'>; boolean: Node<'bool'>; string: never };
    [op.subscript](index: AnyNode | number): ElementOf<this>;
    [op.setSubscript](index: AnyNode | number, value: Operand): void;
  }
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- It merges with three.js's own.
  interface BoolOrVecExtensions<TNodeType> extends ConditionOperators {}
}
