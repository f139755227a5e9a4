// The state of one call of a staged function. It is made when the call meets its first staged value, and lowered code
// then reports its control flow to it. For `if (x < 0) return 0; return x;`, the calls are:
//
//   fork = stage.fork(x < 0, site, []);
//   stage.jump(0, where, [0], []);      the first `return`, in the first branch
//   fork.next([]);
//   fork.next([]);                      the second branch is empty
//   stage.jump(0, where, [x], []);      the second `return`
//   stage.end(where);                   gives x < 0 ? 0 : x
//
// macro/staging/ shows where each call is made. Released code makes them too, so a method that lowered code calls must
// keep its name and its parameters, and so must `isDead` and `since`.
import { isStaged, stagingOf } from '../dispatch/conditions';
import { ProtoError } from '../errors';
import { isObject } from '../protocol';
import { staged } from './active-conditions';
import { valuesAt } from './choices';
import { ExistingObjects } from './existing-objects';
import { decodeSite, Group, Jump, Region, resultSlot, type Edge, type Site, type Target, type Values } from './flow';
import { Cases, Fork, type Call } from './fork';
import { Loops, type LoopEntry } from './loops';
import { isIn, noteMerges, primitiveStandIns } from './merged-values';
import { Path } from './path';
import type { Statements } from './protocol';
import { refusals } from './refusals';
import { removeJumps } from './remove-jumps';
import { mapParts } from './shapes';
import { Variables } from './variables';

/**
 * What the compiler knows about a value that a local is given. It is `written` if the program changes it through the
 * local, as in `v.x = 1`, and otherwise `method` if it comes from a method call, such as `a.toVar()`. In both cases it
 * may be a place of the language, which must not be replaced by a copy.
 */
export type Use = 'value' | 'method' | 'written';

export class Stage implements Call {
  readonly path: Path;
  variables: Variables | undefined;
  readonly #loops: Loops;
  /** For each target, the jumps to it that have been reported and not yet merged. */
  readonly #edges = new Map<Target, Edge[]>();
  /** What the function's result has to go through. It ends an output that we opened, or a domain's deferral. */
  #finishResult: ((result: unknown) => unknown) | undefined;
  #hasOpenedOutput = false;
  /**
   * A refusal that is thrown again at each later check, so that the function's own `catch` or `finally` cannot hide it.
   */
  #failure: unknown;

  /**
   * `isFunction` is false for the top level of a file. That never calls `end`, so nothing may be left for `end` to do.
   */
  constructor(isFunction: boolean) {
    this.path = new Path(isFunction);
    this.#loops = new Loops(this);
  }

  /** Whether every value that came this way has jumped elsewhere. */
  get isDead(): boolean {
    return this.path.isDead;
  }

  get isRestarting(): boolean {
    return this.#loops.isRestarting;
  }

  /** The time of the latest staged condition that the call is under, or 0 if there is none. */
  get since(): number {
    return this.path.since;
  }

