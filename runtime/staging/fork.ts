// One evaluation of a staged condition. Lowered code runs its two branches one after the other, and reports the locals
// at the end of each. For `if (x > 0) a = 1; else a = 2;`, with `a` at 0, the calls are:
//
//   fork = stage.fork(x > 0, site, [0]);
//   fork.next([1]);      gives [0], so that the second branch starts as the first did
//   fork.next([2]);      gives [x > 0 ? 1 : 2], and closes the fork
//
// Released code uses the public members of `Fork` and `Cases` by name, apart from `Cases.add`.
import { mergeWrites, passWritesOutward, undoWrites, type Written } from './branch-writes';
import { chooseEach, chooseParts } from './choices';
import { areEmpty } from './emit-statements';
import { Branch, Group, resultSlot, type Edge, type Site, type Values } from './flow';
import { applyLogical, choose, isBooleanLike } from './logic';
import { noteMerges } from './merged-values';
import type { Path } from './path';
import type { Variables } from './variables';

/** What forks and loops need from the `Stage` of the call that they are in. */
export interface Call {
  readonly path: Path;
  /** It is there whenever the path has a language with statements. */
  readonly variables: Variables | undefined;
  /** Whether a loop is about to be restarted, so that what is being recorded will be thrown away. */
  readonly isRestarting: boolean;
}

/** A branch that has run. */
interface Arm {
  readonly items: unknown[];
  /** What the branch reported at its end. */
  readonly values: Values;
  /** Whether every value jumped out of the branch, in which case `values` means nothing. */
  readonly isDead: boolean;
  readonly written: Written;
}

/** Makes room at the end of the arm for the assignments that merging adds. */
function edgeFrom({ items, values }: Arm): Edge {
  const writes = new Group();
  items.push(writes);
  return { values, writes };
}

export class Fork {
  /** Whether a branch has yet to run. */
  isOpen = true;
  #first: Arm | undefined;

  constructor(
    private readonly call: Call,
    private readonly condition: unknown,
    private readonly site: Site,
    /** What the locals held before either branch. */
    private readonly before: Values,
  ) {}

  /** Whether the branch that is running is the one for a true condition. */
  get isFirst(): boolean {
    return !this.#first;
  }

  /** Ends either branch of a statement, or the first branch of `?:`. Gives what the locals hold next. */
  next(values: Values): Values {
    const arm = this.#endArm(values);
    if (this.#first || this.call.isRestarting) return this.#join(this.#first ?? arm, arm, this.site);
    this.#first = arm;
    return this.before;
  }

  /**
   * Ends the last branch of `?:`, or the right operand of `&&` or `||`, whose left operand is `left`. Unless the
   * operator's value is unused, it follows the locals, both in `values` and in the result.
   */
  finish(values: Values, operator?: '&&' | '||', left?: unknown): Values {
    const { slots, where } = this.site;
    const hasValue = values.length > slots.length;
    const last = this.#endArm(values);
    // `&&` and `||` have a second branch too, in which nothing happens and the result is the left operand.
    const skipped: Arm = {
      items: [],
      values: hasValue ? [...this.before, left] : this.before,
      isDead: false,
      written: new Map(),
    };
    const other = this.#first ?? skipped;
    const yes = operator === '&&' ? last : other;
    const no = operator === '&&' ? other : last;

    // An enclosing operator may have read a local already, as in `a + (c ? a++ : 0)`, so no variable is written again.
    const site = { where, slots: slots.map((slot) => ({ ...slot, isShared: true })) };
    if (!hasValue) return this.#join(yes, no, site);

    // A language with statements gets an `if` that assigns the result to a variable. The exception is logic on
    // conditions that has no effects, such as `a < b && b < c`, which it can keep as an expression.
    const right = values[slots.length];
    const isPureLogic = (): boolean =>
      !!operator && left === this.condition && isBooleanLike(right) && this.#didNothing(yes) && this.#didNothing(no);
    if (this.call.path.language && !isPureLogic())
      return this.#join(yes, no, { where, slots: [...site.slots, resultSlot] });

    const locals = this.#join(yes, no, site);
    if (operator)
      return [...locals, applyLogical(operator === '&&' ? 'logicalAnd' : 'logicalOr', left, this.condition, right)];
    const ifTrue = yes.values[slots.length];
    const ifFalse = no.values[slots.length];
    // `chooseParts` would reduce `c ? a : a` to `a`, but a `?:` that the user wrote reaches the language as in any
    // scope.
    if (Object.is(ifTrue, ifFalse)) return [...locals, choose(this.condition, ifTrue, ifFalse)];
    const choice = chooseParts(this.condition, ifTrue, ifFalse, where);
    noteMerges(this.call.path, [choice]);
    return [...locals, choice];
  }

  #endArm(values: Values): Arm {
    const { path } = this.call;
    const written = undoWrites(path.block?.writes.splice(0) ?? []);
    const arm = { items: path.take(), values, isDead: path.isDead, written };
    // The next branch starts alive, unless the call is on its way back to the start of a loop.
    path.isDead = this.call.isRestarting;
    return arm;
  }

  /** Whether the arm recorded no statement of the language, and assigned no local. */
  #didNothing({ items, values }: Arm): boolean {
    const { language } = this.call.path;
    if (language && !areEmpty(language, items)) return false;
    return this.before.every((value, index) => Object.is(value, values[index]));
  }

  /** Closes the fork, records it, and gives what the locals hold after it. */
  #join(yes: Arm, no: Arm, site: Site): Values {
    const { path, isRestarting } = this.call;
    this.isOpen = false;
    if (isRestarting) {
      path.close();
      return this.before;
    }
    const writes = mergeWrites(this.condition, yes.written, no.written, site.where);
    const merged = this.#merge(yes, no, site);
    noteMerges(path, merged);
    path.close();
    passWritesOutward(writes);
    const branch = new Branch(this.condition, yes.items, no.items);
    // Without statements, the merged values say everything, and the branch matters only for its jumps.
    if (path.language || branch.exits.size > 0) path.add(site.where, [branch]);
    path.isDead = yes.isDead && no.isDead;
    path.flushIfUnconditional();
    return merged;
  }

  #merge(yes: Arm, no: Arm, site: Site): Values {
    if (yes.isDead) return no.isDead ? this.before : no.values;
    if (no.isDead) return yes.values;
    const { path, variables } = this.call;
    if (path.language && variables) return variables.merge([edgeFrom(yes), edgeFrom(no)], site);
    return chooseEach(this.condition, yes.values, no.values, site);
  }
}

/**
 * The forks of a `switch` whose comparisons are staged. They nest as a chain of `else if` would: the first branch of
 * each is its case, and the second is another pass through the statement, for the cases after it.
 */
export class Cases {
  /** The forks whose second branch is running, outermost first. */
  readonly #outer: Fork[] = [];
  #innermost: Fork;
  /** The index of the first case that has not been tried. */
  from: number;
  /** Whether the statement has to run again. */
  isOpen = true;

  constructor(fork: Fork, index: number) {
    this.#innermost = fork;
    this.from = index + 1;
  }

  add(fork: Fork, index: number): this {
    this.#outer.push(this.#innermost);
    this.#innermost = fork;
    this.from = index + 1;
    return this;
  }

  /** Ends one pass through the statement, and gives what the locals hold next. */
  next(values: Values): Values {
    let result = this.#innermost.next(values);
    if (this.#innermost.isOpen) return result;
    // The pass opened no new fork, so it has ended the second branch of every one.
    for (const fork of [...this.#outer].reverse()) result = fork.next(result);
    this.isOpen = false;
    return result;
  }
}
