import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import type { MarkerCalls } from '../scopes/find-markers';
import { Hints } from './hints';
import { placeOf, type Binding, type Names, type Proof } from './names';
import { plainTest } from './plain-values';
import { isWrapper, unwrap } from './wrappers';

export interface Facts extends Names {
  /** No name in the file starts with it. */
  readonly freshPrefix: string;
  /** The name itself if the file leaves it free, else one made from it. */
  freshName(name: string): string;
  /** Whether the expression's value is sure to overload nothing. */
  isPlain(node: t.Node): boolean;
  /** Whether it is sure to overload no condition, subscript, call or `===`. */
  isInert(node: t.Node): boolean;
  /** Whether the expression is a function whose result is sure to overload nothing. */
  returnsPlain(node: t.Node): boolean;
  /** Whether the file uses the expression as it would a number or a string. This only guides the choice of form. */
  looksPrimitive(node: t.Node): boolean;
  /** Whether the name can be read again, and early, with the same result, whatever is called in between. */
  isStable(node: t.Node): boolean;
  /** Whether an assignment to the name is written inside `others`. */
  isAssignedIn(node: t.Node, others: readonly t.Node[]): boolean;
  /** Whether the name can be read just before the loop, and keeps that value all through it. */
  isFixedDuring(node: t.Node, loop: t.Node): boolean;
  /** Whether the name may be a `const enum`, whose members are replaced while building. */
  isConstEnum(node: t.Node): boolean;
  /** Whether the expression holds a direct `eval` that could declare a variable in a parameter list. */
  declaresThroughEval(node: t.Node): boolean;
  /** Whether the file names a function of proto-ops that makes trees. */
  readonly makesTrees: boolean;
  /** Whether the file shows signs of operators on classes. This too only guides the choice of form. */
  readonly expectsClasses: boolean;
  /** Whether the expression is an arithmetic operator, or a constant that holds the result of one. */
  isOperatorResult(node: t.Node): boolean;
}

export interface Knowledge {
  readonly isModule: boolean;
  /** Whether its top-level variables are global. */
  readonly isScript: boolean;
  readonly proof: Proof | undefined;
  /** Set if other code sees the top-level names, as a component's template does. It keeps fresh names apart. */
  readonly sharedAs: string | undefined;
}

const treeMakers = ['terminal', 'lit', 'placeholder', 'makeExpr', 'asExpr'];

