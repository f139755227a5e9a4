// Decides whether a tree matches a grammar. Written recursively, the algorithm would be a few lines:
//
//   matches(node, g.or(A, B))    is  matches(node, A) || matches(node, B)
//   matches(node, g.plus(A, B))  is  node.tag === 'plus' && matches(left, A) && matches(right, B)
//
// Two things are added to that. A tree can be deeper than the call stack, so each of those calls is a task on a stack
// of our own. And results are cached, so that shared subtrees, alternatives and later calls do not repeat the work.
// match-cache.ts explains how a cached result is kept correct.
import { leftRecursion } from '../errors';
import { sharedState } from '../state/shared-state';
import { countsWrites, type Expr } from '../tree/expr';
import { maxDepth } from '../tree/limits';
import { descend } from '../tree/recursion';
import {
  childGrammar,
  fitsNode,
  formOf,
  type ConditionalForm,
  type Form,
  type Grammar,
  type MatchSteps,
  type TerminalForm,
} from './form';
import { MatchCache, type Assumption, type AssumptionGroup, type CachedMatch, type Generation } from './match-cache';
import type { UnchangedSubtrees } from './unchanged-subtrees';

/** A match of one node against one grammar, which is waiting for the results of other matches. */
interface Task {
  readonly expr: Expr;
  readonly form: Exclude<Form, { kind: 'any' | 'terminal' }>;
  /** The rules that have been entered since the last step down the tree. Entering one of them again would never end. */
  readonly enteredRules: readonly Form[];
  /** The cache's generation when the task began, or `undefined` if its result is not worth caching. */
  readonly generation: Generation | undefined;
  /** The index at which this task's own assumptions start, in the matcher's array of them. */
  readonly firstAssumption: number;
  /** How many sub-matches the task has started. */
  started: number;
  /** For a `g.like`, the walk over its pattern. */
  steps: MatchSteps | undefined;
}

/** The result of a match, or `undefined` if a task has been pushed that will produce it. */
type Outcome = boolean | undefined;

const defaultCache = /* @__PURE__ */ new MatchCache();
const noRules: readonly Form[] = [];

/** A logical clock, which advances at each event after which assumptions have to be checked again. */
let clock = 0;

function matchesEverything(grammar: Grammar): boolean {
  const form = formOf(grammar);
  return form.kind === 'any' || (form.kind === 'when' && matchesEverything(form.inner));
}

/**
 * A matcher serves one call of the public API, such as `matches()` or a whole transform. During that call it trusts an
 * assumption that it has checked once, unless a terminal is written, or the state or data that it depends on changes.
 */
export class Matcher {
  /** An assumption that was last verified before this time has to be checked again. */
  #trustedSince = ++clock;
  /** Identifies the current state and data, by the time at which they were set. */
  #argumentsVersion = clock;
  #writesSeen = sharedState.writes;
  #state: unknown;
  #data: unknown;
  #tasks: Task[] = [];
  /** The assumptions that the unfinished tasks have made so far. */
  #assumptions: (Assumption | AssumptionGroup)[] = [];
  /** The cache's generation at the start of the last match. */
  #lastGeneration: Generation;

  constructor(
    private readonly cache = defaultCache,
    private readonly unchanged?: UnchangedSubtrees,
  ) {
    this.#lastGeneration = cache.generation;
  }

