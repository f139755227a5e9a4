// Linters delete a `proto:` label as unused. What they leave is a file that asks for the build step, and marks nothing.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import type { Facts } from '../analysis/facts';
import { staysNative } from '../analysis/native-operators';

/** Ours, and those that we have adapters for. */
const overloadingModule =
  /^(?:proto-ops(?!\/(?:macro|guard))|decimal\.js(?:-light)?|big\.js|bignumber\.js|three|drizzle-orm|kysely|temporal-polyfill|@js-temporal\/polyfill)(?:\/|$)/;

const isText = ({ type }: t.Node): boolean => type === 'StringLiteral' || type === 'TemplateLiteral';

const isBareBlock = (path: NodePath): boolean => path.isBlockStatement() && path.listKey === 'body';

/** An operator that shows that the file was meant to overload it, if there is one. */
export function findOrphanedOperator(
  program: NodePath<t.Program>,
  { names, isPrimitive: isPlain }: Facts,
): t.Node | undefined {
  let [candidate, sure]: (t.Node | undefined)[] = [];
  let namesLibrary = false;
  const consider = (path: NodePath<t.BinaryExpression | t.AssignmentExpression>): void => {
    const { node } = path;
    if (/^(?:[=!]==|=)$/.test(node.operator) || staysNative(node, names)) return;
    const operands = [node.left, node.right];
    if (operands.every(isPlain) || operands.some(({ type }) => type === 'NullLiteral')) return;
    if (path.findParent(isBareBlock)) sure ??= node;
    else if (!operands.some(isText)) candidate ??= node;
  };
  program.traverse({
    StringLiteral({ node, key, listKey }) {
      namesLibrary ||= (key === 'source' || listKey === 'arguments') && overloadingModule.test(node.value);
    },
    BinaryExpression: consider,
    AssignmentExpression(path) {
      const kind = names.bindingOf(path.node.left)?.kind;
      if (kind === 'const' || kind === 'module') sure ??= path.node;
      consider(path);
    },
  });
  return sure ?? (namesLibrary ? candidate : undefined);
}
