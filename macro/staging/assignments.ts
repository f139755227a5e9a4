// A staged function's own variables hold values: `a += b` is `a = a + b`, and never changes an object in place.
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import * as js from '../emit/syntax';
import { targetOf, type AssignmentNode } from '../lowering/assignment';
import type { Position } from '../lowering/positions';
import { copyOf } from '../lowering/steps';
import { lowerStagedLogical } from './operators';
import type { Staging } from './staging';
import { noteDeclarator } from './writes';

/** The value that `target` is to get. A language of statements may put it in a variable first. */
function held(
  staging: Staging,
  target: t.Node,
  source: t.Node,
  lower: () => js.Expression,
  own: js.Expression[] = [],
): js.Expression {
  const { lowering, locals } = staging;
  if (lowering.facts.isPrimitive(source) || js.takesName(source as js.Expression)) return lower();
  const inner = unwrap(source);
  const isMethod = inner.type === 'CallExpression' && inner.callee.type === 'MemberExpression';
  const use = locals.isWrittenThrough(target) ? 'written' : isMethod ? 'method' : 'value';
  const site = lowering.siteOf(source);
  const lowered = lower();
  const value = lowering.frame.allocate('value');
  const isRecorded = js.logical(site.isOn('recording'), '&&', site.call('isRecorded', value.read(), staging.stage()));
  const hold = staging.start(source, 'hold', value.read(), js.string(use), ...(locals.isShared(target) ? [] : own));
  return js.sequence([js.assign(value.read(), lowered), js.conditional(isRecorded, hold, value.read())]);
}

const isField = (one: t.Node): boolean =>
  one.type === 'ObjectProperty' && one.key.type === 'Identifier' && !one.computed && one.key.name !== '__proto__';

/** The same for a pattern, each of whose values is held before any is assigned. */
function heldParts(staging: Staging, pattern: t.Node, source: t.Node): js.Expression {
  const { lowering } = staging;
  const part = (one: t.Node): js.Expression => heldParts(staging, pattern, one);
  const node = unwrap(source);
  if (node.type === 'ArrayExpression' && node.elements.every((one) => one?.type !== 'SpreadElement'))
    node.elements = node.elements.map((one) => one && part(one));
  else if (node.type === 'ObjectExpression' && node.properties.every(isField))
    for (const one of node.properties as t.ObjectProperty[])
      Object.assign(one, { value: part(one.value), shorthand: false });
  else return held(staging, pattern, source, () => lowering.expression(source));
  return source as js.Expression;
}

export function lowerDeclaration(staging: Staging, node: t.VariableDeclaration): t.VariableDeclaration {
  const { lowering } = staging;
  for (const declarator of [...node.declarations]) {
    const { id, init } = declarator;
    const mark = lowering.frame.checkpoint();
    noteDeclarator(declarator);
    if (init) {
      const lower = (): js.Expression => lowering.expression(init);
      const value =
        id.type === 'Identifier' ? held(staging, id, init, lower, [js.string(id.name)]) : heldParts(staging, id, init);
      declarator.init = value === init ? init : lowering.locateLike(value, init);
    }
    declarator.id = lowering.expression(id) as typeof id;
    lowering.frame.freeSince(mark);
  }
  return node;
}

export function lowerDestructuring(staging: Staging, node: t.AssignmentExpression): js.Expression {
  node.right = heldParts(staging, node.left, node.right);
  node.left = staging.lowering.expression(node.left, 'reference') as typeof node.left;
  return node;
}

function lowerStep(
  staging: Staging,
  node: t.UpdateExpression,
  store: (value: js.Expression) => js.Expression,
  isUnused: boolean,
): js.Expression {
  const { lowering } = staging;
  const [site, target] = [lowering.siteOf(node), targetOf(node)];
  const stepped = (read: () => js.Expression): js.Expression =>
    js.conditional(
      js.typeIs(read(), 'number'),
      js.binary(read(), node.operator[0]!, js.number(1)),
      site.call(node.operator === '++' ? 'increment' : 'decrement', read()),
    );
  if (node.prefix || isUnused) return store(stepped(() => copyOf(target)));
  const before = lowering.frame.allocate('before');
  return js.sequence([
    js.assign(before.read(), site.call('postfixResult', copyOf(target))),
    store(stepped(before.read)),
    before.read(),
  ]);
}

/** An assignment to one of the function's own variables. */
export function lowerRebinding(staging: Staging, node: AssignmentNode, position: Position): js.Expression {
  const { lowering } = staging;
  const target = targetOf(node) as t.Identifier;
  // An operator further out may still be waiting to read the variable.
  const own = position === 'unused' ? [js.string(target.name), copyOf(target)] : [];
  const store = (source: t.Node, lower: () => js.Expression, operator = '='): js.Expression =>
    ({
      type: 'AssignmentExpression',
      left: node.type === 'AssignmentExpression' && operator === node.operator ? node.left : copyOf(target),
      operator,
      right: held(staging, target, source, lower, own),
      loc: node.loc,
    }) as t.AssignmentExpression;
  if (node.type === 'UpdateExpression')
    return lowerStep(staging, node, (value) => store(node, () => value), position === 'unused');
  const { operator, right, start, end, loc } = node;
  if (operator === '=' || operator === '??=') return store(right, () => lowering.expression(right), operator);
  const syntax = operator.slice(0, -1);
  if (syntax === '&&' || syntax === '||') {
    const assign = (): js.Expression => lowerRebinding(staging, { ...node, operator: '=' }, 'value');
    return lowerStagedLogical(staging, node, syntax, target, assign, position);
  }
  const computed = { ...js.binary(target, syntax, right), start, end, loc };
  return store(computed, () => lowering.expression(computed));
}
