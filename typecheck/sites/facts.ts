// What the compiler knows about a file's expressions without types: the counterpart of macro/analysis/facts.ts.
import type * as ts from 'typescript';
import { isBuildCondition } from '../../macro/scopes/rules/build-constants';
import { NativeCallRules, type NativeCallEntry } from '../../macro/scopes/rules/native-calls';
import { givesPrimitive, type PrimitiveParts } from '../../macro/scopes/rules/primitives';
import type { Source, Syntax } from '../../macro/scopes/rules/syntax';
import type { TypeScript } from '../typescript';
import { markerCallAt } from './marker-calls';
import { Names } from './names';
import { typeScriptSyntax } from './shapes';
import { skipParentheses } from './syntax';

export class Facts implements Source<ts.Node>, PrimitiveParts<ts.Node> {
  readonly syntax: Syntax<ts.Node>;
  readonly names: Names;
  readonly nativeCalls: NativeCallRules<ts.Node>;
  readonly #primitives = new Map<ts.Node, boolean>();

  constructor(
    readonly ts: TypeScript,
    file: ts.SourceFile,
    listedCalls: readonly NativeCallEntry[],
  ) {
    this.syntax = typeScriptSyntax(ts);
    this.names = new Names(ts, file);
    this.nativeCalls = new NativeCallRules(this, listedCalls);
  }

  /** Whether the compiler is sure that the expression gives a primitive. */
  isPrimitive(node: ts.Node): boolean {
    const cached = this.#primitives.get(node);
    if (cached !== undefined) return cached;
    // This first answer ends the recursion for constants that are defined in terms of each other.
    this.#primitives.set(node, false);
    const answer = givesPrimitive(this, node, this);
    this.#primitives.set(node, answer);
    return answer;
  }

  /** The compiler also follows the assignments to `let` and `var`. Here only a `const` is known to hold a primitive. */
  holdsPrimitives(name: ts.Node): boolean {
    const { ts, names } = this;
    if (names.isOpen || !names.isConstant(name)) return false;
    const declaration = names.declarationOf(name);
    if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return false;
    // What a namespace exports is a property, which other code can write to.
    const isExported = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0;
    if (isExported && ts.findAncestor(declaration, ts.isModuleBlock)) return false;
    return this.isPrimitive(declaration.initializer);
  }

  isMarkerCall(node: ts.Node): boolean {
    return markerCallAt(this.ts, this.names, skipParentheses(this.ts, node)) !== undefined;
  }

  /** Whether the expression is a condition that bundlers evaluate while building, such as `__DEV__ === true`. */
  isBuildCondition(node: ts.Node): boolean {
    return isBuildCondition(this, node, (operand) => this.isPrimitive(operand));
  }
}
