// Finds the calls of `proto()` and `native()`. The markers do not exist at run time, so every reference to one has to
// be a direct call with one argument, which the lowering can replace with that argument.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import type { MarkerBinding } from './marker-imports';
import { isMarkerName, type MarkerName } from './marker-names';
import { misuse, type Report } from './misuse';

/** For each call of a marker, which marker it calls. */
export type MarkerCalls = ReadonlyMap<t.Node, MarkerName>;

/** An expression that names a marker, such as `proto` or `macros.proto`. */
interface MarkerReference {
  readonly name: MarkerName;
  readonly path: NodePath;
}

/** Whether the reference is in a type such as `typeof proto`, which is harmless. */
function isInType(reference: NodePath): boolean {
  return reference.findParent((parent) => parent.isTSTypeQuery() || parent.isTypeofTypeAnnotation()) !== null;
}

/** A compiler that ran before us may have turned `proto(x)` into `(0, macros.proto)(x)`, to call it with no `this`. */
function isIndirectCallee(node: t.Node): boolean {
  if (node.type !== 'SequenceExpression') return false;
  return node.expressions.length === 2 && node.expressions[0]?.type === 'NumericLiteral';
}

/** Given the `macros` of `macros.proto`, finds the whole expression that names the marker. */
function resolveNamespaceMember(namespace: NodePath, report: Report): MarkerReference {
  const member = namespace.parentPath;
  if (!member?.isMemberExpression() || member.node.computed || member.node.property.type !== 'Identifier')
    report(namespace.node, misuse.asValue('proto'));
  const { name } = member.node.property;
  if (!isMarkerName(name)) report(member.node, misuse.unknownImport(name));
  return { name, path: isIndirectCallee(member.parent) ? member.parentPath : member };
}

/** The call that the reference is the callee of. Any other use of a marker is reported. */
function expectCall({ name, path }: MarkerReference, report: Report): t.CallExpression {
  const call = path.parent;
  if (call.type !== 'CallExpression' || path.key !== 'callee') report(path.node, misuse.asValue(name));
  const [argument, extraArgument] = call.arguments;
  if (!argument || extraArgument || argument.type === 'SpreadElement') report(call, misuse.argumentCount(name));

  // The statement `proto(() => { … });` looks as if it runs its function, but it only creates it.
  const marksFunction = argument.type === 'ArrowFunctionExpression' || argument.type === 'FunctionExpression';
  const isStatement = path.parentPath?.parent.type === 'ExpressionStatement';
  if (name === 'proto' && marksFunction && isStatement) report(call, misuse.neverRuns());
  return call;
}

export function findMarkerCalls(bindings: readonly MarkerBinding[], report: Report): MarkerCalls {
  const calls = new Map<t.Node, MarkerName>();
  for (const { binding, imported } of bindings) {
    const localName = binding.identifier.name;
    // Babel listed the references before parameter properties were bound, and one of those may shadow the marker.
    const refersToMarker = (path: NodePath): boolean => path.scope.getBinding(localName) === binding;

    const assignment = binding.constantViolations.find(refersToMarker);
    if (assignment) report(assignment.node, misuse.asValue(localName));
    for (const path of binding.referencePaths) {
      if (isInType(path) || !refersToMarker(path)) continue;
      const reference = imported === 'namespace' ? resolveNamespaceMember(path, report) : { name: imported, path };
      calls.set(expectCall(reference, report), reference.name);
    }
  }
  return calls;
}
