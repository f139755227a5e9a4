import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import type { MarkerCalls } from '../scopes/find-markers';
import { primitiveTest } from './primitives';
import { isWrapper, unwrap } from './wrappers';

export type Binding = NonNullable<ReturnType<NodePath['scope']['getBinding']>>;

/** What is known about names in the file as it was written. */
export interface Names {
  bindingOf(node: t.Node): Binding | undefined;
  /** Whether the node is the name of a global that the file does not shadow. */
  isGlobal(node: t.Node, name?: string): node is t.Identifier;
  /** Whether the name is inside `with`, where it may turn out to be a property. */
  isDynamic(node: t.Node): boolean;
  /** Whether all that writes to the binding is in sight: no `eval`, `with` or other script can. */
  isClosed(binding: Binding): boolean;
}

export interface Facts extends Names {
  /** No name in the file starts with it. */
  readonly freshPrefix: string;
  /** Whether the expression can only give a primitive other than a symbol, so that nothing can overload it. */
  isPrimitive(node: t.Node): boolean;
  /** Whether the name can be read again, and early, with the same result, whatever is called in between. */
  isStable(node: t.Node): boolean;
  /** Whether the name can be read just before the loop, and keeps that value all through it. */
  isFixedDuring(node: t.Node, loop: t.Node): boolean;
  /** Whether the expression is arithmetic or `new`, or a local variable that starts as one. */
  isOperatorResult(node: t.Node): boolean;
  /** Whether the name may be a `const enum`, whose members are replaced while building. */
  isConstEnum(node: t.Node): boolean;
  /** Whether the expression holds a direct `eval` that could declare a variable in a parameter list. */
  declaresThroughEval(node: t.Node): boolean;
}

function isStableAt(use: NodePath<t.Identifier>, binding: Binding, ownsWrites: (binding: Binding) => boolean): boolean {
  if (binding.kind === 'module') return false;
  // A read before the declaration throws, and must do so in its turn.
  if ((binding.path.node.end ?? Infinity) > (use.node.start ?? 0)) return false;
  if (binding.kind !== 'var' && binding.constant) return true;
  return use.scope.getFunctionParent() === binding.scope.getFunctionParent() && ownsWrites(binding);
}

/** Babel does not count `(x as T) = v` among the writes to `x`. */
function isWrittenThroughWrapper(name: NodePath): boolean {
  const { parent, key } = name.find((path) => !isWrapper(path.parent))!;
  if (key === 'left') return parent.type !== 'BinaryExpression' && parent.type !== 'LogicalExpression';
  return /^(?:UpdateExpression|ArrayPattern|RestElement|ObjectProperty)$/.test(parent.type);
}

/** Babel tracks no writes to a parameter property, and `N.k = v` writes to a variable that a namespace exports. */
function isWrittenByTypeScript({ path }: Binding): boolean {
  const holder = path.parentPath?.parentPath;
  return (
    path.parent.type === 'TSParameterProperty' ||
    (holder?.type === 'ExportNamedDeclaration' && holder.parent.type !== 'Program')
  );
}

/** A hoisted function may run before a declaration above it has, and a `case` may jump over one. */
function isInitialisedBefore(use: NodePath, { kind, path, scope }: Binding, loop: t.Node): boolean {
  if (kind === 'module' || (path.node.end ?? Infinity) > (loop.start ?? 0) || scope.path.isSwitchStatement())
    return false;
  if (path.parent.type === 'VariableDeclaration' && path.parent.declare) return false;
  return use.findParent((up) => up === scope.path || up.isFunctionDeclaration()) === scope.path;
}

const makesValue = (node: t.Node): boolean => /^(?:Binary|Unary|New)Expression$/.test(unwrap(node).type);

function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

export function analyse(program: NodePath<t.Program>, markerCalls: MarkerCalls, isModule: boolean): Facts {
  const uses = new Map<t.Node, { path: NodePath<t.Identifier>; binding: Binding | undefined }>();
  const dynamic = new Set<t.Node>();
  const aroundEval = new Set<t.Node>();
  const usingArguments = new Set<unknown>();
  const writtenUnseen = new Set<Binding | undefined>();
  const constEnums = new Set<string>();
  let withDepth = 0;
  let isOpen = false;
  let freshPrefix = '_$';

  program.traverse({
    WithStatement: {
      enter() {
        isOpen = true;
        withDepth++;
      },
      exit() {
        withDepth--;
      },
    },
    TSEnumDeclaration({ node }) {
      if (node.const) constEnums.add(node.id.name);
    },
    Identifier(path) {
      const { node, scope, parent } = path;
      while (node.name.startsWith(freshPrefix)) freshPrefix += '$';
      if (withDepth > 0) dynamic.add(node);
      else uses.set(node, { path, binding: scope.getBinding(node.name) });
      if (isWrapper(parent) && isWrittenThroughWrapper(path)) writtenUnseen.add(scope.getBinding(node.name));
      if (node.name === 'arguments' && !isModule) {
        usingArguments.add(path.findParent((up) => up.isFunction() && !up.isArrowFunctionExpression())?.scope);
      }
      if (node.name === 'eval' && parent.type === 'CallExpression' && path.key === 'callee') {
        isOpen = true;
        if (isModule) return;
        for (let up = path.parentPath; !up.isFunction() && up.parentPath; up = up.parentPath) aroundEval.add(up.node);
      }
    },
  });

  const isScript = program.node.sourceType !== 'module';
  const names: Names = {
    bindingOf: (node) => uses.get(node)?.binding,
    isGlobal: (node, name): node is t.Identifier =>
      node.type === 'Identifier' && (name ?? node.name) === node.name && uses.has(node) && !uses.get(node)!.binding,
    isDynamic: (node) => dynamic.has(node),
    isClosed(binding) {
      const { kind, scope } = binding;
      if (
        isOpen ||
        isWrittenByTypeScript(binding) ||
        writtenUnseen.has(binding) ||
        (kind === 'param' && usingArguments.has(scope))
      )
        return false;
      return !isScript || kind === 'const' || scope !== program.scope;
    },
  };

  // A class field's initialiser runs later, as a function does.
  const runnerOf = (path: NodePath): NodePath | null => path.findParent((up) => up.isFunction() || up.isClassBody());
  const ownsWrites = memoize((binding: Binding) => {
    const owner = runnerOf(binding.path);
    return binding.constantViolations.every((write) => runnerOf(write) === owner);
  });

  const bindings = new Set([...uses.values()].flatMap((use) => use.binding ?? []));
  const made = new Set<Binding | undefined>(
    [...bindings].filter(
      ({ scope, path: { node } }) => scope !== program.scope && 'init' in node && node.init && makesValue(node.init),
    ),
  );

  return {
    ...names,
    freshPrefix,
    isPrimitive: primitiveTest(names, markerCalls, bindings),
    isStable(node) {
      const use = uses.get(unwrap(node));
      return !!use?.binding && names.isClosed(use.binding) && isStableAt(use.path, use.binding, ownsWrites);
    },
    isFixedDuring(node, loop) {
      const use = uses.get(node);
      if (!use?.binding || !names.isClosed(use.binding) || !use.binding.constant) return false;
      return use.binding.kind !== 'var' && isInitialisedBefore(use.path, use.binding, loop);
    },
    isOperatorResult: (node) => makesValue(node) || made.has(names.bindingOf(node)),
    isConstEnum: (node) => node.type === 'Identifier' && constEnums.has(node.name),
    declaresThroughEval: (node) => aroundEval.has(node),
  };
}
