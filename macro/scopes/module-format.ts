import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';

function isModuleStatement(statement: t.Statement): boolean {
  if (statement.type === 'ImportDeclaration') return statement.importKind !== 'type';
  return statement.type.startsWith('Export');
}

/** Whether the file is an ES module. Babel parses CommonJS as one by default, so its word alone does not settle it. */
export function usesImports(program: NodePath<t.Program>, filename: string): boolean {
  if (program.node.sourceType !== 'module') return false;
  if (/\.m[jt]s$/.test(filename) || program.node.body.some(isModuleStatement)) return true;
  if (/\.c[jt]s$/.test(filename)) return false;
  return !['require', 'module', 'exports'].some((name) => program.scope.hasGlobal(name));
}
