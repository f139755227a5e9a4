// The checker's copy of the table of assignments in docs/using/operators.md.
import { isPostfix, operators, type Operator } from '../../runtime/operators';
import { form, type Form, type Plan } from '../virtual/plan';
import { hasSymbolKey, keysFor, planSubscript } from './access';
import { planNode } from './node';
import { cannotApply, formsOf, hasMethod, keyOf, methodCall, treeCases, type Operand } from './operand';
import { planOperator } from './operator';
import type { TypeQueries } from '../type-queries';

export interface Assignment {
  readonly operator: Operator;
  readonly target: Operand;
  /** `++` and `--` have none. */
  readonly source: Operand | undefined;
  /** The parts of a target `o[k]`. */
  readonly element: readonly [object: Operand, key: Operand] | undefined;
  readonly isConstant: () => boolean;
  readonly isUnused: boolean;
}

const operandsOf = ({ source }: Assignment, current: Operand): Operand[] => (source ? [current, source] : [current]);

function planInPlace(types: TypeQueries, assignment: Assignment, current: Operand): Plan | undefined {
  const { operator, source } = assignment;
  if (!hasMethod(types, current, operator.tag)) return undefined;
  const complaint = cannotApply(types, operator.syntax, operandsOf(assignment, current));
  return {
    ...methodCall(types, current, operator.tag, form`(${source?.form ?? ''})`),
    errorMessage: complaint,
    argument: source?.node,
  };
}

/** `&&=` and `||=` on a value that has a method for them. */
export function planJoin(types: TypeQueries, method: string, target: Operand, source: Operand): Plan | undefined {
  if (!hasMethod(types, target, method)) return undefined;
  const complaint = cannotApply(types, method === 'logicalAndAssign' ? '&&=' : '||=', [target, source]);
  return {
    ...methodCall(types, target, method, form`(${source.form})`),
    errorMessage: complaint,
    argument: source.node,
  };
}

/** The value that `+=` or `++` writes back. */
function planComputed(types: TypeQueries, { operator, source }: Assignment, current: Operand): Plan | undefined {
  return planOperator(
    types,
    operators[operator.base!],
    [current, source ?? { form: ['1'], type: types.checker.getNumberType() }],
    operator.syntax,
  );
}

function planOverloadedElement(
  types: TypeQueries,
  assignment: Assignment,
  object: Operand,
  key: Operand,
): Plan | undefined {
  const { operator, source, target, isUnused } = assignment;
  const read = planSubscript(types, object, key);
  const keys = keysFor(types, object, key);
  const current: Operand = read ? { form: read.form, type: read.predictedType ?? types.checker.getAnyType() } : target;
  if (!hasMethod(types, object, 'setSubscript')) {
    if (treeCases(types, object) !== 'all')
      return operator.tag === 'assign' ? undefined : planInPlace(types, assignment, current);
    return planNode(
      types,
      operator,
      operandsOf(assignment, { form: planNode(types, operators.subscript, [object, ...keys]).form, type: object.type }),
    );
  }

  const write = (value: Form): Form => {
    const call = form`(${object.form})${keyOf('setSubscript')}(${formsOf(keys)},${value})`;
    return isUnused ? call : form`(${call},${value})`;
  };
  if (operator.tag === 'assign')
    return { form: write(source!.form), errorMessage: cannotApply(types, '[]=', [object, ...keys, source!]) };
  // What a generic subscript gives is known only to the compiler.
  const isGeneric =
    keys.length > 1 ||
    types
      .casesOf(object.type)
      .some((one) => types.signaturesOf(one, 'subscript').some(({ typeParameters }) => typeParameters));
  const inPlace = isGeneric ? undefined : planInPlace(types, assignment, current);
  if (inPlace) return inPlace;
  const computed = isGeneric
    ? { form: form`__protoOps.mixed('${operator.base!}',${current.form},${source?.form ?? '1'})` }
    : planComputed(types, assignment, current);
  const native = form`(${current.form})${operators[operator.base!].syntax}(${source?.form ?? '1'})`;
  return {
    ...computed,
    form: write(computed?.form ?? native),
    errorMessage: cannotApply(types, operator.syntax, operandsOf(assignment, current)),
  };
}

export function planAssignment(types: TypeQueries, assignment: Assignment): Plan | undefined {
  const { operator, target, source, element } = assignment;
  if (element && !types.isOrdinary(element[0].type) && !hasSymbolKey(types, element[1])) {
    const [object, key] = element;
    const isOverloaded =
      treeCases(types, object) === 'all' ||
      ['subscript', 'setSubscript'].some((method) => hasMethod(types, object, method));
    if (isOverloaded) return planOverloadedElement(types, assignment, object, key);
  }
  if (operator.tag === 'assign' && !assignment.isConstant()) return undefined;
  if (types.isOrdinary(target.type) && (!source || types.isOrdinary(source.type))) return undefined;

  const inPlace = planInPlace(types, assignment, target);
  if (inPlace) return inPlace;
  if (assignment.isConstant())
    return treeCases(types, target) === 'all' ? planNode(types, operator, operandsOf(assignment, target)) : undefined;
  const computed = planComputed(types, assignment, target);
  const oldValue = isPostfix(operator) && !assignment.isUnused ? form`,${target.form}` : '';
  return computed && { ...computed, form: form`(${target.form}=${computed.form}${oldValue})` };
}
