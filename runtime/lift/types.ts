// Types only. The result of a lifted function has the type of its overloaded arguments: if `fee` gives a number, then
// `lift(fee)(array)` gives an array.
import type { OperatorKeys } from '../dispatch/op-types';
import type { DescriptionOf, Finished } from '../tree/domain-types';
import type { Expr } from '../tree/expr';

type Primitive = number | boolean | string;

/** What can stand for a primitive: a tree, or an object that can be compared. */
type Overloaded = Expr | Record<OperatorKeys['less'], unknown>;

/** What may be passed for a parameter of this type. Any primitive in it may be an overloaded value instead. */
type Liftable<Parameter> = Parameter extends Primitive
  ? Parameter | Overloaded
  : Parameter extends (...args: never[]) => unknown
    ? Parameter
    : { readonly [Key in keyof Parameter]: Liftable<Parameter[Key]> };

type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never;

/** The overloaded values that were given where the parameter has primitives. */
type TargetIn<Given, Parameter> = Given extends Overloaded
  ? Given extends Parameter & Primitive
    ? never
    : Given
  : Given extends Parameter
    ? never
    : Given extends readonly unknown[]
      ? TargetIn<Given[number], ItemOf<Parameter>>
      : TargetAmong<Given, NonNullable<Parameter>>[keyof Given];

type TargetAmong<Given, Parameters> = {
  [Key in keyof Given]: TargetIn<Given[Key], Parameters[Key & keyof Parameters]>;
};

type NameOf<Plain> = [Plain] extends [boolean] ? 'boolean' : [Plain] extends [string] ? 'string' : 'number';

/** The type of `target < 1` or of `target / 1`. */
type ResultOfOperator<Target, Tag extends 'less' | 'divides'> =
  Target extends Record<OperatorKeys[Tag], (other: never) => infer Result> ? Extract<Result, object | boolean> : Target;

/** A class whose comparisons give booleans, such as a decimal, is already known, and so are its strings. */
interface ResultsByOperators<Target> {
  number: ResultOfOperator<Target, 'divides'>;
  boolean: ResultOfOperator<Target, 'less'>;
  string: [ResultOfOperator<Target, 'less'>] extends [boolean] ? string : ResultOfOperator<Target, 'divides'>;
}

interface Widened {
  number: number;
  boolean: boolean;
  string: string;
}

/** A class whose operators are too generic for the types above to follow can list its results under `'~lifted'`. */
type ValueFor<Name extends keyof Widened, Target> = Target extends Expr
  ? Finished<Widened[Name], DescriptionOf<Target>>
  : '~lifted' extends keyof Target
    ? NonNullable<Target['~lifted']>[Name & keyof NonNullable<Target['~lifted']>]
    : ResultsByOperators<Target>[Name];

type ResultFor<Result, Target> = [Target] extends [never]
  ? Result
  : [NonNullable<Result>] extends [Primitive]
    ? ValueFor<NameOf<NonNullable<Result>>, Target>
    : Result extends (...args: never[]) => unknown
      ? Result
      : { [Key in keyof Result]: ResultFor<Result[Key], Target> };

/** A function that `lift` has returned, for one with these parameters and this result. */
export interface Lifted<Parameters extends readonly unknown[], Result> {
  (...args: Parameters): Result;
  <Given extends { readonly [Index in keyof Parameters]: Liftable<Parameters[Index]> }>(
    ...args: Given & readonly unknown[]
  ): ResultFor<Result, TargetAmong<Given, Parameters>[number & keyof Given]>;
}
