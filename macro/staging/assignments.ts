// Declarations of a staged function's own variables, and assignments to them.
//
// Such a variable holds a value, so `a += b` is lowered as `a = a + b`. It never changes an object in place, which
// would let the first branch of an `if` spoil the value that the second branch starts from.
//
// In a language with statements, a value may be an expression over variables that later statements change. So each
// value that a local is given is first offered to the runtime, which may copy it into a variable of that language:
//
//   a = f(b);      becomes      a = (value = f(b), recording.on && isRecorded(value, stage) ? stage.hold(value, …) : value);
import type * as t from '@babel/types';
import type { Use } from '../../runtime/staging/stage';
import { unwrap } from '../analysis/wrappers';
import * as js from '../emit/syntax';
import { targetOf, type AssignmentNode } from '../lowering/assignment';
import type { Rule } from '../lowering/lowering';
import { nativePlace } from '../lowering/places';
import type { Position } from '../lowering/positions';
import { copyOf, Steps } from '../lowering/steps';
import { notifyingSvelte } from '../lowering/tracked-writes';
import { lowerStagedLogical } from './operators';
import type { Staging } from './staging';
import { noteFreshObject } from './writes';

function useOf({ locals }: Staging, target: t.Node, source: t.Node): Use {
  if (locals.isWrittenThrough(target)) return 'written';
  const node = unwrap(source);
  return node.type === 'CallExpression' && node.callee.type === 'MemberExpression' ? 'method' : 'value';
}

/**
 * The value that `target` is to get, which `lower` makes from `source`. `ownership` has the last arguments of
 * `Stage.hold`: the local's name, and perhaps its previous value. They allow the runtime to reuse the local's variable.
 */
function heldValue(
  staging: Staging,
  target: t.Node,
  source: t.Node,
  lower: Rule,
  ownership: js.Expression[] = [],
): js.Expression {
  const { lowering, locals } = staging;
  // An anonymous function or class would be named after our temporary, instead of after the user's variable.
  if (lowering.facts.isPrimitive(source) || js.takesName(source as js.Expression)) return lower();
  const use = useOf(staging, target, source);
  const site = lowering.siteOf(source);
  const lowered = lower();
  const value = lowering.frame.allocate('value');
  const isRecorded = js.logical(site.isOn('recording'), '&&', site.call('isRecorded', value.read(), staging.stage()));
  const args = [value.read(), js.string(use), ...(locals.isShared(target) ? [] : ownership)];
  const hold = staging.enterAndCall(source, 'hold', ...args);
  return js.sequence([js.assign(value.read(), lowered), js.conditional(isRecorded, hold, value.read())]);
}

const isSimpleProperty = (node: t.Node): node is t.ObjectProperty =>
  node.type === 'ObjectProperty' && node.key.type === 'Identifier' && !node.computed && node.key.name !== '__proto__';

/** The same for the right side of a pattern. In `[a, b] = [b, a + b]`, each element is held before any is assigned. */
function heldParts(staging: Staging, pattern: t.Node, source: t.Node): js.Expression {
  const node = unwrap(source);
  if (node.type === 'ArrayExpression' && node.elements.every((element) => element?.type !== 'SpreadElement')) {
    node.elements = node.elements.map((element) => element && heldParts(staging, pattern, element));
    return source as js.Expression;
  }
  if (node.type === 'ObjectExpression' && node.properties.every(isSimpleProperty)) {
    for (const property of node.properties) {
      property.value = heldParts(staging, pattern, property.value);
      property.shorthand = false;
    }
    return source as js.Expression;
  }
  return heldValue(staging, pattern, source, () => staging.lowering.expression(source));
}

export function lowerDeclaration(staging: Staging, node: t.VariableDeclaration): t.VariableDeclaration {
  const { lowering } = staging;
  // This goes over a copy, because writes.ts may add declarators.
  for (const declarator of [...node.declarations]) {
    const { id, init } = declarator;
    const checkpoint = lowering.frame.checkpoint();
    noteFreshObject(declarator);
    if (init) {
      const value =
        id.type === 'Identifier'
          ? heldValue(staging, id, init, () => lowering.expression(init), [js.string(id.name)])
          : heldParts(staging, id, init);
      declarator.init = value === init ? init : lowering.locateLike(value, init);
    }
    declarator.id = lowering.expression(id) as typeof id;
    lowering.frame.freeSince(checkpoint);
  }
  return node;
}

