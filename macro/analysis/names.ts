// What each name in the file refers to. Babel's scopes are corrected where they are wrong, and a name that might be
// either of two things is neither a variable nor a global.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { isWrapper } from './wrappers';

export type Binding = NonNullable<ReturnType<NodePath['scope']['getBinding']>>;

export interface Circumstances {
  readonly isModule: boolean;
  /** Whether other code sees its top-level variables: other scripts, or a component's template. */
  readonly sharesVariables: boolean;
}

const isPropertyName = ({ key, parent }: NodePath): boolean =>
  (key === 'property' || key === 'key') && !(parent as t.MemberExpression).computed;

/** The outermost of the wrappers around a name, if something is stored in it there. */
function placeOfWrite(name: NodePath): NodePath | undefined {
  const place = name.find(({ parent }) => !isWrapper(parent))!;
  const { parent, key, listKey } = place;
  const isWritten =
    key === 'left'
      ? parent.type !== 'BinaryExpression' && parent.type !== 'LogicalExpression'
      : key === 'value'
        ? place.parentPath!.parent.type === 'ObjectPattern'
        : key === 'id' || listKey === 'params' || /^(?:UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type);
  return isWritten ? place : undefined;
}

/** TypeScript's `declare` speaks of a global. */
const isAmbient = ({ path }: Binding): boolean =>
  [path.node, path.parent].some((one) => 'declare' in one && one.declare);

/** Babel tracks no writes to a parameter property, and `N.k = v` writes to a variable that a namespace exports. */
function isWrittenByTypeScript({ path }: Binding): boolean {
  const holder = path.parentPath?.parentPath;
  return (
    path.parent.type === 'TSParameterProperty' ||
    (holder?.type === 'ExportNamedDeclaration' && holder.parent.type !== 'Program')
  );
}

function lookUp({ node, scope }: NodePath<t.Identifier>): Binding | undefined {
  let binding = scope.getBinding(node.name);
  // The parameters of a function do not see what its body declares.
  while (binding && binding.kind !== 'param' && binding.kind !== 'local') {
    const owner = binding.scope.path;
    if (!owner.isFunction() || !(node.start! < owner.node.body.start!)) break;
    binding = binding.scope.parent.getBinding(node.name);
  }
  return binding && !isAmbient(binding) ? binding : undefined;
}

function add<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

export class Names {
  /** Every name in the file, other than those of properties. */
  readonly taken = new Set<string>();
  /** The names of properties, and those that the file imports by name. */
  readonly members = new Set<string>();
  /** Whether a direct `eval` or a `with` can reach names that the file does not spell. */
  isOpen = false;
  readonly #uses = new Map<t.Node, { path: NodePath<t.Identifier>; binding: Binding | undefined }>();
  readonly #writes = new Map<Binding, NodePath[]>();
  readonly #writtenUnseen = new Set<Binding>();
  readonly #inWith = new Set<t.Node>();
  readonly #aroundEval = new Set<t.Node>();
  readonly #usingArguments = new Set<unknown>();
  readonly #constEnums = new Set<string>();
  /** For each name, the tests for the blocks in which something that Babel does not bind has it. */
  readonly #unbound = new Map<string, ((block: NodePath) => boolean)[]>();

