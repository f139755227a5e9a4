// JavaScript's own functions and syntax would treat a staged value as any other object, and silently give a wrong
// answer. So the runtime gets to see their operands. It either gives the operation a staged meaning, or throws.
//
//   Math.max(a, 0)      becomes      typeof a === 'number' ? Math.max(a, 0) : math(where, 'Math.max', Math.max, a, 0)
//   table[i]            becomes      typeof i === 'object' && isLookUp(table, i) ? lookUp(where, table, i) : table[i]
//   all.includes(a)     becomes      (receiver = all).includes(checkedArgument(a, receiver, 'includes', where))
//   `${a} items`        becomes      `${checkedForString(a, where, false)} items`
//
// runtime/lowered/staged-built-ins.ts has these functions.
import type * as t from '@babel/types';
import { otherNumericPaths } from '../../runtime/staging/numeric-functions';
import { propertyNameOf } from '../analysis/members';
import { unwrap } from '../analysis/wrappers';
import { readAll, type Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import type { Position } from '../lowering/positions';
import { Steps } from '../lowering/steps';
import type { Staging } from './staging';

/** Methods of strings, arrays, maps, sets and regular expressions that take an index or a value to search for. */
const queryMethods = new Set([
  ...['at', 'charAt', 'charCodeAt', 'codePointAt', 'slice', 'substring', 'repeat'],
  ...['includes', 'indexOf', 'lastIndexOf', 'startsWith', 'endsWith', 'has', 'get', 'test'],
]);

/**
 * The path of the function, such as `'Math.max'`, if the node calls a numeric global with what may be a staged value.
 */
export function numericFunctionOf({ lowering: { facts } }: Staging, node: t.CallExpression): string | undefined {
  if (node.arguments.every(facts.isPrimitive)) return undefined;
  const callee = unwrap(node.callee);
  if (callee.type !== 'MemberExpression')
    return facts.names.isGlobal(callee) && otherNumericPaths.includes(callee.name) ? callee.name : undefined;

  const name = propertyNameOf(callee);
  if (name === undefined || !facts.names.isGlobal(callee.object)) return undefined;
  const path = `${callee.object.name}.${name}`;
  const isMathFunction = callee.object.name === 'Math' && typeof Reflect.get(Math, name) === 'function';
  return isMathFunction || otherNumericPaths.includes(path) ? path : undefined;
}

export function lowerNumericCall(staging: Staging, node: t.CallExpression, path: string): js.Expression {
  const { lowering } = staging;
  const site = lowering.siteOf(node);
  const [root = path, ...properties] = path.split('.');
  const callRuntime = (args: t.CallExpression['arguments']): js.Expression => {
    const callee = properties.reduce(js.property, js.identifier(root));
    return site.call('math', staging.where(node), js.string(path), callee, ...args);
  };
  if (!lowering.isHot || node.arguments.some(({ type }) => type === 'SpreadElement'))
    return callRuntime(node.arguments.map((argument) => lowering.expression(argument)));

  const steps = new Steps(lowering);
  const operands = steps.operands(node.arguments);
  const arePrimitive = js.and(...operands.map(({ isPrimitive, read }) => isPrimitive || js.typeIs(read(), 'number')));
  const native = site.here(js.call(node.callee as js.Expression, readAll(operands)));
  return steps.endWith(js.conditional(js.toExpression(arePrimitive), native, callRuntime(readAll(operands))));
}

/**
 * `object[key]`, where the key may be staged although the object is ordinary. `usual` is the form for all other cases.
 */
export function withStagedKey(
  staging: Staging,
  node: t.Node,
  [object, key]: readonly [Operand, Operand],
  usual: js.Expression,
): js.Expression {
  const site = staging.lowering.siteOf(node);
  const isLookUp = js.logical(js.typeIs(key.read(), 'object'), '&&', site.call('isLookUp', object.read(), key.read()));
  return js.conditional(isLookUp, site.call('lookUp', staging.where(node), object.read(), key.read()), usual);
}

/** A call that has the name of one of `queryMethods`. Only the runtime can tell whether the receiver is a built-in. */
interface Query {
  readonly callee: t.MemberExpression;
  readonly name: string;
}

export function queryOf({ lowering }: Staging, { callee, arguments: args }: t.CallExpression): Query | undefined {
  if (callee.type !== 'MemberExpression' || callee.object.type === 'Super') return undefined;
  const name = propertyNameOf(callee);
  if (name === undefined || !queryMethods.has(name) || args.every(lowering.facts.isPrimitive)) return undefined;
  return { callee, name };
}

export function lowerQuery(
  staging: Staging,
  node: t.CallExpression,
  { callee, name }: Query,
  position: Position,
): js.Expression {
  const { lowering } = staging;
  const site = lowering.siteOf(node);
  const receiver = lowering.frame.allocate('receiver');
  const { object } = callee;
  callee.object = staging.standIn('checked', object, () => js.assign(receiver.read(), lowering.expression(object)));
  node.arguments = node.arguments.map((argument) => {
    if (argument.type === 'SpreadElement' || lowering.facts.isPrimitive(argument)) return argument;
    return staging.standIn('checked', argument as js.Expression, () =>
      site.call(
        'checkedArgument',
        lowering.expression(argument),
        receiver.read(),
        js.string(name),
        staging.where(node),
      ),
    );
  });
  staging.handled.add(node);
  return lowering.expression(node, position);
}

/** Lowers an operand that JavaScript is about to convert to a string. */
function checkedForString(staging: Staging, operand: t.Node, isKey: boolean): js.Expression {
  const { lowering } = staging;
  if (lowering.facts.isPrimitive(operand)) return lowering.expression(operand);
  const site = lowering.siteOf(operand);
  return site.call('checkedForString', lowering.expression(operand), staging.where(operand), js.boolean(isKey));
}

export function lowerTemplate(staging: Staging, node: t.TemplateLiteral): js.Expression {
  node.expressions = node.expressions.map((part) => checkedForString(staging, part, false));
  return node;
}

/** `key in object`. */
export function lowerIn(staging: Staging, node: t.BinaryExpression): js.Expression {
  node.left = checkedForString(staging, node.left, true);
  node.right = staging.lowering.expression(node.right);
  return node;
}
