import { leftRecursion } from '../errors';
import { sharedState, watchTerminal } from '../shared-state';
import type { Expr } from '../tree/expr';
import { maxDepth } from '../tree/limits';
import { descend } from '../tree/recursion';
import { childGrammar, fitsNode, formOf, type Form, type Grammar, type MatchSteps } from './form';

interface Task {
  readonly expr: Expr;
  readonly form: Form;
  readonly steps: MatchSteps;
  /** The rules that have been entered for this same node. */
  readonly rules: readonly Form[];
}

function takesAnything(grammar: Grammar): boolean {
  const form = formOf(grammar);
  return form.kind === 'any' || (form.kind === 'when' && takesAnything(form.inner));
}

function* stepsOf(
  expr: Expr,
  form: Exclude<Form, { kind: 'any' | 'terminal' }>,
  state: unknown,
  data: unknown,
): MatchSteps {
  switch (form.kind) {
    case 'node':
      for (const [index, child] of expr.children.entries())
        if (!(yield [child, childGrammar(form, index)])) return false;
      return true;
    case 'or':
      for (const part of form.parts) if (yield [expr, part]) return true;
      return false;
    case 'and':
      for (const part of form.parts) if (!(yield [expr, part])) return false;
      return true;
    case 'not':
      return !(yield [expr, form.inner]);
    case 'if':
      // A choice between two transforms can wait until the state for this node is known.
      if (takesAnything(form.then) && takesAnything(form.otherwise)) return true;
      return yield [expr, descend('g.if()', () => form.condition(expr, state, data)) ? form.then : form.otherwise];
    case 'switch':
      return form.cases.has(expr.tag) && (yield [expr, form.cases.get(expr.tag)!]);
    case 'when':
      return yield [expr, form.inner];
    case 'rule':
      return yield [expr, form.body()];
    case 'like':
      return yield* form.steps(expr);
  }
}

/**
 * Matches trees of any depth. It remembers each answer, so neither shared subtrees nor alternatives multiply the
 * work, and forgets them when a write to a terminal could change one.
 */
export class Matcher {
  #answers = new Map<Form, WeakMap<Expr, boolean>>();
  #writesSeen = sharedState.writes;
  /** Whether a test that can look at a whole subtree, and at the state and data, has had a say. */
  #isOpaque = false;
  #state: unknown;
  #data: unknown;
  readonly #watched = new WeakSet<Expr>();

  /** One that lasts watches its terminals, so that harmless writes do not make it walk whole trees again. */
  constructor(private readonly lasts = false) {}

  /** Sets the state and data that the tests of `g.if` get. */
  given(state: unknown, data: unknown): this {
    if (this.#isOpaque && !(Object.is(state, this.#state) && Object.is(data, this.#data))) this.#answers = new Map();
    this.#state = state;
    this.#data = data;
    return this;
  }

  matches(expr: Expr, grammar: Grammar): boolean {
    if (!this.lasts && this.#writesSeen !== sharedState.writes) this.#answers = new Map();
    this.#writesSeen = sharedState.writes;

    const tasks: Task[] = [];
    let answer = this.#start(expr, formOf(grammar), tasks);
    for (let task; (task = tasks[tasks.length - 1]);) {
      const step = task.steps.next(answer!);
      if (!step.done) answer = this.#start(step.value[0], formOf(step.value[1]), tasks);
      else {
        tasks.pop();
        answer = step.value;
        if (task.expr.tag !== 'terminal') this.#remember(task.expr, task.form, answer);
      }
    }
    return answer!;
  }

  /** The answer if it is at hand. Otherwise this adds a task for it. */
  #start(expr: Expr, form: Form, tasks: Task[]): boolean | undefined {
    if (form.kind === 'any') return true;
    if (form.kind === 'terminal') return expr.tag === 'terminal' && this.#test(expr, form);
    if (form.kind === 'node' && !fitsNode(form, expr)) return false;
    const known = this.#answers.get(form)?.get(expr);
    if (known !== undefined) return known;

    const parent = tasks[tasks.length - 1];
    let rules = parent?.expr === expr ? parent.rules : [];
    if (form.kind === 'rule') {
      // A function that makes a new rule each time never repeats one.
      if (rules.includes(form) || rules.length > maxDepth) throw leftRecursion(form.name);
      rules = [...rules, form];
    }
    if (form.kind === 'if' || form.kind === 'like') {
      this.#isOpaque = true;
      if (this.lasts) this.#watch(expr);
    }
    tasks.push({ expr, form, rules, steps: stepsOf(expr, form, this.#state, this.#data) });
    return undefined;
  }

  #test(terminal: Expr, form: Form & { kind: 'terminal' }): boolean {
    const answer = form.test(terminal.value);
    if (this.lasts) {
      this.#watch(terminal);
      this.#remember(terminal, form, answer);
    }
    return answer;
  }

  #watch(root: Expr): void {
    const pending = [root];
    for (let node; (node = pending.pop());) {
      if (this.#watched.has(node)) continue;
      this.#watched.add(node);
      if (node.tag === 'terminal') watchTerminal(node, this.#recheck);
      for (const child of node.children) pending.push(child);
    }
  }

  #remember(expr: Expr, form: Form, answer: boolean): void {
    const answers = this.#answers.get(form) ?? new WeakMap<Expr, boolean>();
    this.#answers.set(form, answers.set(expr, answer));
  }

  readonly #recheck = (terminal: Expr): void => {
    const answers = this.#answers;
    // Forgotten first, in case a user's test throws on the new value. The write itself must not fail.
    this.#answers = new Map();
    if (this.#isOpaque) return;
    try {
      for (const [form, known] of answers) {
        if (form.kind === 'terminal' && known.has(terminal) && known.get(terminal) !== form.test(terminal.value))
          return;
      }
      this.#answers = answers;
    } catch {
      // The next match will meet the same error, and report it.
    }
  };
}
