// Where an expression ends. An operator or a call whose result only goes on to another is told so by one more argument,
// which says whether its tree may stay unfinished. That depends on what is evaluated in between.
import type * as t from '@babel/types';
import { operatorAt, staysNative } from '../analysis/native-operators';
import { unwrap } from '../analysis/wrappers';
import { deepCopy } from '../emit/copies';
import type { Operand } from '../emit/operand';
import { mayFinish } from '../emit/fast-paths';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { Lowering } from './context';
import { copyOf } from './steps';

/** Longer operands end the expression before them, so that the output stays linear. */
const maxNodesLookedAt = 48;

const isLiteral = (node: t.Node): boolean => /^(?:Numeric|String|Boolean|BigInt|Null)Literal$/.test(node.type);

/** Whether the node is `np.name`, where `np` is a module's namespace. `from` tests the module's name. */
export function isExport({ facts }: Lowering, node: t.Node, from = /^/): boolean {
  if (node.type !== 'MemberExpression' || node.computed) return false;
  const path = facts.names.bindingOf(node.object)?.path;
  return path?.type === 'ImportNamespaceSpecifier' && from.test((path.parent as t.ImportDeclaration).source.value);
}

/** Finds the tests, to be made early, that show that evaluating some expressions will run no code of the user's. */
class Silence {
  readonly #values = new Map<unknown, js.Expression>();
  readonly #callees: js.Expression[] = [];
  #room = maxNodesLookedAt;

  constructor(
    private readonly lowering: Lowering,
    private readonly site: Site,
  ) {}

