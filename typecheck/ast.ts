// Small questions about TypeScript's syntax trees and symbols, which several parts of the checker share.
import type * as ts from 'typescript';
import type { TypeScript } from './typescript';

/** Whether a variable is declared with `const`. */
export function isConst(ts: TypeScript, declaration: ts.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

/** Whether a variable is declared with `const` or `using`, and so cannot be given another value. */
export function isConstOrUsing(ts: TypeScript, declaration: ts.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Constant) !== 0;
}

export function enclosingFunction(ts: TypeScript, node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node, ts.isFunctionLike);
}

/** The declaration of the value that a name refers to. For an imported name, it is the one in the other module. */
export function originalDeclarationOf(
  ts: TypeScript,
  checker: ts.TypeChecker,
  name: ts.Node,
): ts.Declaration | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  if (symbol && symbol.flags & ts.SymbolFlags.Alias) return checker.getAliasedSymbol(symbol).valueDeclaration;
  return symbol?.valueDeclaration;
}

/** The name of the file that first declares a symbol, or an empty string if none does. */
export function declaringFileOf(symbol: ts.Symbol | undefined): string {
  return symbol?.declarations?.[0]?.getSourceFile().fileName ?? '';
}

/** Whether a file is one of the compiler's own `lib.*.d.ts`, which declare JavaScript's and the browser's globals. */
export function isStandardLibrary(fileName: string): boolean {
  return /\/lib\.[^/]*\.d\.ts$/.test(fileName);
}
