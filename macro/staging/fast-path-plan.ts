// Decides which values an unstaged fast path has to check, and which it has to save in case it gives up.
// unstaged-fast-path.ts explains both, and emits the code.
import type * as t from '@babel/types';
import type { Binding } from '../analysis/names';
import { unwrap } from '../analysis/wrappers';
import { childrenOf, someNode } from '../emit/copies';
import { checkedCallbackOf } from '../lowering/callbacks';
import type { Lowering } from '../lowering/lowering';
import type { PureFunction } from './pure-functions';
import { isLoop, isMathMember, isTypeSyntax, parametersOf, targetsIn, writtenBy } from './targets';

/**
 * The runtime's function that checks a value. `ordinary` accepts any value that overloads nothing. `primitive` is for a
 * value that JavaScript converts, as the `valueOf` of even an ordinary object must not be called twice.
 */
export type Check = 'ordinary' | 'primitive';

export interface FastPathPlan {
  /** The parameters that are checked on entry, by their names. */
  readonly parameters: ReadonlyMap<string, Check>;
  readonly checks: Map<t.Node, Check>;
  /** The updates and compound assignments whose target has to be checked first. */
  readonly targetChecks: Map<t.Node, Check>;
  /** The reads and the calls whose values the staged body takes over, because they must not be made again. */
  readonly saved: readonly t.Node[];
  /** Whether it calls a function about which nothing is known. */
  readonly callsUnknown: boolean;
  /** Whether there is a check after the start, so that the fast path may stop halfway. */
  readonly mayGiveUp: boolean;
}

const isLogicalAssignment = ({ operator }: t.AssignmentExpression): boolean => /^(?:&&|\|\||\?\?)=$/.test(operator);

const comparesIdentity = ({ operator, left, right }: t.BinaryExpression): boolean =>
  /^[!=]==$/.test(operator) || (/^[!=]=$/.test(operator) && [left.type, right.type].includes('NullLiteral'));

/** The check that `child` needs for the use that `node` makes of it. It needs none if it is only stored or passed on. */
function checkFor({ calls }: PureFunction, node: t.Node, child: t.Node): Check | undefined {
  switch (node.type) {
    case 'BinaryExpression':
      return comparesIdentity(node) ? 'ordinary' : 'primitive';
    case 'UnaryExpression':
      return /^(?:!|typeof|void)$/.test(node.operator) ? 'ordinary' : 'primitive';
    case 'UpdateExpression':
    case 'TemplateLiteral':
      return 'primitive';
    case 'AssignmentExpression':
      if (isLogicalAssignment(node)) return child === node.left ? 'ordinary' : undefined;
      return node.operator === '=' ? undefined : 'primitive';
    case 'LogicalExpression':
      return child === node.left ? 'ordinary' : undefined;
    case 'SequenceExpression':
      return child === node.expressions.at(-1) ? undefined : 'ordinary';
    case 'MemberExpression':
      return node.computed && child === node.property ? 'primitive' : undefined;
    case 'CallExpression':
    case 'NewExpression':
      if (child === node.callee) return undefined;
      return calls.get(node) === 'observable' ? 'ordinary' : 'primitive';
    case 'SwitchStatement':
      return child === node.discriminant ? 'ordinary' : undefined;
    default:
      return 'test' in node && child === node.test ? 'ordinary' : undefined;
  }
}

/** One node of the function's body, with what is known from the nodes above it. */
interface Use {
  readonly node: t.Node;
  readonly parent: t.Node;
  readonly check: Check | undefined;
  readonly isInLoop: boolean;
}

function usesIn({ childKeys }: Lowering, pure: PureFunction, body: t.Node): Use[] {
  const uses: Use[] = [{ node: body, parent: body, check: undefined, isInLoop: false }];
  // The loop also visits what is added to the array while it runs.
  for (const { node, isInLoop } of uses) {
    for (const child of childrenOf(childKeys, node)) {
      if (isTypeSyntax(child) || child.type === 'TemplateElement') continue;
      uses.push({
        node: unwrap(child),
        parent: node,
        check: checkFor(pure, node, child),
        isInLoop: isInLoop || isLoop(node),
      });
    }
  }
  return uses;
}

/** For each local, what is assigned to it. `undefined` stands for a value that is not known. */
function sourcesIn(
  { facts: { names } }: Lowering,
  uses: readonly Use[],
): Map<Binding | undefined, (t.Node | undefined)[]> {
  const sources = new Map<Binding | undefined, (t.Node | undefined)[]>();
  const add = (pattern: t.Node, source: t.Node): void => {
    for (const [index, target] of targetsIn(pattern).entries()) {
      // A pure function has no pattern but that of `[a, b] = [b, a]`.
      const value =
        pattern.type === 'ArrayPattern' && 'elements' in source ? (source.elements[index] ?? undefined) : source;
      const binding = names.bindingOf(target);
      if (binding) sources.set(binding, [...(sources.get(binding) ?? []), value]);
    }
  };
  for (const { node } of uses) {
    if (node.type === 'VariableDeclarator') add(node.id, node.init ?? { type: 'NullLiteral' });
    if (node.type === 'AssignmentExpression')
      add(node.left, node.operator === '=' || isLogicalAssignment(node) ? node.right : node);
  }
  return sources;
}

