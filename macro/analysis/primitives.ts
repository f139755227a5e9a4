import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import type { MarkerCalls } from '../scopes/find-markers';
import type { Binding, Names } from './facts';
import { staysNative } from './native-operators';
import { isWrapper } from './wrappers';

type Test = (node: t.Node) => boolean;

function isMathMember(names: Names, node: t.Node): boolean {
  return node.type === 'MemberExpression' && !node.computed && names.isGlobal(node.object, 'Math');
}

/** Bundlers replace `process.env.X` and `import.meta.env.X`, and then drop dead branches if the test is left plain. */
function isEnvironmentVariable(names: Names, node: t.MemberExpression): boolean {
  const { object } = node;
  if (node.computed || object.type !== 'MemberExpression' || object.computed) return false;
  const isHost = names.isGlobal(object.object, 'process') || object.object.type === 'MetaProperty';
  return isHost && object.property.type === 'Identifier' && object.property.name === 'env';
}

/** One level of the test: `test` answers for subexpressions, and `holdsPrimitives` for variables. */
function givesPrimitive(
  node: t.Node,
  names: Names,
  markerCalls: MarkerCalls,
  test: Test,
  holdsPrimitives: (binding: Binding) => boolean,
): boolean {
  if (isWrapper(node)) return test(node.expression);
  switch (node.type) {
    case 'NumericLiteral':
    case 'StringLiteral':
    case 'BooleanLiteral':
    case 'BigIntLiteral':
    case 'NullLiteral':
    case 'TemplateLiteral':
      return true;
    case 'Identifier': {
      const binding = names.bindingOf(node);
      return binding
        ? holdsPrimitives(binding)
        : ['undefined', 'NaN', 'Infinity'].some((name) => names.isGlobal(node, name));
    }
    case 'UnaryExpression':
      return staysNative(node, names) || test(node.argument);
    case 'UpdateExpression':
      return test(node.argument);
    case 'BinaryExpression':
      return (staysNative(node, names) && node.operator !== '|>') || (test(node.right) && test(node.left));
    case 'LogicalExpression':
      return test(node.right) && test(node.left);
    case 'ConditionalExpression':
      return test(node.test) && test(node.consequent) && test(node.alternate);
    case 'SequenceExpression':
      return node.expressions.every(test);
    case 'AssignmentExpression':
      return test(node.right) && test(node.left);
    case 'MemberExpression':
      return isMathMember(names, node)
        ? /^[A-Z]/.test((node.property as t.Identifier).name)
        : isEnvironmentVariable(names, node);
    case 'CallExpression':
      return markerCalls.has(node) ? test(node.arguments[0]!) : isMathMember(names, node.callee);
    default:
      return false;
  }
}

/** The expressions that a declaration or an assignment takes its value from; `undefined` if they are unknown. */
function sourcesOf({ node, parentPath }: NodePath): t.Node[] | undefined {
  if (node.type === 'UpdateExpression') return [];
  if (node.type === 'AssignmentExpression') return node.left.type === 'Identifier' ? [node.right] : undefined;
  if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier') return undefined;
  const declaration = parentPath!;
  if ((declaration.node as t.VariableDeclaration).declare) return undefined;
  if (declaration.key === 'left') return declaration.parent.type === 'ForInStatement' ? [] : undefined;
  return node.init ? [node.init] : [];
}

/** Starts from the hope that every variable holds primitives, and withdraws it along the assignments that rely on it. */
function findOtherBindings(names: Names, markerCalls: MarkerCalls, bindings: ReadonlySet<Binding>): Set<Binding> {
  const others = new Set<Binding>();
  const dependents = new Map<Binding, Binding[]>([...bindings].map((binding) => [binding, []]));
  for (const binding of bindings) {
    const relyOn = (source: Binding): boolean => dependents.get(source)!.push(binding) > 0;
    const test: Test = (node) => givesPrimitive(node, names, markerCalls, test, relyOn);
    const writes = [binding.path, ...binding.constantViolations];
    if (!names.isClosed(binding) || !writes.every((write) => sourcesOf(write)?.every(test))) others.add(binding);
  }
  // A set's iterator also visits what is added on the way.
  for (const binding of others) for (const dependent of dependents.get(binding)!) others.add(dependent);
  return others;
}

/** Operators on what is sure to be primitive are left as they are, so counters and constants cost nothing. */
export function primitiveTest(names: Names, markerCalls: MarkerCalls, bindings: ReadonlySet<Binding>): Test {
  const others = findOtherBindings(names, markerCalls, bindings);
  const known = new Map<t.Node, boolean>();
  const test: Test = (node) => {
    const answer = known.get(node) ?? givesPrimitive(node, names, markerCalls, test, (binding) => !others.has(binding));
    known.set(node, answer);
    return answer;
  };
  return test;
}
