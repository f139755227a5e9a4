// Lists the variables that one block, function or loop declares. See names.ts for why the type checker is not asked.
import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';

/** For each name, the node that declares it, such as a `VariableDeclaration` or an `ImportSpecifier`. */
export type Declarations = Map<string, ts.Declaration>;

/** Whether the declaration has `declare`, and so describes a global instead of creating a variable. */
export function isAmbient(ts: TypeScript, declaration: ts.Declaration): boolean {
  return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient) !== 0;
}

function addVariable(
  ts: TypeScript,
  found: Declarations,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
): void {
  const { name } = declaration;
  if (ts.isIdentifier(name)) {
    found.set(name.text, declaration);
    return;
  }
  for (const element of name.elements) {
    if (ts.isBindingElement(element)) addVariable(ts, found, element);
  }
}

function addImports(ts: TypeScript, found: Declarations, clause: ts.ImportClause): void {
  const { namedBindings } = clause;
  const declarations: (ts.ImportClause | ts.NamespaceImport | ts.ImportSpecifier)[] = [clause];
  if (namedBindings)
    declarations.push(...(ts.isNamedImports(namedBindings) ? namedBindings.elements : [namedBindings]));
  for (const declaration of declarations) {
    // A file may import a type and declare a value of the same name. The value is the one that matters here.
    if (declaration.name && !found.has(declaration.name.text)) found.set(declaration.name.text, declaration);
  }
}

/** Adds the variables that one statement declares in the block that it stands in. */
export function addStatement(ts: TypeScript, found: Declarations, statement: ts.Node): void {
  if (ts.isVariableStatement(statement)) {
    for (const declaration of statement.declarationList.declarations) addVariable(ts, found, declaration);
  } else if (ts.isImportDeclaration(statement)) {
    if (statement.importClause) addImports(ts, found, statement.importClause);
  } else if (
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isModuleDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement)
  ) {
    const { name } = statement;
    if (name && ts.isIdentifier(name) && !isAmbient(ts, statement)) found.set(name.text, statement);
  }
}

/** Whether the `var` declarations in the block belong to it, and not to something around it. */
function ownsVariables(ts: TypeScript, block: ts.Node): boolean {
  if (ts.isSourceFile(block) || ts.isModuleBlock(block)) return true;
  return ts.isBlock(block) && (ts.isFunctionLike(block.parent) || ts.isClassStaticBlockDeclaration(block.parent));
}

/** Adds what nested blocks declare for the whole function: each `var`, and in a script each function too. */
function addHoisted(ts: TypeScript, found: Declarations, parent: ts.Node, isModule: boolean): void {
  ts.forEachChild(parent, (node) => {
    if (ts.isVariableDeclarationList(node)) {
      if (node.flags & ts.NodeFlags.BlockScoped) return;
      for (const declaration of node.declarations) addVariable(ts, found, declaration);
    } else if (ts.isFunctionDeclaration(node)) {
      if (!isModule) addStatement(ts, found, node);
    } else if (!ts.isExpression(node) && !ownsVariables(ts, node)) {
      addHoisted(ts, found, node, isModule);
    }
  });
}

/** The variables that the node declares for the code inside it. Most nodes declare none. */
export function declarationsOf(ts: TypeScript, node: ts.Node, isModule: boolean): Declarations {
  const found: Declarations = new Map();
  if (ts.isSourceFile(node) || ts.isBlock(node) || ts.isModuleBlock(node)) {
    if (ownsVariables(ts, node)) addHoisted(ts, found, node, isModule);
    for (const statement of node.statements) addStatement(ts, found, statement);
  } else if (ts.isCaseBlock(node)) {
    for (const statement of node.clauses.flatMap((clause) => clause.statements)) addStatement(ts, found, statement);
  } else if (ts.isFunctionLike(node)) {
    if (ts.isFunctionExpression(node) && node.name) found.set(node.name.text, node);
    for (const parameter of node.parameters) addVariable(ts, found, parameter);
  } else if (ts.isClassExpression(node)) {
    if (node.name) found.set(node.name.text, node);
  } else if (ts.isCatchClause(node)) {
    if (node.variableDeclaration) addVariable(ts, found, node.variableDeclaration);
  } else if (ts.isForStatement(node) || ts.isForInStatement(node) || ts.isForOfStatement(node)) {
    const { initializer } = node;
    if (initializer && ts.isVariableDeclarationList(initializer))
      for (const declaration of initializer.declarations) addVariable(ts, found, declaration);
  }
  return found;
}
