// An adapter covers only the bundle that imports it. Elsewhere, two decimals would be joined as text in silence.
import { missingAdapter } from '../errors';
import { isEquality, operators, type Operator } from '../operators';
import { isObject } from '../protocol';
import { hasAnyMethod, isFinishing } from './members';

type Adapter = 'decimal' | 'three' | 'tsl' | 'drizzle' | 'sql' | 'temporal' | 'tfjs';

/** Asks with `in` before it reads anything, so that an ordinary Proxy sees nothing. */
function adapterFor(value: object): Adapter | undefined {
  if ('times' in value && 'toExponential' in value && 'e' in value && 's' in value) return 'decimal';
  if (Symbol.toStringTag in value && ('since' in value || 'negated' in value))
    return String(value[Symbol.toStringTag]).startsWith('Temporal.') ? 'temporal' : undefined;
  const adapter =
    'getSQL' in value && ('queryChunks' in value || 'columnType' in value || 'fieldAlias' in value)
      ? 'drizzle'
      : 'expressionType' in value && 'toOperationNode' in value
        ? 'sql'
        : 'isNode' in value && 'getNodeType' in value
          ? 'tsl'
          : 'fromArray' in value && threeFlags.some((flag) => flag in value)
            ? 'three'
            : 'dataId' in value && 'dataSync' in value
              ? 'tfjs'
              : undefined;
  // A program may have given the class a `valueOf` of its own.
  return adapter && value.valueOf === Object.prototype.valueOf ? adapter : undefined;
}

const threeFlags = ['Vector2', 'Vector3', 'Vector4', 'Color', 'Quaternion', 'Matrix2', 'Matrix3', 'Matrix4'].map(
  (kind) => `is${kind}`,
);

/** Whether the native operator gives what nobody can mean. A unary one has `undefined` for `other`. */
function isNonsense(adapter: Adapter, operator: Operator, other: unknown): boolean {
  const isText = typeof other === 'string';
  // Two vectors may be compared to see if they are one.
  if (isEquality(operator))
    return adapter === 'decimal'
      ? isSame(adapter, other)
      : adapter !== 'three' && (adapter !== 'tfjs' || !isObject(other));
  if (operator.tag === 'plus') return !isText || adapter === 'drizzle' || adapter === 'sql';
  // A decimal's `valueOf` gives text, which the other operators turn into a number unless it meets more text.
  return adapter !== 'decimal' || (operator.family === 'comparison' && (isText || isSame(adapter, other)));
}

const isSame = (adapter: Adapter, other: unknown): boolean => isObject(other) && adapterFor(other) === adapter;

function lackedBy(operator: Operator, value: unknown, other: unknown): Adapter | undefined {
  try {
    const adapter = isObject(value) ? adapterFor(value) : undefined;
    return adapter && isNonsense(adapter, operator, other) && !hasAnyMethod(value) && !isFinishing(value)
      ? adapter
      : undefined;
  } catch {
    // A revoked Proxy can still be compared.
    return undefined;
  }
}

export const needsAdapter = (value: object): boolean => !!lackedBy(operators.plus, value, 0);

/** Call this before an operator other than `===` falls back on its native meaning. */
export function requireAdapter(operator: Operator, a: unknown, b?: unknown): void {
  if (isEquality(operator) && (a === b || a == null || b == null)) return;
  const adapter = lackedBy(operator, a, b) ?? lackedBy(operator, b, a);
  if (adapter) throw missingAdapter(operator.syntax, operator.arity === 1 ? [a] : [a, b], adapter);
}
