import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';

function isModuleStatement(statement: t.Statement): boolean {
  if (statement.type === 'ImportDeclaration') return statement.importKind !== 'type';
  return statement.type.startsWith('Export');
}

const commonJsNames = ['require', 'module', 'exports'];

export function isCommonJs(program: NodePath<t.Program>, filename: string): boolean {
  return /\.c[jt]s$/.test(filename) || commonJsNames.some((name) => program.scope.hasGlobal(name));
}

/** Whether the file is an ES module. Babel parses CommonJS as one by default, so its word alone does not settle it. */
export function usesImports(program: NodePath<t.Program>, filename: string): boolean {
  if (program.node.sourceType !== 'module') return false;
  return /\.m[jt]s$/.test(filename) || program.node.body.some(isModuleStatement) || !isCommonJs(program, filename);
}
