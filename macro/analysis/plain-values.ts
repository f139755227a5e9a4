import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import type { MarkerCalls } from '../scopes/find-markers';
import { placeOf, type Binding, type Names, type Proof } from './names';
import { staysNative } from './native-operators';
import { isWrapper } from './wrappers';

type Test = (node: t.Node) => boolean;

function isMathMember(names: Names, node: t.Node): boolean {
  return node.type === 'MemberExpression' && !node.computed && names.isGlobal(node.object, 'Math');
}

/** Bundlers replace `process.env.X`, `import.meta.hot` and their like, and drop dead branches if the test is left plain. */
function isBuildConstant(names: Names, { object, property }: t.MemberExpression): boolean {
  const isHost = (node: t.Node): boolean =>
    names.isGlobal(node, 'process') || (node.type === 'MetaProperty' && node.meta.name === 'import');
  const isNamed = (node: t.Node, name: string): boolean => node.type === 'Identifier' && node.name === name;
  if (isHost(object) || (names.isGlobal(object, 'module') && isNamed(property, 'hot'))) return true;
  return object.type === 'MemberExpression' && isHost(object.object) && isNamed(object.property, 'env');
}

/** The language's own constants, and those that builds define by convention, such as `__DEV__`. */
const constantName = /^(?:undefined|NaN|Infinity|__[A-Z\d_]+__)$/;

/** One level of the test: `test` answers for subexpressions, and `holdsPlain` for variables. */
function givesPlain(
  node: t.Node,
  names: Names,
  markerCalls: MarkerCalls,
  test: Test,
  holdsPlain: (binding: Binding) => boolean,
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
      return binding ? holdsPlain(binding) : names.isGlobal(node) && constantName.test(node.name);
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
        : isBuildConstant(names, node);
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

/** The calls of a function that the file never hands on, so that every argument it gets is in sight. */
function callsOf(names: Names, fn: NodePath): t.CallExpression[] | undefined {
  const { node, parent, parentPath } = fn;
  const isDeclared = node.type === 'FunctionDeclaration';
  const id = isDeclared
    ? node.id
    : parent.type === 'VariableDeclarator' && !('id' in node && node.id)
      ? parent.id
      : undefined;
  const binding = id?.type === 'Identifier' ? parentPath!.scope.getBinding(id.name) : undefined;
  if (!binding?.constant || binding.path.node !== (isDeclared ? node : parent) || !names.isOnlyCalled(binding))
    return undefined;
  return binding.referencePaths.map((reference) => reference.parent as t.CallExpression);
}

/** What a plain parameter is given, if that is known. */
function argumentsFor(names: Names, { listKey, key, node, parentPath }: NodePath): t.Node[] | undefined {
  const calls = listKey === 'params' && node.type === 'Identifier' ? callsOf(names, parentPath!) : undefined;
  // TypeScript's `this` parameter takes no argument.
  const [first] = (parentPath!.node as t.Function).params ?? [];
  const index = (key as number) - Number(first?.type === 'Identifier' && first.name === 'this');
  const given = calls?.map((call) => call.arguments.slice(0, index + 1));
  if (!given || given.some((list) => list.some(({ type }) => type === 'SpreadElement'))) return undefined;
  return given.flatMap((list) => list[index] ?? []);
}

/** Starts from the hope that every variable holds plain values, and withdraws it along the assignments that rely on it. */
function findOtherBindings(names: Names, markerCalls: MarkerCalls, bindings: ReadonlySet<Binding>): Set<Binding> {
  const others = new Set<Binding>();
  const dependents = new Map<Binding, Binding[]>([...bindings].map((binding) => [binding, []]));
  for (const binding of bindings) {
    const relyOn = (source: Binding): boolean => dependents.get(source)!.push(binding) > 0;
    const test: Test = (node) => givesPlain(node, names, markerCalls, test, relyOn);
    const first = binding.kind === 'param' ? argumentsFor(names, binding.path) : sourcesOf(binding.path);
    const isPlain = first?.every(test) && binding.constantViolations.every((write) => sourcesOf(write)?.every(test));
    if (!isPlain || !names.isClosed(binding)) others.add(binding);
  }
  // A set's iterator also visits what is added on the way.
  for (const binding of others) for (const dependent of dependents.get(binding)!) others.add(dependent);
  return others;
}

/** Operators on what is sure to overload nothing are left as they are, so counters and constants cost nothing. */
export function plainTest(
  names: Names,
  markerCalls: MarkerCalls,
  bindings: ReadonlySet<Binding>,
  proof: Proof | undefined,
): Test {
  const others = findOtherBindings(names, markerCalls, bindings);
  const holdsPlain = (binding: Binding): boolean => !others.has(binding);
  const known = new Map<t.Node, boolean>();
  const test: Test = (node) => {
    let answer = known.get(node);
    if (answer === undefined) {
      answer =
        proof?.primitives.has(placeOf(node.start, node.end)) || givesPlain(node, names, markerCalls, test, holdsPlain);
      known.set(node, answer);
    }
    return answer;
  };
  return test;
}
