// Finds the functions that write only to their own variables and tables, and describes what else each of them does.
//
//   function clamp(x) { if (x < 0) return 0; return Math.min(x, 1); }      // pure
//   function scale(x) { return x * unit.size; }                            // pure, but `size` may be a getter
//   function count(x) { if (x < 0) totals.negative++; return x; }          // not pure
//
// That allows two optimisations. A pure function can be abandoned halfway and started again, so it can have an unstaged
// fast path (unstaged-fast-path.ts). And if it runs no unknown code, nothing else sees its intermediate values, so a
// domain with `finish` can defer them until the function returns, which makes a function over arrays into one loop
// (functions.ts).
//
// The analysis lists the syntax that it allows. Anything else makes a function impure, which only makes it slower.
import type * as t from '@babel/types';
import type { Facts } from '../analysis/facts';
import { rootOf } from '../analysis/members';
import { isWrapper, unwrap } from '../analysis/wrappers';
import { childrenOf, someNode, type ChildKeys } from '../emit/copies';
import { Constants, isNeverReassigned, onlyValueOf } from './constants';
import { isNewArray, Tables, valuesInLiteral } from './tables';
import { writtenBy } from './targets';

/**
 * A read of something outside the function. A `fixed` one runs no code, and always gives the same value. A `changing`
 * one runs no code either, but other code may change what it gives. An `observable` one may run any code.
 */
export type ReadKind = 'fixed' | 'changing' | 'observable';

/**
 * A `numeric` call is of a function such as `Math.sqrt`. A `repeatable` one is of a helper in the same file whose result
 * depends only on its arguments, and which runs no unknown code if those are primitives.
 */
export type CallKind = 'numeric' | 'repeatable' | 'observable';

/** What has to be checked at run time before a function may defer finishing, apart from its arguments. */
export interface Deferral {
  /** What it calls, directly or through helpers, other than numeric functions and the file's own pure functions. */
  readonly callees: readonly t.Expression[];
  /** The outer values that it reads, directly or through helpers, other than constants. */
  readonly values: readonly t.Expression[];
}

export interface PureFunction {
  /** Its reads of properties, and of outer variables that are not constants. */
  readonly reads: ReadonlyMap<t.Node, ReadKind>;
  readonly calls: ReadonlyMap<t.Node, CallKind>;
  /** The names, members and calls that are sure to give a primitive, if any arguments are primitives. */
  readonly primitives: ReadonlySet<t.Node>;
  /** Whether it makes an object that other code might get hold of before the function returns. */
  readonly sharesObjects: boolean;
  /** It is `undefined` if finishing cannot be deferred. */
  readonly deferral: Deferral | undefined;
}

/** What is known from one function's own body, before its helpers are taken into account. */
interface Summary {
  readonly reads: Map<t.Node, ReadKind>;
  readonly primitives: Set<t.Node>;
  /** For each call, 'numeric', or the function of this file that it calls, or else `undefined`. */
  readonly calls: Map<t.CallExpression, t.Node | 'numeric' | undefined>;
  readonly callees: t.Expression[];
  readonly values: t.Expression[];
  /** Whether it may run a getter, or depends on outer state in a way that `callees` and `values` do not show. */
  isOpen: boolean;
  /**
   * Whether it reads a property of a value, or puts a value in an array, an object or a template, other than to return
   * it. These need a finished value, so finishing cannot be deferred.
   */
  usesParts: boolean;
  /** Whether it returns an array literal or an object literal. */
  returnsParts: boolean;
  sharesObjects: boolean;
  /** Whether it has an object of its own or a part of a table, which its result might be. */
  mayReturnObject: boolean;
}

interface File {
  readonly facts: Facts;
  readonly keys: ChildKeys;
  readonly constants: Constants;
  readonly tables: Tables;
}

/** Syntax that is pure if all of its children are. */
const transparentTypes = new Set([
  ...['NumericLiteral', 'StringLiteral', 'BooleanLiteral', 'BigIntLiteral', 'NullLiteral'],
  ...['BlockStatement', 'ExpressionStatement', 'EmptyStatement', 'IfStatement', 'SwitchStatement', 'SwitchCase'],
  ...['ForStatement', 'WhileStatement', 'DoWhileStatement'],
  ...['ConditionalExpression', 'SequenceExpression', 'UpdateExpression'],
]);

