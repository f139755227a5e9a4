// Works out which of a staged function's variables each statement assigns, as those are the ones that have to be
// merged.
//
//   let low = 0, high = 1;
//   if (x > 0) { const step = x / 2; low += step; high -= step; }
//   return low;
//
// The `if` has two slots. `low` is merged. `high` is a dead variable, as nothing reads it afterwards, so it only has to
// be restored for the second branch. `step` does not outlive its branch, and has no slot.
//
// There is no control-flow graph. One walk numbers the nodes in source order, and every question is answered by
// comparing those numbers, with an allowance for loops.
import type * as t from '@babel/types';
import { writingMethods } from '../../runtime/known-libraries';
import { propertyNameOf, rootOf } from '../analysis/members';
import type { Binding, Names } from '../analysis/names';
import { isWrapper } from '../analysis/wrappers';
import { childrenOf, type ChildKeys } from '../emit/copies';
import { isClosure, isForInOrOf, isLoop, targetsIn, writtenBy } from './targets';

/** The numbers of a node and of the last node inside it. */
interface Span {
  readonly first: number;
  last: number;
  /** The function's loops around the node, outermost first. A loop is counted as being inside itself. */
  readonly loops: readonly t.Node[];
}

/** Where one variable is used. Each position is the number of a node. */
interface Uses {
  readonly reads: number[];
  /** Only the writes of the function itself, and not those of its closures. */
  readonly writes: number[];
  /** The position of its first `var`, `let` or `const`. Other variables, such as parameters, have none. */
  declaredAt?: number;
  /** Where a closure mentions it. */
  readonly inClosures: number[];
  /** See the methods of `Locals` that have these names. */
  isShared?: boolean;
  isWrittenThrough?: boolean;
}

/** A variable that a statement assigns, and whose value lowered code passes to the runtime and takes back. */
export interface Slot {
  readonly name: string;
  /** Its name, then `*` if it is shared, and then `-` if it is dead. See `Slot` in runtime/staging/flow.ts. */
  readonly encoded: string;
  /** Whether the statement is a `for` that declares it, so that it is out of scope afterwards. */
  readonly isInLoopHead: boolean;
}

/** What the walk knows about a node from the nodes above it. */
interface Context {
  readonly parent?: t.Node;
  readonly loops: readonly t.Node[];
  readonly isInClosure: boolean;
  /** Whether a value that is read here may be stored by other code. */
  readonly mayEscape: boolean;
}

/** Whether the node is a branch, a loop, a `try`, a write or a declaration. */
const mayNeedStage = (node: t.Node): boolean =>
  /^(?:If|Switch|Try|Conditional|Logical|Variable)/.test(node.type) ||
  isLoop(node) ||
  node.type === 'AssignmentExpression' ||
  writtenBy(node).length > 0;

const contains = ({ first, last }: Span, position: number): boolean => first <= position && position <= last;

/** Whether the node names a method by which a known library writes to an object, such as `v.addAssign`. */
function isWritingMethod(node: t.Node): boolean {
  const name = propertyNameOf(node);
  return name !== undefined && writingMethods.some((pattern) => pattern.test(name));
}

export class Locals {
  /** For every node of the function itself, other than identifiers. */
  readonly #spans = new Map<t.Node, Span>();
  readonly #uses = new Map<Binding, Uses>();
  /** The identifiers that are written to. One that is `updated`, as in `a += 1`, is read as well. */
  readonly #targets = new Map<t.Node, 'replaced' | 'updated'>();
  /** The closures that are arguments of a call. */
  readonly #callbacks = new Map<t.Node, Span>();
  readonly #taggedTemplates = new Set<t.Node>();
  /** For the position of each declaration that gives a first value, the block or the loop that it stands in. */
  readonly #parentOfDeclaration = new Map<number, t.Node>();
  #position = 0;
  /** Whether the function has any syntax that needs a `Stage`. If not, its statements are left as they are. */
  mayStage = false;

  constructor(
    private readonly names: Names,
    private readonly keys: ChildKeys,
    private readonly owner: t.Function | t.Program,
  ) {
    this.#visit(owner, { loops: [], isInClosure: false, mayEscape: false });
  }

  /** The variable that the name refers to, if it is the function's own. */
  bindingOf(name: t.Node): Binding | undefined {
    const binding = this.names.bindingOf(name);
    // Babel's kind `local` is the name by which a function expression or a class refers to itself.
    if (!binding || binding.kind === 'local') return undefined;
    const home = binding.scope.path.find((ancestor) => isClosure(ancestor.node) || ancestor.isProgram());
    return home?.node === this.owner ? binding : undefined;
  }

