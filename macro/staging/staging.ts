// What the rules for one staged function share.
import type * as t from '@babel/types';
import type { Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import type { Lowering, Rule } from '../lowering/lowering';
import type { Locals, Slot } from './locals';

/** A label, which is written only if something jumps to it. */
export interface Label {
  name?: string;
}

/** A statement that a jump may leave or lead to. */
export interface Enclosure {
  readonly kind: 'loop' | 'switch' | 'label' | 'finally' | 'function';
  readonly target: number;
  readonly userLabels: readonly string[];
  readonly slots: readonly Slot[];
  readonly end: Label;
  readonly endOfRound?: Label;
  readonly entry?: Operand;
}

export class Staging {
  /** Innermost last. */
  readonly enclosures: Enclosure[] = [];
  /** Where code goes on once every value that came its way has jumped. */
  escape: Label = {};
  /** The outermost of the enclosures that the jumps so far lead to. */
  reach = Infinity;
  /** Nodes whose own staging is done, so that the usual rule takes them. */
  readonly done = new WeakSet<t.Node>();
  /** Nodes of ours that stand in the user's code until the walk comes to them. */
  readonly standIns = new WeakMap<t.Node, Rule>();
  #targets = 0;
  #stage: string | undefined;

  constructor(
    readonly lowering: Lowering,
    readonly locals: Locals,
    readonly isTopLevel: boolean,
  ) {}

  /** Two numbers, as a loop needs. */
  nextTarget(): number {
    return (this.#targets += 2);
  }

  /** The variable that holds the runtime's `Stage`, once there is a staged value. */
  stage(): t.Identifier {
    this.#stage ??= this.lowering.frame.declare('stage');
    return js.identifier(this.#stage);
  }

  /** `(stage = enter(stage)).method(...args)`. */
  start(node: t.Node, method: string, ...args: js.Expression[]): js.Expression {
    const site = this.lowering.siteOf(node);
    const entered = site.call('enter', this.stage(), ...(this.isTopLevel ? [js.boolean(true)] : []));
    return site.here(js.call(js.property(js.assign(this.stage(), entered), method), args));
  }

  /** `stage.method(...args)`. */
  call(node: t.Node, method: string, ...args: js.Expression[]): js.Expression {
    return this.lowering.siteOf(node).here(js.call(js.property(this.stage(), method), args));
  }

  /** `stage && stage.method(...args)`. */
  callIfStaged(node: t.Node, method: string, ...args: js.Expression[]): js.Expression {
    return js.logical(this.stage(), '&&', this.call(node, method, ...args));
  }

  isDead(): js.Expression {
    return js.property(this.stage(), 'isDead');
  }

  where({ loc }: t.Node): t.StringLiteral {
    return js.string(`${this.lowering.fileName}:${loc?.start.line ?? '?'}`);
  }

  site(node: t.Node, slots: readonly Slot[]): t.StringLiteral {
    return js.string(`${this.where(node).value}|${slots.map(({ word }) => word).join(' ')}`);
  }

  /** A test that is true if `value` is staged. `test` then holds what stands for it, and otherwise its truth. */
  isStaged(node: t.Node, test: Operand, value: js.Expression, isOperand = false): js.Expression {
    const isOther = (one: js.Expression): js.Expression =>
      js.binary(js.unary('typeof', js.assign(test.read(), one)), '!==', js.string('boolean'));
    const asked = this.lowering.siteOf(node).call('asTest', test.read(), ...(isOperand ? [js.boolean(true)] : []));
    return js.logical(isOther(value), '&&', isOther(asked));
  }

  breakTo(label: Label): t.Statement {
    label.name ??= this.lowering.freshName('end');
    return { type: 'BreakStatement', label: js.identifier(label.name) };
  }

  /** Lowers code in which a dead path goes on at the end of `escape`. Says whether a jump leaves it altogether. */
  within<Result>(escape: Label, enclosure: Enclosure | undefined, lower: () => Result): [Result, isLeft: boolean] {
    const [outer, outerReach, depth] = [this.escape, this.reach, this.enclosures.length];
    [this.escape, this.reach] = [escape, Infinity];
    if (enclosure) this.enclosures.push(enclosure);
    const result = lower();
    const isLeft = this.reach < depth;
    [this.escape, this.reach, this.enclosures.length] = [outer, Math.min(outerReach, this.reach), depth];
    return [result, isLeft];
  }

  /** `if (stage) { [a, b] = stage.land(…); if (stage.isDead) break … }`, or as much of it as is needed. */
  landing(node: t.Node, target: number | undefined, slots: readonly Slot[], isLeft: boolean): t.Statement[] {
    const land = (to: number): js.Expression =>
      this.call(node, 'land', js.number(to), this.site(node, slots), valuesOf(slots));
    const body = [
      ...(target === undefined ? [] : [js.statement(storing(slots, land(target)))]),
      ...(isLeft ? [js.ifThen(this.isDead(), this.breakTo(this.escape))] : []),
    ];
    return body.length > 0 ? [js.ifThen(this.stage(), ...body)] : [];
  }
}

type Named = { readonly name?: string };

export const valuesOf = (slots: readonly Named[]): t.ArrayExpression =>
  js.array(slots.map(({ name }) => js.identifier(name!)));

/** `[a, b] = values`. */
export function storing(slots: readonly Named[], values: js.Expression): js.Expression {
  const left: t.ArrayPattern = { type: 'ArrayPattern', elements: slots.map(({ name }) => js.identifier(name!)) };
  return slots.length > 0 ? { type: 'AssignmentExpression', operator: '=', left, right: values } : values;
}

export const labelled = ({ name }: Label, body: t.Statement): t.Statement =>
  name ? { type: 'LabeledStatement', label: js.identifier(name), body } : body;