/** `source` names the runtime. What is not imported by name is a property of the module. */
function importsTreeMaker({ parent }: NodePath, properties: ReadonlySet<string>): boolean {
  const specifiers = parent.type === 'ImportDeclaration' ? parent.specifiers : [undefined];
  return specifiers.some((one) =>
    treeMakers.some((name) =>
      one?.type === 'ImportSpecifier' ? (one.imported as t.Identifier).name === name : properties.has(name),
    ),
  );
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

function holdsFunctionLiteral({ path: { node }, constant }: Binding): boolean {
  if (!constant) return false;
  if (node.type !== 'VariableDeclarator') return node.type === 'FunctionDeclaration';
  return (
    node.id.type === 'Identifier' &&
    (node.init?.type === 'ArrowFunctionExpression' || node.init?.type === 'FunctionExpression')
  );
}

/** A hoisted function may run before a declaration above it has, and a `case` may jump over one. */
function isInitialisedBefore(use: NodePath, { kind, path, scope }: Binding, loop: t.Node): boolean {
  if ((path.node.end ?? Infinity) > (loop.start ?? 0)) return false;
  if (kind === 'var' || kind === 'param') return true;
  if (scope.path.isSwitchStatement() || (path.parent.type === 'VariableDeclaration' && path.parent.declare))
    return false;
  return use.findParent((up) => up === scope.path || up.isFunctionDeclaration()) === scope.path;
}

/** The first of the sorted positions that is not below `start`. */
function firstFrom(positions: readonly number[], start: number): number {
  let [low, high] = [0, positions.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (positions[middle]! < start) low = middle + 1;
    else high = middle;
  }
  return positions[low] ?? Infinity;
}

function isPropertyName({ key, parent }: NodePath): boolean {
  return (key === 'property' || key === 'key') && !(parent as t.MemberExpression).computed;
}

function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

export function analyse(program: NodePath<t.Program>, markerCalls: MarkerCalls, knowledge: Knowledge): Facts {
  const { isModule, isScript, proof, sharedAs } = knowledge;
  const isShared = sharedAs !== undefined;
  const [taken, properties] = [new Set<string>(), new Set<string>()];
  const hints = new Hints();
  const uses = new Map<t.Node, { path: NodePath<t.Identifier>; binding: Binding | undefined }>();
  const dynamic = new Set<t.Node>();
  const aroundEval = new Set<t.Node>();
  const usingArguments = new Set<unknown>();
  const writtenUnseen = new Set<Binding | undefined>();
  const constEnums = new Set<string>();
  let withDepth = 0;
  let isOpen = false;
  let usesPackage = false;
  const runtimeImports: NodePath[] = [];
  let freshPrefix = `_${sharedAs ?? ''}$`;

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
    JSXIdentifier({ node }) {
      taken.add(node.name);
    },
    StringLiteral(path) {
      if (path.node.value === 'proto-ops') runtimeImports.push(path);
      usesPackage ||= /^proto-ops(?:$|\/(?!macro|guard))/.test(path.node.value);
    },
    Identifier(path) {
      const { node, scope, parent } = path;
      while (node.name.startsWith(freshPrefix)) freshPrefix += '$';
      if (isPropertyName(path)) {
        properties.add(node.name);
        if (path.key === 'property') hints.note(node.name, path.parentPath);
        return;
      }
      taken.add(node.name);
      const binding = scope.getBinding(node.name);
      if (withDepth > 0) dynamic.add(node);
      else uses.set(node, { path, binding });
      if (binding) hints.note(binding, path);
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
      return !(isScript || isShared) || kind === 'const' || scope !== program.scope;
    },
    isOnlyCalled: memoize(
      (binding) =>
        names.isClosed(binding) &&
        !(isShared && binding.scope === program.scope) &&
        // In sloppy code, a function in a block is also a variable of the function around it.
        (isModule ||
          binding.path.type !== 'FunctionDeclaration' ||
          binding.scope.path.isFunction() ||
          binding.scope === program.scope) &&
        holdsFunctionLiteral(binding) &&
        binding.referencePaths.every(({ key, parent }) => key === 'callee' && parent.type === 'CallExpression'),
    ),
  };

  // A class field's initialiser runs later, as a function does.
  const runnerOf = (path: NodePath): NodePath | null => path.findParent((up) => up.isFunction() || up.isClassBody());
  const ownsWrites = memoize((binding: Binding) => {
    const owner = runnerOf(binding.path);
    return binding.constantViolations.every((write) => runnerOf(write) === owner);
  });

  const writesOf = memoize((binding: Binding) =>
    binding.constantViolations.map(({ node }) => node.start ?? -1).sort((a, b) => a - b),
  );

  const bindings = new Set<Binding>();
  for (const { binding } of uses.values()) if (binding) bindings.add(binding);
  const isPlain = plainTest(names, markerCalls, bindings, proof);

  const facts: Facts = {
    ...names,
    freshPrefix,
    freshName: (name) => (isOpen || isShared || taken.has(name) ? freshPrefix + name : name),
    isPlain,
    isInert: (node) => isPlain(node) || !!proof?.objects.has(placeOf(node.start, node.end)),
    returnsPlain: (node) =>
      proof?.results.has(placeOf(node.start, node.end)) ||
      (node.type === 'ArrowFunctionExpression' && isPlain(node.body)) ||
      names.isGlobal(node, 'Boolean'),
    looksPrimitive: (node) => hints.suggest(node, names, isPlain),
    isStable(node) {
      const use = uses.get(unwrap(node));
      return !!use?.binding && names.isClosed(use.binding) && isStableAt(use.path, use.binding, ownsWrites);
    },
    isAssignedIn(node, others) {
      const writes = writesOf(names.bindingOf(unwrap(node))!);
      // Code that another plugin made has no position.
      if (writes[0] === -1) return true;
      return others.some(({ start, end }) => firstFrom(writes, start ?? 0) < (end ?? Infinity));
    },
    isFixedDuring(node, loop) {
      const { path, binding } = uses.get(node)!;
      return facts.isStable(node) && !facts.isAssignedIn(node, [loop]) && isInitialisedBefore(path, binding!, loop);
    },
    isConstEnum: (node) => node.type === 'Identifier' && constEnums.has(node.name),
    declaresThroughEval: (node) => aroundEval.has(node),
    makesTrees: runtimeImports.some((source) => importsTreeMaker(source, properties)),
    expectsClasses: usesPackage || hints.hasClassOperand,
    isOperatorResult: (node) => hints.isOperatorResult(node, names),
  };
  return facts;
}
