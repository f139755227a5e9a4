import type * as ts from 'typescript';
import type { Operator } from '../../runtime/operators';
import { form, type Form, type Plan } from '../virtual/plan';
import { isComparison } from '../sites/syntax';
import { planNode } from './node';
import { cannotApply, formsOf, hasMethod, methodCall, refusal, treeCases, type Operand } from './operand';
import type { TypeQueries } from '../type-queries';

/** Refuses a comparison that gives an object with no meaning as a condition. `operands` are those of its user. */
export function planTestResult(types: TypeQueries, operands: readonly Operand[]): Plan | undefined {
  const [{ node, type }] = operands as [Operand];
  if (!node || !isComparison(types.ts, node)) return undefined;
  const isMute = (one: ts.Type): boolean => types.hasFlag(one, 'Object') && !types.overloadsConditions(one);
  if (!types.casesOf(type).every(isMute)) return undefined;
  return refusal(
    operands,
    () =>
      `This comparison gives an object of type '${types.displayName(type)}', which would always be true. ` +
      (type.getProperty('ndim')
        ? "Use any() or all(), & and | on masks, or np.where(), or mark the function with 'use proto staged'."
        : 'Give that class methods for &&, || and ?:.'),
  );
}

/** For a first operand that takes the operator over in some cases only. It stays native too, so that it still narrows. */
function planPartly(operator: Operator, operands: readonly Operand[]): Plan {
  const [a, b, c] = operands.map((operand) => operand.form) as [Form, Form, Form?];
  const native = c
    ? form`${a}?${b}:${c}`
    : operator.tag === 'comma'
      ? form`void(${a}),${b}`
      : form`${a}${operator.syntax}${b}`;
  return { form: form`__protoOps.orOverloaded('${operator.tag}',(${native}),${a})` };
}

/** Whether the method hands back the object that follows the test, as in `test && query.where(test)`. */
export function returnsRightOperand(types: TypeQueries, { tag }: Operator, test: ts.Type, guarded: ts.Type): boolean {
  const { checker } = types;
  if (
    !types
      .casesOf(guarded)
      .every((one) => (types.hasFlag(one, 'Object') || one.isIntersection()) && !types.overloadsConditions(one))
  )
    return false;
  const handsBack = (signature: ts.Signature): boolean => {
    const result = signature.getReturnType();
    const bound = result.isTypeParameter() && result.getConstraint();
    return !!bound && checker.isTypeAssignableTo(guarded, bound);
  };
  return types
    .casesOf(test)
    .every((one) => !types.overloadsConditions(one) || types.signaturesOf(one, tag).some(handsBack));
}

/** As in a native `?:`, literal text that starts a `let` is widened, if the method takes any text. */
function widened(types: TypeQueries, test: Operand, branch: Operand): Operand {
  const { ts, checker } = types;
  const { node } = branch;
  if (!node || !ts.isStringLiteralLike(node) || !ts.isConditionalExpression(node.parent)) return branch;
  const owner = ts.findAncestor(
    node.parent,
    (one) => !ts.isConditionalExpression(one) && !ts.isParenthesizedExpression(one),
  )!;
  if (!ts.isVariableDeclaration(owner) || owner.type || ts.getCombinedNodeFlags(owner) & ts.NodeFlags.Const)
    return branch;
  const takesText = (signature: ts.Signature): boolean =>
    !!signature.typeParameters?.some((one) =>
      checker.isTypeAssignableTo(checker.getStringType(), one.getConstraint() ?? checker.getNeverType()),
    );
  const signatures = types.casesOf(test.type).flatMap((one) => types.signaturesOf(one, 'ifElse'));
  return signatures.some(takesText) ? { ...branch, form: form`(${branch.form}+'')` } : branch;
}

/** `&&`, `||`, `?:` and the comma, which only the leftmost operand overloads. */
export function planControl(types: TypeQueries, operator: Operator, operands: readonly Operand[]): Plan | undefined {
  const [first, ...rest] = operands as [Operand, ...Operand[]];
  const takesOver = (one: ts.Type): boolean =>
    operator.tag === 'comma'
      ? !!types.traitsOf(one).treeDomain || types.traitsOf(one).methods.has('comma')
      : types.overloadsConditions(one);
  const cases = types.casesOf(first.type);
  if (!cases.some(takesOver)) return operator.tag === 'comma' ? undefined : planTestResult(types, operands);
  if (!cases.every(takesOver))
    return returnsRightOperand(types, operator, first.type, rest[0]!.type) ? undefined : planPartly(operator, operands);
  const complaint = cannotApply(types, operator.syntax, operands);
  if (hasMethod(types, first, operator.tag)) {
    const args = formsOf(rest.map((operand) => widened(types, first, operand)));
    return {
      ...methodCall(types, first, operator.tag, form`(${args})`),
      errorMessage: complaint,
      argument: rest[0]!.node,
    };
  }
  const trees = treeCases(types, first);
  return trees === 'all'
    ? planNode(types, operator, operands)
    : trees === 'some'
      ? planPartly(operator, operands)
      : refusal(operands, complaint);
}

function describe(types: TypeQueries, type: ts.Type): string {
  const isTree = types.casesOf(type).some((one) => types.traitsOf(one).treeDomain);
  return `${isTree ? 'A tree' : 'A value'} of type '${types.displayName(type)}'`;
}

const isCondition = (types: TypeQueries, type: ts.Type): boolean =>
  types.casesOf(type).some((one) => types.overloadsConditions(one));

export function planCondition(types: TypeQueries, test: Operand): Plan | undefined {
  if (!isCondition(types, test.type)) return planTestResult(types, [test]);
  return refusal(
    [test],
    () =>
      `${describe(types, test.type)} cannot be the test of an if or a loop. Mark the function with 'use proto staged', evaluate it, or compare it with undefined.`,
  );
}

/** The callback of an array's `every`, `filter` or their kin. */
export function planCallback(types: TypeQueries, callback: Operand, list: Operand, name: string): Plan | undefined {
  const { checker } = types;
  const method = checker.getNonNullableType(list.type).getProperty(name)?.declarations?.[0];
  const result = callback.type.getCallSignatures()[0]?.getReturnType();
  // A subclass's own method may want trees.
  if (!/\/lib\.[^/]*\.d\.ts$/.test(method?.getSourceFile().fileName ?? '')) return undefined;
  if (!result || !isCondition(types, result)) return undefined;
  return {
    form: form`(__protoOps.refuse(0),${callback.form})`,
    errorMessage: () =>
      `${describe(types, result)} cannot be the result of a callback of ${name}(), where it would always be true. ` +
      'To join tests, use reduce(), or all() and any() in SQL. To drop missing values, compare with undefined.',
  };
}
