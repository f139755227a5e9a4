// Finds the expressions that always give the same primitive, and the functions of `Math` under any name. Evaluating one
// runs none of the user's code.
//
//   const { sqrt, PI } = Math;
//   const scale = sqrt(2 * PI);
import type * as t from '@babel/types';
import { otherNumericPaths } from '../../runtime/staging/numeric-functions';
import type { Facts } from '../analysis/facts';
import { propertyNameOf } from '../analysis/members';
import type { Binding } from '../analysis/names';
import { unwrap } from '../analysis/wrappers';
import { childrenOf, type ChildKeys } from '../emit/copies';
import { isMathMember } from './targets';

export function isNeverReassigned({ names }: Facts, binding: Binding): boolean {
  if (binding.kind === 'module' || !names.isClosed(binding)) return false;
  return (names.writes.get(binding) ?? []).every(({ node }) => node === binding.identifier);
}

/** The expression that gives the variable the only value that it ever has. */
export function onlyValueOf(facts: Facts, binding: Binding): t.Node | undefined {
  const { node } = binding.path;
  if (node.type !== 'VariableDeclarator' || node.id !== binding.identifier || !node.init) return undefined;
  return isNeverReassigned(facts, binding) ? unwrap(node.init) : undefined;
}

/** 'Math.sqrt' for the variable in `const { sqrt } = Math`. */
function destructuredPathOf(facts: Facts, binding: Binding): string | undefined {
  const { node } = binding.path;
  if (node.type !== 'VariableDeclarator' || node.id.type !== 'ObjectPattern' || !node.init) return undefined;
  if (!facts.names.isGlobal(unwrap(node.init), 'Math') || !isNeverReassigned(facts, binding)) return undefined;
  const property = node.id.properties.find((one) => one.type === 'ObjectProperty' && one.value === binding.identifier);
  if (property?.type !== 'ObjectProperty' || property.computed || property.key.type !== 'Identifier') return undefined;
  return `Math.${property.key.name}`;
}

export class Constants {
  readonly #variables = new Map<Binding, boolean>();

  constructor(
    private readonly facts: Facts,
    private readonly keys: ChildKeys,
  ) {}

  /** A path such as 'Math.max', 'Math.PI' or 'isNaN', if the node is that global or a variable that holds it. */
  numericPathOf(expression: t.Node): string | undefined {
    const { facts } = this;
    const node = unwrap(expression);
    const binding = facts.names.bindingOf(node);
    const value = (binding && onlyValueOf(facts, binding)) ?? node;
    if (value.type === 'MemberExpression' && value.object.type === 'Identifier' && isMathMember(facts, value))
      return `${value.object.name}.${propertyNameOf(value)}`;
    if (facts.names.isGlobal(value)) return otherNumericPaths.includes(value.name) ? value.name : undefined;
    return binding && destructuredPathOf(facts, binding);
  }

  /** Whether the callee is one of JavaScript's functions on numbers, whose result depends only on its arguments. */
  isNumericFunction(callee: t.Node): boolean {
    const path = this.numericPathOf(callee);
    return path !== undefined && path !== 'Math.random';
  }

  isConstant(expression: t.Node): boolean {
    const node = unwrap(expression);
    const areConstant = (nodes: readonly t.Node[]): boolean => nodes.every((one) => this.isConstant(one));
    if (this.numericPathOf(node)) return true;
    switch (node.type) {
      case 'Identifier': {
        const binding = this.facts.names.bindingOf(node);
        return binding ? this.#holdsConstant(binding) : this.facts.isPrimitive(node);
      }
      case 'UnaryExpression':
      case 'BinaryExpression':
      case 'ConditionalExpression':
        return areConstant(childrenOf(this.keys, node));
      case 'CallExpression':
        return this.isNumericFunction(node.callee) && areConstant(node.arguments);
      default:
        return /^(?:Numeric|String|Boolean|BigInt|Null)Literal$/.test(node.type);
    }
  }

  #holdsConstant(binding: Binding): boolean {
    if (!this.#variables.has(binding)) {
      // This ends a cycle of declarations.
      this.#variables.set(binding, false);
      const value = onlyValueOf(this.facts, binding);
      this.#variables.set(binding, !!value && this.isConstant(value));
    }
    return this.#variables.get(binding)!;
  }
}
