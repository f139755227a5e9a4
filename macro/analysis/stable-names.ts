// A variable that cannot change meanwhile is read again where it is needed, and takes no temporary.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import type { Binding, Names } from './names';
import { unwrap } from './wrappers';

/** A class field's initialiser runs later, as a function does. */
const runnerOf = (path: NodePath): NodePath | null => path.findParent((up) => up.isFunction() || up.isClassBody());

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

interface Changes {
  /** Where the variable is written after its declaration. Code that another plugin made has no position. */
  readonly positions: readonly number[];
  /** Whether only the function that declares it does so. */
  readonly areOwn: boolean;
}

export class StableNames {
  readonly #changes = new Map<Binding, Changes>();

  constructor(private readonly names: Names) {}

  /** Whether the node is a name that keeps its value while `later` are evaluated, whatever they call. */
  isStable(node: t.Node, later: readonly t.Node[] = []): boolean {
    const name = unwrap(node);
    const binding = this.names.bindingOf(name);
    if (!binding || binding.kind === 'module' || !this.names.isClosed(binding)) return false;
    const { positions, areOwn } = this.#changesOf(binding);
    if (positions.length === 0 && binding.kind !== 'var') return true;
    return (
      areOwn &&
      positions[0] !== -1 &&
      this.#isLocal(name, binding) &&
      later.every(({ start, end }) => firstFrom(positions, start ?? 0) >= (end ?? Infinity))
    );
  }

  /** Whether reading a stable name cannot throw, so that it need not be read in its turn. */
  isInitialised(node: t.Node): boolean {
    const name = unwrap(node);
    const { kind, path, scope } = this.names.bindingOf(name)!;
    if (kind === 'var' || kind === 'hoisted') return true;
    const isHead = path.parentPath?.key === 'left';
    const end = isHead ? (path.parentPath!.parent as t.ForOfStatement).right.end : path.node.end;
    // A `case` may jump over a declaration, and a hoisted function may run before one that stands above it.
    if (!(end! <= name.start!) || scope.path.isSwitchStatement()) return false;
    const outermost = this.names.pathOf(name).findParent((up) => up === scope.path || up.isFunctionDeclaration());
    return kind === 'param' || outermost === scope.path;
  }

  /** Whether a name is unlikely to throw if it is read ahead of its turn. One of an outer function is taken on trust. */
  mayBeReadEarly(name: t.Node): boolean {
    return (
      !this.#isLocal(name, this.names.bindingOf(name)!) ||
      this.names.bindingOf(name)!.kind === 'module' ||
      this.isInitialised(name)
    );
  }

  /** Whether the node is a name that the function around it declares, and that has its one value by now. */
  isFixedLocal(node: t.Node): boolean {
    const binding = this.names.bindingOf(node);
    if (!binding || !this.#isFixed(node, binding) || !runnerOf(binding.path)?.isFunction()) return false;
    return this.#isLocal(node, binding) && this.isInitialised(node);
  }

  /** Whether the node is the name of a function of the file's own, and never holds anything else. */
  isFunction(node: t.Node): boolean {
    const binding = this.names.bindingOf(node);
    if (!binding || !this.#isFixed(node, binding)) return false;
    const { node: declared } = binding.path;
    const isNamed =
      binding.kind === 'const' && declared.type === 'VariableDeclarator' && declared.id === binding.identifier;
    return /Function/.test(((isNamed && declared.init) || declared).type);
  }

  #isFixed(name: t.Node, binding: Binding): boolean {
    return this.isStable(name) && this.#changesOf(binding).positions.length === 0;
  }

  #isLocal(name: t.Node, binding: Binding): boolean {
    return runnerOf(this.names.pathOf(name)) === runnerOf(binding.path);
  }

  #changesOf(binding: Binding): Changes {
    if (!this.#changes.has(binding)) {
      const writes = (this.names.writes.get(binding) ?? []).filter(({ node }) => node !== binding.identifier);
      const owner = runnerOf(binding.path);
      this.#changes.set(binding, {
        positions: writes.map(({ node }) => node.start ?? -1).sort((a, b) => a - b),
        areOwn: writes.every((write) => runnerOf(write) === owner),
      });
    }
    return this.#changes.get(binding)!;
  }
}