  test(nodes: readonly t.Node[]): js.Condition {
    if (!nodes.every((node) => this.#admits(node, false))) return false;
    const values = [...this.#values.values()];
    const callees = this.#callees.map((takes) => js.unary('!', js.unary('!', takes)));
    return js.and(...callees, values.length === 0 || this.site.call('arePure', ...values));
  }

  /** Whether the function that the node gives takes unfinished trees. */
  takes(callee: t.Node): js.Condition {
    const node = unwrap(callee);
    if (node.type !== 'MemberExpression' || isExport(this.lowering, node)) {
      const value = this.#valueOf(node);
      return !!value && this.site.call('callsFusible', value);
    }
    const [object, { computed, property }] = [this.#valueOf(node.object), node];
    return (
      !!object &&
      !computed &&
      property.type === 'Identifier' &&
      this.site.call('callsFusible', object, js.string(property.name))
    );
  }

  /** The node's value, read ahead of its turn. A property of any other object may be a getter, or a Proxy's. */
  #valueOf(expression: t.Node): js.Expression | undefined {
    const { names, stable } = this.lowering.facts;
    const node = unwrap(expression);
    if (this.#room-- <= 0) return undefined;
    if (isLiteral(node)) return copyOf(node);
    if (node.type === 'Identifier')
      return names.bindingOf(node) && stable.mayBeReadEarly(node) ? copyOf(node) : undefined;
    return isExport(this.lowering, node) ? (deepCopy(this.lowering.childKeys, node) as js.Expression) : undefined;
  }

  /** `isOperand` says that an operator or a function will look at the value. */
  #admits(expression: t.Node, isOperand = true): boolean {
    const { facts } = this.lowering;
    const node = unwrap(expression);
    const all = (parts: readonly (t.Node | null)[]): boolean => parts.every((part) => !!part && this.#admits(part));
    if (this.#room-- <= 0) return false;
    if (isLiteral(node)) return true;
    if (node.type === 'Identifier' && (facts.isPrimitive(node) || (!isOperand && facts.names.bindingOf(node))))
      return !facts.names.isDynamic(node);
    if (node.type === 'UnaryExpression') return !staysNative(node, facts.names) && all([node.argument]);
    if (node.type === 'BinaryExpression') return !!operatorAt(node) && all([node.left, node.right]);
    const value = this.#valueOf(node);
    if (value) return !!this.#values.set(node.type === 'Identifier' ? node.name : node, value);
    if (!this.site.expectsClasses) return false;
    const isMath = (one: t.Node): boolean =>
      one.type === 'MemberExpression' && !one.computed && facts.names.isGlobal(one.object, 'Math');
    switch (node.type) {
      case 'MemberExpression': {
        const { object, property, computed } = node;
        const key = unwrap(property);
        const keys = !computed ? [] : key.type === 'SequenceExpression' ? key.expressions : [key];
        return isMath(node) || all([object, ...keys]);
      }
      case 'CallExpression': {
        const takes = isMath(node.callee) || this.takes(node.callee);
        if (typeof takes === 'object') this.#callees.push(takes);
        return !!takes && all(node.arguments);
      }
      case 'TemplateLiteral':
        return all(node.expressions);
      case 'ArrayExpression':
        return all(node.elements);
      case 'ObjectExpression':
        return all(node.properties.map((one) => (one.type === 'ObjectProperty' && !one.computed ? one.value : null)));
      default:
        return false;
    }
  }
}

export const mayBeTree = ({ facts }: Lowering, node: t.Node): boolean =>
  /^(?:Unary|Binary|Call)Expression$/.test(unwrap(node).type) && !facts.isPrimitive(node);

/** The tests for a node, which have to be made before its own rule has taken it apart. */
function offer(lowering: Lowering, node: t.Node, keep: (silence: () => Silence) => js.Condition): void {
  if (!mayBeTree(lowering, node)) return;
  const site = lowering.siteOf(node);
  const silence = (): Silence => new Silence(lowering, site);
  const inner = unwrap(node);
  if (inner.type !== 'CallExpression') return void lowering.offers.set(inner, keep(silence));
  // Only a function that is cheap to read is asked whether it is `fusible`.
  const callee = unwrap(inner.callee);
  if (!site.expectsClasses || (callee.type !== 'Identifier' && !isExport(lowering, callee))) return;
  const isKept = js.and(silence().takes(callee), keep(silence), silence().test(inner.arguments));
  if (isKept) lowering.offers.set(inner, isKept);
}

/** For the operands of an operator, before they are lowered. */
export function offerToOperands(lowering: Lowering, operands: readonly t.Node[]): void {
  operands.forEach((operand, index) =>
    offer(lowering, operand, (silence) => silence().test(operands.slice(index + 1))),
  );
}

/** What is no operand of an operator ends there, unless the function that gets it is `fusible`. */
function offerToFunction(lowering: Lowering, node: t.Node, keep: (silence: () => Silence) => js.Condition): void {
  if (!lowering.facts.expectsClasses) return;
  offer(lowering, node, keep);
  if (lowering.offers.get(unwrap(node)) === false) lowering.offers.delete(unwrap(node));
}

/** `false` would say that the tree is an operator's operand. */
const orEnd = (test: js.Condition): js.Condition =>
  typeof test === 'boolean' ? test : js.logical(test, '||', js.nothing());

export function offerToCall(lowering: Lowering, { callee, arguments: args }: t.CallExpression): void {
  args.forEach((argument, index) =>
    offerToFunction(lowering, argument, (silence) =>
      js.and(silence().takes(callee), orEnd(silence().test(args.slice(index + 1)))),
    ),
  );
  const method = unwrap(callee);
  if (method.type !== 'MemberExpression' || method.computed || method.property.type !== 'Identifier') return;
  // The runtime looks for the method on the tree itself.
  const name = js.string(method.property.name);
  if (unwrap(method.object).type !== 'CallExpression')
    offerToFunction(lowering, method.object, (silence) => js.and(orEnd(silence().test(args)), name));
}

/** For the source of an assignment whose value is unused, and that the method `tag` of `holder` will make. */
export function offerToAssignment(lowering: Lowering, source: t.Node, holder: Operand, tag: string): void {
  const site = lowering.siteOf(source);
  offerToFunction(lowering, source, () =>
    site.call('callsFusible', holder.read(), js.property(site.header.runtime('keys'), tag)),
  );
}

/** The last argument of the runtime's function for an operator, if it has one. `operands` are its own, once evaluated. */
export function keepOf(lowering: Lowering, node: t.Node, operands: readonly Operand[] = []): js.Expression[] {
  const keep = lowering.offers.get(node);
  if (typeof keep !== 'object') return keep === undefined ? [] : [keep === true ? js.number(1) : js.boolean(false)];
  const site = lowering.siteOf(node);
  if (!site.expectsClasses) return [keep];
  return [js.toExpression(js.and(site.isOn('finishing'), mayFinish(site, operands), keep))];
}
