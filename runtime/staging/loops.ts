// The loops of one staged call. A loop runs as JavaScript's own until it meets a staged exit, which is a staged
// condition in its head, or a jump under one.
//
// In a language without statements it then simply goes on, so it is unrolled, and we only count the iterations.
//
// A language with statements gets a real loop. For `while (x > 1) x /= 2`, that takes these steps:
//
//   1. `restartsOneOf` sees the staged exit. The path stays dead until lowered code is back at the top of the loop.
//   2. `#restart` throws away what the loop has recorded, and replaces `x` with a variable that has its first value.
//   3. The body runs once. Wherever it ends or jumps, the new value of `x` is written back to the variable.
//   4. At the top of the loop again, `startIteration` makes the path dead, so that JavaScript's loop ends.
//   5. `#endLoop` records a `Loop`.
import { staged } from './active-conditions';
import { alwaysJumps, decodeSite, exitsOf, Jump, Loop, type Items, type Site, type Target, type Values } from './flow';
import type { Call } from './fork';
import { refusals } from './refusals';
import { closeLoop } from './remove-jumps';
import type { Variables } from './variables';

/** The state just before a loop's first iteration, from which the loop can be restarted. */
export interface LoopEntry {
  readonly values: Values;
  readonly time: number;
  /** The length of each language's output. It is not known yet which of them the loop will use. */
  readonly outputLengths: ReadonlyMap<unknown[] | undefined, number>;
}

/** A loop that has been restarted, and is being recorded as a loop of the language. */
interface RecordedLoop {
  readonly entry: LoopEntry;
  readonly site: Site;
  /** The variables that carry the locals from one iteration to the next. */
  readonly carried: Values;
  /** It is set once the end of the body has been reached. What is recorded after that is the loop's update. */
  body?: Items;
}

interface UnrolledLoop {
  readonly iterations: number;
  /** The path's `since` at the last iteration that was counted. */
  readonly since: number;
}

const maxUnrolledIterations = 20_000;
/** A loop such as `while (true)` probably has only staged exits, and so would never end. It is given up on sooner. */
const maxUnboundedIterations = 1000;

/**
 * A loop inside another runs many times, and all of its iterations end up in one result. So for the outermost
 * conditional call, this counts the iterations of each loop, including the loops of the functions that it calls.
 */
const totalIterations = new WeakMap<object, Map<string, number>>();

function countTowardsTotal(target: Target, encodedSite: string): void {
  // The loop has a pending jump, so its own call at least is conditional.
  const outermost = staged.calls[0]!;
  const totals = totalIterations.get(outermost) ?? new Map<string, number>();
  const loop = `${target} ${encodedSite}`;
  const total = (totals.get(loop) ?? 0) + 1;
  if (total > maxUnrolledIterations) throw refusals.longLoop(decodeSite(encodedSite).where, maxUnrolledIterations);
  totalIterations.set(outermost, totals.set(loop, total));
}

export class Loops {
  /** The entry of the loop that is about to be restarted. */
  #restartAt: LoopEntry | undefined;
  readonly #recorded = new Map<Target, RecordedLoop>();
  readonly #unrolled = new Map<Target, UnrolledLoop>();

  constructor(private readonly call: Call) {}

