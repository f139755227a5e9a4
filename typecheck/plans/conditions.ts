// JavaScript treats every object as true. So where a condition cannot be overloaded, as in an `if`, an object that
// stands for a condition is a mistake, and the runtime throws. These plans report the same mistakes as type errors.
import type * as ts from 'typescript';
import { declaringFileOf, isStandardLibrary } from '../ast';
import { isComparison } from '../sites/syntax';
import type { TypeQueries } from '../type-queries';
import { form, type Plan } from '../virtual/plan';
import { planError } from './errors';
import type { Operand, Operands } from './operand';

/** The condition of an `if` or a loop, outside staged functions. */
export function planCondition(types: TypeQueries, condition: Operand): Plan | undefined {
  if (!mayOverloadConditions(types, condition.type)) return refuseObjectFromComparison(types, [condition]);
  return planError(
    [condition],
    () =>
      `${describe(types, condition.type)} cannot be the test of an if or a loop. Mark the function with 'use proto staged', evaluate it, or compare it with undefined.`,
  );
}

/**
 * Refuses `if (a < b)` or `a < b && c`, where the comparison gives an object that does not overload conditions, such
 * as a NumPy array. The condition is the first of `operands`, and the others are those of the operator that uses it.
 */
export function refuseObjectFromComparison(types: TypeQueries, operands: Operands): Plan | undefined {
  const [{ node, type }] = operands;
  if (!node || !isComparison(types.ts, node)) return undefined;
  if (!types.everyCase(type, (one) => types.hasFlag(one, 'Object') && !types.overloadsConditions(one)))
    return undefined;
  return planError(operands, () => {
    const fix = types.hasProperty(type, 'ndim')
      ? "Use any() or all(), & and | on masks, or np.where(), or mark the function with 'use proto staged'."
      : 'Give that class methods for &&, || and ?:.';
    return `This comparison gives an object of type '${types.displayName(type)}', which would always be true. ${fix}`;
  });
}

/** The callback of an array method such as `every` or `filter`, which uses each of its results as a condition. */
export function planCallback(types: TypeQueries, callback: Operand, array: Operand, method: string): Plan | undefined {
  const methodSymbol = types.checker.getNonNullableType(array.type).getProperty(method);
  const result = callback.type.getCallSignatures()[0]?.getReturnType();
  // A method of the same name on another class, or on a subclass, may well expect trees.
  if (!isStandardLibrary(declaringFileOf(methodSymbol))) return undefined;
  if (!result || !mayOverloadConditions(types, result)) return undefined;
  return {
    // Unlike `planError`, the comma leaves the callback in an argument's place, so its parameters keep their types.
    form: form`(__protoOps.refuse(0),${callback.form})`,
    errorMessage: () =>
      `${describe(types, result)} cannot be the result of a callback of ${method}(), where it would always be true. ` +
      'To join tests, use reduce(), or all() and any() in SQL. To drop missing values, compare with undefined.',
  };
}

function mayOverloadConditions(types: TypeQueries, type: ts.Type): boolean {
  return types.someCase(type, (one) => types.overloadsConditions(one));
}

function describe(types: TypeQueries, type: ts.Type): string {
  const mayBeTree = types.someCase(type, (one) => types.isTree(one));
  return `${mayBeTree ? 'A tree' : 'A value'} of type '${types.displayName(type)}'`;
}
