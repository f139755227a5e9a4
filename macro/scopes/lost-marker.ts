// Linters delete a `proto:` label as unused. They leave a file that asks for the build step but marks nothing:
//
//   import 'proto-ops/guard';
//   { total = price * 3; }      // this block was labelled `proto:`
//
// Such a file always gets a warning. This module looks for evidence that is strong enough to fail the build.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { adaptedPackages } from '../../runtime/known-libraries';
import type { Facts } from '../analysis/facts';
import { staysNative } from '../analysis/native-operators';

/** Whether the specifier names one of our entries other than the markers', or a library that we have an adapter for. */
function isOverloadingModule(specifier: string): boolean {
  if (/^proto-ops\/(?:macro|guard)/.test(specifier)) return false;
  return ['proto-ops', ...adaptedPackages].some((name) => `${specifier}/`.startsWith(`${name}/`));
}

type Operation = t.BinaryExpression | t.AssignmentExpression;

/** Ordinary code applies these to objects all the time, so they are no evidence. */
const everydayOperators: ReadonlySet<string> = new Set(['===', '!==', '=']);

function isString({ type }: t.Node): boolean {
  return type === 'StringLiteral' || type === 'TemplateLiteral';
}

/** A block that stands alone among other statements, which is what is left of `proto: { … }`. */
function isBareBlock(path: NodePath): boolean {
  return path.isBlockStatement() && path.listKey === 'body';
}

function mayBeMeantForOverloading(node: Operation, facts: Facts): boolean {
  if (everydayOperators.has(node.operator) || staysNative(node, facts.names)) return false;
  const operands = [node.left, node.right];
  return !operands.every(facts.isPrimitive) && !operands.some(({ type }) => type === 'NullLiteral');
}

/**
 * Finds an operator that the file probably meant to overload. An operator in a bare block and an assignment to a
 * constant are evidence enough by themselves. Other arithmetic counts only if the file loads a library with operators.
 */
export function findOrphanedOperator(program: NodePath<t.Program>, facts: Facts): t.Node | undefined {
  let strongEvidence: t.Node | undefined;
  let weakEvidence: t.Node | undefined;
  let loadsLibrary = false;

  function consider(path: NodePath<Operation>): void {
    const { node } = path;
    if (!mayBeMeantForOverloading(node, facts)) return;
    if (path.findParent(isBareBlock)) strongEvidence ??= node;
    else if (!isString(node.left) && !isString(node.right)) weakEvidence ??= node;
  }

  program.traverse({
    StringLiteral({ node, key, listKey }) {
      const mayBeSpecifier = key === 'source' || listKey === 'arguments';
      if (mayBeSpecifier && isOverloadingModule(node.value)) loadsLibrary = true;
    },
    BinaryExpression: consider,
    AssignmentExpression(path) {
      const kind = facts.names.bindingOf(path.node.left)?.kind;
      if (kind === 'const' || kind === 'module') strongEvidence ??= path.node;
      consider(path);
    },
  });
  return strongEvidence ?? (loadsLibrary ? weakEvidence : undefined);
}
