// Operators on what is sure to be primitive are left as they are, so counters and constants cost nothing.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import type { MarkerCalls, Markers } from '../scopes/find-markers';
import type { Binding, Names } from './names';
import { staysNative } from './native-operators';
import { placeOf, type Proof } from './proof';
import { isWrapper } from './wrappers';

type Test = (node: t.Node) => boolean;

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
      return binding ? holdsPlain(binding) : names.isGlobal(node) && /^(?:undefined|NaN|Infinity)$/.test(node.name);
    }
    case 'UnaryExpression':
      return staysNative(node, names) || test(node.argument);
    case 'UpdateExpression':
      return test(node.argument);
    case 'BinaryExpression':
      return (staysNative(node, names) && node.operator !== '|>') || (test(node.right) && test(node.left));
    case 'LogicalExpression':
    case 'AssignmentExpression':
      return test(node.right) && test(node.left);
    case 'ConditionalExpression':
      return test(node.test) && test(node.consequent) && test(node.alternate);
    case 'SequenceExpression':
      return node.expressions.every(test);
    case 'CallExpression':
      return markerCalls.has(node) && test(node.arguments[0]!);
    default:
      return false;
  }
}

/** Whether a write leaves a plain variable plain. */
function storesPlain({ parent, parentPath }: NodePath, test: Test): boolean {
  if (parent.type === 'UpdateExpression' || parent.type === 'ForInStatement') return true;
  if (parent.type === 'AssignmentExpression') return test(parent.right);
  if (parent.type !== 'VariableDeclarator') return false;
  const declaration = parentPath!.parentPath!;
  return declaration.key === 'left' ? declaration.parent.type === 'ForInStatement' : !parent.init || test(parent.init);
}

/** Starts from the hope that every variable holds plain values, and withdraws it along the assignments that rely on it. */
function findPlainBindings(names: Names, { calls: markerCalls, staged }: Markers): Set<Binding> {
  const plain = new Set([...names.writes.keys()].filter(({ path }) => path.type === 'VariableDeclarator'));
  const dependents = new Map<Binding, Binding[]>([...plain].map((binding) => [binding, []]));
  const others = new Set<Binding>();
  for (const binding of plain) {
    const relyOn = (source: Binding): boolean => !!dependents.get(source)?.push(binding);
    const test: Test = (node) => givesPlain(node, names, markerCalls, test, relyOn);
    // Under a staged test, even a plain value leaves a variable holding a choice.
    const isMerged = (write: NodePath): boolean =>
      staged.size > 0 &&
      (write.node !== binding.identifier || binding.kind === 'var') &&
      !!write.find(({ node }) => staged.has(node));
    const writes = names.writes.get(binding)!;
    const isPlain = names.isClosed(binding) && writes.every((write) => storesPlain(write, test) && !isMerged(write));
    if (!isPlain) others.add(binding);
  }
  // A set's iterator also visits what is added on the way.
  for (const binding of others) {
    plain.delete(binding);
    for (const dependent of dependents.get(binding)!) others.add(dependent);
  }
  return plain;
}

export function plainTest(names: Names, markers: Markers, proof: Proof | undefined): Test {
  const plain = findPlainBindings(names, markers);
  const holdsPlain = (binding: Binding): boolean => plain.has(binding);
  const known = new Map<t.Node, boolean>();
  const ask: Test = (node) =>
    proof?.primitives.has(placeOf(node.start, node.end)) || givesPlain(node, names, markers.calls, test, holdsPlain);
  const test: Test = (node) => {
    // Only a chain would be slow to ask again.
    if (!('operator' in node || 'test' in node || 'expressions' in node)) return ask(node);
    let answer = known.get(node);
    if (answer === undefined) known.set(node, (answer = ask(node)));
    return answer;
  };
  return test;
}