  /** Only a language with statements restarts or records a loop, and a call that has met one has variables. */
  get #variables(): Variables {
    return this.call.variables!;
  }

  get isRestarting(): boolean {
    return !!this.#restartAt;
  }

  isRestartingAt(entry: LoopEntry | undefined): entry is LoopEntry {
    return !!entry && entry === this.#restartAt;
  }

  /**
   * Takes the entries of the loops that a jump leaves or continues, outermost first. If the jump is a staged exit of
   * one that is not yet a loop of the language, this starts the restart of that loop, and gives true.
   */
  restartsOneOf(entries: readonly (LoopEntry | undefined)[]): boolean {
    if (!this.call.path.language) return false;
    const { since } = this.call.path;
    const recorded = [...this.#recorded.values()].map(({ entry }) => entry);
    // A condition that is older than the loop is around all of it, and does not make its exits staged.
    this.#restartAt = entries.find((entry) => entry && entry.time < since && !recorded.includes(entry));
    return !!this.#restartAt;
  }

  /** If the jump is a `break` or a `continue` of a loop of the language, this records it and gives true. */
  recordsJump(target: Target, values: Values): boolean {
    const loop = this.#recorded.get(target) ?? this.#recorded.get(target - 1);
    if (!loop) return false;
    const isBreak = this.#recorded.has(target);
    this.#writeBack(loop, values, isBreak);
    this.call.path.add(loop.site.where, [new Jump(target)]);
    return true;
  }

  /** Gives what the locals hold in the iteration. If the path is dead afterwards, lowered code leaves the loop. */
  startIteration(
    target: Target,
    encodedSite: string,
    values: Values,
    entry: LoopEntry | undefined,
    isBounded: boolean,
  ): Values {
    const { path } = this.call;
    if (this.isRestartingAt(entry)) return this.#restart(target, decodeSite(encodedSite), entry);
    // If an outer loop is being restarted, the recording of this one is abandoned.
    if (this.#restartAt && this.#recorded.delete(target)) path.close();
    if (path.isDead) return values;

    const loop = this.#recorded.get(target);
    if (loop) {
      // The one iteration that had to be recorded is over.
      this.#writeBack(loop, values, false);
      path.isDead = true;
    } else if (path.block?.pendingJumps.size) {
      this.#countIteration(target, encodedSite, isBounded ? Infinity : maxUnboundedIterations);
    }
    return values;
  }

  /** What the locals hold at the target, if that is the end of a loop of the language, or the end of its body. */
  land(target: Target, values: Values): Values | undefined {
    this.#unrolled.delete(target);
    const loop = this.#recorded.get(target) ?? this.#recorded.get(target - 1);
    if (!loop) return undefined;
    if (this.#recorded.has(target)) this.#endLoop(target, loop, values);
    else this.#endBody(target, loop, values);
    return loop.carried;
  }

  /** Only an iteration that has added a staged exit is counted, as only those make the result deeper. */
  #countIteration(target: Target, encodedSite: string, limit: number): void {
    const { since } = this.call.path;
    const previous = this.#unrolled.get(target) ?? { iterations: 0, since: 0 };
    if (since === previous.since) return;
    if (previous.iterations === limit) throw refusals.longLoop(decodeSite(encodedSite).where, limit);
    countTowardsTotal(target, encodedSite);
    this.#unrolled.set(target, { iterations: previous.iterations + 1, since });
  }

  #restart(target: Target, site: Site, entry: LoopEntry): Values {
    const { path } = this.call;
    path.takeFrom(entry.outputLengths.get(path.items) ?? 0);
    this.#restartAt = undefined;
    path.isDead = false;
    path.flushIfUnconditional();

    const carried = this.#variables.carry(entry.values, site);
    path.open(this.#variables.language, site.where);
    this.#recorded.set(target, { entry, site, carried });
    return carried;
  }

  #writeBack({ carried, site }: RecordedLoop, values: Values, isExit: boolean): void {
    this.call.path.add(site.where, [this.#variables.writeBack(carried, values, site, isExit)]);
  }

  #endBody(target: Target, loop: RecordedLoop, values: Values): void {
    const { path } = this.call;
    if (!path.isDead) this.#writeBack(loop, values, false);
    loop.body = path.take();
    // The values that took a `continue` rejoin the path here.
    if (exitsOf(loop.body).has(target)) path.isDead = false;
  }

  #endLoop(target: Target, { entry, site, carried, body }: RecordedLoop, values: Values): void {
    const { path } = this.call;
    // If the path is alive, an ordinary condition in the loop's head was false, which amounts to a `break`.
    if (!path.isDead) this.recordsJump(target, values);
    const rest = path.take();
    path.close();
    this.#recorded.delete(target);

    const dead = carried.filter((variable, index) => site.slots[index]?.isDead && variable !== entry.values[index]);
    const loop = body ? new Loop(body, rest, dead) : new Loop(rest, [], dead);
    const items = closeLoop(path.language!, target, loop);
    path.add(site.where, items);
    path.isDead = alwaysJumps(items);
    path.flushIfUnconditional();
  }
}
