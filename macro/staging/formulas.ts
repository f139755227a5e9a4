// Functions that only compute: they write nothing but their own variables, and let no value out but by returning it.
// Such a function can begin again, so it first tries its own plain text. And on arrays it can be one loop.
import type * as t from '@babel/types';
import type { Facts } from '../analysis/facts';
import { isWrapper, unwrap } from '../analysis/wrappers';
import { childrenOf, type ChildKeys } from '../emit/copies';
import { writtenBy } from './locals';

export interface Formula {
  /** What it calls, directly or not, other than `Math`'s functions and formulas of the file. */
  readonly callees: readonly t.Expression[];
  /** Whether it looks into a value or puts one in a container, which an unfinished tree would not stand. */
  readonly usesParts: boolean;
}

/** The same, for one function's own text. */
interface Summary {
  readonly callees: t.Expression[];
  readonly helpers: t.Node[];
  usesParts: boolean;
  /** Whether it returns a list or an object. */
  givesParts: boolean;
}

const neutral =
  /^(?:(?:Numeric|String|Boolean|BigInt|Null)Literal|(?:Block|Expression|Empty|If|For|While|DoWhile|Switch)Statement|SwitchCase|(?:Conditional|Sequence|Update)Expression)$/;

export const isMathMember = ({ names }: Facts, node: t.Node): boolean =>
  node.type === 'MemberExpression' &&
  !node.computed &&
  (names.isGlobal(node.object, 'Math') || names.isGlobal(node.object, 'Number'));

function summarise(facts: Facts, keys: ChildKeys, owner: t.Function): Summary | undefined {
  const { names, stable } = facts;
  const summary: Summary = { callees: [], helpers: [], usesParts: false, givesParts: false };
  const isLocal = (name: t.Node): boolean => {
    const binding = names.bindingOf(name);
    return binding?.kind !== 'local' && binding?.scope.getFunctionParent()?.block === owner;
  };
  const isOuterPath = (node: t.Node): boolean =>
    node.type === 'MemberExpression'
      ? !node.computed && isOuterPath(unwrap(node.object))
      : node.type === 'Identifier' && !isLocal(node) && node.name !== 'arguments' && !names.isRemoved(node);
  const all = (nodes: readonly (t.Node | null | undefined)[]): boolean => nodes.every((one) => !one || admits(one));
  const opening = (isAdmitted: boolean): boolean => ((summary.usesParts = true), isAdmitted);

  /** `[a, b] = [b, a]` makes no list that anything could keep. */
  const assigns = (target: t.Node, source: t.Node | null | undefined): boolean =>
    target.type === 'ArrayPattern'
      ? source?.type === 'ArrayExpression' &&
        target.elements.every((one) => one?.type === 'Identifier') &&
        all(source.elements)
      : unwrap(target).type === 'Identifier' && all([source]);

  const holds = (node: t.ArrayExpression | t.ObjectExpression): boolean =>
    node.type === 'ArrayExpression'
      ? all(node.elements)
      : node.properties.every((one) => one.type === 'ObjectProperty' && !one.computed && admits(one.value));

  function gives(expression: t.Node): boolean {
    const node = unwrap(expression);
    if (node.type !== 'ArrayExpression' && node.type !== 'ObjectExpression') return admits(node);
    summary.givesParts = true;
    return holds(node);
  }

  function calls(callee: t.Node): boolean {
    if (isMathMember(facts, callee))
      return (callee as t.MemberExpression & { property: t.Identifier }).property.name !== 'random';
    if (!stable.isFunction(callee)) return isOuterPath(callee) && !!summary.callees.push(callee as t.Expression);
    const { node } = names.bindingOf(callee)!.path;
    return !!summary.helpers.push(node.type === 'VariableDeclarator' ? node.init! : node);
  }

  function admits(node: t.Node): boolean {
    if (isWrapper(node)) return admits(node.expression);
    if (!writtenBy(node).every((target) => isLocal(target) && names.bindingOf(target)!.kind !== 'const')) return false;
    switch (node.type) {
      case 'Identifier':
        return node.name !== 'arguments';
      case 'MemberExpression': {
        const { object, property, computed } = node;
        if (isOuterPath(node)) return true;
        const isSimple = computed ? unwrap(property).type !== 'SequenceExpression' && admits(property) : true;
        return opening(isSimple && (object.type === 'ThisExpression' || admits(object)));
      }
      case 'ArrayExpression':
      case 'ObjectExpression':
        return opening(holds(node));
      case 'TemplateLiteral':
        return opening(all(node.expressions));
      case 'Directive':
      case 'BreakStatement':
      case 'ContinueStatement':
        return true;
      case 'LabeledStatement':
        return node.label.name !== 'proto' && admits(node.body);
      case 'ReturnStatement':
        return !node.argument || gives(node.argument);
      case 'ThrowStatement': {
        const { argument } = node;
        const isError =
          argument.type === 'NewExpression' && names.isGlobal(argument.callee) && /Error$/.test(argument.callee.name);
        return isError && argument.arguments.every((one) => one.type === 'StringLiteral' || admits(one));
      }
      case 'VariableDeclaration':
        return !node.kind.includes('using') && node.declarations.every(({ id, init }) => assigns(id, init));
      case 'AssignmentExpression':
        return assigns(node.left, node.right);
      case 'UnaryExpression':
        return admits(node.argument);
      case 'BinaryExpression':
      case 'LogicalExpression':
        return !/^in|\|>/.test(node.operator) && all([node.left, node.right]);
      case 'CallExpression':
        return calls(unwrap(node.callee)) && all(node.arguments);
      default:
        return neutral.test(node.type) && all(childrenOf(keys, node));
    }
  }

  const { body, async, generator, params } = owner;
  const isSimple = (parameter: t.Node): boolean =>
    parameter.type === 'AssignmentPattern'
      ? parameter.left.type === 'Identifier' && facts.isPrimitive(parameter.right)
      : parameter.type === 'Identifier' && parameter.name !== 'this';
  if (async || generator || names.isOpen || !params.every(isSimple)) return undefined;
  return (body.type === 'BlockStatement' ? admits(body) : gives(body)) ? summary : undefined;
}

/** Reads every function of the file, which must not have been lowered yet. */
export function findFormulas(
  facts: Facts,
  keys: ChildKeys,
  program: t.Program,
): (owner: t.Node) => Formula | undefined {
  const summaries = new Map<t.Node, Summary | undefined>();
  const pending: t.Node[] = [program];
  for (let node; (node = pending.pop());) {
    if ('params' in node && 'body' in node && 'async' in node)
      summaries.set(node, summarise(facts, keys, node as t.Function));
    for (const child of childrenOf(keys, node)) pending.push(child);
  }
  return (owner) => {
    const reached = new Set([owner]);
    const formula = { callees: [] as t.Expression[], usesParts: false };
    for (const one of reached) {
      const summary = summaries.get(one);
      if (!summary) return undefined;
      formula.callees.push(...summary.callees);
      formula.usesParts ||= summary.usesParts || summary.helpers.some((helper) => summaries.get(helper)?.givesParts);
      for (const helper of summary.helpers) reached.add(helper);
    }
    return formula;
  };
}
