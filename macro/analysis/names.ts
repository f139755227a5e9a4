// What each name in a file refers to. Babel's scope analysis is the starting point, but it does not model enums,
// namespaces, `declare`, `with`, `eval` or the functions that sloppy code declares in blocks. This module corrects for
// those. Where a name could refer to either of two things, it counts as neither a known variable nor a global, and so
// the lowering assumes nothing about it.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import type { ImportSource, NameLookup, Source } from '../scopes/rules/syntax';
import { babelSyntax } from './babel-syntax';
import { appendTo, surveyNames, type NameSurvey } from './name-survey';
import { isWrapper } from './wrappers';

export type Binding = NonNullable<ReturnType<NodePath['scope']['getBinding']>>;

export interface NamesOptions {
  readonly isModule: boolean;
  /** Whether other code can see the file's top-level variables, as other scripts and a component's template can. */
  readonly sharesVariables: boolean;
  /** Variables that the lowering removes. They count as unknown, so that no generated code reads one. */
  readonly removedVariables: ReadonlySet<Binding>;
}

/** One use of a name. It has no binding if the name is a global. */
interface Use {
  readonly path: NodePath<t.Identifier>;
  readonly binding: Binding | undefined;
}

/** Whether a value is stored in the expression, by an assignment, a declaration, a pattern or a loop. */
function isWriteTarget({ parent, parentPath, key, listKey }: NodePath): boolean {
  if (key === 'left') return parent.type !== 'BinaryExpression' && parent.type !== 'LogicalExpression';
  if (key === 'value') return parentPath?.parent.type === 'ObjectPattern';
  if (key === 'id' || listKey === 'params') return true;
  return parent.type === 'UpdateExpression' || parent.type === 'ArrayPattern' || parent.type === 'RestElement';
}

/** For the `x` in `(x as T) = 1`, this is `x as T`. */
function withWrappers(path: NodePath): NodePath {
  return path.parentPath && isWrapper(path.parent) ? withWrappers(path.parentPath) : path;
}

/** TypeScript's `declare` creates no variable. It describes a global. */
function isAmbient({ path }: Binding): boolean {
  return [path.node, path.parent].some((node) => 'declare' in node && node.declare);
}

/**
 * Whether the variable can be written in a way that Babel does not track. That is so for a parameter property, and for
 * a variable that a namespace exports, which `Namespace.name = value` writes to.
 */
function isWrittenByTypeScript({ path }: Binding): boolean {
  if (path.parent.type === 'TSParameterProperty') return true;
  const statement = path.parentPath?.parentPath;
  return statement?.type === 'ExportNamedDeclaration' && statement.parent.type !== 'Program';
}

/** A function's parameter list does not see the variables of its body, though Babel has one scope for both. */
function isHiddenFrom(name: t.Identifier, binding: Binding): boolean {
  if (binding.kind === 'param' || binding.kind === 'local') return false;
  const owner = binding.scope.path;
  return owner.isFunction() && (name.start ?? Infinity) < (owner.node.body.start ?? -Infinity);
}

function lookUp({ node, key, parentPath, scope }: NodePath<t.Identifier>): Binding | undefined {
  // The name of a function or a class is declared in the scope around it, even if its body declares the same name.
  if (key === 'id' && (parentPath.isFunctionDeclaration() || parentPath.isClassDeclaration()))
    return parentPath.parentPath.scope.getBinding(node.name);

  let binding = scope.getBinding(node.name);
  while (binding && isHiddenFrom(node, binding)) binding = binding.scope.parent.getBinding(node.name);
  return binding && /* fault point: binding-is-a-variable */ !isAmbient(binding) ? binding : undefined;
}

export class Names implements NameLookup<t.Node> {
  /** The file, as the rules in scopes/rules/ read it. */
  readonly source: Source<t.Node> = { syntax: babelSyntax, names: this };
  /** Every name in the file, other than the names of properties. Generated variables must avoid these. */
  readonly taken: Set<string>;
  /** The names of properties, and the names that the file imports from other modules. */
  readonly members: ReadonlySet<string>;
  /**
   * Whether the file has a direct `eval` or a `with`, which can reach variables in ways that its text does not show.
   */
  readonly isOpen: boolean;

  readonly #survey: NameSurvey;
  readonly #uses = new Map<t.Node, Use>();
  readonly #writes = new Map<Binding, NodePath[]>();
  readonly #usesOfRemovedVariables = new Set<t.Node>();
  /** The variables that share their name with a declaration that Babel has no binding for. */
  readonly #mayHaveUnseenWrites = new Set<Binding>();

