import type { NodePath, Visitor } from '@babel/core';
import type * as t from '@babel/types';
import type { Binding } from '../analysis/names';
import { guardModule, isMarkerName, macroModule, type MarkerName } from './marker-names';
import { misuse, type Report } from './misuse';

export interface MarkerBinding {
  readonly binding: Binding;
  readonly imported: MarkerName | 'namespace';
}

interface MarkerImports {
  /** Collects the imports during a traversal. */
  readonly visitor: Visitor;
  readonly bindings: readonly MarkerBinding[];
  isEmpty(): boolean;
  /** Whether one is there only to ask for the build step, as the guard is. */
  hasBare(): boolean;
  readonly remove: () => void;
}

function namesMacro(node: t.Node | null | undefined): boolean {
  return node?.type === 'StringLiteral' && (node.value === macroModule || node.value === guardModule);
}

function nameOf(node: t.Node): string | undefined {
  return node.type === 'Identifier' ? node.name : node.type === 'StringLiteral' ? node.value : undefined;
}

/** Finds `import` and `require` of the markers, in every form that can be resolved while building. */
export function findMarkerImports(report: Report): MarkerImports {
  const bindings: MarkerBinding[] = [];
  const declarations: NodePath[] = [];

  const bind = (path: NodePath, local: t.Node, imported: MarkerBinding['imported']): void => {
    if (local.type !== 'Identifier') report(local, misuse.indirectImport());
    // A TypeScript transform that ran first may have dropped an unused name.
    const binding = path.scope.getBinding(local.name);
    if (binding) bindings.push({ binding, imported });
  };

  const bindByName = (path: NodePath, local: t.Node, name: string | undefined): void =>
    isMarkerName(name) ? bind(path, local, name) : report(local, misuse.unknownImport(name ?? 'a computed name'));

  const bindRequired = (declarator: NodePath, pattern: t.Node): void => {
    if (pattern.type !== 'ObjectPattern') return bind(declarator, pattern, 'namespace');
    for (const property of pattern.properties) {
      if (property.type === 'RestElement') report(property, misuse.indirectImport());
      bindByName(declarator, property.value, property.computed ? undefined : nameOf(property.key));
    }
  };

  const visitor: Visitor = {
    ImportDeclaration(path) {
      if (!namesMacro(path.node.source) || path.node.importKind === 'type') return;
      declarations.push(path);
      for (const specifier of path.node.specifiers) {
        if (specifier.type === 'ImportNamespaceSpecifier') bind(path, specifier.local, 'namespace');
        else if (specifier.type === 'ImportDefaultSpecifier') bindByName(path, specifier.local, 'a default export');
        else if (specifier.importKind !== 'type') bindByName(path, specifier.local, nameOf(specifier.imported));
      }
    },
    ExportDeclaration({ node }) {
      if ('source' in node && namesMacro(node.source) && node.exportKind !== 'type')
        report(node, misuse.indirectImport());
    },
    TSImportEqualsDeclaration(path) {
      const { moduleReference, id } = path.node;
      if (moduleReference.type !== 'TSExternalModuleReference' || !namesMacro(moduleReference.expression)) return;
      declarations.push(path);
      bind(path, id, 'namespace');
    },
    CallExpression({ node, parent, parentPath }) {
      if (!namesMacro(node.arguments[0]) || nameOf(node.callee) !== 'require') return;
      if (parent.type === 'VariableDeclarator') bindRequired(parentPath, parent.id);
      else if (parent.type !== 'ExpressionStatement') report(node, misuse.indirectImport());
      declarations.push(parentPath);
    },
  };

  return {
    visitor,
    bindings,
    isEmpty: () => declarations.length === 0,
    hasBare: () =>
      declarations.some(
        ({ node }) => node.type === 'ExpressionStatement' || (node as t.ImportDeclaration).specifiers?.length === 0,
      ),
    remove: () => declarations.forEach((declaration) => declaration.remove()),
  };
}