export function lowerDestructuring(staging: Staging, node: t.AssignmentExpression): js.Expression {
  node.right = heldParts(staging, node.left, node.right);
  node.left = staging.lowering.expression(node.left, 'reference') as typeof node.left;
  return node;
}

/** `++` and `--`. `store` makes the assignment of the new value. */
function lowerUpdate(
  { lowering }: Staging,
  node: t.UpdateExpression,
  store: (value: js.Expression) => js.Expression,
  isUnused: boolean,
): js.Expression {
  const site = lowering.siteOf(node);
  const target = targetOf(node);
  const isIncrement = node.operator === '++';
  const nextValue = (read: () => js.Expression): js.Expression =>
    js.conditional(
      js.typeIs(read(), 'number'),
      js.binary(read(), isIncrement ? '+' : '-', js.number(1)),
      site.call(isIncrement ? 'increment' : 'decrement', read()),
    );
  if (node.prefix || isUnused) return store(nextValue(() => copyOf(target)));

  const before = lowering.frame.allocate('before');
  return js.sequence([
    js.assign(before.read(), site.call('postfixResult', copyOf(target))),
    store(nextValue(before.read)),
    before.read(),
  ]);
}

/** Any assignment to `target`, which is one of the function's own variables. */
export function lowerLocalAssignment(
  staging: Staging,
  node: AssignmentNode,
  target: t.Identifier,
  position: Position,
): js.Expression {
  const { lowering } = staging;
  // Inside a larger expression, as in `a + (a = b)`, the old value may still be needed, so its variable is not reused.
  const ownership = position === 'unused' ? [js.string(target.name), copyOf(target)] : [];
  const store = (source: t.Node, lower: Rule, operator = '='): js.Expression =>
    ({
      type: 'AssignmentExpression',
      left: node.type === 'AssignmentExpression' && operator === node.operator ? node.left : copyOf(target),
      operator,
      right: heldValue(staging, target, source, lower, ownership),
      loc: node.loc,
    }) as t.AssignmentExpression;

  if (node.type === 'UpdateExpression')
    return lowerUpdate(staging, node, (value) => store(node, () => value), position === 'unused');

  const { operator, right, start, end, loc } = node;
  const lowerRight: Rule = () => lowering.expression(right);
  if (operator === '=' || (operator === '??=' && js.takesName(right))) return store(right, lowerRight, operator);
  if (operator === '??=')
    return store(node, () => lowerStagedLogical(staging, node, '??', target, lowerRight, 'value'));

  const baseOperator = operator.slice(0, -1);
  if (baseOperator === '&&' || baseOperator === '||') {
    const assign: Rule = () => lowerLocalAssignment(staging, { ...node, operator: '=' }, target, 'value');
    return lowerStagedLogical(staging, node, baseOperator, target, assign, position);
  }
  // With the assignment's position in the source, the walk treats this as an operator that the user wrote.
  const operation = { ...js.binary(target, baseOperator, right), start, end, loc };
  return store(operation, () => lowering.expression(operation));
}

/**
 * `target ??= value`, where the target is a property or an outer variable. If its presence is staged, the target is
 * given the choice between the two, in one write that happens for all values.
 */
export function lowerOuterDefault(staging: Staging, node: t.AssignmentExpression): js.Expression {
  const { lowering } = staging;
  const steps = new Steps(lowering);
  const target = targetOf(node);
  const place = nativePlace(lowering, steps, target, [node.right]);
  const current = staging.standIn('current', target as js.Expression, place.read);
  const lowerRight: Rule = () => lowering.expression(node.right);
  const lowered = steps.endWith(lowerStagedLogical(staging, node, '??', current, lowerRight, 'value', place.write));
  return notifyingSvelte(lowering, node, lowered);
}