  constructor(
    private readonly program: NodePath<t.Program>,
    private readonly options: NamesOptions,
  ) {
    const survey = surveyNames(program, options.isModule);
    this.#survey = survey;
    this.taken = survey.variableNames;
    this.members = survey.memberNames;
    this.isOpen = survey.hasDirectEval || survey.usesInsideWith.size > 0;
    for (const path of survey.uses) this.#resolve(path);
  }

  /** The variable that the node names, if that is known. */
  bindingOf(node: t.Node): Binding | undefined {
    return this.#uses.get(node)?.binding;
  }

  /** The path of a name that is known to be a variable or a global. */
  pathOf(name: t.Node): NodePath {
    const use = this.#uses.get(name);
    if (!use) throw new TypeError(`Expected a resolved name, but got a node of type ${name.type}.`);
    return use.path;
  }

  /** Whether the node names a global that the file does not shadow. If `name` is given, it must be that global. */
  isGlobal(node: t.Node, name?: string): node is t.Identifier {
    const use = this.#uses.get(node);
    if (!use || use.binding) return false;
    return name === undefined || name === use.path.node.name;
  }

  /** Whether the node is a name inside a `with` statement, where it may turn out to be a property. */
  isDynamic(node: t.Node): boolean {
    return this.#survey.usesInsideWith.has(node);
  }

  /** Whether the node names a variable that will not exist at run time, such as the import of `native`. */
  isRemoved(node: t.Node): boolean {
    return this.#usesOfRemovedVariables.has(node);
  }

  importOf(node: t.Node): ImportSource | undefined {
    const declared = this.bindingOf(node)?.path;
    if (declared?.parent.type !== 'ImportDeclaration') return undefined;
    const imported = declared.node.type === 'ImportSpecifier' ? declared.node.imported : undefined;
    const exportName = imported?.type === 'Identifier' ? imported.name : undefined;
    return { module: declared.parent.source.value, exportName };
  }

  /** Whether the file has a `const enum` of this name. TypeScript replaces its members while building. */
  isConstEnum(node: t.Node): boolean {
    return node.type === 'Identifier' && this.#survey.constEnumNames.has(node.name);
  }

  /** Whether the expression contains a direct `eval` that could declare a variable in the function around it. */
  declaresThroughEval(node: t.Node): boolean {
    return this.#survey.nodesAroundEval.has(node);
  }

  /** For each variable, the places where it is given a value. Its declaration is one of them. */
  get writes(): ReadonlyMap<Binding, readonly NodePath[]> {
    return this.#writes;
  }

  /** Whether `writes` is sure to list every write to the variable. */
  isClosed(binding: Binding): boolean {
    const { kind, scope } = binding;
    if (this.isOpen || this.#mayHaveUnseenWrites.has(binding) || isWrittenByTypeScript(binding)) return false;
    if (kind === 'param' && this.#survey.scopesUsingArguments.has(scope)) return false;
    const isShared = this.options.sharesVariables && scope === this.program.scope;
    return !isShared || kind === 'const';
  }

  #resolve(path: NodePath<t.Identifier>): void {
    const binding = lookUp(path);
    if (binding && this.options.removedVariables.has(binding)) {
      this.#usesOfRemovedVariables.add(path.node);
      return;
    }
    const nearestBlock = this.#nearestDeclaringBlock(path, binding);
    if (nearestBlock && nearestBlock !== binding?.scope.path) {
      // A declaration that Babel missed is nearer than the one that it found, so the name may refer to either.
      if (binding) this.#mayHaveUnseenWrites.add(binding);
      return;
    }
    // A function in an inner block writes to a `var` or a function of the same name when that block runs.
    if (nearestBlock && (binding?.kind === 'var' || binding?.kind === 'hoisted'))
      this.#mayHaveUnseenWrites.add(binding);

    this.#uses.set(path.node, { path, binding });
    const target = withWrappers(path);
    if (binding && isWriteTarget(target)) appendTo(this.#writes, binding, target);
  }

  /** If the file has unbound declarations of this name: the nearest block that has one of those, or has `binding`. */
  #nearestDeclaringBlock(name: NodePath<t.Identifier>, binding: Binding | undefined): NodePath | null {
    const predicates = this.#survey.unboundDeclarations.get(name.node.name);
    if (!predicates) return null;
    return name.findParent((block) => block === binding?.scope.path || predicates.some((declares) => declares(block)));
  }
}
