// Finds the pure functions of a file: those that write only to their own variables, and let no value out except by
// returning it.
//
//   function clamp(x) { if (x < 0) return 0; return Math.min(x, 1); }      // pure
//   function count(x) { if (x < 0) totals.negative++; return x; }          // not pure
//
// That allows two optimisations. A pure function can be abandoned halfway and started again, so it can have an unstaged
// fast path (unstaged-fast-path.ts). And nothing else sees its intermediate values, so a domain with `finish` can defer
// finishing them until the function returns, which makes a function over arrays into one loop (functions.ts).
//
// The analysis lists the syntax that it allows. Anything else makes a function impure, which only makes it slower.
import type * as t from '@babel/types';
import type { Facts } from '../analysis/facts';
import { propertyNameOf } from '../analysis/members';
import { isWrapper, unwrap } from '../analysis/wrappers';
import { childrenOf, type ChildKeys } from '../emit/copies';
import { isMathMember, writtenBy } from './targets';

export interface PureFunction {
  /**
   * What it calls, directly or through helpers, other than `Math`'s functions and the file's own pure functions. It is
   * pure only if these are, which has to be checked at run time.
   */
  readonly callees: readonly t.Expression[];
  /**
   * Whether it reads a property of a value, or puts a value in an array, an object or a template, other than to return
   * it. These need a finished value, so finishing cannot be deferred.
   */
  readonly usesParts: boolean;
}

/** What is known from one function's own body, before its helpers are taken into account. */
interface Summary {
  readonly callees: t.Expression[];
  /** The functions of this file that it calls. */
  readonly helpers: t.Node[];
  usesParts: boolean;
  /** Whether it returns an array literal or an object literal. */
  returnsParts: boolean;
}

/** Syntax that is pure if all of its children are. */
const transparentTypes = new Set([
  ...['NumericLiteral', 'StringLiteral', 'BooleanLiteral', 'BigIntLiteral', 'NullLiteral'],
  ...['BlockStatement', 'ExpressionStatement', 'EmptyStatement', 'IfStatement', 'SwitchStatement', 'SwitchCase'],
  ...['ForStatement', 'WhileStatement', 'DoWhileStatement'],
  ...['ConditionalExpression', 'SequenceExpression', 'UpdateExpression'],
]);

/** These look into an operand or call it, where other operators only compute with it. */
const impureOperators = new Set(['in', 'instanceof', '|>']);

