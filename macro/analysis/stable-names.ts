// Lowered code reads each operand more than once, as in `typeof a === 'number' && … ? a + b : plus(a, b)`. An operand
// therefore has to be saved in a temporary, unless it is a stable name: a variable whose value cannot change between
// those reads. In `a + f()`, `a` is stable if it is a `const`, but not if `f` could assign to it.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import type { Binding, Names } from './names';
import { unwrap } from './wrappers';

/** The function that runs this code. A class body counts as one, because its field initialisers also run later. */
function enclosingFunction(path: NodePath): NodePath | null {
  return path.findParent((ancestor) => ancestor.isFunction() || ancestor.isClassBody());
}

/** Binary search for the first of the sorted offsets that is at least `start`. It gives `Infinity` if none is. */
function firstAtOrAfter(offsets: readonly number[], start: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((offsets[middle] ?? Infinity) < start) low = middle + 1;
    else high = middle;
  }
  return offsets[low] ?? Infinity;
}

/** The offset in the source from which a `let`, a `const`, a class or a parameter has its value. */
function offsetOfInitialisation({ path }: Binding): number | null | undefined {
  // In `for (const x of list)`, `x` has no value until `list` has been evaluated.
  const declaration = path.parentPath;
  if (declaration?.key === 'left' && 'right' in declaration.parent) return declaration.parent.right.end;
  return path.node.end;
}

/** The writes to a variable, other than its declaration. */
interface Reassignments {
  /** Their offsets in the source, in order. */
  readonly offsets: readonly number[];
  /** Whether all of them are in the function that declares the variable, so that no call can change it. */
  readonly areLocal: boolean;
}

/** Stands for the offset of a write that another plugin generated, which could be anywhere. It sorts first. */
const unknownOffset = -1;

export class StableNames {
  readonly #reassignments = new Map<Binding, Reassignments>();

  constructor(private readonly names: Names) {}

  /** Whether the node is a name that keeps its value while the expressions in `later` run, whatever they call. */
  isStable(node: t.Node, later: readonly t.Node[] = []): boolean {
    const name = unwrap(node);
    const binding = this.names.bindingOf(name);
    // An import is a live binding, which the module that exports it can change.
    if (!binding || binding.kind === 'module' || !this.names.isClosed(binding)) return false;
    const { offsets, areLocal } = this.#reassignmentsOf(binding);
    // A `var` can be read before its declaration has run, so even that declaration changes its value.
    if (offsets.length === 0 && binding.kind !== 'var') return true;
    if (!areLocal || offsets[0] === unknownOffset || !this.#isLocal(name, binding)) return false;
    const hasNoWrite = ({ start, end }: t.Node): boolean => firstAtOrAfter(offsets, start ?? 0) >= (end ?? Infinity);
    return later.every(hasNoWrite);
  }

  /**
   * Whether the variable is sure to be past its temporal dead zone here. Reading it then cannot throw, so a stable name
   * need not be read at the exact moment at which JavaScript would read it.
   */
  isInitialised(node: t.Node): boolean {
    const name = unwrap(node);
    const binding = this.names.bindingOf(name);
    if (!binding) return false;
    const { kind, scope } = binding;
    if (kind === 'var' || kind === 'hoisted') return true;
    const isAfterDeclaration = (offsetOfInitialisation(binding) ?? Infinity) <= (name.start ?? -Infinity);
    // A `case` can jump over a declaration.
    if (!isAfterDeclaration || scope.path.isSwitchStatement()) return false;
    if (kind === 'param') return true;
    // A function declaration is hoisted, so it can be called before a declaration that stands above it has run.
    const boundary = this.names
      .pathOf(name)
      .findParent((ancestor) => ancestor === scope.path || ancestor.isFunctionDeclaration());
    return boundary === scope.path;
  }

  /**
   * Whether reading the variable earlier than JavaScript would is unlikely to throw. An import and a variable of an
   * outer function are assumed to have been initialised.
   */
  mayBeReadEarly(name: t.Node): boolean {
    const binding = this.names.bindingOf(name);
    if (!binding) return false;
    return !this.#isLocal(name, binding) || binding.kind === 'module' || this.isInitialised(name);
  }

  /** Whether the node names a variable of the function around it, which has its value by now and never gets another. */
  isFixedLocal(node: t.Node): boolean {
    const binding = this.names.bindingOf(node);
    if (!binding || !this.#isNeverReassigned(node, binding)) return false;
    const isInFunction = enclosingFunction(binding.path)?.isFunction() ?? false;
    return isInFunction && this.#isLocal(node, binding) && this.isInitialised(node);
  }

  /** Whether the node names a function that is written in this file, and never holds anything else. */
  isFunction(node: t.Node): boolean {
    const binding = this.names.bindingOf(node);
    if (!binding || !this.#isNeverReassigned(node, binding)) return false;
    const declared = binding.path.node;
    if (declared.type !== 'VariableDeclarator') return declared.type.includes('Function');
    // In `const { name } = function () {}`, the variable is not the function.
    const isWholeConstant = binding.kind === 'const' && declared.id === binding.identifier;
    return isWholeConstant && (declared.init?.type.includes('Function') ?? false);
  }

  #isNeverReassigned(name: t.Node, binding: Binding): boolean {
    return this.isStable(name) && this.#reassignmentsOf(binding).offsets.length === 0;
  }

  /** Whether this use of the variable is in the function that declares it. */
  #isLocal(name: t.Node, binding: Binding): boolean {
    return enclosingFunction(this.names.pathOf(name)) === enclosingFunction(binding.path);
  }

  #reassignmentsOf(binding: Binding): Reassignments {
    const cached = this.#reassignments.get(binding);
    if (cached) return cached;
    const writes = (this.names.writes.get(binding) ?? []).filter(({ node }) => node !== binding.identifier);
    const owner = enclosingFunction(binding.path);
    const reassignments = {
      offsets: writes.map(({ node }) => node.start ?? unknownOffset).sort((a, b) => a - b),
      areLocal: writes.every((write) => enclosingFunction(write) === owner),
    };
    this.#reassignments.set(binding, reassignments);
    return reassignments;
  }
}
