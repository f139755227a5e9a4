// Lowered code loads the runtime with `import` or with `require`, whichever the file itself uses.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';

function isModuleStatement(statement: t.Statement): boolean {
  if (statement.type === 'ImportDeclaration') return statement.importKind !== 'type';
  return statement.type.startsWith('Export');
}

const commonJsNames = ['require', 'module', 'exports'];

/** Whether the file's extension, or a global that it uses, shows that it is CommonJS. */
export function isCommonJs(program: NodePath<t.Program>, filename: string): boolean {
  return /\.c[jt]s$/.test(filename) || commonJsNames.some((name) => program.scope.hasGlobal(name));
}

/**
 * Whether the file is an ES module. `sourceType` is not enough, because by default Babel parses CommonJS as one too.
 */
export function usesImports(program: NodePath<t.Program>, filename: string): boolean {
  if (program.node.sourceType !== 'module') return false;
  return /\.m[jt]s$/.test(filename) || program.node.body.some(isModuleStatement) || !isCommonJs(program, filename);
}
