// `&&`, `||`, `?:` and the comma. Only the first operand can overload them.
import type * as ts from 'typescript';
import type { Operator } from '../../runtime/operators';
import { isConst } from '../ast';
import type { TypeQueries } from '../type-queries';
import type { TypeScript } from '../typescript';
import { form, type Form, type Plan } from '../virtual/plan';
import { refuseObjectFromComparison } from './conditions';
import { cannotApply, planError } from './errors';
import { argumentList, planMethodCall } from './forms';
import { planNode, withWrapper } from './node';
import { operandAt, treeCases, type Operand, type Operands } from './operand';

export function planControl(types: TypeQueries, operator: Operator, operands: Operands): Plan | undefined {
  const [first, ...rest] = operands;
  const second = operandAt(operands, 1);
  const isComma = operator.tag === 'comma';
  const overloadsOperator = (one: ts.Type): boolean =>
    isComma ? types.overloads(one, 'comma') : types.overloadsConditions(one);

  if (!types.someCase(first.type, overloadsOperator))
    return isComma ? undefined : refuseObjectFromComparison(types, operands);
  if (!types.everyCase(first.type, overloadsOperator)) {
    // Here the overloaded operator has the same type as the native one, so nothing needs rewriting.
    if (returnsRightOperand(types, operator, first.type, second.type)) return undefined;
    return planPartlyOverloaded(types, operator, operands);
  }

  const errorMessage = cannotApply(types, operator.syntax, operands);
  if (types.everyCaseHasMethod(first.type, operator.tag)) {
    const args = argumentList(rest.map((branch) => widenStringLiteral(types, first, branch)));
    return { ...planMethodCall(types, first, operator.tag, form`(${args})`), errorMessage, argument: second.node };
  }
  switch (treeCases(types, first)) {
    case 'all':
      return planNode(types, operator, operands);
    case 'some':
      return planPartlyOverloaded(types, operator, operands);
    case 'none':
      // It has a method for one of `&&`, `||` and `?:`, but not for this one.
      return planError(operands, errorMessage);
  }
}

/**
 * For a first operand that overloads the operator in some of its cases only, such as `Expr | undefined`. The native
 * operator stays in the form, so that it still narrows, and the helper adds the types of the overloaded cases.
 */
function planPartlyOverloaded(types: TypeQueries, operator: Operator, operands: Operands): Plan {
  return {
    form: form`__protoOps.orOverloaded('${operator.tag}',(${nativeForm(operator, operands)}),${withWrapper(types, operator, operands[0])})`,
  };
}

function nativeForm({ tag, syntax }: Operator, operands: Operands): Form {
  const first = operands[0].form;
  const second = operandAt(operands, 1).form;
  if (tag === 'ifElse') return form`${first}?${second}:${operandAt(operands, 2).form}`;
  // Without `void`, the compiler would report that the left side of the comma is unused.
  if (tag === 'comma') return form`void(${first}),${second}`;
  return form`${first}${syntax}${second}`;
}

/**
 * Whether the operator gives back its right operand, as the native one does for a true condition. The SQL adapters
 * declare an overload like `<Query extends object>(query: Query): Query` for `filter && query.where(filter)`.
 */
export function returnsRightOperand(types: TypeQueries, { tag }: Operator, left: ts.Type, right: ts.Type): boolean {
  const isOtherObject = (one: ts.Type): boolean =>
    (types.hasFlag(one, 'Object') || one.isIntersection()) && !types.overloadsConditions(one);
  if (!types.everyCase(right, isOtherObject)) return false;

  const returnsArgument = (signature: ts.Signature): boolean => {
    const result = signature.getReturnType();
    const constraint = result.isTypeParameter() ? result.getConstraint() : undefined;
    return !!constraint && types.checker.isTypeAssignableTo(right, constraint);
  };
  return types.everyCase(
    left,
    (one) => !types.overloadsConditions(one) || types.signaturesOf(one, tag).some(returnsArgument),
  );
}

/**
 * Natively, `let label = condition ? 'a' : 'b'` declares a `string`. A generic method would infer the literal types,
 * and a later assignment of another string would fail. So if the method takes any string, `'a'` is written as
 * `('a'+'')`.
 */
function widenStringLiteral(types: TypeQueries, condition: Operand, branch: Operand): Operand {
  const { ts, checker } = types;
  const { node } = branch;
  if (!node || !ts.isStringLiteralLike(node) || !ts.isConditionalExpression(node.parent)) return branch;
  if (!initializesUntypedLet(ts, node.parent)) return branch;

  const allowsAnyString = (parameter: ts.TypeParameter): boolean =>
    checker.isTypeAssignableTo(checker.getStringType(), parameter.getConstraint() ?? checker.getNeverType());
  const takesAnyString = types.someCase(condition.type, (one) =>
    types.signaturesOf(one, 'ifElse').some(({ typeParameters }) => typeParameters?.some(allowsAnyString)),
  );
  return takesAnyString ? { ...branch, form: form`(${branch.form}+'')` } : branch;
}

/** Whether a `?:`, or one that it is nested in, is the initialiser of a `let` or `var` with no annotation. */
function initializesUntypedLet(ts: TypeScript, conditional: ts.ConditionalExpression): boolean {
  let owner = conditional.parent;
  while (ts.isConditionalExpression(owner) || ts.isParenthesizedExpression(owner)) owner = owner.parent;
  return ts.isVariableDeclaration(owner) && !owner.type && !isConst(ts, owner);
}
