// Under `lift`, a staged function is given tracers: objects that stand for numbers (see runtime/lift/README.md). These
// rules cover the places where JavaScript would notice the difference, and let the runtime check what is called.
//
//   function f(x) {…}   becomes      function f(x) { tracing.on && entered(where, [x]); … }
//   return x;           becomes      tracing.on && at('fee.js:3'); return x;
//   typeof x            becomes      typeOf(x)
//   x === undefined     becomes      definite(x) === undefined
//   f(x)                becomes      stagedCallee(f, 'f', where)(x)
//   new Color(x)        becomes      new (tracedCallee(Color, 'Color'))(x)
//   log?.push(x)        becomes      log?.push(...unseenCall('log.push', x))
//
// runtime/lowered/tracing.ts has these functions.
import type * as t from '@babel/types';
import { otherNumericPaths } from '../../runtime/staging/numeric-functions';
import type { Facts } from '../analysis/facts';
import { propertyNameOf, rootOf } from '../analysis/members';
import { unwrap } from '../analysis/wrappers';
import { someNode } from '../emit/copies';
import * as js from '../emit/syntax';
import { calleeText } from '../lowering/callee-text';
import type { Position } from '../lowering/positions';
import { comparesWithUndefined } from '../scopes/rules/operators';
import type { Staging } from './staging';
import { originOf } from './writes';

/** `tracing.on && at(where);`, or nothing at the top level of a file, which no lifted function can reach. */
export function lineReport(staging: Staging, node: t.Node): t.Statement[] {
  if (staging.isTopLevel || !node.loc) return [];
  const site = staging.lowering.siteOf(node);
  return [js.statement(js.logical(site.isOn('tracing'), '&&', site.call('at', staging.where(node))))];
}

/** What a parameter holds. A pattern has no one variable, and gives `undefined`. */
function valueOfParameter(parameter: t.Node): js.Expression | t.SpreadElement {
  if (parameter.type === 'TSParameterProperty') return valueOfParameter(parameter.parameter);
  if (parameter.type === 'AssignmentPattern') return valueOfParameter(parameter.left);
  if (parameter.type === 'RestElement' && parameter.argument.type === 'Identifier')
    return { type: 'SpreadElement', argument: js.identifier(parameter.argument.name) };
  return parameter.type === 'Identifier' ? js.identifier(parameter.name) : js.voidZero();
}

function hasDefaultInside(node: t.Node): boolean {
  if (node.type === 'ArrayPattern') return node.elements.some((element) => element?.type === 'AssignmentPattern');
  return node.type === 'ObjectProperty' && node.value.type === 'AssignmentPattern';
}

/** `tracing.on && entered(where, [a, b]);`, for the start of a function. */
export function entryReport(staging: Staging, node: t.Function, isEmpty: boolean): t.Statement {
  const site = staging.lowering.siteOf(node);
  // TypeScript's parameter `this` is only a type.
  const parameters = node.params.filter((one) => one.type !== 'Identifier' || one.name !== 'this');
  const values: t.ArrayExpression = { type: 'ArrayExpression', elements: parameters.map(valueOfParameter) };
  const defaults = someNode(staging.lowering.childKeys, node, hasDefaultInside) ? [js.boolean(true)] : [];
  // An empty function needs no line. Without one, two such functions still have the same text, as they do unmarked.
  const where = isEmpty ? js.string('') : staging.where(node);
  const report = site.call('entered', where, values, ...defaults);
  return js.statement(js.logical(site.isOn('tracing'), '&&', report));
}

/** Whether the statement evaluates an expression of its own, and does not only hold other statements. */
export function evaluatesExpression(node: t.Statement): boolean {
  if (node.type === 'VariableDeclaration') return !node.declare && node.declarations.some(({ init }) => init);
  if (node.type === 'LabeledStatement') return evaluatesExpression(node.body);
  return /^(?:Expression|Return|Throw|If|Switch|For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type);
}

/** Whether the expression starts with a global or with `import.meta`, and so cannot give a tracer. */
function isRootedOutside({ names }: Facts, node: t.Node): boolean {
  const root = rootOf(node);
  return (
    root.type === 'MetaProperty' || (root.type === 'Identifier' && !js.isGenerated(root) && !names.bindingOf(root))
  );
}

