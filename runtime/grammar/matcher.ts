import { leftRecursion } from '../errors';
import { sharedState } from '../shared-state';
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

function* stepsOf(expr: Expr, form: Exclude<Form, { kind: 'any' | 'terminal' }>): MatchSteps {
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
      // A choice between two transforms may depend on the state, which matching does not have.
      if (takesAnything(form.then) && takesAnything(form.otherwise)) return true;
      return yield [
        expr,
        descend('g.if()', () => form.condition(expr, undefined, undefined)) ? form.then : form.otherwise,
      ];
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
  /** Whether all the answers rest on terminals that are being watched. If not, any write casts doubt on them. */
  #watchesAll: boolean;

  /** One that lasts watches its terminals, so that harmless writes do not make it walk whole trees again. */
  constructor(private readonly lasts = false) {
    this.#watchesAll = lasts;
  }

  matches(expr: Expr, grammar: Grammar): boolean {
    if (!this.#watchesAll && this.#writesSeen !== sharedState.writes) this.#answers = new Map();
    this.#writesSeen = sharedState.writes;

    const tasks: Task[] = [];
    let answer = this.#start(expr, formOf(grammar), tasks);
    for (let task; (task = tasks.at(-1));) {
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

    const parent = tasks.at(-1);
    let rules = parent?.expr === expr ? parent.rules : [];
    if (form.kind === 'rule') {
      // A function that makes a new rule each time never repeats one.
      if (rules.includes(form) || rules.length > maxDepth) throw leftRecursion(form.name);
      rules = [...rules, form];
    }
    if (form.kind === 'if' || form.kind === 'like') this.#watchesAll = false;
    tasks.push({ expr, form, rules, steps: stepsOf(expr, form) });
    return undefined;
  }

  #test(terminal: Expr, form: Form & { kind: 'terminal' }): boolean {
    const answer = form.test(terminal.value);
    if (this.lasts) {
      const watchers = (sharedState.watchers ??= new WeakMap<object, readonly ((terminal: never) => void)[]>());
      const present = watchers.get(terminal) ?? [];
      if (!present.includes(this.#recheck)) watchers.set(terminal, [...present, this.#recheck]);
      this.#remember(terminal, form, answer);
    }
    return answer;
  }

  #remember(expr: Expr, form: Form, answer: boolean): void {
    const answers = this.#answers.get(form) ?? new WeakMap<Expr, boolean>();
    this.#answers.set(form, answers.set(expr, answer));
  }

  readonly #recheck = (terminal: Expr): void => {
    const answers = this.#answers;
    // Forgotten first, in case a user's test throws on the new value. The write itself must not fail.
    this.#answers = new Map();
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