/** These look into an operand or call it, where other operators only compute with it. */
const impureOperators = new Set(['in', 'instanceof', '|>', 'delete', 'throw']);

/** The module that the name is the namespace of. Only our own modules count if they are loaded by `require`. */
function namespaceOf(facts: Facts, name: t.Node): { isOurs: boolean } | undefined {
  const isOurs = (module: string | undefined): boolean => /^proto-ops(?:\/|$)/.test(module ?? '');
  const binding = facts.names.bindingOf(name);
  if (binding?.path.type === 'ImportNamespaceSpecifier') return { isOurs: isOurs(facts.names.importOf(name)?.module) };
  const value = binding && onlyValueOf(facts, binding);
  if (value?.type !== 'CallExpression' || !facts.names.isGlobal(value.callee, 'require')) return undefined;
  const [module] = value.arguments;
  return module?.type === 'StringLiteral' && isOurs(module.value) ? { isOurs: true } : undefined;
}

/** Whether the node is an export of a module, such as `np.sqrt`. Reading that is like reading a variable. */
function isExport(facts: Facts, expression: t.Node): boolean {
  const node = unwrap(expression);
  if (node.type !== 'MemberExpression' || node.computed) return false;
  if (namespaceOf(facts, unwrap(node.object))) return true;
  return !!namespaceOf(facts, rootOf(node))?.isOurs && isExport(facts, node.object);
}

