// JavaScript turns a key into a string, so a staged key would silently name one wrong property for all values. Each key
// that may be staged is therefore checked first.
//
//   bins[k]++      becomes      bins[checkedKey(k, where, bins)]++
//   table?.[k]     becomes      table?.[checkedKey(k, where)]
//
// The check is given the object where that may overload the subscript, as in `array[mask] = 0`. The usual read `o[k]` is
// not dealt with here, because it can have a staged meaning. See `withStagedKey` in built-ins.ts.
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import * as js from '../emit/syntax';
import { targetOf } from '../lowering/assignment';
import type { Position } from '../lowering/positions';
import { copyOf } from '../lowering/steps';
import { isSubscript } from '../lowering/subscripts';
import type { Staging } from './staging';

/** The key with a check around it. `readObject` is called only if the key needs one. */
function withCheck(staging: Staging, key: t.Node, readObject?: () => () => js.Expression): js.Expression {
  const { lowering } = staging;
  const node = unwrap(key) as js.Expression;
  if (node.type === 'SequenceExpression') {
    // `m[i, j]` has to keep its shape. For an ordinary object, only the last part is the key.
    node.expressions.push(withCheck(staging, node.expressions.pop()!, readObject));
    return key as js.Expression;
  }
  if (staging.standIns.has(node) || lowering.facts.isPrimitive(node)) return key as js.Expression;
  const object = readObject?.();
  return staging.lookalike(node, () =>
    lowering
      .siteOf(node)
      .call('checkedKey', lowering.expression(key), staging.where(node), ...(object ? [object()] : [])),
  );
}

/** Returns a way to read the member's object again, and saves the object in a variable if that is needed. */
function rememberObject(staging: Staging, member: t.MemberExpression): () => js.Expression {
  const { lowering } = staging;
  const { object } = member;
  const inner = unwrap(object) as js.Expression;
  if (inner.type === 'ThisExpression' || lowering.facts.names.bindingOf(inner)) return () => copyOf(inner);
  const name = lowering.frame.declare('indexed');
  member.object = staging.lookalike(inner, () => js.assign(js.identifier(name), lowering.expression(object)));
  return () => js.identifier(name);
}

/** For a member that is assigned to or called, where the usual rule lets the object overload the subscript. */
function checkSubscript(staging: Staging, expression: t.Node): void {
  const member = unwrap(expression);
  if (member.type !== 'MemberExpression' || !member.computed) return;
  const readObject = isSubscript(staging.lowering, member) ? () => rememberObject(staging, member) : undefined;
  member.property = withCheck(staging, member.property, readObject);
}

/** Puts a check around the key that the node uses, if any. Call it before the node is lowered. */
export function checkKeyOf(staging: Staging, node: t.Node, position: Position): void {
  switch (node.type) {
    case 'AssignmentExpression':
    case 'UpdateExpression':
      return checkSubscript(staging, targetOf(node));
    case 'CallExpression':
    case 'OptionalCallExpression':
      return checkSubscript(staging, node.callee);
    case 'TaggedTemplateExpression':
      return checkSubscript(staging, node.tag);
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      const isNative = position === 'reference' || !isSubscript(staging.lowering, node);
      const isEnumMember = staging.lowering.facts.names.isConstEnum(node.object);
      if (node.computed && isNative && !isEnumMember) node.property = withCheck(staging, node.property);
      return;
    }
    case 'ObjectProperty':
    case 'ObjectMethod':
      if (node.computed) node.key = withCheck(staging, node.key);
  }
}
