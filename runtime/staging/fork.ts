// A staged test, whose branches run one after the other.
import { chooseEach, chooseParts } from './choices';
import { Branch, Group, resultSlot, type Edge, type Site } from './flow';
import type { Path } from './path';
import { areEmpty } from './structure';
import { choose, isTestLike, joinTests } from './values';
import type { Variables } from './variables';

type Values = readonly unknown[];

/** What a fork needs of the call that it is in. */
export interface Call {
  readonly path: Path;
  readonly variables: Variables | undefined;
  /** Whether what has been recorded is about to be thrown away. */
  readonly isRestarting: boolean;
}

interface Arm {
  readonly items: unknown[];
  /** None if every value has jumped. */
  readonly values: Values | undefined;
}

const isLive = (arm: Arm): arm is Arm & { values: Values } => !!arm.values;

export class Fork {
  isOpen = true;
  #first: Arm | undefined;

  constructor(
    private readonly call: Call,
    private readonly test: unknown,
    private readonly site: Site,
    private readonly before: Values,
  ) {}

  get isFirst(): boolean {
    return !this.#first;
  }

  #end(values: Values): Arm {
    const { path } = this.call;
    const arm = { items: path.take(), values: path.isDead ? undefined : values };
    path.isDead = this.call.isRestarting;
    return arm;
  }

  /** Ends a branch of a statement, and gives what the locals hold next. */
  next(values: Values): Values {
    const arm = this.#end(values);
    if (this.#first || this.call.isRestarting) return this.#join(this.#first ?? arm, arm, this.site);
    this.#first = arm;
    return this.before;
  }

  /** Ends `?:`, `&&` or `||`, whose value comes after the locals unless it is unused. `left` is the first operand. */
  finish(values: Values, operator?: '&&' | '||', left?: unknown): Values {
    const { slots, where } = this.site;
    const hasValue = values.length > slots.length;
    const last = this.#end(values);
    const skipped = { items: [], values: hasValue ? [...this.before, left] : this.before };
    const [yes, no] = !operator ? [this.#first!, last] : operator === '&&' ? [last, skipped] : [skipped, last];
    // An operator further out may still be waiting to read a variable.
    const site = { where, slots: slots.map((slot) => ({ ...slot, isShared: true })) };
    if (!hasValue) return this.#join(yes, no, site);
    const { language } = this.call.path;
    const isUntouched = (arm: Arm): boolean =>
      areEmpty(language!, arm.items) && this.before.every((value, index) => Object.is(value, arm.values![index]));
    const [a, b] = [yes, no].map((arm) => arm.values![slots.length]);
    const isLogic = (): boolean => !!operator && left === this.test && isTestLike(values[slots.length]);
    const isExpression = !language || (isLogic() && isUntouched(yes) && isUntouched(no));
    if (!isExpression) return this.#join(yes, no, { where, slots: [...site.slots, resultSlot] });
    const merged = this.#join(yes, no, site);
    const value = operator
      ? joinTests(operator === '&&' ? 'logicalAnd' : 'logicalOr', left, this.test, values[slots.length])
      : Object.is(a, b)
        ? choose(this.test, a, b)
        : chooseParts(this.test, a, b, where);
    return [...merged, value];
  }

  #join(yes: Arm, no: Arm, site: Site): Values {
    const { path, variables, isRestarting } = this.call;
    this.isOpen = false;
    if (isRestarting) return (path.close(), this.before);
    const live = [yes, no].filter(isLive);
    const edgeOf = ({ items, values }: (typeof live)[number]): Edge => {
      const writes = new Group();
      items.push(writes);
      return { values, writes };
    };
    const merged =
      live.length < 2
        ? (live[0]?.values ?? this.before)
        : path.language
          ? variables!.unify(live.map(edgeOf), site)
          : chooseEach(this.test, yes.values!, no.values!, site);
    path.close();
    const branch = new Branch(this.test, yes.items, no.items);
    if (path.language || branch.exits.size > 0) path.add(site.where, [branch]);
    path.isDead = live.length === 0;
    path.settle();
    return merged;
  }
}

/** The cases of a `switch` whose tests are staged. The statement runs again for each, as a chain of `else if` would. */
export class Cases {
  readonly #forks: Fork[] = [];
  /** The tests before this one have been made. */
  from = 0;
  isOpen = true;

  add(fork: Fork, index: number): this {
    this.#forks.push(fork);
    this.from = index + 1;
    return this;
  }

  next(values: Values): Values {
    const last = this.#forks[this.#forks.length - 1]!;
    const isFirst = last.isFirst;
    let result = last.next(values);
    if (isFirst && last.isOpen) return result;
    for (const fork of this.#forks.slice(0, -1).reverse()) result = fork.next(result);
    this.isOpen = false;
    return result;
  }
}
