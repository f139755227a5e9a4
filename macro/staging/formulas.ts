// Functions that only compute: they write nothing but their own variables, and let no value out but by returning it.
// On numbers such a function needs no checks at all, and on arrays it can be one loop.
import type * as t from '@babel/types';
import type { Facts } from '../analysis/facts';
import { isWrapper, unwrap } from '../analysis/wrappers';
import { childrenOf, type ChildKeys } from '../emit/copies';
import { rootOf, writtenBy } from './locals';

export interface Formula {
  /** What it calls, directly or not, other than `Math`'s functions and formulas of the file. */
  readonly callees: readonly t.Expression[];
  /** Whether it meets only primitives, if it is given only those. */
  readonly isClosed: boolean;
}

/** The same, for one function's own text. */
interface Summary {
  readonly callees: t.Expression[];
  readonly helpers: t.Node[];
  readsObjects: boolean;
  /** Whether it returns a list or an object. */
  givesParts: boolean;
}

const neutral =
  /^(?:(?:Numeric|String|Boolean|BigInt|Null)Literal|(?:Block|Expression|Empty|If|For|While|DoWhile|Switch|Labeled)Statement|SwitchCase|(?:Conditional|Sequence|Update)Expression)$/;

function summarise(facts: Facts, keys: ChildKeys, owner: t.Function): Summary | undefined {
  const { names, stable } = facts;
  const summary: Summary = { callees: [], helpers: [], readsObjects: false, givesParts: false };
  const isLocal = (name: t.Node): boolean => {
    const binding = names.bindingOf(name);
    return binding?.kind !== 'local' && binding?.scope.getFunctionParent()?.block === owner;
  };
  const isPath = (node: t.Node): boolean =>
    node.type === 'MemberExpression' ? !node.computed && isPath(unwrap(node.object)) : node.type === 'Identifier' && !isLocal(node);
  const isMath = (node: t.Node): boolean =>
    node.type === 'MemberExpression' && !node.computed && names.isGlobal(node.object, 'Math');
  const all = (nodes: readonly (t.Node | null | undefined)[]): boolean => nodes.every((one) => !one || admits(one));

  /** `[a, b] = [b, a]` makes no list that anything could keep. */
  const assigns = (target: t.Node, source: t.Node | null | undefined): boolean =>
    target.type === 'ArrayPattern'
      ? source?.type === 'ArrayExpression' && all(target.elements) && all(source.elements)
      : unwrap(target).type === 'Identifier' && all([source]);

  function gives(expression: t.Node): boolean {
    const node = unwrap(expression);
    if (node.type !== 'ArrayExpression' && node.type !== 'ObjectExpression') return admits(node);
    summary.givesParts = true;
    return node.type === 'ArrayExpression'
      ? all(node.elements)
      : node.properties.every((one) => one.type === 'ObjectProperty' && !one.computed && admits(one.value));
  }

  function calls(callee: t.Node): boolean {
    if (isMath(callee)) return true;
    if (!stable.isFunction(callee)) return isPath(callee) && !!summary.callees.push(callee as t.Expression);
    const { node } = names.bindingOf(callee)!.path;
    return !!summary.helpers.push(node.type === 'VariableDeclarator' ? node.init! : node);
  }

  function admits(node: t.Node): boolean {
    if (isWrapper(node)) return admits(node.expression);
    if (!writtenBy(node).every((target) => isLocal(target) && names.bindingOf(target)!.kind !== 'const')) return false;
    switch (node.type) {
      case 'Identifier':
      case 'MemberExpression':
        if (isLocal(node) || isMath(node)) return true;
        summary.readsObjects ||= !facts.isPlain(node);
        return isPath(node) && !names.isGlobal(rootOf(node), 'arguments');
      case 'Directive':
      case 'BreakStatement':
      case 'ContinueStatement':
        return true;
      case 'LabeledStatement':
        return node.label.name !== 'proto' && admits(node.body);
      case 'ReturnStatement':
        return !node.argument || gives(node.argument);
      case 'ThrowStatement':
        return node.argument.type === 'NewExpression' && names.isGlobal(node.argument.callee) && node.argument.arguments.every(facts.isPlain);
      case 'VariableDeclaration':
        return !node.kind.includes('using') && node.declarations.every(({ id, init }) => assigns(id, init));
      case 'AssignmentExpression':
        return assigns(node.left, node.right);
      case 'UnaryExpression':
        return node.operator !== 'typeof' && admits(node.argument);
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
      ? parameter.left.type === 'Identifier' && facts.isPlain(parameter.right)
      : parameter.type === 'Identifier' && parameter.name !== 'this';
  if (async || generator || names.isOpen || !params.every(isSimple)) return undefined;
  return (body.type === 'BlockStatement' ? admits(body) : gives(body)) ? summary : undefined;
}

/** Reads every function of the file, which must not have been lowered yet. */
export function findFormulas(facts: Facts, keys: ChildKeys, program: t.Program): (owner: t.Node) => Formula | undefined {
  const summaries = new Map<t.Node, Summary | undefined>();
  const pending: t.Node[] = [program];
  for (let node; (node = pending.pop());) {
    if ('params' in node && 'body' in node && 'async' in node) summaries.set(node, summarise(facts, keys, node as t.Function));
    for (const child of childrenOf(keys, node)) pending.push(child);
  }
  return (owner) => {
    const reached = new Set([owner]);
    const callees: t.Expression[] = [];
    let readsObjects = false;
    for (const one of reached) {
      const summary = summaries.get(one);
      if (!summary || (summary.givesParts && (one !== owner || summary.helpers.includes(owner)))) return undefined;
      callees.push(...summary.callees);
      readsObjects ||= summary.readsObjects;
      for (const helper of summary.helpers) reached.add(helper);
    }
    return { callees, isClosed: !readsObjects && callees.length === 0 };
  };
}