/** Reads one function. It gives `undefined` if the function's own body is not pure. */
function summarise(facts: Facts, keys: ChildKeys, owner: t.Function): Summary | undefined {
  const { names, stable } = facts;
  const summary: Summary = { callees: [], helpers: [], usesParts: false, returnsParts: false };

  function isLocal(name: t.Node): boolean {
    const binding = names.bindingOf(name);
    return binding?.kind !== 'local' && binding?.scope.getFunctionParent()?.block === owner;
  }

  /** `+=` on a constant changes its object in place, so only a variable may be written to. */
  const isLocalVariable = (name: t.Node): boolean => isLocal(name) && names.bindingOf(name)?.kind !== 'const';

  /** Whether the node is an outer variable or a chain of names on one, such as `np.sqrt`. */
  function isOuterPath(node: t.Node): node is t.Identifier | t.MemberExpression {
    if (node.type === 'MemberExpression') return !node.computed && isOuterPath(unwrap(node.object));
    return node.type === 'Identifier' && !isLocal(node) && node.name !== 'arguments' && !names.isRemoved(node);
  }

  const arePure = (nodes: readonly (t.Node | null | undefined)[]): boolean =>
    nodes.every((node) => !node || isPure(node));

  function isPureAssignment(target: t.Node, source: t.Node | null | undefined): boolean {
    if (target.type !== 'ArrayPattern') return unwrap(target).type === 'Identifier' && arePure([source]);
    // The array in `[a, b] = [b, a]` is taken apart at once, so it does not count as a use of parts.
    if (source?.type !== 'ArrayExpression') return false;
    return target.elements.every((element) => element?.type === 'Identifier') && arePure(source.elements);
  }

  function isPureLiteral(node: t.ArrayExpression | t.ObjectExpression): boolean {
    if (node.type === 'ArrayExpression') return arePure(node.elements);
    return node.properties.every((one) => one.type === 'ObjectProperty' && !one.computed && isPure(one.value));
  }

  /**
   * A literal that is returned does not count as a use of parts, because the runtime finishes each part of a result.
   */
  function isPureResult(expression: t.Node): boolean {
    const node = unwrap(expression);
    if (node.type !== 'ArrayExpression' && node.type !== 'ObjectExpression') return isPure(node);
    summary.returnsParts = true;
    return isPureLiteral(node);
  }

  function isPureMember(node: t.MemberExpression): boolean {
    const { object, property, computed } = node;
    if (isOuterPath(node)) return true;
    summary.usesParts = true;
    // `a[i, j]` has several keys in a scope, so the unstaged fast path could not leave it native.
    if (computed && (unwrap(property).type === 'SequenceExpression' || !isPure(property))) return false;
    return object.type === 'ThisExpression' || isPure(object);
  }

  /** Whether a call of this might be pure. If that depends on another function, it is noted in the summary. */
  function mayBePureCallee(callee: t.Node): boolean {
    if (isMathMember(facts, callee)) return propertyNameOf(callee) !== 'random';
    if (stable.isFunction(callee)) {
      const declaration = names.bindingOf(callee)?.path.node;
      const helper = declaration?.type === 'VariableDeclarator' ? declaration.init : declaration;
      if (!helper) return false;
      summary.helpers.push(helper);
      return true;
    }
    if (!isOuterPath(callee)) return false;
    summary.callees.push(callee);
    return true;
  }

  /** Only a built-in error may be thrown, as in `throw new RangeError('…')`. */
  function isPureThrow({ argument }: t.ThrowStatement): boolean {
    if (argument.type !== 'NewExpression' || !names.isGlobal(argument.callee)) return false;
    return argument.callee.name.endsWith('Error') && arePure(argument.arguments);
  }

  function isPure(node: t.Node): boolean {
    if (isWrapper(node)) return isPure(node.expression);
    if (!writtenBy(node).every(isLocalVariable)) return false;
    switch (node.type) {
      case 'Identifier':
        return node.name !== 'arguments';
      case 'MemberExpression':
        return isPureMember(node);
      case 'ArrayExpression':
      case 'ObjectExpression':
        summary.usesParts = true;
        return isPureLiteral(node);
      case 'TemplateLiteral':
        summary.usesParts = true;
        return arePure(node.expressions);
      case 'Directive':
      case 'BreakStatement':
      case 'ContinueStatement':
        return true;
      case 'LabeledStatement':
        return node.label.name !== 'proto' && isPure(node.body);
      case 'ReturnStatement':
        return !node.argument || isPureResult(node.argument);
      case 'ThrowStatement':
        return isPureThrow(node);
      case 'VariableDeclaration':
        return !node.kind.includes('using') && node.declarations.every(({ id, init }) => isPureAssignment(id, init));
      case 'AssignmentExpression':
        return isPureAssignment(node.left, node.right);
      case 'UnaryExpression':
        return isPure(node.argument);
      case 'BinaryExpression':
      case 'LogicalExpression':
        return !impureOperators.has(node.operator) && arePure([node.left, node.right]);
      case 'CallExpression':
        return mayBePureCallee(unwrap(node.callee)) && arePure(node.arguments);
      default:
        return transparentTypes.has(node.type) && arePure(childrenOf(keys, node));
    }
  }

  function isSimpleParameter(parameter: t.Node): boolean {
    if (parameter.type === 'AssignmentPattern')
      return parameter.left.type === 'Identifier' && facts.isPrimitive(parameter.right);
    return parameter.type === 'Identifier' && parameter.name !== 'this';
  }

  const { body, async, generator, params } = owner;
  if (async || generator || names.isOpen || !params.every(isSimpleParameter)) return undefined;
  const isBodyPure = body.type === 'BlockStatement' ? isPure(body) : isPureResult(body);
  return isBodyPure ? summary : undefined;
}

const isFunction = (node: t.Node): node is t.Function => 'params' in node && 'body' in node && 'async' in node;

/** Adds up the summaries of a function and of all the helpers that it reaches. It is pure only if each of them is. */
function withHelpers(summaries: ReadonlyMap<t.Node, Summary | undefined>, owner: t.Node): PureFunction | undefined {
  const callees: t.Expression[] = [];
  let usesParts = false;
  // The loop also visits what is added to the set while it runs.
  const reached = new Set([owner]);
  for (const node of reached) {
    const summary = summaries.get(node);
    if (!summary) return undefined;
    callees.push(...summary.callees);
    // A literal that a helper returns is an intermediate value for its caller.
    usesParts ||= summary.usesParts || summary.helpers.some((helper) => summaries.get(helper)?.returnsParts);
    for (const helper of summary.helpers) reached.add(helper);
  }
  return { callees, usesParts };
}

/** Reads every function of the file, which must not have been lowered yet. The result looks up one function. */
export function findPureFunctions(
  facts: Facts,
  keys: ChildKeys,
  program: t.Program,
): (owner: t.Node) => PureFunction | undefined {
  const summaries = new Map<t.Node, Summary | undefined>();
  const pending: t.Node[] = [program];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isFunction(node)) summaries.set(node, summarise(facts, keys, node));
    for (const child of childrenOf(keys, node)) pending.push(child);
  }
  return (owner) => withHelpers(summaries, owner);
}
