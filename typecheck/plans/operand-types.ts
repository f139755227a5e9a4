import type * as ts from 'typescript';
import { originalDeclarationOf } from '../ast';
import { skipParentheses } from '../sites/syntax';
import type { TypeQueries } from '../type-queries';

/**
 * Gives the types of operands during one pass. All nodes here are in the current virtual files.
 *
 * The compiler only knows the rewrites of earlier passes. On its own, a chain such as
 * `const b = a * 2; const c = b * 2` would need one pass for each link. So when a site gets a new plan, the plan's
 * predicted type is recorded here, and is used in place of the compiler's for the rest of the pass. The next pass
 * checks the plans against the real types.
 */
export class OperandTypes {
  /** By an expression, or by the declaration of a variable. */
  readonly #predictions = new Map<ts.Node, ts.Type>();
  readonly #callbacksSeen = new Set<ts.Node>();

  constructor(private readonly types: TypeQueries) {}

  /** Records the type that an expression will have, and passes it on to a variable that the expression initialises. */
  predict(node: ts.Node, type: ts.Type): void {
    const { ts } = this.types;
    const { parent } = node;
    this.#predictions.set(node, type);
    // `proto(x)` is written as `(void proto, x)`.
    const isInMarker = ts.isBinaryExpression(parent) && parent.right === node && ts.isVoidExpression(parent.left);
    if (ts.isParenthesizedExpression(parent) || isInMarker) this.predict(parent, type);
    else if (ts.isVariableDeclaration(parent) && !parent.type) this.#predictions.set(parent, type);
  }

  /** An operand that is missing from half-typed code has no node, and has the type `any`. */
  typeOf(node: ts.Expression | undefined): ts.Type {
    const { ts, checker } = this.types;
    if (!node) return checker.getAnyType();
    if (this.#isNarrowedRead(node)) return this.typeOf(node.parent as ts.CallExpression);
    this.#resolveCallsAround(node);
    if (this.#predictions.size === 0) return checker.getTypeAtLocation(node);
    const declaration = ts.isIdentifier(node) ? originalDeclarationOf(ts, checker, node) : undefined;
    return this.#predictions.get(declaration ?? node) ?? checker.getTypeAtLocation(node);
  }

  /** The compiler gives `any` for an assignment's target if that is read-only, but an in-place method may change it. */
  typeOfTarget(node: ts.Expression | undefined): ts.Type {
    const { ts, checker } = this.types;
    const type = this.typeOf(node);
    if (!node || !this.types.hasFlag(type, 'Any')) return type;
    const symbol = checker.getSymbolAtLocation(skipParentheses(ts, node));
    return symbol ? checker.getTypeOfSymbol(symbol) : type;
  }

  /** Whether the node is an accumulator inside one of the helpers that give it the type that it has at that place. */
  #isNarrowedRead({ parent }: ts.Node): boolean {
    const { ts } = this.types;
    if (!ts.isCallExpression(parent) || !ts.isPropertyAccessExpression(parent.expression)) return false;
    const { expression: owner, name } = parent.expression;
    return ts.isIdentifier(owner) && owner.text === '__protoOps' && /^(?:still|not)Primitive$/.test(name.text);
  }

  /**
   * A callback's parameters get their types while the call that it is passed to is resolved. If the compiler is queried
   * before that, it may take them from an overload that it does not go on to use. So resolve the calls, outermost
   * first.
   */
  #resolveCallsAround(node: ts.Node): void {
    const { ts, checker } = this.types;
    const callback = ts.findAncestor(node.parent, (one) => ts.isArrowFunction(one) || ts.isFunctionExpression(one));
    if (!callback || this.#callbacksSeen.has(callback)) return;
    this.#callbacksSeen.add(callback);
    this.#resolveCallsAround(callback);
    const hasUntypedParameter = callback.parameters.some(({ type }) => !type);
    if (hasUntypedParameter && ts.isCallOrNewExpression(callback.parent)) checker.getResolvedSignature(callback.parent);
  }
}
