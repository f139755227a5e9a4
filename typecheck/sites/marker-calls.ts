// Recognises the calls of `proto()` and `native()` by what the callee is bound to. It accepts the same forms of import
// as macro/scopes/marker-imports.ts.
import type * as ts from 'typescript';
import { isMarkerModule, isMarkerName, type MarkerName } from '../../macro/scopes/marker-names';
import type { TypeScript } from '../typescript';
import type { Names } from './names';
import { contains } from './staged-flow';
import { isComma, skipParentheses } from './syntax';

export interface MarkerCall {
  readonly name: MarkerName;
  readonly call: ts.CallExpression;
  readonly argument: ts.Expression;
}

function namesMarkerModule(ts: TypeScript, node: ts.Node | undefined): boolean {
  return node !== undefined && ts.isStringLiteral(node) && isMarkerModule(node.text);
}

/** Whether the declaration is `… = require('proto-ops/macro')`. */
function requiresMarkers(ts: TypeScript, declaration: ts.Node): boolean {
  if (!ts.isVariableDeclaration(declaration) || !declaration.initializer) return false;
  const call = skipParentheses(ts, declaration.initializer);
  if (!ts.isCallExpression(call) || !ts.isIdentifier(call.expression)) return false;
  return call.expression.text === 'require' && namesMarkerModule(ts, call.arguments[0]);
}

/** Whether the declaration is of a variable that holds the whole module. */
function holdsBothMarkers(ts: TypeScript, declaration: ts.Declaration): boolean {
  if (ts.isNamespaceImport(declaration)) return namesMarkerModule(ts, declaration.parent.parent.moduleSpecifier);
  if (!ts.isImportEqualsDeclaration(declaration)) return requiresMarkers(ts, declaration);
  const reference = declaration.moduleReference;
  return ts.isExternalModuleReference(reference) && namesMarkerModule(ts, reference.expression);
}

/** If the declaration is of a variable that holds one export of the module, the name of that export. */
function exportHeldBy(ts: TypeScript, declaration: ts.Declaration): string | undefined {
  if (ts.isImportSpecifier(declaration)) {
    const isFromMacro = namesMarkerModule(ts, declaration.parent.parent.parent.moduleSpecifier);
    return isFromMacro ? (declaration.propertyName ?? declaration.name).text : undefined;
  }
  if (!ts.isBindingElement(declaration) || !requiresMarkers(ts, declaration.parent.parent)) return undefined;
  const key = declaration.propertyName ?? declaration.name;
  return ts.isIdentifier(key) || ts.isStringLiteral(key) ? key.text : undefined;
}

/**
 * The compiler finds markers by Babel's bindings, where a function is never visible outside the block that declares it.
 */
function bindingOf(ts: TypeScript, names: Names, name: ts.Node): ts.Declaration | undefined {
  return names.declarationOf(
    name,
    (declaration) => ts.isFunctionDeclaration(declaration) && !contains(declaration.parent, name),
  );
}

function exportCalledBy(ts: TypeScript, names: Names, call: ts.CallExpression): string | undefined {
  let callee = skipParentheses(ts, call.expression);
  if (ts.isIdentifier(callee)) {
    const declaration = bindingOf(ts, names, callee);
    return declaration && exportHeldBy(ts, declaration);
  }
  // Other compilers turn `proto(x)` into `(0, macros.proto)(x)`.
  if (isComma(ts, callee) && ts.isNumericLiteral(callee.left)) callee = skipParentheses(ts, callee.right);
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const declaration = bindingOf(ts, names, callee.expression);
  return declaration && holdsBothMarkers(ts, declaration) ? callee.name.text : undefined;
}

export function markerCallAt(ts: TypeScript, names: Names, node: ts.Node): MarkerCall | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const [argument] = node.arguments;
  if (!argument || node.arguments.length > 1) return undefined;
  const name = exportCalledBy(ts, names, node);
  return isMarkerName(name) ? { name, call: node, argument } : undefined;
}
