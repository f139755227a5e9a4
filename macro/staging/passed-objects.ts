// A function that is called under a staged condition must not write to an object from before that condition, though it
// may write to a newer one:
//
//   if (x > 1) tally.bump();                  // Refused, as `this.n++` would happen for all values.
//   if (x > 1) new Tally().bump();            // Allowed.
//
// The callee cannot tell these apart. So before a staged condition opens, the caller shows the runtime the variables
// that the code under it may pass on, and runtime/staging/existing-objects.ts remembers their objects:
//
//   stage.noteExisting([tally], [() => this, () => outer]).fork(…)
//
// A variable that might not be initialised yet is read by a closure, so that the runtime can catch the error.
import type * as t from '@babel/types';
import type { Facts } from '../analysis/facts';
import type { Binding } from '../analysis/names';
import { isWrapper, unwrap } from '../analysis/wrappers';
import { childrenOf, someNode, type ChildKeys } from '../emit/copies';
import * as js from '../emit/syntax';
import type { Locals } from './locals';
import { isClosure, isLoop, isMathCall, isTypeSyntax } from './targets';

/** A place in the function, by its offset in the source. */
interface Place {
  readonly start: number;
  /** The end of the outermost loop around it, or else `start`. Code before this offset may be followed by the place. */
  readonly reach: number;
}

/** A read of a variable, or of `this`, whose value or one of its parts may be passed to another function. */
interface Mention extends Place {
  readonly variable: Binding | 'this';
  /** A closure may be called from anywhere. */
  readonly isInClosure: boolean;
}

const isCall = ({ type }: t.Node): boolean => /Call|^New|^TaggedTemplate/.test(type);
const isJump = ({ type }: t.Node): boolean => /^(?:Return|Break|Continue)Statement$/.test(type);
const isTopLevel = (variable: Binding | 'this'): boolean => variable !== 'this' && variable.scope.path.isProgram();

const nameOf = (variable: Binding | 'this'): js.Expression =>
  variable === 'this' ? { type: 'ThisExpression' } : js.identifier(variable.identifier.name);
const readersOf = (variables: readonly (Binding | 'this')[]): js.Expression =>
  js.array(variables.map((variable) => js.arrow([], nameOf(variable))));

export class PassedObjects {
  readonly #mentions: Mention[] = [];
  readonly #calls: Place[] = [];
  readonly #jumps = new Map<t.Node, boolean>();
  /** The variables that the function mentions, by their names. */
  readonly #byName = new Map<string, Set<Binding>>();

  /** The function must not have been lowered yet. */
  constructor(
    private readonly facts: Facts,
    private readonly keys: ChildKeys,
    private readonly locals: Locals,
    private readonly owner: t.Function | t.Program,
  ) {
    this.#visit(owner, false, undefined, false);
  }