  /** Has the function's result finished by `finish`, which a domain's `wait` has returned. */
  deferTo(finish: (part: unknown) => unknown): this {
    this.#finishResult = (result) => {
      finish(undefined);
      const finished = mapParts(result, finish);
      if (finished === result || isStaged(finished) || !isObject(finished)) return finished;
      // `mapParts` has made a frozen copy. A pure function made the original itself, so the caller may have an ordinary
      // one.
      return Array.isArray(finished) ? [...finished] : { ...finished };
    };
    return this;
  }

  /** Comes before a staged condition opens, with the variables that the code under it may pass to other functions. */
  noteExisting(values: Values, readers?: readonly (() => unknown)[]): this {
    this.path.existing ??= new ExistingObjects();
    this.path.existing.add(staged.time, values, readers);
    return this;
  }

  /** Starts the first branch of a staged condition. `values` is what the site's locals hold. */
  fork(condition: unknown, encodedSite: string, values: Values = []): Fork {
    const site = decodeSite(encodedSite);
    this.path.open(this.#languageOf(condition), site.where);
    return new Fork(this, condition, site, values);
  }

  /** The same for the case at `index` of a `switch`. `cases` is the result for the previous staged case, if any. */
  forkCase(cases: Cases | undefined, index: number, condition: unknown, encodedSite: string, values?: Values): Cases {
    const fork = this.fork(condition, encodedSite, values);
    return cases ? cases.add(fork, index) : new Cases(fork, index);
  }

  /**
   * What a local is given in place of `value`, which `isRecorded` has found to be of a language with statements. The
   * local's `name` is passed only if it may own a variable, and `previous` only if its old variable may be written
   * again.
   */
  hold(value: unknown, use: Use, name?: string, previous?: unknown): unknown {
    const language = stagingOf(value)!.statements!;
    // A variable that we made belongs to another local, so it is copied even though it is a place.
    if (use !== 'value' && !isIn(primitiveStandIns, value) && language.isPlace?.(value)) return value;
    const slot = name ? { name, isShared: false, isDead: false } : undefined;
    return this.#variablesOf(language).hold(value, use === 'written', slot, previous, this.path.innermostBranchOrLoop);
  }

  /**
   * A `return`, `break` or `continue`. `entries` are those of the loops that it leaves or continues, outermost first.
   */
  jump(target: Target, where: string, values: Values = [], entries: readonly (LoopEntry | undefined)[] = []): void {
    const { path } = this;
    path.isDead = true;
    if (this.#loops.restartsOneOf(entries) || this.#loops.recordsJump(target, values)) return;

    const edge = { values, writes: new Group() };
    const edges = this.#edges.get(target);
    if (edges) edges.push(edge);
    else this.#edges.set(target, [edge]);

    if (!path.isConditional) return;
    const jump = new Jump(target, values);
    path.add(where, path.language ? [edge.writes, jump] : [jump]);
  }

  /**
   * A staged condition in a loop's head, which is treated as `if (condition) {} else break`. `mayHaveBound` is true if
   * an ordinary part of the condition may end the loop, as in `i < 50 && x > 1`.
   */
  exitUnless(
    condition: unknown,
    encodedSite: string,
    target: Target,
    values: Values,
    entry: LoopEntry | undefined,
    mayHaveBound: boolean,
  ): void {
    const fork = this.fork(condition, encodedSite, values);
    const { where } = decodeSite(encodedSite);
    if (!this.path.language && !mayHaveBound) throw refusals.unboundedLoop(where, condition);
    fork.next(values);
    this.jump(target, where, values, [entry]);
    fork.next(values);
  }

  /** The start of an iteration. Gives what the locals hold in it. If the path is dead afterwards, the loop is over. */
  round(target: Target, encodedSite: string, values: Values, entry: LoopEntry | undefined, isBounded: boolean): Values {
    if (this.#loops.isRestartingAt(entry)) {
      // The jumps inside the loop are thrown away with the rest of it. Targets are numbered in source order.
      for (const inner of [...this.#edges.keys()]) if (inner >= target) this.#edges.delete(inner);
    }
    return this.#loops.startIteration(target, encodedSite, values, entry, isBounded);
  }

  /** The end of a labelled statement, a `switch`, an iteration or a loop. Gives what the locals hold after it. */
  land(target: Target, encodedSite: string, values: Values = []): Values {
    if (this.isRestarting) return values;
    return this.#loops.land(target, values) ?? this.#mergeJumps(target, decodeSite(encodedSite), values);
  }

  /**
   * The function's result. `value` is passed by a `return` that passes a `finally`, as that is not reported as a jump.
   */
  end(where: string, value?: unknown): unknown {
    if (this.#failure) throw this.#failure;
    const [result] = this.#mergeJumps(0, { where, slots: [resultSlot] }, [value]);
    return this.#finish(result);
  }

  /**
   * Comes before an `await`, a `yield` or a jump past a `finally`, which can happen only for all values or for none.
   */
  expectAll(where: string, keyword: string): void {
    if (!this.path.isConditional && !this.#hasOpenedOutput) return;
    const refusal = keyword === 'finally' ? refusals.jumpPastFinally(where) : refusals.pause(where, keyword);
    this.#failure = this.fail(refusal);
    throw this.#failure;
  }

  /**
   * Comes at the start of a `catch` or a `finally`. `since` is what `this.since` was when the `try` began. If the path
   * is under a newer condition than that, the error was thrown for only some values.
   */
  expectNoEscape(since: number | undefined, error?: unknown): void {
    if (this.since > (since ?? 0)) this.#failure = this.fail(error ?? staged.thrown?.error);
    if (this.#failure) throw this.#failure;
  }

  /** Cleans up after an error that is leaving the function, and gives what to throw in its place. */
  fail(error: unknown): unknown {
    const result = this.path.isConditional ? this.#asRefusal(error) : error;
    this.path.abandon();
    this.#finish(undefined);
    return result;
  }

  /** For an error that only some values would have met. */
  #asRefusal(error: unknown): unknown {
    const { thrown } = staged;
    if (thrown && thrown.error === error) return refusals.thrown(thrown.where, error, true);
    // One of our own errors already says what is wrong.
    if (error instanceof ProtoError) return error;
    return refusals.thrown(this.path.where, error, false);
  }

  #variablesOf(language: Statements): Variables {
    if (this.variables?.language !== language) this.variables = new Variables(language);
    return this.variables;
  }

  /** The condition's language, if that has statements and an output to put them in. It opens an output if it can. */
  #languageOf(condition: unknown): Statements | undefined {
    const language = stagingOf(condition)?.statements;
    if (language?.open && !language.output() && this.path.isFunction && !this.#finishResult) {
      this.#finishResult = language.open();
      this.#hasOpenedOutput = true;
    }
    if (!language?.output()) return undefined;
    return this.#variablesOf(language).language;
  }

  /**
   * Merges the jumps to `target` with the path that arrives there without jumping, on which the locals hold `values`.
   */
  #mergeJumps(target: Target, site: Site, values: Values): Values {
    const { path, variables } = this;
    const edges = this.#edges.get(target);
    if (!edges) return values;
    this.#edges.delete(target);
    const pending = path.block?.pendingJumps.get(target);
    const arrivesWithoutJump = !path.isDead;
    path.isDead = false;
    // If the jump was under no staged condition, it is the only way here.
    if (!pending) return edges[0]!.values;

    const items = path.takeFrom(pending.index);
    let merged: Values;
    if (path.language && variables) {
      if (arrivesWithoutJump) {
        const writes = new Group();
        edges.push({ values, writes });
        items.push(writes);
      }
      merged = variables.merge(edges, site);
      path.add(pending.where, removeJumps(path.language, items, target));
    } else {
      // The items have a jump to the target, so there is a result.
      merged = valuesAt(target, items, arrivesWithoutJump ? values : undefined, site)!;
      const region = new Region(target, items);
      if (region.exits.size > 0) path.add(pending.where, [region]);
    }
    noteMerges(path, merged);
    path.flushIfUnconditional();
    return merged;
  }

  #finish(result: unknown): unknown {
    const finishResult = this.#finishResult;
    this.#finishResult = undefined;
    this.path.result = isObject(result) && !isStaged(result) ? 'object' : 'other';
    return finishResult ? finishResult(result) : result;
  }
}
