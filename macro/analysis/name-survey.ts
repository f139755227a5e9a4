// The first half of `Names`: one pass over the file that collects every use of a name, and every construct that can
// make Babel's scope analysis wrong. Resolving a use has to wait until the whole file has been seen.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';

/** Tells whether a node is the block in which some declaration is visible. */
export type BlockPredicate = (block: NodePath) => boolean;

export interface NameSurvey {
  /** The uses of names outside `with` statements, declarations included. */
  readonly uses: NodePath<t.Identifier>[];
  /** The uses of names inside `with` statements. */
  readonly usesInsideWith: Set<t.Node>;
  /** Every name in the file, other than the names of properties. */
  readonly variableNames: Set<string>;
  /** The names of properties, and the names that the file imports from other modules. */
  readonly memberNames: Set<string>;
  readonly constEnumNames: Set<string>;
  /** The declarations that Babel has no binding for: for each name, the blocks in which it is declared. */
  readonly unboundDeclarations: Map<string, BlockPredicate[]>;
  /** In a script, the functions that use `arguments`, through which sloppy code can write to their parameters. */
  readonly scopesUsingArguments: Set<NodePath['scope']>;
  /** In a script, each direct call of `eval` and the nodes around it, up to the nearest function. */
  readonly nodesAroundEval: Set<t.Node>;
  hasDirectEval: boolean;
}

export function appendTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

function isPropertyName({ key, parent }: NodePath): boolean {
  const isComputed = 'computed' in parent && parent.computed;
  return (key === 'property' || key === 'key') && !isComputed;
}

function isDirectEval({ node, parent, key }: NodePath<t.Identifier>): boolean {
  return node.name === 'eval' && parent.type === 'CallExpression' && key === 'callee';
}

function namesDeclaredBy(path: NodePath<t.ExportNamedDeclaration>, declaration: t.Declaration): string[] {
  if (!('id' in declaration) || !declaration.id) return Object.keys(path.getOuterBindingIdentifiers());
  return declaration.id.type === 'Identifier' ? [declaration.id.name] : [];
}

export function surveyNames(program: NodePath<t.Program>, isModule: boolean): NameSurvey {
  const survey: NameSurvey = {
    uses: [],
    usesInsideWith: new Set(),
    variableNames: new Set(),
    memberNames: new Set(),
    constEnumNames: new Set(),
    unboundDeclarations: new Map(),
    scopesUsingArguments: new Set(),
    nodesAroundEval: new Set(),
    hasDirectEval: false,
  };
  let withDepth = 0;

  function noteEnumOrNamespace(path: NodePath<t.TSModuleDeclaration | t.TSEnumDeclaration>): void {
    const { id, declare } = path.node;
    if (id.type !== 'Identifier' || declare) return;
    const home = path.parentPath.scope.path;
    appendTo(survey.unboundDeclarations, id.name, (block) => block === home);
  }

  function noteArguments(name: NodePath): void {
    const owner = name.findParent((ancestor) => ancestor.isFunction() && !ancestor.isArrowFunctionExpression());
    if (owner) survey.scopesUsingArguments.add(owner.scope);
  }

  function noteNodesAround(call: NodePath): void {
    for (let ancestor = call; !ancestor.isFunction() && ancestor.parentPath; ancestor = ancestor.parentPath)
      survey.nodesAroundEval.add(ancestor.node);
  }

  program.traverse({
    WithStatement: {
      enter() {
        withDepth++;
      },
      exit() {
        withDepth--;
      },
    },
    TSModuleDeclaration: noteEnumOrNamespace,
    TSEnumDeclaration(path) {
      if (path.node.const) survey.constEnumNames.add(path.node.id.name);
      noteEnumOrNamespace(path);
    },
    // A namespace may be written as several blocks, and each block sees what the others export.
    ExportNamedDeclaration(path) {
      const { declaration } = path.node;
      if (path.parent.type !== 'TSModuleBlock' || !declaration) return;
      for (const name of namesDeclaredBy(path, declaration))
        appendTo(survey.unboundDeclarations, name, (block) => block.type === 'TSModuleBlock');
    },
    // In sloppy code, a function that is declared in a block is also a variable of the function around that block.
    FunctionDeclaration({ node, parentPath }) {
      if (isModule || !node.id) return;
      const { scope } = parentPath;
      const home = (scope.getFunctionParent() ?? program.scope).path;
      const isInBlock = home !== scope.path || parentPath.isIfStatement();
      if (isInBlock) appendTo(survey.unboundDeclarations, node.id.name, (block) => block === home);
    },
    JSXIdentifier({ node }) {
      survey.variableNames.add(node.name);
    },
    Identifier(path) {
      const { node } = path;
      if (isPropertyName(path)) {
        survey.memberNames.add(node.name);
        return;
      }
      if (path.key === 'imported') survey.memberNames.add(node.name);
      survey.variableNames.add(node.name);
      if (withDepth === 0) survey.uses.push(path);
      else survey.usesInsideWith.add(node);

      // A module is strict code, where `arguments` holds copies and `eval` keeps its variables to itself.
      if (node.name === 'arguments' && !isModule) noteArguments(path);
      if (isDirectEval(path)) {
        survey.hasDirectEval = true;
        if (!isModule) noteNodesAround(path.parentPath);
      }
    },
  });
  return survey;
}
