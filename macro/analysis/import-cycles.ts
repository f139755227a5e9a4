import type * as t from '@babel/types';

function functionDeclaredBy(statement: t.Statement): t.FunctionDeclaration | undefined {
  const declaration = 'declaration' in statement ? statement.declaration : statement;
  return declaration?.type === 'FunctionDeclaration' ? declaration : undefined;
}

/** The functions that another module could call before this one has run: hoisted ones, if it may be in a cycle. */
export function earlyFunctions({ body }: t.Program): ReadonlySet<t.Node> {
  const mayBeInCycle = body.some(
    (statement) =>
      'source' in statement && statement.source && !/^(?:node:|proto-ops(?:\/|$))/.test(statement.source.value),
  );
  const exportsOne = body.some(
    (statement) =>
      statement.type.startsWith('Export') &&
      (functionDeclaredBy(statement) ?? ('specifiers' in statement && !!statement.specifiers?.length)),
  );
  return new Set(mayBeInCycle && exportsOne ? body.flatMap((statement) => functionDeclaredBy(statement) ?? []) : []);
}
