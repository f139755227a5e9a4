// One call of a staged function, from its first staged value on. Lowered code calls these methods.
import { isStaged, stagingOf } from '../dispatch/conditions';
import { ProtoError } from '../errors';
import { isObject } from '../protocol';
import { valuesAt } from './choices';
import { staged } from './conditions-in-force';
import { Group, Jump, Region, resultSlot, siteOf, type Edge, type Site, type Target } from './flow';
import { Cases, Fork, type Call } from './fork';
import { Loops, type LoopEntry } from './loops';
import { isIn, standIns } from './made-values';
import { Path } from './path';
import type { Statements } from './protocol';
import { refusals } from './refusals';
import { mapParts } from './shapes';
import { withoutJumps } from './structure';
import { Variables } from './variables';

type Values = readonly unknown[];

/** How a local gets its value or is used. A method may give a place of the language, and the program may write to it. */
export type Use = 'value' | 'method' | 'written';

export class Stage implements Call {
  readonly path: Path;
  variables: Variables | undefined;
  readonly #loops: Loops;
  readonly #edges = new Map<Target, Edge[]>();
  /** What has to see the result: the end of an output that we opened, or of a domain's wait. */
  #finish: ((result: unknown) => unknown) | undefined;
  #hasOwnOutput = false;
  /** A refusal that the function's own `catch` must not hide. */
  #failure: unknown;

  /** The top level of a file never returns, so nothing may be left for its end. */
  constructor(isFunction: boolean) {
    this.path = new Path(isFunction);
    this.#loops = new Loops(this);
  }

  get isDead(): boolean {
    return this.path.isDead;
  }

  get isRestarting(): boolean {
    return this.#loops.isRestarting;
  }

  /** When the latest test that the call is under was made, or 0. */
  get since(): number {
    return this.path.since;
  }

