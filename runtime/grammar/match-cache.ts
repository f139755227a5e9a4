// What matching has found out, kept from call to call.
import { sideTable } from '../side-table';
import type { Expr } from '../tree/expr';
import { watchTerminal } from '../tree/watch';
import type { Form } from './form';

/** A test of the user's that may answer otherwise though no terminal is written, and what it said. */
export interface Doubt {
  readonly holds: (state: unknown, data: unknown) => boolean;
  readonly readsState: boolean;
}

/** The doubts that an answer rests on, in the order in which they came up. Answers share them. */
export interface Doubts {
  readonly parts: readonly (Doubt | Doubts)[];
  readonly readsState: boolean;
  /** When they last held, and for which state and data. */
  checkedAt: number;
  checkedFor: number;
}

export interface Answer {
  readonly form: Form;
  readonly era: Era;
  readonly matches: boolean;
  readonly doubts: Doubts | undefined;
}

/** Lasts until something changes that an answer rests on. */
export interface Era {
  isOver: boolean;
  /** For nodes that have all the answers that they may hold. A node must not keep ever more grammars alive. */
  overflow?: WeakMap<Form, WeakMap<Expr, Answer>>;
}

type TerminalForm = Form & { kind: 'terminal' };
type Watch = (terminal: Expr) => void;

const maxPerNode = 8;
const byNode = /* @__PURE__ */ sideTable<readonly Answer[]>();

export class MatchCache {
  #era: Era = { isOver: false };
  readonly #watchers = new WeakMap<Form, readonly [ofFalse: Watch, ofTrue: Watch]>();
  readonly #watchedTrees = new WeakSet<Expr>();

  /** With `isTrusting`, a user's test is taken to depend on nothing but the terminals' values. */
  constructor(readonly isTrusting = false) {}

  get(expr: Expr, form: Form): Answer | undefined {
    const era = this.#era;
    const own = byNode.get(expr);
    return (
      own && (own.find((answer) => answer.form === form && answer.era === era) ?? era.overflow?.get(form)?.get(expr))
    );
  }

  /** An answer from one of these earlier eras. */
  getEarlier(expr: Expr, form: Form, eras: ReadonlySet<Era>): Answer | undefined {
    return byNode.get(expr)?.find((answer) => answer.form === form && eras.has(answer.era));
  }

  get era(): Era {
    return this.#era;
  }

  set(expr: Expr, answer: Answer): void {
    const { era, form } = answer;
    if (era.isOver) return;
    const own = byNode.get(expr)?.filter((other) => !other.era.isOver);
    if (!own || own.length < maxPerNode) return void byNode.set(expr, own ? own.concat(answer) : [answer]);
    const overflow = (era.overflow ??= new WeakMap());
    overflow.set(form, (overflow.get(form) ?? new WeakMap<Expr, Answer>()).set(expr, answer));
  }

  readonly forget = (): void => {
    this.#era.isOver = true;
    this.#era.overflow = undefined;
    this.#era = { isOver: false };
  };

  /** Forgets all when a write changes what the test says of the terminal. Other writes are harmless. */
  watchTest(terminal: Expr, form: TerminalForm, passed: boolean): void {
    let watchers = this.#watchers.get(form);
    if (!watchers) this.#watchers.set(form, (watchers = [this.#watcher(form, false), this.#watcher(form, true)]));
    watchTerminal(terminal, watchers[passed ? 1 : 0], this.forget);
  }

  /** Forgets all when any terminal of the tree is written. */
  watchTree(root: Expr): void {
    const pending = [root];
    for (let node; (node = pending.pop());) {
      if (node.tag === 'terminal') watchTerminal(node, this.forget);
      else if (!this.#watchedTrees.has(node)) {
        this.#watchedTrees.add(node);
        for (const child of node.children) pending.push(child);
      }
    }
  }

  #watcher({ test }: TerminalForm, passed: boolean): Watch {
    return (terminal) => {
      try {
        if (test(terminal.value) === passed) return;
      } catch {
        // The write itself must not fail. The next match will meet the same error, and report it.
      }
      this.forget();
    };
  }
}
