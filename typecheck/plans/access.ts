import { operators } from '../../runtime/operators';
import { form, type Plan, type Slot } from '../virtual/plan';
import { applyTypes, asChild, objectionTo, planNode, typedRule } from './node';
import { cannotApply, formsOf, hasMethod, methodCall, refusal, treeCases, type Operand } from './operand';
import type { TypeQueries } from '../type-queries';

/** For a union that has the method in some cases only. One that may be absent is left for the compiler to object to. */
function overloadsSomeCase(types: TypeQueries, { type }: Operand, method: string): boolean {
  const cases = types.casesOf(type);
  const isOverloaded = cases.some((one) => types.traitsOf(one).treeDomain ?? types.traitsOf(one).methods.has(method));
  return isOverloaded && !cases.some((one) => types.hasFlag(one, 'Undefined') || types.hasFlag(one, 'Null'));
}

/** `rest` is the text after the callee: type arguments, and the arguments in their parentheses. */
export function planCall(types: TypeQueries, callee: Operand, rest: Slot): Plan | undefined {
  if (types.isOrdinary(callee.type)) return undefined;
  const isTree = treeCases(types, callee) === 'all';
  if (hasMethod(types, callee, 'function')) {
    // A callable tree has this very signature already.
    return isTree && callee.type.getCallSignatures().length > 0
      ? undefined
      : methodCall(types, callee, 'function', [rest]);
  }
  if (!isTree)
    return overloadsSomeCase(types, callee, 'function')
      ? { form: form`__protoOps.callable(${callee.form})${rest}` }
      : undefined;
  const objection = objectionTo(types, operators.function, [callee]);
  const rule = typedRule(types, operators.function, [callee]);
  const complaint =
    rule && !objection
      ? () => `'${types.displayName(callee.type)}' cannot be called with these arguments. ${rule()}`
      : cannotApply(types, '()', [callee], objection);
  if (objection) return { form: [...refusal([callee], complaint).form, rest], errorMessage: complaint };
  const call = form`(${asChild(types, callee)})${rest}`;
  return {
    form: rule ? form`__protoOps.typedCall${call}${applyTypes('function')}` : form`__protoOps.call${call}`,
    errorMessage: complaint,
    predictedType: callee.type,
  };
}

export function hasSymbolKey(types: TypeQueries, key: Operand): boolean {
  return types.casesOf(key.type).every((one) => types.hasFlag(one, 'ESSymbolLike'));
}

/** The keys that the object's subscript gets: each of `m[i, j]` if it asks for them, and otherwise the one. */
export function keysFor(types: TypeQueries, object: Operand, key: Operand): Operand[] {
  return key.parts && hasMethod(types, object, 'everyKey') ? key.parts() : [key];
}

export function planSubscript(types: TypeQueries, object: Operand, key: Operand): Plan | undefined {
  if (types.isOrdinary(object.type) || hasSymbolKey(types, key)) return undefined;
  const keys = keysFor(types, object, key);
  if (hasMethod(types, object, 'subscript')) {
    const { predictedType: result, ...call } = methodCall(
      types,
      object,
      'subscript',
      form`(${formsOf(keys)})`,
      keys[0]!.type,
    );
    return {
      ...call,
      predictedType: keys.length === 1 ? result : undefined,
      errorMessage: cannotApply(types, '[]', [object, ...keys]),
      argument: keys[0]!.node,
    };
  }
  if (treeCases(types, object) === 'all') return planNode(types, operators.subscript, [object, ...keys]);
  return overloadsSomeCase(types, object, 'subscript')
    ? { form: form`__protoOps.mixed('subscript',${object.form},${key.form})` }
    : undefined;
}