/** Reads one function. It gives `undefined` if the function's own body is not pure. */
function summarise({ facts, keys, constants, tables }: File, owner: t.Function): Summary | undefined {
  const { names, stable } = facts;
  const summary: Summary = {
    ...{ reads: new Map(), primitives: new Set(), calls: new Map(), callees: [], values: [] },
    ...{ isOpen: false, usesParts: false, returnsParts: false, sharesObjects: false, mayReturnObject: false },
  };

  function isLocal(name: t.Node): boolean {
    const binding = names.bindingOf(name);
    return binding?.kind !== 'local' && binding?.scope.getFunctionParent()?.block === owner;
  }

  /** `+=` on a constant changes its object in place, so only a variable or a part of a table may be written to. */
  function isOwnTarget(target: t.Node): boolean {
    if (target.type !== 'MemberExpression') return isLocal(target) && names.bindingOf(target)?.kind !== 'const';
    // The fast path evaluates the target twice, so its key must be simple.
    const isComplex = (node: t.Node): boolean => node !== target && /Call|Member|Assignment|Update/.test(node.type);
    return isLocal(rootOf(target)) && !!tables.readOf(target) && !someNode(keys, target, isComplex);
  }

  const arePure = (nodes: readonly (t.Node | null | undefined)[]): boolean =>
    nodes.every((node) => !node || isPure(node));

  function isPureAssignment(target: t.Node, source: t.Node | null | undefined): boolean {
    if (target.type !== 'ArrayPattern') return !target.type.endsWith('Pattern') && arePure([target, source]);
    // The array in `[a, b] = [b, a]` is taken apart at once, so it does not count as a use of parts.
    if (source?.type !== 'ArrayExpression') return false;
    return target.elements.every((element) => element?.type === 'Identifier') && arePure(source.elements);
  }

  function isPureDeclarator({ id, init }: t.VariableDeclarator): boolean {
    if (!init || !tables.isTable(id)) return isPureAssignment(id, init);
    Object.assign(summary, { usesParts: true, mayReturnObject: true });
    const value = unwrap(init);
    if (!isNewArray(facts, value)) return isPureLiteral(value);
    return value.arguments.length === 1 && !valuesInLiteral(value.arguments[0]!) && arePure(value.arguments);
  }

  function isPureLiteral(node: t.Node): boolean {
    const values = valuesInLiteral(node);
    summary.mayReturnObject = true;
    return !!values && arePure(values);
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

  /** Notes the read of a variable. It is false for a global, as that may be a getter, and `typeof` must see its name. */
  function noteVariable(node: t.Identifier): boolean {
    if (isLocal(node) || names.isConstEnum(node)) return true;
    if (names.isGlobal(node) || names.isRemoved(node)) return false;
    // An enum has no binding.
    const binding = names.bindingOf(node);
    const isFixed = binding && (binding.path.type === 'ImportNamespaceSpecifier' || isNeverReassigned(facts, binding));
    summary.reads.set(node, isFixed ? 'fixed' : 'changing');
    return true;
  }

  function isPureMember(node: t.MemberExpression): boolean {
    const { object, property, computed } = node;
    // `a[i, j]` has several keys in a scope, so the unstaged fast path could not leave it native.
    if (computed && (unwrap(property).type === 'SequenceExpression' || !isPure(property))) return false;
    if (isExport(facts, node)) {
      summary.reads.set(node, 'changing');
      summary.values.push(node);
      return true;
    }
    const read = tables.readOf(node);
    if (!read) {
      summary.reads.set(node, 'observable');
      Object.assign(summary, { isOpen: true, usesParts: true });
      return object.type === 'ThisExpression' || isPure(object);
    }

    const links: t.MemberExpression[] = [];
    for (let link: t.Node = node; link.type === 'MemberExpression'; link = unwrap(link.object)) links.push(link);
    const hasKeys = links.some((link) => link.computed);
    if (read.isPrimitive) summary.primitives.add(node);
    else summary.mayReturnObject = true;
    summary.usesParts ||= hasKeys;
    if (!isLocal(rootOf(node))) {
      summary.reads.set(node, read.mayChange ? 'changing' : 'fixed');
      if (read.mayChange || !read.isPrimitive) {
        if (hasKeys) summary.isOpen = true;
        else summary.values.push(node);
      }
    }
    const innerKeys = links.slice(1).flatMap((link) => (link.computed ? unwrap(link.property) : []));
    return innerKeys.every((key) => key.type !== 'SequenceExpression' && isPure(key));
  }

  /** Whether a call of this might be pure. If that depends on another function, it is noted in the summary. */
  function mayBePureCall(node: t.CallExpression): boolean {
    const callee = unwrap(node.callee);
    if (constants.isNumericFunction(callee)) {
      summary.calls.set(node, 'numeric');
      summary.usesParts ||= constants.numericPathOf(callee) === 'Number';
      summary.primitives.add(node);
      return true;
    }
    const declaration = stable.isFunction(callee) ? names.bindingOf(callee)?.path.node : undefined;
    const helper = declaration?.type === 'VariableDeclarator' ? declaration.init : declaration;
    summary.calls.set(node, helper ?? undefined);
    if (helper) return true;

    if (callee.type === 'Identifier' ? isLocal(callee) : !isExport(facts, callee)) summary.isOpen = true;
    else summary.callees.push(callee as t.Expression);
    if (constants.isConstant(callee)) return true;
    return callee.type === 'Identifier' ? noteVariable(callee) : isPath(callee);
  }

  /** Whether the node is a chain of names on a variable or on `this`, such as `stats.normal.pdf`. */
  function isPath(expression: t.Node): boolean {
    const node = unwrap(expression);
    if (node.type === 'MemberExpression') return !node.computed && isPath(node.object);
    return node.type === 'ThisExpression' || !!names.bindingOf(node);
  }

  /** Only a built-in error may be thrown, as in `throw new RangeError('…')`. */
  function isPureThrow({ argument }: t.ThrowStatement): boolean {
    if (argument.type !== 'NewExpression' || !names.isGlobal(argument.callee)) return false;
    return argument.callee.name.endsWith('Error') && arePure(argument.arguments);
  }

  function isPure(node: t.Node): boolean {
    if (isWrapper(node)) return isPure(node.expression);
    if (!writtenBy(node).every(isOwnTarget)) return false;
    if ((node.type === 'Identifier' || node.type === 'MemberExpression') && constants.isConstant(node)) {
      summary.primitives.add(node);
      return true;
    }
    switch (node.type) {
      case 'Identifier':
        if (!isLocal(node)) summary.values.push(node);
        return noteVariable(node);
      case 'MemberExpression':
        return isPureMember(node);
      case 'ArrayExpression':
      case 'ObjectExpression':
        Object.assign(summary, { usesParts: true, sharesObjects: true });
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
        return !node.kind.includes('using') && node.declarations.every(isPureDeclarator);
      case 'AssignmentExpression':
        return isPureAssignment(node.left, node.right);
      case 'UnaryExpression':
        return !impureOperators.has(node.operator) && isPure(node.argument);
      case 'BinaryExpression':
      case 'LogicalExpression':
        return !impureOperators.has(node.operator) && arePure([node.left, node.right]);
      case 'CallExpression':
        return mayBePureCall(node) && arePure(node.arguments);
      default:
        return transparentTypes.has(node.type) && arePure(childrenOf(keys, node));
    }
  }

  function isSimpleParameter(parameter: t.Node): boolean {
    if (parameter.type === 'AssignmentPattern')
      return parameter.left.type === 'Identifier' && constants.isConstant(parameter.right);
    return parameter.type === 'Identifier' && parameter.name !== 'this';
  }

  const { body, async, generator, params } = owner;
  if (async || generator || names.isOpen || !params.every(isSimpleParameter)) return undefined;
  const isBodyPure = body.type === 'BlockStatement' ? isPure(body) : isPureResult(body);
  return isBodyPure ? summary : undefined;
}

const isFunction = (node: t.Node): node is t.Function => 'params' in node && 'body' in node && 'async' in node;

type Summaries = ReadonlyMap<t.Node, Summary | undefined>;

const helpersOf = ({ calls }: Summary): t.Node[] => [...calls.values()].filter((one) => typeof one === 'object');

/** The summaries of a function and of all the helpers that it reaches, unless one of them may run unknown code. */
function closedSummaries(summaries: Summaries, owner: t.Node): Summary[] | undefined {
  const result: Summary[] = [];
  // The loop also visits what is added to the set while it runs.
  const reached = new Set([owner]);
  for (const node of reached) {
    const summary = summaries.get(node);
    if (!summary || summary.isOpen) return undefined;
    result.push(summary);
    for (const helper of helpersOf(summary)) reached.add(helper);
  }
  return result;
}

function deferralOf(summaries: Summaries, owner: t.Node): Deferral | undefined {
  const all = closedSummaries(summaries, owner);
  // A literal that a helper returns is an intermediate value for its caller.
  const usesParts = (one: Summary): boolean =>
    one.usesParts || helpersOf(one).some((helper) => summaries.get(helper)?.returnsParts);
  if (!all || all.some(usesParts)) return undefined;
  return { callees: all.flatMap(({ callees }) => callees), values: all.flatMap(({ values }) => values) };
}

function withHelpers(summaries: Summaries, owner: t.Node): PureFunction | undefined {
  const summary = summaries.get(owner);
  if (!summary) return undefined;
  const calls = new Map<t.Node, CallKind>();
  const primitives = new Set(summary.primitives);
  let { sharesObjects } = summary;
  for (const [call, callee] of summary.calls) {
    if (callee === 'numeric') {
      calls.set(call, callee);
      continue;
    }
    const all = callee && closedSummaries(summaries, callee);
    const isRepeatable = all?.every(({ callees, values }) => callees.length + values.length === 0);
    calls.set(call, isRepeatable ? 'repeatable' : 'observable');
    if (!all || !isRepeatable) continue;
    if (all.some(({ mayReturnObject }) => mayReturnObject)) sharesObjects = true;
    else primitives.add(call);
  }
  return { reads: summary.reads, calls, primitives, sharesObjects, deferral: deferralOf(summaries, owner) };
}

/** Reads every function of the file, which must not have been lowered yet. The result looks up one function. */
export function findPureFunctions(
  facts: Facts,
  keys: ChildKeys,
  program: t.Program,
): (owner: t.Node) => PureFunction | undefined {
  const constants = new Constants(facts, keys);
  const file = { facts, keys, constants, tables: new Tables(facts, keys, constants, program) };
  const summaries = new Map<t.Node, Summary | undefined>();
  const pending: t.Node[] = [program];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isFunction(node)) summaries.set(node, summarise(file, node));
    for (const child of childrenOf(keys, node)) pending.push(child);
  }
  return (owner) => withHelpers(summaries, owner);
}
