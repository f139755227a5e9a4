import { isBinary, operatorList, operators, type Operator } from '../operators';
import { defer, domainKey, setSubscriptKey, tryMethod, type Method } from '../protocol';
import { buildNode } from '../tree/domain';
import { Expr, isExpr } from '../tree/expr';

function define(key: symbol, value: Method | undefined): void {
  Object.defineProperty(Expr.prototype, key, { value, writable: true, configurable: true });
}

/** What remains of a binary operator on trees once the left operand's wrapper has had its turn. */
export function finishBinaryNode(operator: Operator, a: unknown, b: unknown): unknown {
  const result = isExpr(b) ? tryMethod(b, operator.rightMethod, [a]) : defer;
  return result === defer ? buildNode(operator.tag, [a, b]) : result;
}

/**
 * Trees overload operators the way that any class does. So they take the inline path in lowered code,
 * and a wrapper overrides an operator by overriding a method.
 */
function installTreeMethods(): void {
  for (const operator of operatorList) {
    if (isBinary(operator)) {
      define(operator.method, function (b) {
        return finishBinaryNode(operator, this, b);
      });
      define(operator.rightMethod, function (a) {
        return buildNode(operator.tag, [a, this]);
      });
    } else if (operator.family === 'unary' || operator === operators.subscript || operator === operators.function) {
      define(operator.method, function (...operands) {
        return buildNode(operator.tag, [this, ...operands]);
      });
    }
  }
  // These two let lowered code find a tree with the one test that it makes anyway.
  define(
    setSubscriptKey,
    Object.assign(() => defer, { isPlaceholder: true }),
  );
  define(domainKey, undefined);
}

installTreeMethods();
