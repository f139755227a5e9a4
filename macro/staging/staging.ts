// The state that the rules share while they lower one staged function, and builders for the syntax that they have in
// common.
//
// Each lowered function has a variable `stage`. It is `undefined` until the call meets a staged value, and from then on
// it holds a `Stage` (see runtime/staging/stage.ts). So with ordinary values, most of what we add costs one
// `if (stage)`.
import type * as t from '@babel/types';
import type { Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import type { Lowering, Rule } from '../lowering/lowering';
import type { Locals, Slot } from './locals';
import type { PassedObjects } from './passed-objects';

/** A generated label. It gets a name when the first `break` to it is made, and without one it is left out. */
export interface Label {
  name?: string;
}

/** A statement that a jump may lead to, or may have to pass on its way out. */
export interface Enclosure {
  /** `finally` stands for a whole `try` statement that has such a block. Jumps pass it, and never lead to it. */
  readonly kind: 'loop' | 'switch' | 'label' | 'finally' | 'function';
  /** The number by which the runtime knows the statement's end. See `Target` in runtime/staging/flow.ts. */
  readonly target: number;
  /** The labels that the user gave the statement. */
  readonly userLabels: readonly string[];
  /** The variables whose values a jump to the statement's end has to report. */
  readonly slots: readonly Slot[];
  readonly end: Label;
  /** For a loop: the end of its body, where `continue` leads. */
  readonly endOfIteration?: Label;
  /** For a loop that the runtime can restart: the variable that holds its `LoopEntry`. */
  readonly entry?: Operand;
}

export class Staging {
  /** The enclosures around the code that is being lowered, with the innermost last. */
  readonly enclosures: Enclosure[] = [];
  /**
   * The end of the innermost branch or enclosure. A jump under a staged condition breaks to here and no further,
   * because the other branch and the code after it still have to run for the values that did not jump.
   */
  escape: Label = {};
  /** The index in `enclosures` of the outermost one that a jump has led to, since the innermost `within` began. */
  outermostJump = Infinity;
  /** Nodes that a staged rule has dealt with, and has handed back to the walk for the usual rule to lower. */
  readonly handled = new WeakSet<t.Node>();
  /** The rules that replace the usual ones for some nodes, such as those that `standIn` and `lookalike` have made. */
  readonly standIns = new WeakMap<t.Node, Rule>();
  #lastTarget = 0;
  #stageName: string | undefined;
  /** The variable for the time at which the call began, if a rule has asked for that. */
  entryTimeName: string | undefined;

  constructor(
    readonly lowering: Lowering,
    readonly locals: Locals,
    readonly passedObjects: PassedObjects,
    readonly isTopLevel: boolean,
  ) {}

  /** Targets go up in twos, because a loop uses the next number for the end of an iteration. */
  nextTarget(): number {
    this.#lastTarget += 2;
    return this.#lastTarget;
  }

  /** The variable `stage`, which is declared when it is first needed. */
  stage(): t.Identifier {
    this.#stageName ??= this.lowering.frame.declare('stage');
    return js.identifier(this.#stageName);
  }

  /** The time at which the call began. */
  entryTime(): js.Expression {
    if (this.isTopLevel) return js.number(0);
    this.entryTimeName ??= this.lowering.frame.declare('entered');
    return js.identifier(this.entryTimeName);
  }

  /** `(stage = enter(stage)).method(...args)`, for a place where the call may meet its first staged value. */
  enterAndCall(node: t.Node, method: string, ...args: js.Expression[]): js.Expression {
    const site = this.lowering.siteOf(node);
    const entered = site.call('enter', this.stage(), ...(this.isTopLevel ? [js.boolean(true)] : []));
    return site.here(js.call(js.property(js.assign(this.stage(), entered), method), args));
  }

  /** The same for a method that opens the staged `condition` of `node`, which is a statement or an operator. */
  openCondition(node: t.Node, condition: t.Node, method: string, ...args: js.Expression[]): js.Expression {
    const existing = this.passedObjects.argumentsFor(node, condition);
    if (!existing) return this.enterAndCall(condition, method, ...args);
    const stage = this.enterAndCall(condition, 'noteExisting', ...existing);
    return this.lowering.siteOf(condition).here(js.call(js.property(stage, method), args));
  }

  /**
   * `stage.method(...args)`. It has no location, so a source map gives it that of the code before it. If a call after a
   * statement led back to the statement's start, V8's coverage would take the lines in between for uncovered.
   */
  call(method: string, ...args: js.Expression[]): js.Expression {
    return js.call(js.property(this.stage(), method), args);
  }

  /** `stage && stage.method(...args)`. */
  callIfStaged(node: t.Node, method: string, ...args: js.Expression[]): js.Expression {
    return js.logical(this.stage(), '&&', this.lowering.siteOf(node).here(this.call(method, ...args)));
  }

  /** `stage.isDead`, which is true when every value that came this way has jumped elsewhere. */
  isDead(): js.Expression {
    return js.property(this.stage(), 'isDead');
  }

  /** `'file:line'`, for error messages. */
  where({ loc }: t.Node): t.StringLiteral {
    return js.string(`${this.lowering.fileName}:${loc?.start.line ?? '?'}`);
  }

  /** `'file:line|a b* c-'`, which `decodeSite` in runtime/staging/flow.ts reads. */
  encodeSite(node: t.Node, slots: readonly Slot[]): t.StringLiteral {
    return js.string(`${this.where(node).value}|${slots.map(({ encoded }) => encoded).join(' ')}`);
  }

  /**
   * A check that evaluates `value`, and is true if that is a staged condition. Afterwards the variable `condition`
   * holds the staged condition, or else the value's truth as a boolean. `isOperand` is for `&&`, `||` and `?:`.
   *
   *   typeof (condition = value) !== 'boolean' && typeof (condition = stagedCondition(condition)) !== 'boolean'
   */
  isStagedCondition(node: t.Node, condition: Operand, value: js.Expression, isOperand = false): js.Expression {
    const isNotBoolean = (stored: js.Expression): js.Expression =>
      js.binary(js.unary('typeof', js.assign(condition.read(), stored)), '!==', js.string('boolean'));
    const site = this.lowering.siteOf(node);
    const converted = site.call('stagedCondition', condition.read(), ...(isOperand ? [js.boolean(true)] : []));
    return js.logical(isNotBoolean(value), '&&', isNotBoolean(converted));
  }

  breakTo(label: Label): t.Statement {
    label.name ??= this.lowering.freshName('end');
    return { type: 'BreakStatement', label: js.identifier(label.name) };
  }

  /**
   * Makes a node to put in place of an operand, so that a check can go around the operand while its parent is left to
   * the usual rule. When the walk reaches the node, it calls `lower`. The node is a call so that no rule takes it to be
   * pure.
   */
  standIn(name: string, operand: js.Expression, lower: Rule): js.Expression {
    const node = js.call(js.identifier(name), [operand]);
    this.standIns.set(node, lower);
    return node;
  }

  /** Like `standIn`, but the node is a copy of the operand, so that a message which quotes it stays the same. */
  lookalike(operand: js.Expression, lower: Rule): js.Expression {
    const node = { ...operand, leadingComments: null, trailingComments: null };
    this.standIns.set(node, lower);
    return node;
  }

  /**
   * Runs `lower` with another `escape`, and inside `enclosure` if there is one. `hasOuterJump` is true if the code has
   * a jump to some enclosure further out, in which case the path may be dead after it.
   */
  within<Result>(
    escape: Label,
    enclosure: Enclosure | undefined,
    lower: () => Result,
  ): { result: Result; hasOuterJump: boolean } {
    const before = { escape: this.escape, outermostJump: this.outermostJump, depth: this.enclosures.length };
    this.escape = escape;
    this.outermostJump = Infinity;
    if (enclosure) this.enclosures.push(enclosure);

    const result = lower();
    const hasOuterJump = this.outermostJump < before.depth;

    this.escape = before.escape;
    this.outermostJump = Math.min(before.outermostJump, this.outermostJump);
    this.enclosures.length = before.depth;
    return { result, hasOuterJump };
  }

  /**
   * `[a, b] = stage.land(…)`, for the end of an enclosure, where the values that jumped to `target` rejoin the others.
   */
  #land(node: t.Node, target: number, slots: readonly Slot[]): t.Statement {
    const merged = this.call('land', js.number(target), this.encodeSite(node, slots), valuesOf(slots));
    return js.statement(assignAll(slots, merged));
  }

  /**
   * What follows a statement: `if (stage) { [a, b] = stage.land(…); if (stage.isDead) break escape; }`. The first half
   * is left out if there is no `target`, and the second if the statement has no jump that leads beyond it.
   */
  afterStatement(
    node: t.Node,
    { target, slots = [], hasOuterJump }: { target?: number; slots?: readonly Slot[]; hasOuterJump?: boolean },
  ): t.Statement[] {
    const body: t.Statement[] = [];
    if (target !== undefined) body.push(this.#land(node, target, slots));
    if (hasOuterJump) body.push(js.ifThen(this.isDead(), this.breakTo(this.escape)));
    return body.length > 0 ? [js.ifThen(this.stage(), ...body)] : [];
  }
}

export interface Variable {
  readonly name: string;
}

/** `[a, b]`. */
export const valuesOf = (variables: readonly Variable[]): t.ArrayExpression =>
  js.array(variables.map(({ name }) => js.identifier(name)));

/** `[a, b] = values`, or just `values` if there are no variables. */
export function assignAll(variables: readonly Variable[], values: js.Expression): js.Expression {
  if (variables.length === 0) return values;
  const left: t.ArrayPattern = { type: 'ArrayPattern', elements: variables.map(({ name }) => js.identifier(name)) };
  return { type: 'AssignmentExpression', operator: '=', left, right: values };
}

/**
 * The statement under its label, if anything breaks to that. So call this only after the statement has been lowered.
 */
export const labelled = ({ name }: Label, body: t.Statement): t.Statement =>
  name ? { type: 'LabeledStatement', label: js.identifier(name), body } : body;