/** The checks on entry. A parameter that is only looked into or returned needs none. */
function checksOnEntry({ facts: { names } }: Lowering, owner: t.Function, uses: readonly Use[]): Map<Binding, Check> {
  const parameters = new Set(parametersOf(owner).map((name) => names.bindingOf(name)));
  const checks = new Map<Binding, Check>();
  for (const { node, parent, check } of uses) {
    const binding = names.bindingOf(node);
    if (!binding || !parameters.has(binding) || checks.get(binding) === 'primitive') continue;
    if (check || !/^(?:MemberExpression|ReturnStatement|CallExpression)$/.test(parent.type))
      checks.set(binding, check ?? 'ordinary');
  }
  return checks;
}

/** Whether the node may run unknown code, or reads something that such code may change. */
const dependsOnUnknownCode = ({ calls, reads }: PureFunction, node: t.Node): boolean =>
  calls.get(node) === 'observable' || (reads.get(node) ?? 'fixed') !== 'fixed';

/** Whether the fast path can make a call of an unknown function. */
function canCopyCall(lowering: Lowering, pure: PureFunction, call: t.CallExpression): boolean {
  const { childKeys, facts, nativeCalls } = lowering;
  const callee = unwrap(call.callee);
  // Other compilers look for some calls, and must find each only once.
  if (nativeCalls.staysNative(call) && !isMathMember(facts, callee)) return false;
  if (callee.type === 'Identifier') return true;
  // A method's arguments are evaluated before the method is read, so it must not matter which comes first.
  const dependsOnOrder = (node: t.Node): boolean => dependsOnUnknownCode(pure, node) || writtenBy(node).length > 0;
  return !checkedCallbackOf(lowering, call) && !call.arguments.some((one) => someNode(childKeys, one, dependsOnOrder));
}

/** The plan for a pure function, which must not have been lowered yet. It is `undefined` if there can be no fast path. */
export function planFastPath(
  lowering: Lowering,
  owner: t.Function,
  body: t.Node,
  pure: PureFunction,
): FastPathPlan | undefined {
  const { names } = lowering.facts;
  const uses = usesIn(lowering, pure, body);
  const sources = sourcesIn(lowering, uses);
  const onEntry = checksOnEntry(lowering, owner, uses);
  const primitiveLocals = new Set<Binding | undefined>();
  for (const binding of [...sources.keys(), ...onEntry.keys()])
    if (binding && (binding.kind !== 'param' || onEntry.get(binding) === 'primitive')) primitiveLocals.add(binding);

  function isPrimitive(expression: t.Node | undefined): boolean {
    const node = expression && unwrap(expression);
    if (!node) return false;
    if (pure.primitives.has(node) || primitiveLocals.has(names.bindingOf(node))) return true;
    if (node.type === 'ConditionalExpression') return isPrimitive(node.consequent) && isPrimitive(node.alternate);
    if (node.type === 'LogicalExpression') return isPrimitive(node.right) && isPrimitive(node.left);
    if (node.type === 'SequenceExpression') return isPrimitive(node.expressions.at(-1));
    if (node.type === 'AssignmentExpression' && node.operator === '=') return isPrimitive(node.right);
    if (node.type === 'AssignmentExpression') return !isLogicalAssignment(node);
    return /Literal$|^(?:Binary|Unary|Update)Expression$/.test(node.type);
  }

  // Locals depend on each other, so all are assumed to hold primitives, and are then ruled out until nothing changes.
  for (let size = -1; size !== primitiveLocals.size;) {
    size = primitiveLocals.size;
    for (const [binding, values] of sources) if (!values.every(isPrimitive)) primitiveLocals.delete(binding);
  }

  const checks = new Map<t.Node, Check>();
  const targetChecks = new Map<t.Node, Check>();
  for (const { node, parent, check } of uses) {
    if (!check || isPrimitive(node)) continue;
    const binding = names.bindingOf(node);
    if (binding && onEntry.get(binding) === check && !sources.has(binding)) continue;
    if (writtenBy(parent).includes(node)) targetChecks.set(parent, check);
    else checks.set(node, check);
  }

  const hasSubscript = uses.some(({ node }) => node.type === 'MemberExpression' && node.computed);
  const mayGiveUp = checks.size + targetChecks.size > 0 || hasSubscript;
  const unknownCalls = uses.flatMap(({ node }) =>
    node.type === 'CallExpression' && pure.calls.get(node) === 'observable' ? node : [],
  );
  if (!unknownCalls.every((call) => canCopyCall(lowering, pure, call))) return undefined;

  const runsUnknownCode = unknownCalls.length > 0 || [...pure.reads.values()].includes('observable');
  const saved = mayGiveUp && runsUnknownCode ? uses.filter(({ node }) => dependsOnUnknownCode(pure, node)) : [];
  // One variable can hold only one of a loop's values. The staged body skips all that is inside a saved node, and makes
  // its own objects anew, so that a saved value could have the wrong one inside it.
  const canBeSaved = ({ node, isInLoop }: Use): boolean =>
    !isInLoop && !pure.sharesObjects && !someNode(lowering.childKeys, node, (inner) => writtenBy(inner).length > 0);
  if (!saved.every(canBeSaved)) return undefined;

  const parameters = new Map([...onEntry].map(([{ identifier }, check]) => [identifier.name, check]));
  return {
    parameters,
    checks,
    targetChecks,
    mayGiveUp,
    saved: saved.map(({ node }) => node),
    callsUnknown: unknownCalls.length > 0,
  };
}
