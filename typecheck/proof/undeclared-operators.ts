// A program can give an object operators at run time, without any declaration that shows them:
//
//   defineOperators(Grid, { subscript: (grid, key) => grid.get(key) });
//   Object.assign(target, { [op.ifElse]: choose });
//
// The type of such an object would wrongly prove it ordinary. So this searches the code for uses of `op`,
// `defineOperators` and `adaptTerminals`, and records which types may be affected. Whatever it does not understand may
// affect any object.
import type * as ts from 'typescript';
import type { TypeQueries } from '../type-queries';

/** The methods that an ordinary object must not have: those for conditions, the comma, `===`, subscripts and calls. */
export const objectOperatorMethod =
  /^(?:logical\w+|ifElse|comma|(?:right\.)?strict\w+|subscript|setSubscript|function)$/;

export class UndeclaredOperators {
  /** The instance types of the classes that may be given a method that makes them not ordinary. */
  readonly receivers: ts.Type[] = [];
  /** The types of the objects of functions that are passed to `defineOperators`. */
  readonly definitions: ts.Type[] = [];
  /** Whether such a method goes to objects whose type is not known, so that any object may have it. */
  mayReachAnyObject = false;
  /** Maps each name that any file gives to one of those three exports, to the export's own name. */
  readonly #exportNames = new Map(['op', 'defineOperators', 'adaptTerminals'].map((name) => [name, name]));

  constructor(private readonly types: TypeQueries) {}

  /** Call this for every node outside declaration files, in source order, so that a rename is seen before its uses. */
  visit(node: ts.Node): void {
    const { ts } = this.types;
    if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) {
      const exportName = this.#exportNames.get((node.propertyName ?? node.name).text);
      if (exportName) this.#exportNames.set(node.name.text, exportName);
    }
    if (!ts.isIdentifier(node)) return;
    const exportName = this.#exportNames.get(node.text);
    const { parent } = node;
    if (!exportName || ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) return;

    // With a namespace import, the reference is the whole of `protoOps.op`.
    const reference = ts.isPropertyAccessExpression(parent) && parent.name === node ? parent : node;
    if (ts.findAncestor(reference, ts.isTypeNode)) return;
    if (exportName === 'op') this.#visitOp(reference);
    else this.#visitDefiningFunction(reference, exportName);
  }

  #visitOp(op: ts.Expression): void {
    const { ts, checker } = this.types;
    // Many programs have a variable of their own that is called `op`.
    if (!this.types.hasProperty(checker.getTypeAtLocation(op), 'setSubscript')) return;

    // Follow `op.plus` or `op.right.plus` to its end. The tag stays unknown if `op` or `op.right` is used whole.
    let key = op;
    let tag: string | undefined;
    while (tag === undefined && ts.isPropertyAccessExpression(key.parent)) {
      if (key.parent.name.text !== 'right') tag = key.parent.name.text;
      key = key.parent;
    }
    if (tag !== undefined && !objectOperatorMethod.test(tag)) return;
    if (!this.#isVisibleInTypes(key)) this.mayReachAnyObject = true;
  }

  /** Whether this use of a key only calls a method, or declares one that the type of its holder shows. */
  #isVisibleInTypes({ parent }: ts.Expression): boolean {
    const { ts, checker } = this.types;
    if (ts.isElementAccessExpression(parent))
      return ts.isCallExpression(parent.parent) && parent.parent.expression === parent;
    if (!ts.isComputedPropertyName(parent)) return false;

    const member = parent.parent;
    const holder = member.parent;
    // The members of an object literal can be copied onto anything.
    if (!ts.isClassLike(holder)) return ts.isInterfaceDeclaration(holder);
    // A mixin adds its members to a base class that is not known here.
    const base = holder.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const isMixin = !!base && !this.types.hasProperty(checker.getTypeAtLocation(base.expression), 'prototype');
    const isStatic = (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) !== 0;
    return !isMixin && !isStatic;
  }

  /** A reference to `defineOperators` or `adaptTerminals`. */
  #visitDefiningFunction(reference: ts.Expression, exportName: string): void {
    const { ts, checker } = this.types;
    const { parent } = reference;
    const isCalled = ts.isCallExpression(parent) && parent.expression === reference;
    const [target, definitions] = isCalled ? parent.arguments : [];

    if (definitions && exportName === 'defineOperators') {
      const type = checker.getTypeAtLocation(definitions);
      this.definitions.push(type);
      // A spread or a computed name could hide a method from the type.
      const hasOnlyVisibleNames =
        ts.isObjectLiteralExpression(definitions) &&
        definitions.properties.every(({ name }) => name && !ts.isComputedPropertyName(name));
      if (hasOnlyVisibleNames && !type.getProperties().some(({ name }) => objectOperatorMethod.test(name))) return;
    }

    // Only a class names the type of its objects. A predicate or a brand may match anything.
    const instance = target && this.types.propertyType(checker.getTypeAtLocation(target), 'prototype');
    if (instance && this.types.hasFlag(instance, 'Object'))
      /* fault point: record-class-with-operators */ this.receivers.push(instance);
    else this.mayReachAnyObject = /* fault point: predicate-reaches-any-object */ true;
  }
}
