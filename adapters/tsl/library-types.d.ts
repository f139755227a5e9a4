import type { Node } from 'three/webgpu';
import type { Chooses, Defer, op, OperatorKeys, RightKeys } from '../../runtime/index';

type AnyNode = { __TypeScript_NODE_TYPE__: unknown };
type Constant =
  { isVector2: true } | { isVector3: true } | { isVector4: true } | { isColor: true } | { elements: number[] };
type Operand = AnyNode | Constant | number | boolean;

/** An operand's type in the shader. A plain number is 'number', as it goes with any, unless it is a 'fraction'. */
// prettier-ignore
type TypeOf<X> =
  X extends { __TypeScript_NODE_TYPE__: infer T } ? (T extends 'color' ? 'vec3' : T)
  : X extends number ? (`${X}` extends `${string}${'.' | 'e-'}${string}` ? 'fraction' : 'number') : X extends boolean ? 'bool'
  : X extends { isVector2: true } ? 'vec2' : X extends { isVector3: true } | { isColor: true } ? 'vec3' : X extends { isVector4: true } ? 'vec4'
  : X extends { isMatrix2: true } ? 'mat2' : X extends { isMatrix3: true } ? 'mat3' : 'mat4';

type Mat = 'mat2' | 'mat3' | 'mat4';
type Whole = 'number' | 'int' | 'uint' | `${'i' | 'u'}vec${2 | 3 | 4}`;
type Truth = 'bool' | `bvec${2 | 3 | 4}`;
type Plain = 'number' | 'fraction';
type Numeric = Whole | Floating | 'fraction';
type LengthOf<T> = T extends `${string}2` ? 2 : T extends `${string}3` ? 3 : T extends `${string}4` ? 4 : 1;
type Settled<T> = T extends Plain ? 'float' : T;

type Floating = 'float' | `vec${2 | 3 | 4}`;
type InFloats<T> = T extends unknown ? (LengthOf<T> extends 1 ? 'float' : `vec${LengthOf<T>}`) : never;

/** TSL would pad or cut a vector to fit another, which is seldom meant. */
// prettier-ignore
type Longer<A, B> =
  A extends Plain ? Settled<B>
  : LengthOf<B> extends 1 | LengthOf<A> ? A : LengthOf<A> extends 1 ? B : never;

/** TSL converts both operands to the longer type, or else to the first, and to floats if either has them. */
type Wider<A, B> = [Extract<A | B, Floating | 'fraction'>] extends [never] ? Longer<A, B> : InFloats<Longer<A, B>>;

// Each gives the type of the result, or `never` if the operands do not go together.
type Sum<A, B> = [A | B] extends [Numeric] ? Wider<A, B> : A extends Mat ? (B extends A ? A : never) : never;
/** A point is given one more coordinate for a matrix that moves it. */
type VectorFor<M> = M extends 'mat4' ? 'vec4' | 'vec3' : M extends 'mat3' ? 'vec3' | 'vec2' : 'vec2';
// prettier-ignore
type Product<A, B> =
  A extends Mat ? (B extends A | Plain | 'float' ? A : B extends VectorFor<A> ? `vec${LengthOf<A>}` : never)
  : B extends Mat ? (A extends Plain | 'float' ? B : A extends VectorFor<B> ? `vec${LengthOf<B>}` : never)
  : Sum<A, B>;
type Tested<T> = T extends unknown ? (LengthOf<T> extends 1 ? 'bool' : `bvec${LengthOf<T>}`) : never;

type AreAkin<A, B> = [A | B] extends [Numeric] ? true : [A | B] extends [Truth] ? true : false;

interface Results<A, B> {
  sum: Sum<A, B>;
  product: Product<A, B>;
  quotient: [A | B] extends [Numeric] ? Wider<A, B> : A extends Mat ? (B extends Plain | 'float' ? A : never) : never;
  remainder: [A | B] extends [Numeric] ? Wider<A, B> : never;
  power: [A | B] extends [Numeric] ? InFloats<Longer<A, B>> : never;
  bits: [A | B] extends [Whole] ? Wider<A, B> : never;
  order: [A | B] extends [Numeric] ? Tested<Wider<A, B>> : never;
  equality: AreAkin<A, B> extends true ? Tested<Wider<A, B>> : never;
  logic: [A | B] extends [Truth] ? Wider<A, B> : never;
  choice: AreAkin<A, B> extends true ? Wider<A, B> : Sum<A, B>;
}

type Rule = keyof Results<never, never>;

/** A node whose type TSL does not state goes with anything. */
type Result<R extends Rule, A, B> = unknown extends TypeOf<A> | TypeOf<B> ? unknown : Results<TypeOf<A>, TypeOf<B>>[R];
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

/** A comparison with a missing value stays native, and so still narrows. */
type Absence = (other: null | undefined) => Defer;

type Unary<Tags extends keyof OperatorKeys, Allowed> = {
  [T in Tags as OperatorKeys[T] & symbol]: <Self>(
    this: Self & (unknown extends TypeOf<Self> ? unknown : TypeOf<Self> extends Allowed ? unknown : never),
  ) => Node<TypeOf<Self>>;
};

/** A variable of one number cannot take a vector. */
type Stores<Target, Value> = unknown extends Target | Value
  ? unknown
  : [LengthOf<Target>, LengthOf<Value>] extends [1, 2 | 3 | 4]
    ? never
    : unknown;

type InPlace<Tags extends keyof OperatorKeys, R extends Rule> = {
  [T in Tags as OperatorKeys[T] & symbol]: <Self, Other extends Operand>(
    this: Self,
    other: Other & Fits<R, Self, Other> & Stores<TypeOf<Self>, Result<R, Self, Other>>,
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
  Binary<'equalTo' | 'notEqualTo' | 'strictEqualTo' | 'strictNotEqualTo', 'equality', Absence> &
  Unary<'negate' | 'unaryPlus' | 'preInc' | 'preDec' | 'postInc' | 'postDec', Numeric> &
  Unary<'complement', Whole> &
  InPlace<'plusAssign' | 'minusAssign', 'sum'> &
  InPlace<'multipliesAssign', 'product'> &
  InPlace<'dividesAssign', 'quotient'> &
  InPlace<'modulusAssign' | 'powerAssign', 'remainder'> &
  InPlace<`${BitTag}Assign`, 'bits'> &
  InPlace<'assign', 'choice'>;

/** What an assignment or `Discard()` gives. Under a test it is an effect. */
type Effect<Other> = Other extends Operand ? (TypeOf<Other> extends Truth ? never : unknown) : unknown;

type Choose = <A extends Operand, B extends Operand>(
  consequent: A,
  alternate: B & Fits<'choice', A, B>,
) => Node<Result<'choice', A, B>>;

/** Any other node is an ordinary object to `!`, `&&`, `||` and `?:`. */
type TestOperators = Unary<'logicalNot', Truth> &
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
    [op.subscript](index: AnyNode | number): ElementOf<this>;
    [op.setSubscript](index: AnyNode | number, value: Operand): void;
  }
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- It merges with three.js's own.
  interface BoolOrVecExtensions<TNodeType> extends TestOperators {}
}
