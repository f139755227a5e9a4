import type * as ts from 'typescript';
import { isMarkerName, macroModule, type MarkerName } from '../../macro/scopes/marker-names';
import type { TypeScript } from '../typescript';

/** The local names of the markers, and of namespaces that hold them. */
export type MarkerNames = ReadonlyMap<string, MarkerName | 'namespace'>;

export function importedMarkers(ts: TypeScript, file: ts.SourceFile): MarkerNames {
  const names = new Map<string, MarkerName | 'namespace'>();
  const namesMacro = (node: ts.Node | undefined): boolean =>
    !!node && ts.isStringLiteral(node) && node.text === macroModule;
  const add = (bindings: ts.Node | undefined): void => {
    if (!bindings) return;
    if (ts.isIdentifier(bindings)) names.set(bindings.text, 'namespace');
    else if (ts.isNamespaceImport(bindings)) add(bindings.name);
    else if (ts.isNamedImports(bindings) || ts.isObjectBindingPattern(bindings)) {
      for (const { name, propertyName = name } of bindings.elements) {
        const imported = propertyName.getText(file);
        if (isMarkerName(imported)) names.set(name.getText(file), imported);
      }
    }
  };
  for (const statement of file.statements) {
    if (ts.isImportDeclaration(statement) && namesMacro(statement.moduleSpecifier))
      add(statement.importClause?.namedBindings);
    if (
      ts.isImportEqualsDeclaration(statement) &&
      namesMacro((statement.moduleReference as ts.ExternalModuleReference).expression)
    )
      add(statement.name);
    for (const { name, initializer } of ts.isVariableStatement(statement)
      ? statement.declarationList.declarations
      : []) {
      if (initializer && ts.isCallExpression(initializer) && namesMacro(initializer.arguments[0])) add(name);
    }
  }
  return names;
}

function binds(ts: TypeScript, node: ts.Node | undefined, name: string): boolean {
  if (!node) return false;
  if (ts.isIdentifier(node)) return node.text === name;
  if (ts.isVariableStatement(node)) return binds(ts, node.declarationList, name);
  if (ts.isVariableDeclarationList(node)) return node.declarations.some((declaration) => binds(ts, declaration, name));
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node))
    return node.elements.some((element) => binds(ts, element, name));
  return binds(ts, (node as ts.NamedDeclaration).name, name);
}

function isShadowed(ts: TypeScript, use: ts.Identifier): boolean {
  for (let scope = use.parent; !ts.isSourceFile(scope); scope = scope.parent) {
    const {
      parameters = [],
      statements = [],
      variableDeclaration,
      initializer,
    } = scope as Partial<ts.FunctionDeclaration & ts.Block & ts.CatchClause & ts.ForStatement>;
    const loopVariables = initializer && ts.isVariableDeclarationList(initializer) ? initializer : undefined;
    if ([...parameters, ...statements, variableDeclaration, loopVariables].some((node) => binds(ts, node, use.text)))
      return true;
  }
  return false;
}

/** The marker that a call is a call of, if any. */
export function markerOf(
  ts: TypeScript,
  names: MarkerNames,
  { expression: callee, arguments: args }: ts.CallExpression,
): MarkerName | undefined {
  const isMember = ts.isPropertyAccessExpression(callee);
  const root = isMember ? callee.expression : callee;
  if (!ts.isIdentifier(root) || args.length !== 1 || !names.has(root.text) || isShadowed(ts, root)) return undefined;
  const name = names.get(root.text) === 'namespace' ? isMember && callee.name.text : !isMember && names.get(root.text);
  return name && isMarkerName(name) ? name : undefined;
}
