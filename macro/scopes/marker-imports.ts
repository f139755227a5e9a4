// `proto` and `native` are recognised by what they are bound to and not by their spelling, so a file may import them
// under other names, and a local variable named `proto` is left alone. This module finds those bindings:
//
//   import { proto, native as plain } from 'proto-ops/macro';
//   import * as macros from 'proto-ops/macro';
//   import macros = require('proto-ops/macro');
//   const { proto } = require('proto-ops/macro');
//   const macros = require('proto-ops/macro');
//
// Any other way to reach the module is an error, because its uses could not be followed while building.
import type { NodePath, Visitor } from '@babel/core';
import type * as t from '@babel/types';
import type { Binding } from '../analysis/names';
import { isMarkerModule, isMarkerName, type MarkerName } from './marker-names';
import { misuse, type Report } from './misuse';

/** A variable that holds one marker, or a namespace that holds both. */
export interface MarkerBinding {
  readonly binding: Binding;
  readonly imported: MarkerName | 'namespace';
}

interface MarkerImports {
  /** The caller adds this to its own traversal of the file. The other members are complete once that has run. */
  readonly visitor: Visitor;
  readonly bindings: readonly MarkerBinding[];
  isEmpty(): boolean;
  /**
   * Whether some import binds no name, as in `import 'proto-ops/guard'`. Its only purpose is to require the build step.
   */
  hasBareImport(): boolean;
  readonly remove: () => void;
}

function namesMarkerModule(node: t.Node | null | undefined): boolean {
  return node?.type === 'StringLiteral' && isMarkerModule(node.value);
}

/** The text of a key or of an imported name, which may be written as an identifier or as a string. */
function nameOf(node: t.Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'StringLiteral' ? node.value : undefined;
}

function bindsNoName({ node }: NodePath): boolean {
  return node.type === 'ExpressionStatement' || (node.type === 'ImportDeclaration' && node.specifiers.length === 0);
}

export function findMarkerImports(report: Report): MarkerImports {
  const bindings: MarkerBinding[] = [];
  const declarations: NodePath[] = [];

  function bind(declaration: NodePath, local: t.Node, imported: MarkerBinding['imported']): void {
    if (local.type !== 'Identifier') report(local, misuse.indirectImport());
    // A TypeScript transform that ran before us may have dropped the binding of an unused name.
    const binding = declaration.scope.getBinding(local.name);
    if (binding) bindings.push({ binding, imported });
  }

  function bindExport(declaration: NodePath, local: t.Node, exportName: string | undefined): void {
    if (!isMarkerName(exportName)) report(local, misuse.unknownImport(exportName ?? 'a computed name'));
    bind(declaration, local, exportName);
  }

  function bindRequired(declarator: NodePath, pattern: t.Node): void {
    if (pattern.type !== 'ObjectPattern') {
      bind(declarator, pattern, 'namespace');
      return;
    }
    for (const property of pattern.properties) {
      if (property.type === 'RestElement') report(property, misuse.indirectImport());
      bindExport(declarator, property.value, property.computed ? undefined : nameOf(property.key));
    }
  }

  const visitor: Visitor = {
    ImportDeclaration(path) {
      if (!namesMarkerModule(path.node.source) || path.node.importKind === 'type') return;
      declarations.push(path);
      for (const specifier of path.node.specifiers) {
        if (specifier.type === 'ImportNamespaceSpecifier') bind(path, specifier.local, 'namespace');
        else if (specifier.type === 'ImportDefaultSpecifier') bindExport(path, specifier.local, 'a default export');
        else if (specifier.importKind !== 'type') bindExport(path, specifier.local, nameOf(specifier.imported));
      }
    },
    ExportDeclaration({ node }) {
      if ('source' in node && namesMarkerModule(node.source) && node.exportKind !== 'type')
        report(node, misuse.indirectImport());
    },
    TSImportEqualsDeclaration(path) {
      const { moduleReference, id } = path.node;
      if (moduleReference.type !== 'TSExternalModuleReference') return;
      if (!namesMarkerModule(moduleReference.expression)) return;
      declarations.push(path);
      bind(path, id, 'namespace');
    },
    CallExpression({ node, parent, parentPath }) {
      if (!namesMarkerModule(node.arguments[0]) || nameOf(node.callee) !== 'require') return;
      if (parent.type === 'VariableDeclarator') bindRequired(parentPath, parent.id);
      else if (parent.type !== 'ExpressionStatement') report(node, misuse.indirectImport());
      declarations.push(parentPath);
    },
  };

  return {
    visitor,
    bindings,
    isEmpty: () => declarations.length === 0,
    hasBareImport: () => declarations.some(bindsNoName),
    remove() {
      for (const declaration of declarations) declaration.remove();
    },
  };
}
