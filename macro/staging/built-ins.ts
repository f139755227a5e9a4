// JavaScript's own functions and syntax, which would take a staged value for any other object, and answer wrongly.
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import { readAll, type Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import type { Position } from '../lowering/positions';
import { Steps } from '../lowering/steps';
import type { Staging } from './staging';

const numeric = /^(?:(?:Number\.)?is(?:NaN|Finite)|Number\.isInteger|Boolean|Number|Object\.is)$/;
const asking =
  /^(?:at|charAt|charCodeAt|codePointAt|slice|substring|repeat|includes|indexOf|lastIndexOf|startsWith|endsWith|has|get|test)$/;

/** The path of the global function that the node calls, if it has a meaning for staged values. */
export function numericFunctionOf(
  { lowering: { facts } }: Pick<Staging, 'lowering'>,
  node: t.CallExpression,
): string | undefined {
  const callee = unwrap(node.callee);
  const isMember = callee.type === 'MemberExpression' && !callee.computed;
  const root = isMember ? callee.object : callee;
  if (!facts.names.isGlobal(root) || node.arguments.every(facts.isPrimitive)) return undefined;
  const name = isMember ? (callee.property as t.Identifier).name : '';
  const path = isMember ? `${root.name}.${name}` : root.name;
  return numeric.test(path) || (root.name === 'Math' && typeof Reflect.get(Math, name) === 'function')
    ? path
    : undefined;
}

export function lowerNumericCall(staging: Staging, node: t.CallExpression, path: string): js.Expression {
  const { lowering } = staging;
  const site = lowering.siteOf(node);
  const callee = (): js.Expression =>
    path
      .split('.')
      .slice(1)
      .reduce(js.property, js.identifier(path.split('.')[0]!));
  const asked = (args: t.CallExpression['arguments']): js.Expression =>
    site.call('math', staging.where(node), js.string(path), callee(), ...args);
  if (!lowering.isHot || node.arguments.some(({ type }) => type === 'SpreadElement'))
    return asked(node.arguments.map((one) => lowering.expression(one)));
  const steps = new Steps(lowering);
  const operands = steps.operands(node.arguments);
  const areNumbers = js.and(
    ...operands.map(({ isPrimitive: isPlain, read }) => isPlain || js.typeIs(read(), 'number')),
  );
  const native = site.here(js.call(node.callee as js.Expression, readAll(operands)));
  return steps.endWith(js.conditional(js.toExpression(areNumbers), native, asked(readAll(operands))));
}

/** `list[key]`, where the key may be staged and the list plain. */
export function lookingUp(
  staging: Staging,
  node: t.Node,
  [object, key]: readonly [Operand, Operand],
  usual: js.Expression,
): js.Expression {
  const site = staging.lowering.siteOf(node);
  const isLookUp = js.logical(js.typeIs(key.read(), 'object'), '&&', site.call('isLookUp', object.read(), key.read()));
  return js.conditional(isLookUp, site.call('lookUp', staging.where(node), object.read(), key.read()), usual);
}

/** Puts a node of ours in the place of an operand, for the usual rule to lower in its turn. */
function standIn(staging: Staging, operand: t.Node, wrap: (lowered: js.Expression) => js.Expression): js.Expression {
  const node = js.call(js.identifier('checked'), [operand as js.Expression]);
  staging.standIns.set(node, () => wrap(staging.lowering.expression(operand)));
  return node;
}

/** Whether the node may be `list.includes(x)` or its like. */
export function isQuestion({ lowering: { facts } }: Staging, { callee, arguments: args }: t.CallExpression): boolean {
  const isNamed = callee.type === 'MemberExpression' && !callee.computed && callee.object.type !== 'Super';
  return isNamed && asking.test((callee.property as t.Identifier).name) && !args.every(facts.isPrimitive);
}

export function lowerQuestion(staging: Staging, node: t.CallExpression, position: Position): js.Expression {
  const { lowering } = staging;
  const [site, callee] = [lowering.siteOf(node), node.callee as t.MemberExpression];
  const [receiver, name] = [lowering.frame.allocate('receiver'), (callee.property as t.Identifier).name];
  callee.object = standIn(staging, callee.object, (lowered) => js.assign(receiver.read(), lowered));
  const check = (lowered: js.Expression): js.Expression =>
    site.call('asked', lowered, receiver.read(), js.string(name), staging.where(node));
  node.arguments = node.arguments.map((one) =>
    one.type === 'SpreadElement' || lowering.facts.isPrimitive(one) ? one : standIn(staging, one, check),
  );
  staging.done.add(node);
  return lowering.expression(node, position);
}

/** A template, or `key in object`. */
export function lowerTextual(staging: Staging, node: t.TemplateLiteral | t.BinaryExpression): js.Expression {
  const { lowering } = staging;
  const check = (one: t.Node): js.Expression =>
    lowering.facts.isPrimitive(one)
      ? lowering.expression(one)
      : lowering
          .siteOf(one)
          .call('asText', lowering.expression(one), staging.where(one), js.boolean(node.type !== 'TemplateLiteral'));
  return node.type === 'TemplateLiteral'
    ? Object.assign(node, { expressions: node.expressions.map(check) })
    : Object.assign(node, { left: check(node.left), right: lowering.expression(node.right) });
}
