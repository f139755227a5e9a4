// Gives `Expr` a method for each operator, so that trees overload operators in the way that any class does. They then
// take the same fast paths in lowered code, and a domain's wrapper can override an operator by overriding its method.
import { isBinary, operatorList, type Operator } from '../operators';
import { defer, domainKey, setSubscriptKey, type Method, type Overloading } from '../protocol';
import { buildNode, noChildren } from '../tree/domain';
import { Expr, isExpr } from '../tree/expr';
import { tryMethod } from './members';

function define(key: symbol, value: unknown): void {
  Object.defineProperty(Expr.prototype, key, { value, writable: true, configurable: true });
}

/** The rest of a binary operator on trees, after the left operand's method: the right one's, or else a plain node. */
export function tryRightThenBuild(operator: Operator, a: unknown, b: unknown): unknown {
  const result = isExpr(b) ? tryMethod(b, operator.rightMethod, [a]) : defer;
  return result === defer ? buildNode(operator.tag, [a, b]) : result;
}

/**
 * Both methods mean the same as `buildNode`. They spell out the common cases, where the other operand is a number or a
 * tree of the same domain, in few enough steps for engines to inline them.
 */
function defineBinary(operator: Operator): void {
  const { tag, rightMethod } = operator;

  function asRight(this: Expr, a: unknown): unknown {
    const { $construct: construct, domain } = this;
    if (typeof a !== 'number' || construct !== domain.construct) return buildNode(tag, [a, this]);
    const node = construct(tag, [construct('terminal', noChildren, domain, a), this], domain);
    domain.check?.(node);
    return node;
  }

  function asLeft(this: Expr, b: (Expr & Overloading) | number | undefined): unknown {
    const { $construct: construct, domain } = this;
    const isCommonCase = typeof b === 'number' || (b?.domain === domain && b[rightMethod] === asRight);
    if (!isCommonCase || construct !== domain.construct) return tryRightThenBuild(operator, this, b);
    const right = typeof b === 'number' ? construct('terminal', noChildren, domain, b) : b;
    const node = construct(tag, [this, right], domain);
    domain.check?.(node);
    return node;
  }

  define(operator.method, asLeft);
  define(rightMethod, asRight);
}

for (const operator of operatorList) {
  if (isBinary(operator)) {
    defineBinary(operator);
  } else if (operator.family === 'unary' || operator.family === 'access') {
    const build: Method = function (...operands) {
      return buildNode(operator.tag, [this, ...operands]);
    };
    define(operator.method, build);
  }
}

// Lowered code checks `setSubscriptKey in object` before a write, and format 1 checks `domainKey in object`. With these
// two stubs, those checks find trees too. `isPlaceholder` tells the stub from a wrapper's own `[op.setSubscript]`.
const declineToSet = Object.assign(() => defer, { isPlaceholder: true });
define(setSubscriptKey, declineToSet);
define(domainKey, undefined);
