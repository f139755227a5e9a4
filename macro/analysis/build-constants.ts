// Bundlers replace `process.env.X`, `__DEV__` and their like, and drop dead branches if the test is left as it is.
import type * as t from '@babel/types';
import type { Names } from './names';
import { isBooleanOperation } from './native-operators';
import { unwrap } from './wrappers';

function isBuildConstant(names: Names, node: t.Node): boolean {
  if (node.type !== 'MemberExpression') return names.isGlobal(node) && /^__[A-Z\d_]+__$/.test(node.name);
  const [object, { name = '' }] = [unwrap(node.object), node.property as { name?: string }];
  const isMeta = (one: t.Node): boolean => one.type === 'MetaProperty' && one.meta.name === 'import';
  if (object.type === 'MemberExpression')
    return (
      (object.property as t.Identifier).name === 'env' &&
      (isMeta(object.object) || names.isGlobal(object.object, 'process'))
    );
  if (names.isGlobal(object, 'process')) return /^(?:browser|client|server|dev|platform|arch|type)$/.test(name);
  return isMeta(object) || (names.isGlobal(object, 'module') && name === 'hot');
}

/** Whether the expression is such a constant, or a test of nothing but these and plain values. */
export function isBuildCondition(names: Names, expression: t.Node, isPlain: (node: t.Node) => boolean): boolean {
  const node = unwrap(expression);
  if (!isBooleanOperation(node)) return isBuildConstant(names, node);
  const operands = 'argument' in node ? [node.argument] : [node.right, node.left];
  return operands.every((operand) => isPlain(operand) || isBuildCondition(names, operand, isPlain));
}
