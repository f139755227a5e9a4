import { leftRecursion } from '../errors';
import { sharedState } from '../state/shared-state';
import { countsWrites, type Expr } from '../tree/expr';
import { maxDepth } from '../tree/limits';
import { descend } from '../tree/recursion';
import { MatchCache, type Answer, type Doubt, type Doubts, type Era } from './match-cache';
import { childGrammar, fitsNode, formOf, type Form, type Grammar, type MatchSteps } from './form';
import type { Untouched } from './unchanged-subtrees';

interface Task {
  readonly expr: Expr;
  readonly form: Exclude<Form, { kind: 'any' | 'terminal' }>;
  /** The rules that have been entered for this same node. */
  readonly rules: readonly Form[];
  /** The era in which it began, if its answer is to be kept. */
  readonly era: Era | undefined;
  /** Where its own doubts start among the matcher's. */
  readonly firstDoubt: number;
  /** How many matches it has asked for. */
  asked: number;
  steps: MatchSteps | undefined;
}

const commonAnswers = /* @__PURE__ */ new MatchCache();
const noRules: readonly Form[] = [];
let clock = 0;

function takesAnything(grammar: Grammar): boolean {
  const form = formOf(grammar);
  return form.kind === 'any' || (form.kind === 'when' && takesAnything(form.inner));
}

/**
 * One look at trees of any depth. Answers are kept, so neither shared subtrees, alternatives nor later calls multiply
 * the work. Before it uses one from an earlier look, it asks the users' tests behind that answer again.
 */
export class Matcher {
  #startedAt = ++clock;
  #givenAt = clock;
  #writesSeen = sharedState.writes;
  #state: unknown;
  #data: unknown;
  #tasks: Task[] = [];
  #doubts: (Doubt | Doubts)[] = [];

  #era: Era;

  constructor(
    private readonly answers = commonAnswers,
    private readonly untouched?: Untouched,
  ) {
    this.#era = answers.era;
  }

