// What each name in a file refers to, as the compiler sees it: this is the counterpart of macro/analysis/names.ts.
//
// It reads the syntax and does not ask the type checker, because the compiler sees one file at a time and has no types.
// To the compiler, a `const` from another script is just a global, and so is a name that has only a `declare`.
import type * as ts from 'typescript';
import type { ImportSource, NameLookup } from '../../macro/scopes/rules/syntax';
import type { TypeScript } from '../typescript';
import { addStatement, declarationsOf, isAmbient, type Declarations } from './declarations';
import { isOutsideFunction } from './markers';
import { skipParentheses } from './syntax';

export class Names implements NameLookup<ts.Node> {
  readonly #isModule: boolean;
  readonly #declarationsByNode = new Map<ts.Node, Declarations>();
  /** What any namespace of the file exports. One namespace may be written as several blocks, which share these. */
  readonly #namespaceExports: Declarations = new Map();
  readonly #constEnumNames = new Set<string>();
  readonly #withStatements: ts.WithStatement[] = [];
  /** In a script, each direct call of `eval` and the nodes around it, up to the nearest function. */
  readonly #nodesAroundEval = new Set<ts.Node>();
  #hasDirectEval = false;

  constructor(
    private readonly ts: TypeScript,
    file: ts.SourceFile,
  ) {
    this.#isModule = ts.isExternalModule(file);
    this.#survey(file);
  }

  /** Whether the file has a direct `eval` or a `with`. The compiler then assumes nothing about any variable's value. */
  get isOpen(): boolean {
    return this.#hasDirectEval || this.#withStatements.length > 0;
  }

  /** The declaration of the variable that the node names, if the file has one. This takes no notice of `with`. */
  declarationOf(node: ts.Node, skips?: (declaration: ts.Declaration) => boolean): ts.Declaration | undefined {
    const { ts } = this;
    const name = skipParentheses(ts, node);
    if (!ts.isIdentifier(name)) return undefined;
    for (let child: ts.Node = name; !ts.isSourceFile(child); child = child.parent) {
      const { parent } = child;
      if (ts.isFunctionLike(parent) && isOutsideFunction(ts, child)) continue;
      const declaration = this.#declaredBy(parent, name.text);
      if (declaration && !skips?.(declaration)) return isAmbient(ts, declaration) ? undefined : declaration;
    }
    return undefined;
  }

  isGlobal(node: ts.Node): boolean {
    return this.ts.isIdentifier(skipParentheses(this.ts, node)) && !this.isDynamic(node) && !this.declarationOf(node);
  }

  isDynamic(node: ts.Node): boolean {
    if (!this.ts.isIdentifier(skipParentheses(this.ts, node))) return false;
    return this.#withStatements.some(({ pos, end }) => pos <= node.pos && node.end <= end);
  }

  importOf(node: ts.Node): ImportSource | undefined {
    const { ts } = this;
    const declaration = this.isDynamic(node) ? undefined : this.declarationOf(node);
    const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
    if (!declaration || !statement || !ts.isStringLiteral(statement.moduleSpecifier)) return undefined;
    const exported = ts.isImportSpecifier(declaration) ? (declaration.propertyName ?? declaration.name) : undefined;
    const exportName = exported && ts.isIdentifier(exported) ? exported.text : undefined;
    return { module: statement.moduleSpecifier.text, exportName };
  }

  /** Whether the node names a `const` of this file, or an import. Only such a name can overload `=`. */
  isConstant(node: ts.Node): boolean {
    const { ts } = this;
    const declaration = this.isDynamic(node) ? undefined : this.declarationOf(node);
    if (!declaration) return false;
    return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Constant) !== 0 || this.importOf(node) !== undefined;
  }

  /** Whether the file has a `const enum` of this name. */
  isConstEnum(node: ts.Node): boolean {
    const name = skipParentheses(this.ts, node);
    return this.ts.isIdentifier(name) && this.#constEnumNames.has(name.text);
  }

  /** Whether the expression contains a direct `eval` that could declare a variable in the function around it. */
  declaresThroughEval(node: ts.Node): boolean {
    return this.#nodesAroundEval.has(node);
  }

  /** Whether there is a `with` statement inside the node, or around it. */
  overlapsWithStatement(node: ts.Node): boolean {
    return this.#withStatements.some(({ pos, end }) => pos < node.end && node.pos < end);
  }

  #declaredBy(node: ts.Node, name: string): ts.Declaration | undefined {
    const { ts } = this;
    // Long chains are made of these, and they declare nothing.
    if (ts.isBinaryExpression(node) || ts.isCallExpression(node) || ts.isPropertyAccessExpression(node))
      return undefined;
    let declarations = this.#declarationsByNode.get(node);
    if (!declarations) {
      declarations = declarationsOf(ts, node, this.#isModule);
      this.#declarationsByNode.set(node, declarations);
    }
    return declarations.get(name) ?? (ts.isModuleBlock(node) ? this.#namespaceExports.get(name) : undefined);
  }

  #survey(node: ts.Node): void {
    const { ts } = this;
    if (ts.isWithStatement(node)) {
      this.#withStatements.push(node);
    } else if (ts.isEnumDeclaration(node)) {
      if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Const) this.#constEnumNames.add(node.name.text);
    } else if (ts.isModuleBlock(node)) {
      this.#noteExports(node);
    } else if (ts.isCallExpression(node) && !ts.isCallChain(node)) {
      const callee = skipParentheses(ts, node.expression);
      if (ts.isIdentifier(callee) && callee.text === 'eval') this.#noteDirectEval(node);
    }
    ts.forEachChild(node, (child) => this.#survey(child));
  }

  #noteExports(block: ts.ModuleBlock): void {
    const { ts } = this;
    const declared: Declarations = new Map();
    for (const statement of block.statements) addStatement(ts, declared, statement);
    for (const [name, declaration] of declared) {
      // The namespace is recorded in place of the variable, so that another block does not take it for a `const` of its
      // own.
      if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export)
        this.#namespaceExports.set(name, block.parent);
    }
  }

  #noteDirectEval(call: ts.Node): void {
    const { ts } = this;
    this.#hasDirectEval = true;
    // A module is strict code, where `eval` keeps its variables to itself.
    if (this.#isModule) return;
    for (let node = call; !ts.isFunctionLike(node) && !ts.isSourceFile(node); node = node.parent)
      this.#nodesAroundEval.add(node);
  }
}
