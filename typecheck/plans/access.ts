// Calls and subscripts: `f(x)` and `object[key]`. Only the callee or the object can overload them.
import { operators } from '../../runtime/operators';
import type { TypeQueries } from '../type-queries';
import { form, type Plan, type Slot } from '../virtual/plan';
import { cannotApply, planError } from './errors';
import { argumentList, planMethodCall } from './forms';
import {
  applyDomainSignature,
  asChild,
  describeDomainSignatures,
  findDomainError,
  planNode,
  withWrapper,
} from './node';
import { treeCases, type Operand, type Operands } from './operand';

/** `args` is the source after the callee: any type arguments, and the arguments with their parentheses. */
export function planCall(types: TypeQueries, callee: Operand, args: Slot): Plan | undefined {
  if (types.isOrdinary(callee.type)) return undefined;
  const isTree = treeCases(types, callee) === 'all';
  if (types.everyCaseHasMethod(callee.type, 'function')) {
    // The type of a callable tree has the method's signature as its own, so the call can stay as it is.
    if (isTree && callee.type.getCallSignatures().length > 0) return undefined;
    return planMethodCall(types, callee, 'function', [args]);
  }
  if (isTree) return planCallNode(types, callee, args);
  if (!isOverloadedInSomeCases(types, callee, 'function')) return undefined;
  return { form: form`__protoOps.callable(${callee.form})${args}` };
}

/** A call of a tree builds a node. `planNode` cannot be used, as the arguments are not operands, and may be spread. */
function planCallNode(types: TypeQueries, callee: Operand, args: Slot): Plan {
  const domainError = findDomainError(types, operators.function, [callee]);
  const errorMessage = cannotApply(types, '()', [callee], domainError);
  if (domainError) return { form: [...planError([callee], errorMessage).form, args], errorMessage };

  const call = form`(${asChild(types, operators.function, callee)})${args}`;
  const domainSignatures = describeDomainSignatures(types, operators.function, [callee]);
  if (!domainSignatures) return { form: form`__protoOps.call${call}`, errorMessage, predictedType: callee.type };
  return {
    form: form`__protoOps.typedCall${call}${applyDomainSignature('function')}`,
    errorMessage: () =>
      `'${types.displayName(callee.type)}' cannot be called with these arguments. ${domainSignatures()}`,
    predictedType: callee.type,
  };
}

export function planSubscript(types: TypeQueries, object: Operand, key: Operand): Plan | undefined {
  if (!mayOverloadSubscript(types, object, key)) return undefined;
  const keys = keysFor(types, object, key);
  if (types.everyCaseHasMethod(object.type, 'subscript')) {
    const [firstKey] = keys;
    const call = planMethodCall(types, object, 'subscript', form`(${argumentList(keys)})`, firstKey.type);
    return {
      form: call.form,
      // The overload was chosen by the first key alone, so it predicts nothing if there are several.
      predictedType: keys.length === 1 ? call.predictedType : undefined,
      errorMessage: cannotApply(types, '[]', [object, ...keys]),
      argument: firstKey.node,
    };
  }
  if (treeCases(types, object) === 'all') return planNode(types, operators.subscript, [object, ...keys]);
  if (!isOverloadedInSomeCases(types, object, 'subscript')) return undefined;
  return { form: form`__protoOps.mixed('subscript',${withWrapper(types, operators.subscript, object)},${key.form})` };
}

/** A key that is a symbol always reads the property, so that `object[op.plus]` and `Symbol.iterator` keep working. */
export function mayOverloadSubscript(types: TypeQueries, object: Operand, key: Operand): boolean {
  return !types.isOrdinary(object.type) && !types.everyCase(key.type, (one) => types.hasFlag(one, 'ESSymbolLike'));
}

/** For `m[i, j]`, a class with `[op.everyKey]` gets `i` and `j`. Any other gets the comma expression as one key. */
export function keysFor(types: TypeQueries, object: Operand, key: Operand): Operands {
  return key.commaParts && types.everyCaseHasMethod(object.type, 'everyKey') ? key.commaParts() : [key];
}

/** A union that may be `null` or `undefined` does not count. It is left as written, for the compiler to report. */
function isOverloadedInSomeCases(types: TypeQueries, { type }: Operand, method: string): boolean {
  if (types.someCase(type, (one) => types.hasFlag(one, 'Undefined', 'Null'))) return false;
  return types.someCase(type, (one) => types.overloads(one, method));
}
