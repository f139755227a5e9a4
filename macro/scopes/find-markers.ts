// The first step of the compiler. It finds the markers of a file, and stops the build if one is misused:
//
//   'use proto';                    marks the file, or the function that it begins
//   'use proto staged';             does the same, and stages its statements
//   proto(a + b)                    marks an expression
//   native(a + b)                   opts an expression out again
//   proto: { total = a + b; }       marks a statement
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import type { Binding } from '../analysis/names';
import { findMarkerCalls, type MarkerCalls } from './marker-calls';
import { findMarkerImports } from './marker-imports';
import { isMarkingText, scopeLabel, stagedDirective } from './marker-names';
import { misuse, type Report } from './misuse';
import { labelOpensScope } from './rules/regions';

export interface Markers {
  /** The calls of `proto()` and `native()`. */
  readonly calls: MarkerCalls;
  /** The variables that hold the markers. They will not exist at run time, because their imports are removed. */
  readonly variables: ReadonlySet<Binding>;
  /** The marked expressions, statements and functions, and the program if the whole file is marked. They may nest. */
  readonly scopes: readonly t.Node[];
  /** Those of the scopes that begin with `'use proto staged'`. */
  readonly staged: ReadonlySet<t.Node>;
  /** The entry points of proto-ops that the file mentions, such as `proto-ops/array`, other than the markers' own. */
  readonly entries: ReadonlySet<string>;
  /** Whether the file has a guard but marks nothing, which suggests that a linter has deleted its label. */
  readonly isLost: boolean;
  /** Removes the imports of the macro and of the guard. */
  removeImports(): void;
}

const runtimeEntry = /^proto-ops(?:$|\/(?!macro|guard))/;

export function isScopeDirective(directive: t.Directive): boolean {
  return isMarkingText(directive.value.value);
}

export function isScopeLabel(node: t.LabeledStatement): boolean {
  return labelOpensScope(node.label.name, node.body.type);
}

/** Returns `undefined` if the file has no marker and no import of the macro or the guard. */
export function findMarkers(program: NodePath<t.Program>, report: Report): Markers | undefined {
  const imports = findMarkerImports(report);
  const scopes: t.Node[] = [];
  const staged = new Set<t.Node>();
  const entries = new Set<string>();
  const parameterProperties: NodePath<t.TSParameterProperty>[] = [];
  let misplacedLabel: t.Node | undefined;

  program.traverse({
    ...imports.visitor,
    Directive({ node, parentPath }) {
      // A directive's parent is the program, or else the body of a function.
      const scope = parentPath.isProgram() ? parentPath.node : parentPath.parent;
      if (isScopeDirective(node)) scopes.push(scope);
      if (node.value.value === stagedDirective) staged.add(scope);
    },
    // After any other statement, `'use proto';` is parsed as an ordinary string and marks nothing.
    ExpressionStatement({ node }) {
      if (node.expression.type === 'StringLiteral' && isMarkingText(node.expression.value))
        report(node, misuse.lateDirective(node.expression.value));
    },
    LabeledStatement({ node }) {
      if (isScopeLabel(node)) scopes.push(node);
      else if (node.label.name === scopeLabel) misplacedLabel ??= node;
    },
    StringLiteral({ node }) {
      if (runtimeEntry.test(node.value)) entries.add(node.value);
    },
    TSParameterProperty(path) {
      parameterProperties.push(path);
    },
  });
  // A file that does not use proto-ops is free to have a label named `proto` on any statement.
  if (scopes.length === 0 && imports.isEmpty()) return undefined;
  if (misplacedLabel) report(misplacedLabel, misuse.label());

  // Babel creates no binding for `constructor(private x)`, so it would resolve `x` to an outer variable.
  for (const path of parameterProperties) path.scope.registerBinding('param', path.get('parameter'));

  const calls = findMarkerCalls(imports.bindings, report);
  for (const [call, name] of calls) {
    if (name === 'proto') scopes.push(call);
  }
  const isLost = scopes.length === 0 && imports.hasBareImport();
  const variables = new Set(imports.bindings.map(({ binding }) => binding));
  return { calls, variables, scopes, staged, entries, isLost, removeImports: imports.remove };
}
