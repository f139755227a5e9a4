import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { findMarkerImports, type MarkerBinding } from './marker-imports';
import { isMarkerName, isMarkingText, scopeLabel, stagedDirective, type MarkerName } from './marker-names';
import { misuse, type Report } from './misuse';

export type MarkerCalls = ReadonlyMap<t.Node, MarkerName>;

export interface Markers {
  readonly calls: MarkerCalls;
  /** The marked expressions, statements, functions and files. They may nest. */
  readonly scopes: readonly t.Node[];
  /** The functions and the file that are marked as staged. */
  readonly staged: ReadonlySet<t.Node>;
  /** The modules of proto-ops that the file names, other than the markers'. */
  readonly entries: ReadonlySet<string>;
  /** Whether the file asks for the build step, and marks nothing. */
  readonly isLost: boolean;
  removeImports(): void;
}

const markable = /^(?:Block|For|ForIn|ForOf|While|DoWhile|If|Switch|Try|Labeled)Statement$/;

export function isScopeDirective(directive: t.Directive): boolean {
  return isMarkingText(directive.value.value);
}

export function isScopeLabel(node: t.LabeledStatement): boolean {
  return node.label.name === scopeLabel && markable.test(node.body.type);
}

function isInType(path: NodePath): boolean {
  return path.findParent((parent) => parent.isTSTypeQuery() || parent.isTypeofTypeAnnotation()) !== null;
}

/** The marker that a reference names, and the expression that names it: `proto`, or `macros.proto`. */
function resolveReference(
  reference: NodePath,
  imported: MarkerBinding['imported'],
  report: Report,
): [MarkerName, NodePath] {
  if (imported !== 'namespace') return [imported, reference];
  const { parent, parentPath } = reference;
  const isMember = parent.type === 'MemberExpression' && !parent.computed && parent.property.type === 'Identifier';
  if (!isMember) report(reference.node, misuse.asValue('proto'));
  const { name } = parent.property as t.Identifier;
  if (!isMarkerName(name)) report(parent, misuse.unknownImport(name));
  // Compilers turn `proto(x)` into `(0, macros.proto)(x)`.
  const around = parentPath!.parentPath!;
  const [first, , third] = around.isSequenceExpression() ? around.node.expressions : [];
  return [name, first?.type === 'NumericLiteral' && !third ? around : parentPath!];
}

function checkedCall(name: MarkerName, marker: NodePath, report: Report): t.CallExpression {
  const call = marker.parent;
  if (call.type !== 'CallExpression' || marker.key !== 'callee') report(marker.node, misuse.asValue(name));
  const [argument, extra] = call.arguments;
  if (!argument || extra || argument.type === 'SpreadElement') report(call, misuse.argumentCount(name));
  const isFunction = argument.type === 'ArrowFunctionExpression' || argument.type === 'FunctionExpression';
  if (name === 'proto' && isFunction && marker.parentPath!.parent.type === 'ExpressionStatement') {
    report(call, misuse.neverRuns());
  }
  return call;
}

/** The file's markers, checked for misuse; `undefined` if it has none. */
export function findMarkers(program: NodePath<t.Program>, report: Report): Markers | undefined {
  const imports = findMarkerImports(report);
  const scopes: t.Node[] = [];
  const staged = new Set<t.Node>();
  let strayLabel: t.Node | undefined;
  const entries = new Set<string>();
  const parameterProperties: NodePath<t.TSParameterProperty>[] = [];
  program.traverse({
    ...imports.visitor,
    TSParameterProperty(path) {
      parameterProperties.push(path);
    },
    StringLiteral({ node }) {
      if (/^proto-ops(?:$|\/(?!macro|guard))/.test(node.value)) entries.add(node.value);
    },
    ExpressionStatement({ node }) {
      if (node.expression.type === 'StringLiteral' && isMarkingText(node.expression.value))
        report(node, misuse.lateDirective(node.expression.value));
    },
    Directive({ node, parentPath }) {
      const scope = parentPath.isProgram() ? parentPath.node : parentPath.parent;
      if (isScopeDirective(node)) scopes.push(scope);
      if (node.value.value === stagedDirective) staged.add(scope);
    },
    LabeledStatement({ node }) {
      if (isScopeLabel(node)) scopes.push(node);
      else if (node.label.name === scopeLabel) strayLabel ??= node;
    },
  });
  if (scopes.length === 0 && imports.isEmpty()) return undefined;
  if (strayLabel) report(strayLabel, misuse.label());

  // Babel leaves `constructor(private x)` unbound, so an outer `x` would be taken for it.
  for (const path of parameterProperties) path.scope.registerBinding('param', path.get('parameter'));

  const calls = new Map<t.Node, MarkerName>();
  for (const { binding, imported } of imports.bindings) {
    const refersHere = (path: NodePath): boolean => path.scope.getBinding(binding.identifier.name) === binding;
    const assignment = binding.constantViolations.find(refersHere);
    if (assignment) report(assignment.node, misuse.asValue(binding.identifier.name));
    for (const reference of binding.referencePaths) {
      if (isInType(reference) || !refersHere(reference)) continue;
      const [name, marker] = resolveReference(reference, imported, report);
      calls.set(checkedCall(name, marker, report), name);
    }
  }
  for (const [call, name] of calls) if (name === 'proto') scopes.push(call);
  return {
    calls,
    scopes,
    staged,
    entries,
    isLost: scopes.length === 0 && imports.hasBare(),
    removeImports: imports.remove,
  };
}