  /** Sets the state and data that are passed to the predicate of a `g.if`. */
  withArguments(state: unknown, data: unknown): this {
    if (!Object.is(state, this.#state) || !Object.is(data, this.#data)) this.#argumentsVersion = ++clock;
    this.#state = state;
    this.#data = data;
    return this;
  }

  matches(expr: Expr, grammar: Grammar): boolean {
    if (this.#writesSeen !== sharedState.writes) {
      this.#trustedSince = ++clock;
      this.unchanged?.recordWrites(this.#lastGeneration);
    }
    this.#lastGeneration = this.cache.generation;
    this.#writesSeen = sharedState.writes;

    // A user's predicate may call a grammar, which enters this method again. So the stacks are saved here, and the
    // state and data are set again before each step.
    const outerTasks = this.#tasks;
    const outerAssumptions = this.#assumptions;
    const state = this.#state;
    const data = this.#data;
    const tasks: Task[] = [];
    this.#tasks = tasks;
    this.#assumptions = [];
    try {
      let outcome = this.#start(expr, grammar);
      for (let task = tasks[tasks.length - 1]; task; task = tasks[tasks.length - 1]) {
        const startedBefore = task.started;
        outcome = this.withArguments(state, data).#resume(task, outcome === true);
        // A task that has started no new sub-match has returned its own result.
        if (task.started === startedBefore) this.#finish(task, outcome === true);
      }
      return outcome === true;
    } finally {
      this.#tasks = outerTasks;
      this.#assumptions = outerAssumptions;
    }
  }

  /** The branch that a `g.if` takes for this node, with the current state and data. */
  branchOf(expr: Expr, form: ConditionalForm): Grammar {
    return form.condition(expr, this.#state, this.#data) ? form.then : form.otherwise;
  }

  /**
   * Advances a task by one step. It either starts its next sub-match and returns the outcome of that, or returns its
   * own result. `lastMatched` is the result of its previous sub-match, if it has had one.
   */
  #resume(task: Task, lastMatched: boolean): Outcome {
    const { expr, form, started } = task;
    switch (form.kind) {
      case 'node':
        if (started > 0 && !lastMatched) return false;
        if (started === expr.children.length) return true;
        return this.#startSubMatch(task, expr.children[started]!, childGrammar(form, started));
      case 'or':
        if (started > 0 && lastMatched) return true;
        if (started === form.parts.length) return false;
        return this.#startSubMatch(task, expr, form.parts[started]!);
      case 'and':
        if (started > 0 && !lastMatched) return false;
        if (started === form.parts.length) return true;
        return this.#startSubMatch(task, expr, form.parts[started]!);
      case 'not':
        return started > 0 ? !lastMatched : this.#startSubMatch(task, expr, form.inner);
      case 'if':
        if (started > 0) return lastMatched;
        // Here the predicate only chooses between two transforms. It is not called until the transform reaches this
        // node, because the state that it should get is not known before then.
        if (matchesEverything(form.then) && matchesEverything(form.otherwise)) return true;
        return this.#startSubMatch(task, expr, this.#checkCondition(expr, form) ? form.then : form.otherwise);
      case 'switch': {
        if (started > 0) return lastMatched;
        const chosen = form.cases.get(expr.tag);
        return chosen ? this.#startSubMatch(task, expr, chosen) : false;
      }
      case 'when':
        return started > 0 ? lastMatched : this.#startSubMatch(task, expr, form.inner);
      case 'rule':
        return started > 0 ? lastMatched : this.#startSubMatch(task, expr, form.body());
      case 'like': {
        task.steps ??= form.steps(expr, (terminal) => this.#dependOnValue(terminal));
        const step = task.steps.next(lastMatched);
        return step.done ? step.value : this.#startSubMatch(task, ...step.value);
      }
    }
  }

  #startSubMatch(task: Task, expr: Expr, grammar: Grammar): Outcome {
    task.started++;
    return this.#start(expr, grammar, task);
  }

  /** Returns the result if it is trivial or cached. Otherwise pushes a task for it. */
  #start(expr: Expr, grammar: Grammar, parent?: Task): Outcome {
    const form = formOf(grammar);
    if (form.kind === 'any') return true;
    if (form.kind === 'terminal') return expr.tag === 'terminal' && this.#checkTerminal(expr, form);
    if (form.kind === 'node' && !fitsNode(form, expr)) return false;

    // Only some matches can be reached along a growing number of paths, and so are worth caching: a step down to a
    // child, a rule, and a `g.if`, whose predicate may call the grammar again.
    const isSameNode = parent?.expr === expr;
    const isChild = parent !== undefined && !isSameNode;
    const isCacheable = expr.tag !== 'terminal' && (form.kind === 'rule' || form.kind === 'if' || isChild);
    const cached = isCacheable ? this.#cachedResult(expr, form) : undefined;
    if (cached !== undefined) return cached;

    let enteredRules = isSameNode ? parent.enteredRules : noRules;
    if (form.kind === 'rule') {
      // The limit catches a grammar that makes a new rule at each step, and so never enters the same one twice.
      if (enteredRules.includes(form) || enteredRules.length > maxDepth) throw leftRecursion(form.name);
      enteredRules = enteredRules.concat(form);
    }
    const generation = isCacheable ? this.cache.generation : undefined;
    const firstAssumption = this.#assumptions.length;
    this.#tasks.push({ expr, form, enteredRules, generation, firstAssumption, started: 0, steps: undefined });
    return undefined;
  }

  /** Returns the cached result if there is one whose assumptions still hold. The current task inherits those. */
  #cachedResult(expr: Expr, form: Form): boolean | undefined {
    const cached = this.cache.get(expr, form) ?? this.#resultFromBeforeWrites(expr, form);
    if (!cached) return undefined;
    if (!cached.assumptions) return cached.matches;
    if (this.#verify(cached.assumptions)) {
      this.#assumptions.push(cached.assumptions);
      return cached.matches;
    }
    // Any other result may depend on the same failed assumption.
    this.cache.clear();
    this.unchanged?.usableGenerations.clear();
    this.#lastGeneration = this.cache.generation;
    return undefined;
  }

  #resultFromBeforeWrites(expr: Expr, form: Form): CachedMatch | undefined {
    const { unchanged } = this;
    if (!unchanged || unchanged.usableGenerations.size === 0) return undefined;
    // A predicate has written a terminal during this very match, and `unchanged` does not know of that yet.
    if (this.#writesSeen !== sharedState.writes) return undefined;
    const cached = this.cache.getFrom(unchanged.usableGenerations, expr, form);
    return cached && unchanged.has(expr) ? cached : undefined;
  }

  #finish({ expr, form, generation, firstAssumption }: Task, matches: boolean): void {
    this.#tasks.pop();
    if (!generation) return;
    const hasAssumptions = this.#assumptions.length > firstAssumption;
    const assumptions = hasAssumptions ? this.#groupAssumptions(firstAssumption) : undefined;
    this.cache.set(expr, { form, generation, matches, assumptions });
  }