  waitFor(finish: (part: unknown) => unknown): this {
    // Such a function returns a list or an object only if it has made that itself.
    const thawed = (one: unknown): unknown => (Array.isArray(one) ? [...one] : { ...(one as object) });
    this.#finish = (result) => {
      finish(undefined);
      const finished = mapParts(result, finish);
      return finished !== result && !isStaged(finished) && isObject(finished) ? thawed(finished) : finished;
    };
    return this;
  }

  #use(language: Statements): Variables {
    return this.variables?.language === language ? this.variables : (this.variables = new Variables(language));
  }

  #languageOf(test: unknown): Statements | undefined {
    const language = stagingOf(test)?.statements;
    if (language?.open && !language.output() && this.path.isFunction && !this.#finish)
      [this.#finish, this.#hasOwnOutput] = [language.open(), true];
    return language?.output() && this.#use(language).language;
  }

  fork(test: unknown, text: string, values: Values = []): Fork {
    const site = siteOf(text);
    this.path.open(this.#languageOf(test), site.where);
    return new Fork(this, test, site, values);
  }

  forkCase(cases: Cases | undefined, index: number, test: unknown, site: string, values?: Values): Cases {
    return (cases ?? new Cases()).add(this.fork(test, site, values), index);
  }

  /** What a local is given in place of a value of a language with statements. `name` says that it may own a variable. */
  hold(value: unknown, use: Use, name?: string, previous?: unknown): unknown {
    const language = stagingOf(value)!.statements!;
    if (use !== 'value' && !isIn(standIns, value) && language.isPlace?.(value)) return value;
    const slot = name ? { name, isShared: false, isSpent: false } : undefined;
    return this.#use(language).hold(value, use === 'written', slot, previous, this.path.innermost);
  }

  /** `entries` are those of the loops that it leaves or goes on with, outermost first. */
  jump(target: Target, where: string, values: Values = [], entries: readonly (LoopEntry | undefined)[] = []): void {
    const { path } = this;
    path.isDead = true;
    if (this.#loops.restartsOneOf(entries) || this.#loops.jumpsWithin(target, values)) return;
    const edge = { values, writes: new Group() };
    if (!this.#edges.get(target)?.push(edge)) this.#edges.set(target, [edge]);
    if (path.isConditional) path.add(where, [...(path.language ? [edge.writes] : []), new Jump(target, values)]);
  }

  /** The test of a loop is staged. `isBounded` says that a part of it may be plain. */
  exitUnless(
    test: unknown,
    site: string,
    target: Target,
    values: Values,
    entry: LoopEntry | undefined,
    isBounded: boolean,
  ): void {
    const fork = this.fork(test, site, values);
    const { where } = siteOf(site);
    if (!this.path.language && !isBounded) throw refusals.unboundedLoop(where, test);
    fork.next(values);
    this.jump(target, where, values, [entry]);
    fork.next(values);
  }

  /** The end of a labelled statement, a `switch`, a round or a loop. */
  land(target: Target, text: string, values: Values = []): Values {
    if (this.isRestarting) return values;
    return this.#loops.land(target, values) ?? this.#meet(target, siteOf(text), values);
  }

  #meet(target: Target, site: Site, values: Values): Values {
    const { path } = this;
    const edges = this.#edges.get(target);
    if (!edges) return values;
    this.#edges.delete(target);
    const first = path.block?.pending.get(target);
    const wasDead = path.isDead;
    path.isDead = false;
    if (!first) return edges[0]!.values;
    const items = path.takeFrom(first.index);
    let merged: Values;
    if (path.language) {
      const writes = new Group();
      merged = this.variables!.unify(wasDead ? edges : [...edges, { values, writes }], site);
      path.add(first.where, withoutJumps(path.language, wasDead ? items : [...items, writes], target));
    } else {
      merged = valuesAt(target, items, wasDead ? undefined : values, site)!;
      const region = new Region(target, items);
      if (region.exits.size > 0) path.add(first.where, [region]);
    }
    path.settle();
    return merged;
  }

  /** The start of a round. If the path is dead after it, the loop is over. */
  round(target: Target, text: string, values: Values, entry: LoopEntry | undefined, isBounded: boolean): Values {
    if (this.#loops.isRestartingAt(entry))
      for (const inner of [...this.#edges.keys()]) if (inner >= target) this.#edges.delete(inner);
    return this.#loops.round(target, text, values, entry, isBounded);
  }

  /** The function's result. `value` is for a `return` that has not been diverted. */
  end(where: string, value?: unknown): unknown {
    if (this.#failure) throw this.#failure;
    return this.#finished(this.#meet(0, { where, slots: [resultSlot] }, [value])[0]);
  }

  #finished(result: unknown): unknown {
    const finish = this.#finish;
    this.#finish = undefined;
    return finish ? finish(result) : result;
  }

  /** Before what can only happen for all values or for none. */
  expectAll(where: string, keyword: string): void {
    if (!this.path.isConditional && !this.#hasOwnOutput) return;
    throw (this.#failure = this.fail(
      keyword === 'finally' ? refusals.finalizer(where) : refusals.pause(where, keyword),
    ));
  }

  /** At a `catch` or a `finally`, whose `try` began when `since` was as given. */
  expectNoEscape(since: number | undefined, error?: unknown): void {
    if (this.since > (since ?? 0)) this.#failure = this.fail(error ?? staged.thrown?.error);
    if (this.#failure) throw this.#failure;
  }

  /** What to throw in place of an error that is leaving the function. */
  fail(error: unknown): unknown {
    const { path } = this;
    const { thrown } = staged;
    const isThrow = !!thrown && thrown.error === error;
    const isPartial = path.isConditional && !(error instanceof ProtoError && !isThrow);
    const result = isPartial ? refusals.thrown(isThrow ? thrown.where : path.where, error, isThrow) : error;
    path.abandon();
    this.#finished(undefined);
    return result;
  }
}
