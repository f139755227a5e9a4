// In `a * b + rest`, the tree of `a * b` may be deferred only if evaluating `rest` is pure, which here means that it
// runs no code except that of a domain with `finish`. Any other code could change `a`, and the deferred tree would then
// see the new value. Purity depends on values as well as on syntax, so this file builds a check for lowered code to
// make:
//
//   c * 2          arePure(c)
//   c.scale        arePure(peek(c, 'scale'))
//   sqrt(c)        callsFusible(sqrt) && arePure(c)
//   await c        false, as is everything that is not listed in `#isPure`
//
// The check runs before `a * b`, so it reads its variables early. runtime/lowered/finishing.ts has the functions it
// calls.
import type * as t from '@babel/types';
import { propertyNameOf } from '../analysis/members';
import { operatorAt, staysNative } from '../analysis/native-operators';
import { unwrap } from '../analysis/wrappers';
import { deepCopy } from '../emit/copies';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { Lowering } from './lowering';
import { copyOf } from './steps';

/** Anything longer counts as impure, so that the size of the output stays linear in that of the source. */
const maxNodes = 48;

const isLiteral = (node: t.Node): boolean => /^(?:Numeric|String|Boolean|BigInt|Null)Literal$/.test(node.type);

/** If the node is `np.name`, where `np` comes from `import * as np`, the name of that module. */
export function moduleOfExport({ facts }: Lowering, node: t.Node): string | undefined {
  if (node.type !== 'MemberExpression' || node.computed) return undefined;
  const path = facts.names.bindingOf(node.object)?.path;
  const isNamespace = path?.type === 'ImportNamespaceSpecifier';
  return isNamespace && path.parent.type === 'ImportDeclaration' ? path.parent.source.value : undefined;
}

/** Collects the run-time checks under which some expressions are pure. Each instance builds one check. */
class PurityCheck {
  /** The values that have to pass `arePure`. A variable has its name as its key, so that it is listed only once. */
  readonly #values = new Map<unknown, js.Expression>();
  /** The calls of `callsFusible` that have to succeed. */
  readonly #calls: js.Expression[] = [];
  #nodesLeft = maxNodes;

  constructor(
    private readonly lowering: Lowering,
    private readonly site: Site,
  ) {}

  build(nodes: readonly t.Node[]): js.Check {
    if (!nodes.every((node) => this.#isPure(node, false))) return false;
    const values = [...this.#values.values()];
    return js.and(...this.#calls, values.length === 0 || this.site.call('arePure', ...values));
  }

  callsFusible(callee: t.Node): js.Check {
    const node = unwrap(callee);
    if (node.type !== 'MemberExpression' || moduleOfExport(this.lowering, node) !== undefined) {
      const value = this.#readEarly(node);
      return !!value && this.site.call('callsFusible', value);
    }
    const object = this.#readEarly(node.object);
    const name = propertyNameOf(node);
    return !!object && name !== undefined && this.site.call('callsFusible', object, js.string(name));
  }

  /**
   * An expression for the node's value that is safe to evaluate ahead of its turn: a literal, a variable or an import.
   */
  #readEarly(expression: t.Node): js.Expression | undefined {
    const { facts, childKeys } = this.lowering;
    const node = unwrap(expression);
    if (this.#nodesLeft-- <= 0) return undefined;
    if (isLiteral(node)) return copyOf(node);
    if (node.type === 'Identifier')
      return facts.names.bindingOf(node) && facts.stable.mayBeReadEarly(node) ? copyOf(node) : undefined;
    const isImport = node.type === 'MemberExpression' && moduleOfExport(this.lowering, node) !== undefined;
    return isImport ? deepCopy(childKeys, node) : undefined;
  }

  /**
   * Like `#readEarly`, but also for a chain of properties. Each link is read by `peek`, which runs no ordinary getter.
   */
  #peek(expression: t.Node): js.Expression | undefined {
    const node = unwrap(expression);
    const value = this.#readEarly(node);
    if (value || node.type !== 'MemberExpression' || this.#nodesLeft <= 0) return value;
    const name = propertyNameOf(node);
    const object = name === undefined ? undefined : this.#peek(node.object);
    return object && name !== undefined ? this.site.call('peek', object, js.string(name)) : undefined;
  }

  #isMathMember(node: t.Node): boolean {
    const { names } = this.lowering.facts;
    return node.type === 'MemberExpression' && !node.computed && names.isGlobal(node.object, 'Math');
  }

  #areAllPure(nodes: readonly (t.Node | null)[]): boolean {
    return nodes.every((node) => !!node && this.#isPure(node, true));
  }

  /**
   * Whether the expression is pure, provided that the checks which this adds succeed. `isUsed` says that an operator or
   * a function is applied to its value. If not, the value is only read, and may be anything.
   */
  #isPure(expression: t.Node, isUsed: boolean): boolean {
    const { facts } = this.lowering;
    const node = unwrap(expression);
    if (this.#nodesLeft-- <= 0) return false;
    if (isLiteral(node)) return true;
    // Inside `with`, a name may be a getter.
    if (node.type === 'Identifier' && (facts.isPrimitive(node) || (!isUsed && facts.names.bindingOf(node))))
      return !facts.names.isDynamic(node);
    if (node.type === 'UnaryExpression') return !staysNative(node, facts.names) && this.#areAllPure([node.argument]);
    if (node.type === 'BinaryExpression') return !!operatorAt(node) && this.#areAllPure([node.left, node.right]);

    const value = this.#readEarly(node);
    if (value) {
      this.#values.set(node.type === 'Identifier' ? node.name : node, value);
      return true;
    }

    // The other checks take more code, which is worth it only where the file shows signs of overloading.
    if (!this.site.expectsClasses) return false;
    switch (node.type) {
      case 'MemberExpression':
        return this.#isMathMember(node) || this.#isPureMember(node);
      case 'CallExpression':
        return this.#isPureCall(node);
      case 'TemplateLiteral':
        return this.#areAllPure(node.expressions);
      case 'ArrayExpression':
        return this.#areAllPure(node.elements);
      case 'ObjectExpression':
        return this.#areAllPure(
          node.properties.map((one) => (one.type === 'ObjectProperty' && !one.computed ? one.value : null)),
        );
      default:
        return false;
    }
  }

  /** A member of what a call or a subscript gives is never pure, as that object cannot be looked at in advance. */
  #isPureMember(node: t.MemberExpression): boolean {
    const peeked = this.#peek(node.computed ? node.object : node);
    if (!peeked) return false;
    this.#values.set(node, node.computed ? this.site.call('peekIndexed', peeked) : peeked);
    if (!node.computed) return true;
    const key = unwrap(node.property);
    return this.#areAllPure(key.type === 'SequenceExpression' ? key.expressions : [key]);
  }

  #isPureCall(node: t.CallExpression): boolean {
    const check = this.#isMathMember(node.callee) || this.callsFusible(node.callee);
    if (check === false) return false;
    if (check !== true) this.#calls.push(check);
    return this.#areAllPure(node.arguments);
  }
}

/** The check that evaluating the expressions is pure. It has to be built before they are lowered. */
export function arePure(lowering: Lowering, site: Site, nodes: readonly t.Node[]): js.Check {
  return new PurityCheck(lowering, site).build(nodes);
}

/** The check that a call of `callee` is a call of a fusible function, which accepts deferred trees. */
export function callsFusible(lowering: Lowering, site: Site, callee: t.Node): js.Check {
  return new PurityCheck(lowering, site).callsFusible(callee);
}