  constructor(
    private readonly program: NodePath<t.Program>,
    private readonly circumstances: Circumstances,
  ) {
    for (const path of this.#gather()) this.#resolve(path);
  }

  /** The variable that the node is the name of, if that is known. */
  bindingOf(node: t.Node): Binding | undefined {
    return this.#uses.get(node)?.binding;
  }

  pathOf(name: t.Node): NodePath {
    return this.#uses.get(name)!.path;
  }

  /** Whether the node is the name of a global that the file does not shadow. */
  isGlobal(node: t.Node, name?: string): node is t.Identifier {
    const use = this.#uses.get(node);
    return !!use && !use.binding && (name ?? use.path.node.name) === use.path.node.name;
  }

  /** Whether the name is inside `with`, where it may turn out to be a property. */
  isDynamic(node: t.Node): boolean {
    return this.#inWith.has(node);
  }

  /** Whether the name may be a `const enum`, whose members are replaced while building. */
  isConstEnum(node: t.Node): boolean {
    return node.type === 'Identifier' && this.#constEnums.has(node.name);
  }

  /** Whether the expression holds a direct `eval` that could declare a variable in a parameter list. */
  declaresThroughEval(node: t.Node): boolean {
    return this.#aroundEval.has(node);
  }

  /** Each variable, and the places where it is given a value, its declaration among them. */
  get writes(): ReadonlyMap<Binding, readonly NodePath[]> {
    return this.#writes;
  }

  /** Whether `writes` has all that writes to the variable. */
  isClosed(binding: Binding): boolean {
    const { kind, scope } = binding;
    if (this.isOpen || this.#writtenUnseen.has(binding) || isWrittenByTypeScript(binding)) return false;
    if (kind === 'param' && this.#usingArguments.has(scope)) return false;
    return !this.circumstances.sharesVariables || kind === 'const' || scope !== this.program.scope;
  }

  #gather(): NodePath<t.Identifier>[] {
    const { isModule } = this.circumstances;
    const found: NodePath<t.Identifier>[] = [];
    let withDepth = 0;
    const declaresInBlock = (path: NodePath<t.TSModuleDeclaration | t.TSEnumDeclaration>): void => {
      const { id, declare } = path.node;
      const block = path.parentPath.scope.path;
      if (id.type === 'Identifier' && !declare) add(this.#unbound, id.name, (one) => one === block);
    };
    this.program.traverse({
      WithStatement: { enter: () => void withDepth++, exit: () => void withDepth-- },
      TSModuleDeclaration: declaresInBlock,
      TSEnumDeclaration: (path) => {
        if (path.node.const) this.#constEnums.add(path.node.id.name);
        declaresInBlock(path);
      },
      // The blocks of a namespace see what the others export.
      ExportNamedDeclaration: (path) => {
        if (path.parent.type !== 'TSModuleBlock' || !path.node.declaration) return;
        const { id } = path.node.declaration as { id?: t.Identifier };
        for (const name of id ? [id.name] : Object.keys(path.getOuterBindingIdentifiers()))
          add(this.#unbound, name, (one) => one.type === 'TSModuleBlock');
      },
      // In sloppy code, a function in a block is also a variable of the function around it.
      FunctionDeclaration: ({ node, parentPath }) => {
        const { scope } = parentPath;
        const block = (scope.getFunctionParent() ?? this.program.scope).path;
        if (!isModule && node.id && (block !== scope.path || parentPath.isIfStatement()))
          add(this.#unbound, node.id.name, (one) => one === block);
      },
      JSXIdentifier: ({ node }) => void this.taken.add(node.name),
      Identifier: (path) => {
        const { node, parent, key } = path;
        if (isPropertyName(path)) return void this.members.add(node.name);
        if (key === 'imported') this.members.add(node.name);
        this.taken.add(node.name);
        if (withDepth === 0) found.push(path);
        else this.isOpen = !!this.#inWith.add(node);
        if (node.name === 'arguments' && !isModule)
          this.#usingArguments.add(path.findParent((up) => up.isFunction() && !up.isArrowFunctionExpression())?.scope);
        if (node.name !== 'eval' || parent.type !== 'CallExpression' || key !== 'callee') return;
        this.isOpen = true;
        for (let up = path.parentPath; !isModule && !up.isFunction() && up.parentPath; up = up.parentPath)
          this.#aroundEval.add(up.node);
      },
    });
    return found;
  }

  #resolve(path: NodePath<t.Identifier>): void {
    const { node, parentPath, key } = path;
    // The name of a function or a class is declared around it, whatever is declared inside.
    const isDeclared = key === 'id' && (parentPath.isFunctionDeclaration() || parentPath.isClassDeclaration());
    const binding = isDeclared ? parentPath.parentPath.scope.getBinding(node.name) : lookUp(path);
    const tests = this.#unbound.get(node.name);
    const block = tests && path.findParent((up) => up === binding?.scope.path || tests.some((test) => test(up)));
    if (block && (block !== binding?.scope.path || binding.kind === 'var' || binding.kind === 'hoisted')) {
      if (binding) this.#writtenUnseen.add(binding);
      if (block !== binding?.scope.path) return;
    }
    this.#uses.set(node, { path, binding });
    const place = placeOfWrite(path);
    if (binding && place) add(this.#writes, binding, place);
  }
}
