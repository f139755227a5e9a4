// Array code that means something different from the same lines in NumPy.
import type * as ts from 'typescript';
import { isConst } from '../../ast';
import { skipParentheses } from '../../sites/syntax';
import type { TypeScript } from '../../typescript';
import { warnings, type Warning } from '../catalogue';
import { findChangedConstant, initializerOf } from '../lazy-expressions';
import { isLazyArray } from '../library-types';
import type { RuleContext } from '../rule';

/** `~(a > 0)` on lazy arrays, or `~` on a boolean. NumPy negates the condition, but here the result is -2 or -1. */
export function complementOfCondition({ site, operands, types }: RuleContext): Warning | undefined {
  if (site.kind !== 'operator' || site.operator.tag !== 'complement') return undefined;
  const { ts } = types;
  const [operand] = operands;

  // `~~flag` is an idiom that turns a boolean into a number.
  const { parent } = site.node;
  const isDoubled = ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.TildeToken;
  const isBoolean = !isDoubled && types.everyCase(operand.type, (one) => types.hasFlag(one, 'BooleanLike'));
  const isMask = isLazyArray(types, operand.type) && isWrittenAsCondition(ts, operand.node);
  return isBoolean || isMask ? warnings.complementOfCondition() : undefined;
}

/** A lazy array's type does not show that it holds only ones and zeros, so this looks at how it was made. */
function isWrittenAsCondition(ts: TypeScript, expression: ts.Expression): boolean {
  const node = skipParentheses(ts, expression);
  if (ts.isPrefixUnaryExpression(node)) return node.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isBinaryExpression(node)) {
    const syntax = node.operatorToken.getText();
    const isComparison = /^(?:[<>]=?|[=!]==?)$/.test(syntax);
    const joinsMasks = /^[&|^]+$/.test(syntax);
    return isComparison || (joinsMasks && isWrittenAsCondition(ts, node.right));
  }
  const initializer = initializerOf(ts, node);
  return !!initializer && isWrittenAsCondition(ts, initializer);
}

/** `const e = a * 2; a += 1; sum(e)`. NumPy computes `e` at once, but a lazy expression sees the later write. */
export function writeChangesLazyExpression({ site, operands, types, toVirtual }: RuleContext): Warning | undefined {
  if (site.kind !== 'operator' || site.operator.family !== 'assignment') return undefined;
  const { ts, checker } = types;
  const { operator } = site;

  // An assignment to `a[key]` has `a` and `key` as two further operands.
  const writesPart = operands.length > operator.arity;
  const target = operands[0].node;
  const array = writesPart && ts.isElementAccessExpression(target) ? target.expression : target;
  const virtualArray = toVirtual(array);
  if (!virtualArray || !isLazyArray(types, checker.getTypeAtLocation(virtualArray))) return undefined;

  // `a = b` writes elements only if `a` is a constant. Otherwise it rebinds the name, and the old array is unchanged.
  if (operator.tag === 'assign' && !writesPart) {
    const declaration = checker.getSymbolAtLocation(virtualArray)?.valueDeclaration;
    if (!declaration || !isConst(ts, declaration)) return undefined;
  }
  const changed = findChangedConstant(ts, site.node, array, writesPart);
  return changed && warnings.writeChangesLazyExpression(changed.name.getText());
}