  /**
   * The arguments of `stage.noteExisting`, or `undefined` if there is nothing to note. `node` is a statement or an
   * operator that branches, and `condition` is the part of it after which the call is made.
   */
  argumentsFor(node: t.Node, condition: t.Node): js.Expression[] | undefined {
    const { start, end } = node;
    if (this.#calls.length === 0 || typeof start !== 'number' || typeof end !== 'number') return undefined;
    // After a jump under a staged condition, all the code that follows is under that condition too.
    const hasJump = this.#hasJump(node);
    const isUnder = (place: Place): boolean =>
      hasJump ? place.reach >= start : place.start >= start && place.start < end;
    if (!this.#calls.some(isUnder)) return undefined;

    const mentions = this.#mentions.filter((one) => (one.isInClosure ? !isTopLevel(one.variable) : isUnder(one)));
    const variables = [...new Set(mentions.map(({ variable }) => variable))];
    const own = variables.filter((one) => one !== 'this' && this.#canRead(one, condition.start ?? start));
    const outer = variables.filter((one) => one === 'this' || this.#isOuter(one));
    if (outer.length > 0) return [js.array(own.map(nameOf)), readersOf(outer)];
    return own.length > 0 ? [js.array(own.map(nameOf))] : undefined;
  }

  /** Closures that read the file's top-level variables that the function may pass on, if there are any. */
  topLevelReaders(): js.Expression | undefined {
    const variables = new Set(this.#mentions.filter((one) => !one.isInClosure).map(({ variable }) => variable));
    const topLevel = [...variables].filter(isTopLevel);
    return this.#calls.length > 0 && topLevel.length > 0 ? readersOf(topLevel) : undefined;
  }

  /** The answer is kept, as a `switch` asks again for each case, by which time it is partly lowered. */
  #hasJump(node: t.Node): boolean {
    if (!node.type.endsWith('Statement')) return false;
    if (!this.#jumps.has(node)) this.#jumps.set(node, someNode(this.keys, node, isJump));
    return this.#jumps.get(node)!;
  }

  #isOuter({ scope }: Binding): boolean {
    return !scope.path.find(({ node }) => node === this.owner);
  }

  /** Whether the variable is the function's own, and its name is sure to give its value at this offset. */
  #canRead(binding: Binding, offset: number): boolean {
    const { identifier, kind, path, scope } = binding;
    if (!this.locals.bindingOf(identifier) || this.#byName.get(identifier.name)!.size > 1) return false;
    if (kind === 'param') return true;
    // A `case` can jump over a declaration, and in `for (const a of list)`, `a` has no value until after `list`.
    if (scope.path.isSwitchStatement()) return false;
    const declaredAt = 'right' in scope.block ? scope.block.right.end : path.node.end;
    return (declaredAt ?? Infinity) <= offset && offset < (scope.block.end ?? 0);
  }

  /** Whether the name is a variable that may hold an object. A namespace is left out, so that it can be tree-shaken. */
  #mayHoldObject(name: t.Node, { kind, path }: Binding): boolean {
    if (this.facts.isPrimitive(name) || this.facts.stable.isFunction(name)) return false;
    if (kind === 'module') return path.type !== 'ImportNamespaceSpecifier';
    return kind === 'param' || path.isVariableDeclarator() || path.isClassDeclaration();
  }

  #isPassed(node: t.Node, child: t.Node, isNodePassed: boolean): boolean {
    if (isWrapper(node)) return isNodePassed;
    if ('object' in node) return child === node.object && isNodePassed;
    if ('callee' in node) return child === node.callee ? 'object' in unwrap(child) : !isMathCall(this.facts, node);
    if (node.type === 'AssignmentExpression') return child === node.right;
    if (node.type === 'VariableDeclarator') return child === node.init;
    if ('test' in node && child === node.test) return false;
    return !/^(?:Binary|Unary|Update)Expression$|^Function/.test(node.type);
  }

  #visit(node: t.Node, isPassed: boolean, loop: t.Node | undefined, isInClosure: boolean): void {
    const place = { start: node.start ?? -1, reach: loop?.end ?? node.start ?? -1 };
    const binding = this.facts.names.bindingOf(node);
    if (binding) {
      const { name } = binding.identifier;
      this.#byName.set(name, (this.#byName.get(name) ?? new Set()).add(binding));
      if (isPassed && this.#mayHoldObject(node, binding))
        this.#mentions.push({ ...place, variable: binding, isInClosure });
    }
    if (node.type === 'ThisExpression' || node.type === 'Super') {
      const isOwn = !isInClosure && this.owner.type !== 'Program';
      if (isPassed && isOwn) this.#mentions.push({ ...place, variable: 'this', isInClosure });
    }
    if (isCall(node) && !isInClosure && !isMathCall(this.facts, node)) this.#calls.push(place);

    const startsClosure = node !== this.owner && isClosure(node);
    for (const child of childrenOf(this.keys, node)) {
      if (isTypeSyntax(child)) continue;
      const isChildPassed = this.#isPassed(node, child, isPassed);
      this.#visit(child, isChildPassed, loop ?? (isLoop(node) ? node : undefined), isInClosure || startsClosure);
    }
  }
}
