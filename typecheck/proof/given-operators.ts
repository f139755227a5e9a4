// Operators that a program gives at run time, so that no declaration shows them.
import type * as ts from 'typescript';
import type { TypeQueries } from '../type-queries';

/** The keys of conditions, subscripts, calls and `===`. */
export const inertKeys = /^(?:logical\w+|ifElse|comma|(?:right\.)?strict\w+|subscript|setSubscript|function)$/;

export class GivenOperators {
  /** The instances of the classes that get such an operator. */
  readonly receivers: ts.Type[] = [];
  /** The objects of functions that `defineOperators` is handed. */
  readonly definitions: ts.Type[] = [];
  /** Whether one goes to objects whose type cannot be told, so that any object may have it. */
  mayReachAny = false;
  /** Our exports, by the names that files give them. */
  readonly #names = new Map(['op', 'defineOperators', 'adaptTerminals'].map((name) => [name, name]));

  constructor(private readonly types: TypeQueries) {}

  /** Call this for every node of code, in order. */
  visit(node: ts.Node): void {
    const { ts } = this.types;
    if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) {
      const name = this.#names.get((node.propertyName ?? node.name).text);
      if (name) this.#names.set(node.name.text, name);
    }
    if (!ts.isIdentifier(node) || !this.#names.has(node.text)) return;
    const { parent } = node;
    const use = ts.isPropertyAccessExpression(parent) && parent.name === node ? parent : node;
    if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent) || ts.findAncestor(use, ts.isTypeNode)) return;
    if (this.#names.get(node.text) === 'op') this.#visitKeys(use);
    else this.#visitCall(use);
  }

  #visitKeys(keys: ts.Expression): void {
    const { ts, checker } = this.types;
    if (!checker.getTypeAtLocation(keys).getProperty('setSubscript')) return;
    let [key, tag] = [keys, ''];
    while (ts.isPropertyAccessExpression(key.parent) && /^(?:right)?$/.test(tag))
      [key, tag] = [key.parent, key.parent.name.text];
    const isHarmless = tag !== '' && tag !== 'right' && !inertKeys.test(tag);
    if (!isHarmless && !this.#isDeclared(key)) this.mayReachAny = true;
  }

  /** Whether the key names a member whose holder's type tells the whole story. A literal or a mixin joins any object. */
  #isDeclared({ parent }: ts.Expression): boolean {
    const { ts, checker } = this.types;
    if (ts.isElementAccessExpression(parent))
      return ts.isCallExpression(parent.parent) && parent.parent.expression === parent;
    if (!ts.isComputedPropertyName(parent)) return false;
    const member = parent.parent;
    const holder = member.parent;
    if (!ts.isClassLike(holder)) return ts.isInterfaceDeclaration(holder);
    const base = holder.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const isMixin = base && !checker.getTypeAtLocation(base.expression).getProperty('prototype');
    return !isMixin && !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static);
  }

  #visitCall(callee: ts.Expression): void {
    const { ts, checker } = this.types;
    const call = callee.parent;
    const [target, definitions] = ts.isCallExpression(call) && call.expression === callee ? call.arguments : [];
    const isDefined =
      definitions && this.#names.get(callee.getLastToken()?.getText() ?? callee.getText()) === 'defineOperators';
    if (isDefined) {
      const type = checker.getTypeAtLocation(definitions);
      this.definitions.push(type);
      const isSpelledOut =
        ts.isObjectLiteralExpression(definitions) &&
        !definitions.properties.some(({ name }) => !name || ts.isComputedPropertyName(name));
      if (isSpelledOut && !type.getProperties().some(({ name }) => inertKeys.test(name))) return;
    }
    const prototype = target && checker.getTypeAtLocation(target).getProperty('prototype');
    const instance = prototype && checker.getTypeOfSymbol(prototype);
    if (instance && this.types.hasFlag(instance, 'Object')) this.receivers.push(instance);
    else this.mayReachAny = true;
  }
}
