import { isComma } from '../../sites/syntax';
import { warnings, type Warning } from '../catalogue';
import type { RuleContext } from '../rule';

/** `m[i, j]`, read or assigned. That is JavaScript's comma operator, so only `j` is passed unless `m` opts in. */
export function commaKey({ site, operands, types, toVirtual }: RuleContext): Warning | undefined {
  if (site.kind !== 'operator') return undefined;
  const { operator } = site;
  const assignsElement = operator.family === 'assignment' && operands.length > operator.arity;
  if (operator.tag !== 'subscript' && !assignsElement) return undefined;

  // The object and the key are the last two operands, in an assignment as well as in a read.
  const [object, key] = operands.slice(-2);
  if (!object || !key || !isComma(types.ts, key.node)) return undefined;
  if (types.everyCaseHasMethod(object.type, 'everyKey')) return undefined;

  // If `i` overloads the comma, as a tree does, then `i, j` is one key that holds both.
  const { left } = key.node;
  const leftType = types.checker.getTypeAtLocation(toVirtual(left) ?? left);
  if (types.someCase(leftType, (one) => types.overloads(one, 'comma'))) return undefined;
  return warnings.commaKey();
}
