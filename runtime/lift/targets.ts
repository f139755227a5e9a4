// Decides which arguments stand for a JavaScript value, and gives the `Lifting` for those that have declared none.
import { isStaged } from '../dispatch/conditions';
import { adaptedDomainOf, memberOf } from '../dispatch/members';
import { isBooleanOperator, isShortCircuit, operatorOf, operators } from '../operators';
import { defer, isObject } from '../protocol';
import { numericFunctionAt } from '../staging/numeric-functions';
import { isExpr, type Expr } from '../tree/expr';
import { makeExpr, terminal } from '../tree/factories';
import { declaredLiftingOf, type Lifting, type PlainType } from './protocol';

/** A tree stands for a number, unless its top shows that it is a condition or holds another primitive. */
function typeOfTree({ tag, value, children }: Expr): PlainType {
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'string') return 'string';
  const operator = operatorOf(tag);
  if (!operator) return 'number';
  if (isShortCircuit(operator)) return typeOfTree(children[children.length - 1]!);
  return isBooleanOperator(operator) ? 'boolean' : 'number';
}

const strictTags: Readonly<Record<string, string>> = { equalTo: 'strictEqualTo', notEqualTo: 'strictNotEqualTo' };

/** The trees of the default domain have JavaScript's meaning already, so each operation is recorded as it is. */
const plainTrees: Lifting<Expr> = {
  typeOf: typeOfTree,
  constant: terminal,
  apply(operation, operands) {
    if (operation === 'Boolean') return makeExpr('logicalNot', makeExpr('logicalNot', ...operands));
    if (operatorOf(operation)) return makeExpr(strictTags[operation] ?? operation, ...operands);
    const native = numericFunctionAt(operation);
    return native ? makeExpr('function', native, ...operands) : defer;
  },
};

const domainTrees: Lifting<Expr> = { typeOf: typeOfTree, constant: (plain, { domain }) => domain.terminal(plain) };

const ownClasses: Lifting = {};

/** A class that can be compared with `<` is taken for a kind of number. Any other, such as a vector, is a container. */
const isLikeNumber = (value: object): boolean =>
  isStaged(value) || !!adaptedDomainOf(value) || !!memberOf(value, operators.less.method);

/** The result is `undefined` for a value that the function gets as it is. */
export function liftingOf(value: unknown): Lifting | undefined {
  if (!isObject(value)) return undefined;
  const declared = declaredLiftingOf(value);
  if (declared) return declared.typeOf?.(value) === 'object' ? undefined : declared;
  if (isExpr(value)) return value.domain.isDefault ? plainTrees : domainTrees;
  return isLikeNumber(value) ? ownClasses : undefined;
}

/** The type that a value with this lifting stands for, or `undefined` if it stands for no single value. */
export function plainTypeOf(lifting: Lifting, value: unknown): PlainType | undefined {
  const type = lifting.typeOf ? lifting.typeOf(value) : 'number';
  return type === 'object' ? undefined : type;
}
