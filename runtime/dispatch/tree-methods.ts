import { isBinary, operatorList, type Operator } from '../operators';
import { defer, domainKey, setSubscriptKey, type Method, type Overloading } from '../protocol';
import { buildNode, noChildren } from '../tree/domain';
import { Expr, isExpr } from '../tree/expr';
import { tryMethod } from './members';

function define(key: symbol, value: Method | undefined): void {
  Object.defineProperty(Expr.prototype, key, { value, writable: true, configurable: true });
}

/** What remains of a binary operator on trees once the left operand's wrapper has had its turn. */
export function finishBinaryNode(operator: Operator, a: unknown, b: unknown): unknown {
  const result = isExpr(b) ? tryMethod(b, operator.rightMethod, [a]) : defer;
  return result === defer ? buildNode(operator.tag, [a, b]) : result;
}

/** The usual cases, a number or a tree of the same kind, are kept short enough to be inlined. */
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
    const isUsual = typeof b === 'number' || (b?.domain === domain && b[rightMethod] === asRight);
    if (!isUsual || construct !== domain.construct) return finishBinaryNode(operator, this, b);
    const node = construct(
      tag,
      [this, typeof b === 'number' ? construct('terminal', noChildren, domain, b) : b],
      domain,
    );
    domain.check?.(node);
    return node;
  }

  define(operator.method, asLeft as Method);
  define(rightMethod, asRight as Method);
}

// Trees overload operators the way that any class does. So they take the inline path in lowered code,
// and a wrapper overrides an operator by overriding a method.
for (const operator of operatorList) {
  if (isBinary(operator)) {
    defineBinary(operator);
  } else if (operator.family === 'unary' || operator.family === 'access') {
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