  /** Replaces the assumptions from this index onward with one group, which the parent task then depends on. */
  #groupAssumptions(firstIndex: number): AssumptionGroup {
    const parts = this.#assumptions.splice(firstIndex);
    const onlyPart = parts.length === 1 ? parts[0] : undefined;
    let group: AssumptionGroup;
    if (onlyPart && 'parts' in onlyPart) {
      group = onlyPart;
    } else {
      const readsState = parts.some((part) => part.readsState);
      group = { parts, readsState, verifiedAt: clock, verifiedForArguments: this.#argumentsVersion };
    }
    this.#assumptions.push(group);
    return group;
  }

  // The next three methods each look at something that can change. If every such change would be a write that the cache
  // can watch, they have it watch. Otherwise they record an assumption.

  #checkTerminal(terminal: Expr, form: TerminalForm): boolean {
    const passed = form.test(terminal.value);
    if (this.cache.assumesPurity || (form.isPure && countsWrites(terminal))) {
      this.cache.watchOutcome(terminal, form, passed);
    } else {
      this.#assumptions.push({ holds: () => form.test(terminal.value) === passed, readsState: false });
    }
    return passed;
  }

  #checkCondition(expr: Expr, form: ConditionalForm): boolean {
    const passes = (state: unknown, data: unknown): boolean =>
      Boolean(descend('g.if()', () => form.condition(expr, state, data)));
    const passed = passes(this.#state, this.#data);
    if (this.cache.assumesPurity || form.isPure) {
      this.cache.watchTree(expr);
    } else {
      this.#assumptions.push({ holds: (state, data) => passes(state, data) === passed, readsState: true });
    }
    return passed;
  }

  #dependOnValue(terminal: Expr): void {
    if (this.cache.assumesPurity || countsWrites(terminal)) {
      this.cache.watchTree(terminal);
    } else {
      const { value } = terminal;
      this.#assumptions.push({ holds: () => Object.is(terminal.value, value), readsState: false });
    }
  }

  /**
   * Checks that a group of assumptions still holds. They are checked in their original order, because a predicate may
   * only be safe to call once an earlier one has passed. Groups nest as deeply as trees do, so this does not recurse.
   */
  #verify(root: AssumptionGroup): boolean {
    const state = this.#state;
    const data = this.#data;
    const argumentsVersion = this.#argumentsVersion;
    const isTrusted = ({ verifiedAt, verifiedForArguments, readsState }: AssumptionGroup): boolean =>
      verifiedAt >= this.#trustedSince && (!readsState || verifiedForArguments === argumentsVersion);
    if (isTrusted(root)) return true;

    // These two arrays form a stack: the groups that are being checked, and the index of the next part of each.
    const groups = [root];
    const nextIndices = [0];
    let top = 0;
    while (top >= 0) {
      const group = groups[top]!;
      const index = nextIndices[top]!;
      nextIndices[top] = index + 1;
      const part = group.parts[index];
      if (!part) {
        group.verifiedAt = clock;
        group.verifiedForArguments = argumentsVersion;
        top--;
      } else if (!('parts' in part)) {
        if (!part.holds(state, data)) return false;
      } else if (!isTrusted(part)) {
        top++;
        groups[top] = part;
        nextIndices[top] = 0;
      }
    }
    return true;
  }
}
