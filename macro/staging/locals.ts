// Which of a staged function's variables each statement assigns, and what becomes of their values.
import type * as t from '@babel/types';
import { writingMethods } from '../../runtime/known-libraries';
import type { Binding, Names } from '../analysis/names';
import { isWrapper, unwrap } from '../analysis/wrappers';
import { childrenOf, type ChildKeys } from '../emit/copies';

/** Nodes are numbered in the order of the source. */
interface Span {
  readonly first: number;
  last: number;
  /** The loops of the function that it is in, itself included. */
  readonly loops: readonly t.Node[];
}

interface Uses {
  readonly reads: number[];
  readonly writes: number[];
  declaredAt?: number;
  /** Where a function inside this one mentions it. */
  readonly inInner: number[];
  isShared?: boolean;
  isWrittenThrough?: boolean;
}

export interface Slot {
  readonly name: string;
  /** Its name and its marks, as the runtime's `siteOf` reads them. */
  readonly word: string;
  readonly isInHead: boolean;
}

export const isLoop = ({ type }: t.Node): boolean => /^(?:For|ForIn|ForOf|While|DoWhile)Statement$/.test(type);

/** Code in these runs at another time. */
const isApart = ({ type }: t.Node): boolean => /Function(?:Declaration|Expression)$|Method$|^ClassBody$/.test(type);

export function rootOf(expression: t.Node): t.Node {
  const node = unwrap(expression);
  return node.type === 'MemberExpression' ? rootOf(node.object) : node;
}

/** The names and the members that a pattern writes to. */
export function targetsIn(pattern: t.Node | null): t.Node[] {
  const node = pattern && unwrap(pattern);
  switch (node?.type) {
    case undefined:
      return [];
    case 'ArrayPattern':
      return node.elements.flatMap(targetsIn);
    case 'ObjectPattern':
      return node.properties.flatMap((one) => targetsIn(one.type === 'ObjectProperty' ? one.value : one));
    case 'AssignmentPattern':
      return targetsIn(node.left);
    case 'RestElement':
      return targetsIn(node.argument);
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => targetsIn(id));
    default:
      return [node!];
  }
}

export function writtenBy(node: t.Node): t.Node[] {
  if (node.type === 'AssignmentExpression' || node.type === 'ForInStatement' || node.type === 'ForOfStatement')
    return targetsIn(node.left);
  const isWrite = node.type === 'UpdateExpression' || (node.type === 'UnaryExpression' && node.operator === 'delete');
  return isWrite ? targetsIn(node.argument) : [];
}

export class Locals {
  readonly #spans = new Map<t.Node, Span>();
  readonly #uses = new Map<Binding, Uses>();
  readonly #targets = new Map<t.Node, 'replaced' | 'changed'>();
  readonly #callbacks = new Map<t.Node, Span>();
  readonly #tagged = new Set<t.Node>();
  /** For each `var` with a first value, the block or the loop that it stands in. */
  readonly #blockOfVar = new Map<number, t.Node>();
  #count = 0;
  /** Whether the function has anything that a staged value could matter to. */
  mayStage = false;

  constructor(
    private readonly names: Names,
    private readonly keys: ChildKeys,
    private readonly owner: t.Function | t.Program,
  ) {
    this.#visit(owner, [], false, false);
  }

  /** The variable that the name refers to, if it is the function's own. */
  bindingOf(name: t.Node): Binding | undefined {
    const binding = this.names.bindingOf(name);
    const runner = binding?.scope.path.find((up) => isApart(up.node) || up.isProgram());
    return runner?.node === this.owner && binding!.kind !== 'local' ? binding : undefined;
  }

  /** Whether the name is of a variable that the function may assign freely. */
  isVariable(name: t.Node): boolean {
    return !/^(?:const|module)$/.test(this.bindingOf(name)?.kind ?? 'const');
  }

