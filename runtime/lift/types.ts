// Types only. The result of a lifted function has the type of its overloaded arguments: if `fee` gives a number, then
// `lift(fee)(array)` gives an array.
import type { OperatorKeys } from '../dispatch/op-types';
import type { Finished } from '../tree/domain-types';
import type { DomainKey } from '../tree/expr';

type Primitive = number | boolean | string;

/** What can stand for a primitive: an object with comparisons. */
type Overloaded = Record<OperatorKeys['less'], unknown>;

/** What may be passed for a parameter of this type. Any primitive in it may be an overloaded value instead. */
export type Liftable<Parameter> = Parameter extends Primitive
  ? Parameter | Overloaded
  : Parameter extends (...args: never[]) => unknown
    ? Parameter
    : { readonly [Key in keyof Parameter]: Liftable<Parameter[Key]> };

/** The overloaded values that were given where the parameter has primitives. */
type TargetIn<Given, Parameter> = Given extends Parameter
  ? never
  : Given extends Overloaded
    ? Given
    : Given extends readonly unknown[]
      ? TargetIn<Given[number], NonNullable<Parameter> extends readonly (infer Item)[] ? Item : never>
      : {
          [Key in keyof Given & keyof NonNullable<Parameter>]: TargetIn<Given[Key], NonNullable<Parameter>[Key]>;
        }[keyof Given & keyof NonNullable<Parameter>];

/** The type of `target < 1` or of `target / 1`. */
type ResultOfOperator<Target, Key extends symbol> =
  Target extends Record<Key, (other: never) => infer Result> ? Extract<Result, object | boolean> : Target;

type Widened<Plain> = Plain extends number ? number : Plain extends boolean ? boolean : Plain;

type ValueFor<Plain, Target> =
  Target extends Record<DomainKey, infer Domain>
    ? Finished<Widened<Plain>, Domain>
    : [Plain] extends [string]
      ? [ResultOfOperator<Target, OperatorKeys['less']>] extends [boolean]
        ? Plain
        : ResultOfOperator<Target, OperatorKeys['divides']>
      : ResultOfOperator<Target, OperatorKeys[[Plain] extends [boolean] ? 'less' : 'divides']>;

type ResultFor<Result, Target> = [NonNullable<Result>] extends [Primitive]
  ? ValueFor<Result, Target>
  : Result extends (...args: never[]) => unknown
    ? Result
    : { [Key in keyof Result]: ResultFor<Result[Key], Target> };

type TargetAmong<Given, Parameters> = {
  [Index in keyof Given]: TargetIn<Given[Index], Parameters[Index & keyof Parameters]>;
}[number & keyof Given];

/** A function that `lift` has returned, for one with these parameters and this result. */
export interface Lifted<Parameters extends readonly unknown[], Result> {
  (...args: Parameters): Result;
  <Given extends { readonly [Index in keyof Parameters]: Liftable<Parameters[Index]> }>(
    ...args: Given & readonly unknown[]
  ): ResultFor<Result, TargetAmong<Given, Parameters>>;
}