/** `typeof window` has to stay as it is: it must not throw, and bundlers look for it. */
export function mayBeTypeOfTracer({ lowering: { facts } }: Staging, { argument }: t.UnaryExpression): boolean {
  return !isRootedOutside(facts, argument) && !facts.isPrimitive(argument);
}

export function lowerTypeOf({ lowering }: Staging, node: t.UnaryExpression): js.Expression {
  return lowering.siteOf(node).call('typeOf', lowering.expression(node.argument));
}

/** The side of `a === undefined` that is not `undefined`, if it may be a tracer. */
export function sideComparedWithUndefined(
  { lowering: { facts }, isTopLevel }: Staging,
  node: t.BinaryExpression,
): 'left' | 'right' | undefined {
  if (isTopLevel || !comparesWithUndefined(facts.names.source, node)) return undefined;
  // Bundlers look for `process.env.FLAG === undefined`.
  const mayBeTracer = (operand: t.Node): boolean => !facts.isPrimitive(operand) && !isRootedOutside(facts, operand);
  return (['left', 'right'] as const).find((side) => mayBeTracer(node[side]));
}

export function lowerUndefinedCheck(
  { lowering }: Staging,
  node: t.BinaryExpression,
  side: 'left' | 'right',
): js.Expression {
  node[side] = lowering.siteOf(node).call('definite', lowering.expression(node[side]));
  return node;
}

/** The methods that change an array, a Map or a Set. */
const writingMethods = /^(?:add|clear|copyWithin|delete|fill|pop|push|reverse|set|shift|sort|splice|unshift)$/;

/** The arguments of `stagedCallee` that follow the callee and its text. Call this before the callee is lowered. */
export function stagedCalleeArguments(staging: Staging, node: t.CallExpression): js.Expression[] {
  const callee = unwrap(node.callee);
  const mayWrite = callee.type === 'MemberExpression' && writingMethods.test(propertyNameOf(callee) ?? '');
  const origin = mayWrite ? [originOf(staging, node, callee.object) ?? js.number(0)] : [];
  return [staging.where(node), ...origin];
}

/**
 * Whether the node calls one of JavaScript's own functions, such as `console.log` or `Array`. Other scopes leave such a
 * call alone, but a trace has to see it. The functions on numbers have their own rule, in built-ins.ts.
 */
export function callsBuiltIn({ lowering, isTopLevel }: Staging, node: t.CallExpression): boolean {
  const callee = unwrap(node.callee);
  const root = callee.type === 'MemberExpression' ? callee.object : callee;
  const { facts, nativeCalls } = lowering;
  if (isTopLevel || !facts.names.isGlobal(root) || !nativeCalls.staysNative(node) || nativeCalls.isWatched(node))
    return false;
  const path = calleeText(callee);
  const isNumeric = otherNumericPaths.includes(path) || (root.name === 'Math' && path !== 'Math.random');
  return !isNumeric && path !== 'eval';
}

/** Bundlers look for `new URL(…)` and `new Worker(…)`. Of the global classes, only these three could misread a tracer. */
export function constructsWithTracer({ lowering: { facts }, isTopLevel }: Staging, node: t.NewExpression): boolean {
  const callee = unwrap(node.callee);
  return !isTopLevel && (!facts.names.isGlobal(callee) || ['Array', 'Map', 'Set'].includes(callee.name));
}

export function lowerNew({ lowering }: Staging, node: t.NewExpression): js.Expression {
  const text = js.string(calleeText(unwrap(node.callee)));
  node.callee = lowering.siteOf(node).call('tracedCallee', lowering.expression(node.callee), text);
  node.arguments = node.arguments.map((argument) => lowering.expression(argument));
  return node;
}

export function lowerOptionalCall(staging: Staging, node: t.OptionalCallExpression, position: Position): js.Expression {
  const { lowering } = staging;
  const text = js.string(calleeText(node.callee));
  const given = node.arguments;
  const checked = staging.standIn('unseen', js.array(given as js.Expression[]), () =>
    lowering.siteOf(node).call('unseenCall', text, ...given.map((argument) => lowering.expression(argument))),
  );
  node.arguments = [{ type: 'SpreadElement', argument: checked }];
  staging.handled.add(node);
  return lowering.expression(node, position);
}