  isShared(name: t.Node): boolean {
    return !!this.#usesOf(name)?.isShared || this.owner.type === 'Program' || this.names.isOpen;
  }

  /** Whether a variable of this name is ever assigned. */
  isAssigned(name: string): boolean {
    return [...this.#uses].some(([{ identifier }, { writes }]) => identifier.name === name && writes.length > 0);
  }

  isWrittenThrough(name: t.Node): boolean {
    return !!this.#usesOf(name)?.isWrittenThrough;
  }

  isTagged(template: t.Node): boolean {
    return this.#tagged.has(template);
  }

  /** For a function that is an argument: the variables that it uses, and that may be assigned after it is made. */
  changingFor(callback: t.Node): string[] {
    const span = this.#callbacks.get(callback);
    const changes = ({ scope }: Binding, { writes, inInner, declaredAt = -1 }: Uses): boolean => {
      const loop = span!.loops
        .map((one) => this.#spans.get(one)!)
        .find(({ first }) => first > this.#spans.get(scope.block)!.first);
      return (
        declaredAt < span!.first &&
        inInner.some((at) => isIn(span!, at)) &&
        writes.some((at) => at > (loop ?? span!).first)
      );
    };
    return span ? [...this.#uses].filter((entry) => changes(...entry)).map(([{ identifier }]) => identifier.name) : [];
  }

  /** The variables that outlive `part` and that `statement` assigns. A loop's own come last. */
  slotsOf(statement: t.Node, part = statement): Slot[] {
    const span = this.#spans.get(statement);
    const slots: Slot[] = [];
    for (const [binding, uses] of span ? this.#uses : []) {
      const { reads, writes, declaredAt = -1 } = uses;
      if (!writes.some((at) => isIn(span!, at)) || !this.isVariable(binding.identifier)) continue;
      const isInHead = binding.scope.block === statement && statement.type === 'ForStatement';
      const isOwn =
        binding.kind === 'var'
          ? !isInHead && uses.inInner.length === 0 && this.#isTemporary(statement, uses)
          : declaredAt > span!.first && !isInHead;
      if (isOwn || (binding.kind === 'var' && reads.length === 0 && !this.isShared(binding.identifier))) continue;
      const { name } = binding.identifier;
      const isSpent = (isInHead && part === statement) || this.#isSpent(binding, uses, part);
      slots.push({
        name,
        isInHead,
        word: name + (this.isShared(binding.identifier) ? '*' : '') + (isSpent ? '-' : ''),
      });
    }
    return slots.sort((a, b) => +a.isInHead - +b.isInHead);
  }

  /** Whether a `var` is used as a `let` of a block in the statement would be. */
  #isTemporary(statement: t.Node, { reads, writes, declaredAt = -1 }: Uses): boolean {
    const block = this.#blockOfVar.get(declaredAt);
    const span = block && this.#spans.get(block)!;
    return (
      !!span &&
      span.first > this.#spans.get(statement)!.first &&
      [...reads, ...writes].every((at) => at >= declaredAt && isIn(span, at)) &&
      this.owner.type !== 'Program'
    );
  }

  #isSpent({ scope }: Binding, { reads, inInner }: Uses, part: t.Node): boolean {
    if (inInner.length > 0 || this.names.isOpen || this.owner.type === 'Program') return false;
    const { last, loops } = this.#spans.get(part)!;
    const born = this.#spans.get(scope.block)!.first;
    const around = loops
      .map((loop) => this.#spans.get(loop)!)
      .find(({ first }, index) => first >= born && loops[index] !== part);
    return !reads.some((at) => at > last || (around && isIn(around, at)));
  }

  #usesOf(name: t.Node): Uses | undefined {
    const binding = this.bindingOf(name);
    if (binding && !this.#uses.has(binding)) this.#uses.set(binding, { reads: [], writes: [], inInner: [] });
    return binding && this.#uses.get(binding);
  }

  /** Notes a write to a part of the object that a variable holds, as in `v.x = 1`. */
  #noteWriteThrough(member: t.Node): void {
    const uses = this.#usesOf(rootOf(member));
    if (uses) uses.isWrittenThrough = true;
  }

  #noteWrites(node: t.Node, parent: t.Node | undefined): void {
    const isReplacing =
      node.type.endsWith('Statement') || (node.type === 'AssignmentExpression' && node.operator === '=');
    for (const target of writtenBy(node)) {
      if (this.isVariable(target)) this.#targets.set(target, isReplacing ? 'replaced' : 'changed');
      else this.#noteWriteThrough(target);
    }
    if (isWritingMethod(node)) this.#noteWriteThrough(node);
    if (node.type !== 'VariableDeclaration') return;
    for (const { id, init } of node.declarations) {
      for (const target of targetsIn(id)) {
        const uses = this.#usesOf(target);
        if (uses && uses.declaredAt === undefined) uses.declaredAt = this.#count;
        this.#targets.set(target, 'replaced');
      }
      if (init && parent) this.#blockOfVar.set(this.#count, parent);
    }
  }

  /** `isKept` says that what is read here may be kept by other code. */
  #visit(node: t.Node, outerLoops: readonly t.Node[], isInner: boolean, isKept: boolean, parent?: t.Node): void {
    const loops = isLoop(node) ? [...outerLoops, node] : outerLoops;
    const span = { first: ++this.#count, last: this.#count, loops };
    if (!isInner)
      this.mayStage ||=
        /^(?:If|Switch|Try|Conditional|Logical|Assignment|Update|Variable)/.test(node.type) || isLoop(node);
    this.#noteWrites(node, parent);
    const uses = node.type === 'Identifier' && this.#usesOf(node);
    if (uses) {
      const write = this.#targets.get(node);
      if (write && !isInner) uses.writes.push(span.first);
      if (write !== 'replaced' && !(this.bindingOf(node)!.identifier === node)) uses.reads.push(span.first);
      if (isInner) uses.inInner.push(span.first);
      if (isInner || isKept) uses.isShared = true;
    }
    const goesIn = isInner || (node !== this.owner && isApart(node));
    for (const child of childrenOf(this.keys, node))
      this.#visit(child, loops, goesIn, this.#keeps(node, child, isKept), node);
    span.last = this.#count;
    if (node.type === 'TaggedTemplateExpression') this.#tagged.add(node.quasi);
    if (goesIn && !isInner && parent?.type === 'CallExpression' && parent.callee !== node)
      this.#callbacks.set(node, span);
    if (!isInner && node.type !== 'Identifier') this.#spans.set(node, span);
  }

  #keeps(node: t.Node, child: t.Node, isKept: boolean): boolean {
    if (node.type === 'ExpressionStatement' || (node.type === 'ForStatement' && child === node.update))
      return !this.#onlyAssigns(child);
    if (/^For(?:In|Of)Statement$/.test(node.type)) return child !== (node as t.ForOfStatement).body;
    if (node.type === 'AssignmentExpression' && !this.#onlyAssigns(node)) return true;
    return node.type === 'YieldExpression' || (isKept && !node.type.endsWith('Statement'));
  }

  #onlyAssigns(node: t.Node): boolean {
    if (isWrapper(node)) return this.#onlyAssigns(node.expression);
    if (node.type === 'SequenceExpression') return node.expressions.every((part) => this.#onlyAssigns(part));
    const targets = writtenBy(node);
    return targets.length > 0 && targets.every((target) => this.isVariable(target));
  }
}

/** Whether the node names a method by which a known library writes to an object, such as `v.addAssign`. */
function isWritingMethod(node: t.Node): boolean {
  if (node.type !== 'MemberExpression' || node.computed || node.property.type !== 'Identifier') return false;
  const { name } = node.property;
  return writingMethods.some((pattern) => pattern.test(name));
}

const isIn = ({ first, last }: Span, at: number): boolean => first <= at && at <= last;