  /** Sets the state and data that the tests of `g.if` get. */
  given(state: unknown, data: unknown): this {
    if (!Object.is(state, this.#state) || !Object.is(data, this.#data)) this.#givenAt = ++clock;
    this.#state = state;
    this.#data = data;
    return this;
  }

  matches(expr: Expr, grammar: Grammar): boolean {
    if (this.#writesSeen !== sharedState.writes) {
      this.#startedAt = ++clock;
      this.untouched?.noteWrites(this.#era);
    }
    this.#era = this.answers.era;
    this.#writesSeen = sharedState.writes;
    // A user's test may call a grammar, and so come back here.
    const [outerTasks, outerDoubts, state, data] = [this.#tasks, this.#doubts, this.#state, this.#data];
    const tasks: Task[] = (this.#tasks = []);
    this.#doubts = [];
    try {
      let answer = this.#start(expr, grammar);
      for (let task; (task = tasks[tasks.length - 1]);) {
        const { asked } = task;
        answer = this.given(state, data).#resume(task, answer!);
        if (task.asked === asked) this.#finish(task, answer!);
      }
      return answer!;
    } finally {
      this.#tasks = outerTasks;
      this.#doubts = outerDoubts;
    }
  }

  /** Asks for the next match that the task depends on, given the last one's answer, or gives the task's own. */
  #resume(task: Task, last: boolean): boolean | undefined {
    const { expr, form, asked } = task;
    switch (form.kind) {
      case 'node':
        if (asked > 0 && !last) return false;
        return asked === expr.children.length || this.#ask(task, expr.children[asked]!, childGrammar(form, asked));
      case 'or':
        if (asked > 0 && last) return true;
        return asked < form.parts.length && this.#ask(task, expr, form.parts[asked]!);
      case 'and':
        if (asked > 0 && !last) return false;
        return asked === form.parts.length || this.#ask(task, expr, form.parts[asked]!);
      case 'not':
        return asked > 0 ? !last : this.#ask(task, expr, form.inner);
      case 'if':
        if (asked > 0) return last;
        // A choice between two transforms can wait until the state for this node is known.
        if (takesAnything(form.then) && takesAnything(form.otherwise)) return true;
        return this.#ask(task, expr, this.#choose(expr, form) ? form.then : form.otherwise);
      case 'switch':
        return asked > 0 ? last : form.cases.has(expr.tag) && this.#ask(task, expr, form.cases.get(expr.tag)!);
      case 'when':
        return asked > 0 ? last : this.#ask(task, expr, form.inner);
      case 'rule':
        return asked > 0 ? last : this.#ask(task, expr, form.body());
      case 'like': {
        const step = (task.steps ??= form.steps(expr, (terminal) => this.#noteRead(terminal))).next(last);
        return step.done ? step.value : this.#ask(task, ...step.value);
      }
    }
  }

  #ask(task: Task, expr: Expr, grammar: Grammar): boolean | undefined {
    task.asked++;
    return this.#start(expr, grammar, task);
  }

  /** The answer if it is at hand. Otherwise this adds a task for it. */
  #start(expr: Expr, grammar: Grammar, parent?: Task): boolean | undefined {
    const form = formOf(grammar);
    if (form.kind === 'any') return true;
    if (form.kind === 'terminal') return expr.tag === 'terminal' && this.#test(expr, form);
    if (form.kind === 'node' && !fitsNode(form, expr)) return false;

    const isSameNode = parent?.expr === expr;
    // Only these can be reached in ever more ways: the test of a `g.if` may call the grammar again.
    const isKept = expr.tag !== 'terminal' && (form.kind === 'rule' || form.kind === 'if' || (!!parent && !isSameNode));
    const known = isKept ? (this.answers.get(expr, form) ?? this.#earlierAnswer(expr, form)) : undefined;
    if (known) {
      if (!known.doubts) return known.matches;
      if (this.#stillHold(known.doubts)) return (this.#doubts.push(known.doubts), known.matches);
      this.answers.forget();
      this.untouched?.eras.clear();
      this.#era = this.answers.era;
    }

    let rules = isSameNode ? parent.rules : noRules;
    if (form.kind === 'rule') {
      // A function that makes a new rule each time never repeats one.
      if (rules.includes(form) || rules.length > maxDepth) throw leftRecursion(form.name);
      rules = rules.concat(form);
    }
    const era = isKept ? this.answers.era : undefined;
    this.#tasks.push({ expr, form, rules, era, firstDoubt: this.#doubts.length, asked: 0, steps: undefined });
    return undefined;
  }

  #earlierAnswer(expr: Expr, form: Form): Answer | undefined {
    const { untouched } = this;
    // A test that is being asked may itself have written.
    const isKnown = untouched && untouched.eras.size > 0 && this.#writesSeen === sharedState.writes;
    const answer = isKnown ? this.answers.getEarlier(expr, form, untouched.eras) : undefined;
    return answer && untouched!.has(expr) ? answer : undefined;
  }

  #finish({ expr, form, era, firstDoubt }: Task, matches: boolean): void {
    this.#tasks.pop();
    if (!era) return;
    let doubts: Doubts | undefined;
    if (this.#doubts.length > firstDoubt) {
      const parts = this.#doubts.splice(firstDoubt);
      const readsState = parts.some((part) => part.readsState);
      const [first] = parts;
      doubts =
        parts.length === 1 && 'parts' in first!
          ? first
          : { parts, readsState, checkedAt: clock, checkedFor: this.#givenAt };
      this.#doubts.push(doubts);
    }
    this.answers.set(expr, { form, era, matches, doubts });
  }

  #test(terminal: Expr, form: Form & { kind: 'terminal' }): boolean {
    const passed = form.test(terminal.value);
    if (this.answers.isTrusting || (form.isPure && countsWrites(terminal)))
      this.answers.watchTest(terminal, form, passed);
    else this.#doubts.push({ holds: () => form.test(terminal.value) === passed, readsState: false });
    return passed;
  }

  #choose(expr: Expr, form: Form & { kind: 'if' }): boolean {
    const passes = (state: unknown, data: unknown): boolean =>
      !!descend('g.if()', () => form.condition(expr, state, data));
    const passed = passes(this.#state, this.#data);
    if (this.answers.isTrusting || form.isPure) this.answers.watchTree(expr);
    else this.#doubts.push({ holds: (state, data) => passes(state, data) === passed, readsState: true });
    return passed;
  }

  #noteRead(terminal: Expr): void {
    if (this.answers.isTrusting || countsWrites(terminal)) return this.answers.watchTree(terminal);
    const { value } = terminal;
    this.#doubts.push({ holds: () => Object.is(terminal.value, value), readsState: false });
  }

  /** Asks in the first order, as a test may rely on one before it. */
  #stillHold(root: Doubts): boolean {
    const [state, data, givenAt] = [this.#state, this.#data, this.#givenAt];
    const isFresh = ({ checkedAt, checkedFor, readsState }: Doubts): boolean =>
      checkedAt >= this.#startedAt && (!readsState || checkedFor === givenAt);
    if (isFresh(root)) return true;
    const open = [root];
    const positions = [0];
    for (let top = 0; top >= 0;) {
      const doubts = open[top]!;
      const part = doubts.parts[positions[top]!++];
      if (!part) {
        doubts.checkedAt = clock;
        doubts.checkedFor = givenAt;
        top--;
      } else if (!('parts' in part)) {
        if (!part.holds(state, data)) return false;
      } else if (!isFresh(part)) {
        open[++top] = part;
        positions[top] = 0;
      }
    }
    return true;
  }
}
