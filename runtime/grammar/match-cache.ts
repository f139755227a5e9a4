// Remembers whether a node matches a grammar, from one call to the next. A domain checks its grammar each time that an
// operator adds a node, so without a cache, building a tree would take quadratic time.
//
// A node's tag and children never change, but a cached result can still become wrong in two ways:
//
// - A terminal is given a new value. The cache watches the terminals that a match has looked at, and starts a new
//   generation, which discards every result, if a write could change one.
// - A user's predicate, in `g.where` or `g.if`, reads something that we cannot watch. The result then records what the
//   predicate returned, as an assumption, and the matcher checks that again before it reuses the result.
import { sideTable } from '../side-table';
import type { Expr } from '../tree/expr';
import { watchTerminal } from '../tree/watch';
import type { Form, TerminalForm } from './form';

/** A check that a cached result depends on, and whose outcome could change without our seeing a write. */
export interface Assumption {
  /** Runs the check again, and returns whether its outcome is still the same. */
  readonly holds: (state: unknown, data: unknown) => boolean;
  /** Whether the outcome may depend on a transform's state and data, as the predicate of a `g.if` can. */
  readonly readsState: boolean;
}

/**
 * All the assumptions behind one result, in the order in which they were made. A parent's group contains the groups of
 * its children, and does not copy their contents.
 */
export interface AssumptionGroup {
  readonly parts: readonly (Assumption | AssumptionGroup)[];
  readonly readsState: boolean;
  /** The time, on the clock in matcher.ts, at which the group was last found to hold. */
  verifiedAt: number;
  /** The version of the state and data for which it held then. */
  verifiedForArguments: number;
}

export interface CachedMatch {
  readonly form: Form;
  readonly generation: Generation;
  readonly matches: boolean;
  readonly assumptions: AssumptionGroup | undefined;
}

/**
 * Results are stored on their nodes, where we cannot find them all. So they are discarded by ending their generation.
 */
export interface Generation {
  hasEnded: boolean;
  /** The results for nodes that already hold as many as they may. */
  overflow?: WeakMap<Form, WeakMap<Expr, CachedMatch>>;
}

type Watcher = (terminal: Expr) => void;

/** A result keeps its grammar alive. Without a limit, a long-lived node would leak every grammar that it had met. */
const maxResultsPerNode = 8;
const resultsByNode = /* @__PURE__ */ sideTable<readonly CachedMatch[]>();

export class MatchCache {
  #generation: Generation = { hasEnded: false };
  /** Two watchers for each pattern, shared by all terminals, so that matching a terminal again adds no new watcher. */
  readonly #watchers = new WeakMap<Form, readonly [afterFailure: Watcher, afterSuccess: Watcher]>();
  readonly #watchedTrees = new WeakSet<Expr>();

  /** With `assumesPurity`, every user's predicate is taken to depend only on the values of terminals. */
  constructor(readonly assumesPurity = false) {}

  get generation(): Generation {
    return this.#generation;
  }

  get(expr: Expr, form: Form): CachedMatch | undefined {
    const results = resultsByNode.get(expr);
    if (!results) return undefined;
    const generation = this.#generation;
    const onNode = results.find((result) => result.form === form && result.generation === generation);
    return onNode ?? generation.overflow?.get(form)?.get(expr);
  }

  /** Finds a result from one of these generations, even though they have ended. See unchanged-subtrees.ts. */
  getFrom(generations: ReadonlySet<Generation>, expr: Expr, form: Form): CachedMatch | undefined {
    return resultsByNode.get(expr)?.find((result) => result.form === form && generations.has(result.generation));
  }

  set(expr: Expr, result: CachedMatch): void {
    const { generation, form } = result;
    if (generation.hasEnded) return;
    const liveResults = resultsByNode.get(expr)?.filter((other) => !other.generation.hasEnded);
    if (!liveResults || liveResults.length < maxResultsPerNode) {
      resultsByNode.set(expr, liveResults ? liveResults.concat(result) : [result]);
      return;
    }
    generation.overflow ??= new WeakMap();
    const resultsForForm = generation.overflow.get(form) ?? new WeakMap<Expr, CachedMatch>();
    resultsForForm.set(expr, result);
    generation.overflow.set(form, resultsForForm);
  }

  /** Discards every result. This is an arrow function because it is also used as a watcher. */
  readonly clear = (): void => {
    this.#generation.hasEnded = true;
    this.#generation.overflow = undefined;
    this.#generation = { hasEnded: false };
  };

  /** Clears the cache if a write changes whether the terminal fits the pattern. Other writes are harmless. */
  watchOutcome(terminal: Expr, form: TerminalForm, passed: boolean): void {
    let watchers = this.#watchers.get(form);
    if (!watchers) {
      watchers = [this.#createWatcher(form, false), this.#createWatcher(form, true)];
      this.#watchers.set(form, watchers);
    }
    watchTerminal(terminal, watchers[passed ? 1 : 0], this.clear);
  }

  /** Clears the cache if any terminal of the tree is written. */
  watchTree(root: Expr): void {
    const pending = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.tag === 'terminal') {
        watchTerminal(node, this.clear);
      } else if (!this.#watchedTrees.has(node)) {
        this.#watchedTrees.add(node);
        for (const child of node.children) pending.push(child);
      }
    }
  }

  #createWatcher({ test }: TerminalForm, passed: boolean): Watcher {
    return (terminal) => {
      try {
        if (test(terminal.value) === passed) return;
      } catch {
        // The write itself must not fail. The next match will meet the same error, and report it.
      }
      this.clear();
    };
  }
}
