// `=`, compound assignments such as `+=`, and `++` and `--`. This follows the table of assignments in
// docs/using/operators.md. Depending on its target, `x += v` becomes one of these:
//
//   x[op.plusAssign](v)                                    if `x` has a method that changes it in place
//   a node of a tree                                       if `x` is a constant that holds a tree
//   x = x[op.plus](v)                                      otherwise
//   o[op.setSubscript](k, o[op.subscript](k)[op.plus](v))  if the target is `o[k]`, and `o` overloads subscripts
import { isPostfix, operators, type Operator } from '../../runtime/operators';
import type { TypeQueries } from '../type-queries';
import { form, type Form, type Plan } from '../virtual/plan';
import { keysFor, mayOverloadSubscript, planSubscript } from './access';
import { cannotApply } from './errors';
import { argumentList, methodKey, planMethodCall } from './forms';
import { planNode } from './node';
import { literalOne, treeCases, type Operand } from './operand';
import { planOperator } from './operator';

/** The parts of a target `object[key]`. */
interface Element {
  readonly object: Operand;
  readonly key: Operand;
}

export interface Assignment {
  readonly operator: Operator;
  readonly target: Operand;
  /** The right operand. `++` and `--` have none. */
  readonly value: Operand | undefined;
  readonly element: Element | undefined;
  /** Whether the target is a name that cannot be rebound: a constant or an import. */
  readonly isConstant: () => boolean;
  /** Whether the value of the whole assignment is thrown away. */
  readonly isUnused: boolean;
}

export function planAssignment(types: TypeQueries, assignment: Assignment): Plan | undefined {
  const { operator, target, value, element } = assignment;
  if (element && isOverloadedElement(types, element)) return planElementAssignment(types, assignment, element);

  // `=` always rebinds a variable that can be rebound, whatever it holds.
  if (operator.tag === 'assign' && !assignment.isConstant()) return undefined;
  const operands = operandsOf(target, value);
  if (operands.every(({ type }) => types.isOrdinary(type))) return undefined;

  const inPlace = planInPlace(types, operator, target, value);
  if (inPlace) return inPlace;
  // Any other assignment to a constant is left as it is written, for the compiler to report.
  if (assignment.isConstant())
    return treeCases(types, target) === 'all' ? planNode(types, operator, operands) : undefined;

  const computed = planNewValue(types, operator, target, value);
  if (!computed) return undefined;
  // `x++` gives the old value, so it has the type of `x` and not that of the sum.
  const oldValue = isPostfix(operator) && !assignment.isUnused ? form`,${target.form}` : '';
  return { ...computed, form: form`(${target.form}=${computed.form}${oldValue})` };
}

/** `&&=` and `||=`, which are native unless the target has a method for them. */
export function planLogicalAssignment(
  types: TypeQueries,
  method: 'logicalAndAssign' | 'logicalOrAssign',
  target: Operand,
  value: Operand,
): Plan | undefined {
  return planInPlace(types, { tag: method, syntax: method === 'logicalAndAssign' ? '&&=' : '||=' }, target, value);
}

/** The `x + v` that `x += v` writes back, or the `x + 1` of `x++`. Returns `undefined` if that is native. */
export function planNewValue(
  types: TypeQueries,
  { base, syntax }: Operator,
  current: Operand,
  value: Operand | undefined,
): Plan | undefined {
  return base && planOperator(types, operators[base], [current, value ?? literalOne(types)], syntax);
}

function operandsOf(target: Operand, value: Operand | undefined): Operand[] {
  return value ? [target, value] : [target];
}

/** Calls a method such as `[op.plusAssign]`, if every case of the target has it. */
export function planInPlace(
  types: TypeQueries,
  { tag, syntax }: { tag: string; syntax: string },
  target: Operand,
  value: Operand | undefined,
): Plan | undefined {
  if (!types.everyCaseHasMethod(target.type, tag)) return undefined;
  return {
    ...planMethodCall(types, target, tag, form`(${value?.form ?? ''})`),
    errorMessage: cannotApply(types, syntax, operandsOf(target, value)),
    argument: value?.node,
  };
}

function isOverloadedElement(types: TypeQueries, { object, key }: Element): boolean {
  if (!mayOverloadSubscript(types, object, key)) return false;
  if (treeCases(types, object) === 'all') return true;
  return types.everyCaseHasMethod(object.type, 'subscript') || types.everyCaseHasMethod(object.type, 'setSubscript');
}

function planElementAssignment(types: TypeQueries, assignment: Assignment, element: Element): Plan | undefined {
  const { operator, target, value } = assignment;
  const { object, key } = element;
  const read = planSubscript(types, object, key);
  const current = read ? { form: read.form, type: read.predictedType ?? types.checker.getAnyType() } : target;
  if (types.everyCaseHasMethod(object.type, 'setSubscript'))
    return planSetSubscript(types, assignment, element, current);

  if (treeCases(types, object) === 'all') {
    const subscriptNode = planNode(types, operators.subscript, [object, ...keysFor(types, object, key)]);
    return planNode(types, operator, operandsOf({ form: subscriptNode.form, type: object.type }, value));
  }
  // The object can only be read, but the element that it gives may still be changed in place.
  return operator.tag === 'assign' ? undefined : planInPlace(types, operator, current, value);
}

/** `current` is the element as it is read before the assignment. */
function planSetSubscript(types: TypeQueries, assignment: Assignment, element: Element, current: Operand): Plan {
  const { operator, value, isUnused } = assignment;
  const { object } = element;
  const keys = keysFor(types, object, element.key);
  const write = (newValue: Form): Form => {
    const call = form`(${object.form})${methodKey('setSubscript')}(${argumentList(keys)},${newValue})`;
    // An assignment gives the value that was assigned, whatever the method returns.
    return isUnused ? call : form`(${call},${newValue})`;
  };
  const right = value ?? literalOne(types);
  const { base } = operator;
  if (!base) return { form: write(right.form), errorMessage: cannotApply(types, '[]=', [object, ...keys, right]) };

  const errorMessage = cannotApply(types, operator.syntax, operandsOf(current, value));
  // Only the compiler can work out the element's type in these cases, so the helper has to choose the method.
  if (keys.length > 1 || hasGenericSubscript(types, object))
    return { form: write(form`__protoOps.mixed('${base}',${current.form},${right.form})`), errorMessage };

  const inPlace = planInPlace(types, operator, current, value);
  if (inPlace) return inPlace;
  const computed = planNewValue(types, operator, current, value);
  const newValue = computed?.form ?? form`(${current.form})${operators[base].syntax}(${right.form})`;
  return { ...computed, form: write(newValue), errorMessage };
}

function hasGenericSubscript(types: TypeQueries, object: Operand): boolean {
  return types.someCase(object.type, (one) =>
    types.signaturesOf(one, 'subscript').some(({ typeParameters }) => typeParameters),
  );
}
