// `!` and the equality operators. Ordinary code applies them to objects all the time, so objects get a quick test too.
import type * as t from '@babel/types';
import { isStrictEquality, type Operator } from '../../runtime/operators';
import { nativeForm, overloaded } from '../emit/dispatch';
import * as js from '../emit/syntax';
import type { Lowering } from './lowering';
import { Steps } from './steps';

export function lowerNot(lowering: Lowering, node: t.UnaryExpression): js.Expression {
  const steps = new Steps(lowering);
  const value = steps.operand(node.argument);
  const site = lowering.site(node.loc);
  return steps.finish(
    js.choose(
      site.probe(value, 'logicalNot'),
      () => site.callRuntime('unary', js.string('logicalNot'), value.read()),
      () => js.unary('!', value.read()),
    ),
  );
}

export function lowerEquality(lowering: Lowering, node: t.BinaryExpression, operator: Operator): js.Expression {
  const steps = new Steps(lowering);
  const operands = steps.operands([node.left, node.right]);
  const site = lowering.site(lowering.operatorLocation(node));
  const isStrict = isStrictEquality(operator);
  const callsMethods = !operands.some(({ type }) => type === 'null');
  const anyClassOverloads = (): js.Expression =>
    js.member(site.runtime('sharedState'), js.identifier(isStrict ? 'strictEquality' : 'looseEquality'), false);
  const mayOverload = operands.map(
    (operand) =>
      !operand.isPrimitive &&
      site.probe(operand, isStrict ? 'treeKey' : 'domainKey', callsMethods ? anyClassOverloads() : undefined),
  );
  const read = (): js.Expression[] => operands.map((operand) => operand.read());
  return steps.finish(
    js.choose(
      js.or(...mayOverload),
      () =>
        isStrict || !callsMethods
          ? site.callRuntime('binary', js.string(operator.tag), ...read())
          : site.coldPath(1, operands, (cold, passed) => overloaded(cold, operator, passed)),
      () => site.here(nativeForm(operator, read())),
    ),
  );
}