  /** Whether the name is one of the function's own variables, and is neither a constant nor an import. */
  isVariable(name: t.Node): boolean {
    const binding = this.bindingOf(name);
    return !!binding && binding.kind !== 'const' && binding.kind !== 'module';
  }

  /** Whether other code may have stored the variable's value, or can read the variable itself. */
  isShared(name: t.Node): boolean {
    return !!this.#usesOf(name)?.isShared || this.#hasUnseenReaders;
  }

  /** Whether the function assigns to any variable of this name. */
  isAssigned(name: string): boolean {
    return [...this.#uses].some(([{ identifier }, { writes }]) => identifier.name === name && writes.length > 0);
  }

  /** Whether the object that the variable holds is changed in place, as in `v.x = 1` or `v.addAssign(w)`. */
  isWrittenThrough(name: t.Node): boolean {
    return !!this.#usesOf(name)?.isWrittenThrough;
  }

  isTagged(template: t.Node): boolean {
    return this.#taggedTemplates.has(template);
  }

  /**
   * For a function that is an argument: the outer variables that it uses, and that may be assigned after it is made.
   */
  changingCapturesOf(callback: t.Node): string[] {
    const span = this.#callbacks.get(callback);
    if (!span) return [];
    const names: string[] = [];
    for (const [{ scope, identifier }, { writes, inClosures, declaredAt = -1 }] of this.#uses) {
      const isCaptured = declaredAt < span.first && inClosures.some((position) => contains(span, position));
      if (!isCaptured) continue;
      // In a loop that the variable outlives, a write above the callback also comes after it, in the next iteration.
      const loop = span.loops
        .map((one) => this.#spanOf(one))
        .find(({ first }) => first > this.#spanOf(scope.block).first);
      if (writes.some((position) => position > (loop ?? span).first)) names.push(identifier.name);
    }
    return names;
  }

  /**
   * The variables that `statement` assigns and that outlive its branches. Those that nothing reads after `part` are
   * marked as dead. The variables in the head of a `for` come last, so that dropping them leaves the others at the same
   * indices.
   */
  slotsOf(statement: t.Node, part = statement): Slot[] {
    const span = this.#spans.get(statement);
    if (!span) return [];
    const slots: Slot[] = [];
    for (const [binding, uses] of this.#uses) {
      const { identifier } = binding;
      if (!uses.writes.some((position) => contains(span, position)) || !this.isVariable(identifier)) continue;
      const isInLoopHead = binding.scope.block === statement && statement.type === 'ForStatement';
      if (!isInLoopHead && this.#isConfinedTo(span, binding, uses)) continue;
      const isShared = this.isShared(identifier);
      if (binding.kind === 'var' && uses.reads.length === 0 && !isShared) continue;

      const isDead = (isInLoopHead && part === statement) || this.#isDeadAfter(part, binding, uses);
      const encoded = identifier.name + (isShared ? '*' : '') + (isDead ? '-' : '');
      slots.push({ name: identifier.name, encoded, isInLoopHead });
    }
    return slots.sort((a, b) => Number(a.isInLoopHead) - Number(b.isInLoopHead));
  }

  /** Other files can read a top-level variable, and `eval` can read any. */
  get #hasUnseenReaders(): boolean {
    return this.owner.type === 'Program' || this.names.isOpen;
  }

  /** For a node that the walk is sure to have numbered: a statement of the function, or the function itself. */
  #spanOf(node: t.Node): Span {
    return this.#spans.get(node)!;
  }

  /**
   * Whether the variable lives only inside the statement. A `var` does if it is used as a `let` in its place could be.
   */
  #isConfinedTo(statement: Span, { kind }: Binding, { reads, writes, inClosures, declaredAt = -1 }: Uses): boolean {
    if (kind !== 'var') return declaredAt > statement.first;
    const parent = this.#parentOfDeclaration.get(declaredAt);
    const block = parent && this.#spans.get(parent);
    if (!block || block.first <= statement.first) return false;
    if (inClosures.length > 0 || this.owner.type === 'Program') return false;
    return [...reads, ...writes].every((position) => position >= declaredAt && contains(block, position));
  }

  /** Whether nothing can read the variable once `part` has ended. */
  #isDeadAfter(part: t.Node, { scope }: Binding, { reads, inClosures }: Uses): boolean {
    if (inClosures.length > 0 || this.#hasUnseenReaders) return false;
    const { last, loops } = this.#spanOf(part);
    if (reads.some((position) => position > last)) return false;
    // In a loop that the variable outlives, an earlier read runs again in the next iteration.
    const scopeStart = this.#spanOf(scope.block).first;
    const loop = loops.find((one) => one !== part && this.#spanOf(one).first >= scopeStart);
    return !loop || !reads.some((position) => contains(this.#spanOf(loop), position));
  }

  #usesOf(name: t.Node): Uses | undefined {
    const binding = this.bindingOf(name);
    if (!binding) return undefined;
    if (!this.#uses.has(binding)) this.#uses.set(binding, { reads: [], writes: [], inClosures: [] });
    return this.#uses.get(binding);
  }

  #visit(node: t.Node, context: Context): void {
    const { parent, isInClosure } = context;
    const loops = isLoop(node) ? [...context.loops, node] : context.loops;
    this.#position++;
    const span: Span = { first: this.#position, last: this.#position, loops };
    if (!isInClosure) this.mayStage ||= mayNeedStage(node);
    this.#noteWrites(node);
    if (node.type === 'VariableDeclaration') this.#noteDeclaration(node, parent);
    if (node.type === 'Identifier') this.#noteUse(node, context);
    if (node.type === 'TaggedTemplateExpression') this.#taggedTemplates.add(node.quasi);

    const startsClosure = !isInClosure && node !== this.owner && isClosure(node);
    for (const child of childrenOf(this.keys, node)) {
      const mayEscape = this.#mayEscape(node, child, context.mayEscape);
      this.#visit(child, { parent: node, loops, isInClosure: isInClosure || startsClosure, mayEscape });
    }
    span.last = this.#position;

    if (startsClosure && parent?.type === 'CallExpression' && parent.callee !== node) this.#callbacks.set(node, span);
    if (!isInClosure && node.type !== 'Identifier') this.#spans.set(node, span);
  }

  /** Marks the node's targets before the walk reaches them, so that `#noteUse` can tell a write from a read. */
  #noteWrites(node: t.Node): void {
    const isReplacing = isForInOrOf(node) || (node.type === 'AssignmentExpression' && node.operator === '=');
    for (const target of writtenBy(node)) {
      if (this.isVariable(target)) this.#targets.set(target, isReplacing ? 'replaced' : 'updated');
      else this.#noteWriteThrough(target);
    }
    if (isWritingMethod(node)) this.#noteWriteThrough(node);
  }

  #noteWriteThrough(target: t.Node): void {
    const uses = this.#usesOf(rootOf(target));
    if (uses) uses.isWrittenThrough = true;
  }

  #noteDeclaration(node: t.VariableDeclaration, parent: t.Node | undefined): void {
    for (const { id, init } of node.declarations) {
      for (const target of targetsIn(id)) {
        const uses = this.#usesOf(target);
        if (uses) uses.declaredAt ??= this.#position;
        this.#targets.set(target, 'replaced');
      }
      if (init && parent) this.#parentOfDeclaration.set(this.#position, parent);
    }
  }

  #noteUse(name: t.Identifier, { isInClosure, mayEscape }: Context): void {
    const uses = this.#usesOf(name);
    if (!uses) return;
    const write = this.#targets.get(name);
    const isDeclaration = this.bindingOf(name)?.identifier === name;
    if (write && !isInClosure) uses.writes.push(this.#position);
    if (write !== 'replaced' && !isDeclaration) uses.reads.push(this.#position);
    if (isInClosure) uses.inClosures.push(this.#position);
    if (isInClosure || mayEscape) uses.isShared = true;
  }

  /**
   * Whether the values in `child` may be stored by other code. An expression that is run for its effect, such as
   * `all.push(a)`, is taken to store them, unless that effect is only to assign the function's own variables.
   */
  #mayEscape(node: t.Node, child: t.Node, nodeMayEscape: boolean): boolean {
    const isRunForEffect =
      node.type === 'ExpressionStatement' || (node.type === 'ForStatement' && child === node.update);
    if (isRunForEffect) return !this.#onlyAssignsVariables(child);
    if (isForInOrOf(node)) return child !== node.body;
    if (node.type === 'AssignmentExpression' && !this.#onlyAssignsVariables(node)) return true;
    if (node.type === 'YieldExpression') return true;
    return nodeMayEscape && !node.type.endsWith('Statement');
  }

  #onlyAssignsVariables(node: t.Node): boolean {
    if (isWrapper(node)) return this.#onlyAssignsVariables(node.expression);
    if (node.type === 'SequenceExpression') return node.expressions.every((part) => this.#onlyAssignsVariables(part));
    const targets = writtenBy(node);
    return targets.length > 0 && targets.every((target) => this.isVariable(target));
  }
}
