// A loop runs as JavaScript's until it meets a staged exit. In a language of expressions it goes on so, and each round is
// written out. In a language of statements it begins again, and one round is recorded as a loop of that language.
import { ends, exitsOf, Jump, Loop, siteOf, type Site, type Target } from './flow';
import type { Call } from './fork';
import { refusals } from './refusals';
import { closedLoop } from './structure';

type Values = readonly unknown[];

/** How things stood as a loop began. */
export interface LoopEntry {
  readonly values: Values;
  readonly time: number;
  /** Of each language's output. */
  readonly lengths: ReadonlyMap<unknown[] | undefined, number>;
}

interface Recorded {
  readonly entry: LoopEntry;
  readonly site: Site;
  /** The variables that take the locals from round to round. */
  readonly carried: Values;
  body?: unknown[];
}

/** Rounds that are written out: of any loop, and of one whose source shows no bound. */
const [maxRounds, maxOpenRounds] = [20_000, 1000];

export class Loops {
  #restart: LoopEntry | undefined;
  readonly #recorded = new Map<Target, Recorded>();
  readonly #writtenOut = new Map<Target, { rounds: number; since: number }>();

  constructor(private readonly call: Call) {}

  get isRestarting(): boolean {
    return !!this.#restart;
  }

  isRestartingAt(entry: LoopEntry | undefined): entry is LoopEntry {
    return !!entry && entry === this.#restart;
  }

  /** Whether a jump is a staged exit of one of these loops, which is not yet a loop of the language. */
  restartsOneOf(entries: readonly (LoopEntry | undefined)[]): boolean {
    if (!this.call.path.language) return false;
    const { since } = this.call.path;
    const recorded = [...this.#recorded.values()].map(({ entry }) => entry);
    this.#restart = entries.find((entry) => entry && entry.time < since && !recorded.includes(entry));
    return !!this.#restart;
  }

  #writeBack({ carried, site }: Recorded, values: Values, isExit: boolean): void {
    this.call.path.add(site.where, [this.call.variables!.writeBack(carried, values, site, isExit)]);
  }

  /** Records a jump, if it is the `break` or the `continue` of a loop of the language. */
  jumpsWithin(target: Target, values: Values): boolean {
    const loop = this.#recorded.get(target) ?? this.#recorded.get(target - 1);
    if (!loop) return false;
    this.#writeBack(loop, values, this.#recorded.has(target));
    this.call.path.add(loop.site.where, [new Jump(target)]);
    return true;
  }

  round(target: Target, text: string, values: Values, entry: LoopEntry | undefined, isBounded: boolean): Values {
    const { path } = this.call;
    if (this.isRestartingAt(entry)) return this.#begin(target, siteOf(text), entry);
    if (this.#restart && this.#recorded.delete(target)) path.close();
    if (path.isDead) return values;
    const loop = this.#recorded.get(target);
    if (loop) this.#writeBack(loop, values, false);
    else if (path.block?.pending.size) this.#count(target, text, isBounded ? maxRounds : maxOpenRounds);
    path.isDead = !!loop;
    return values;
  }

  #count(target: Target, text: string, limit: number): void {
    const { since } = this.call.path;
    const { rounds, since: before } = this.#writtenOut.get(target) ?? { rounds: 0, since: 0 };
    if (since === before) return;
    if (rounds === limit) throw refusals.longLoop(siteOf(text).where, limit);
    this.#writtenOut.set(target, { rounds: rounds + 1, since });
  }

  #begin(target: Target, site: Site, entry: LoopEntry): Values {
    const { path, variables } = this.call;
    path.takeFrom(entry.lengths.get(path.items) ?? 0);
    [this.#restart, path.isDead] = [undefined, false];
    path.settle();
    const carried = variables!.carry(entry.values, site);
    path.open(variables!.language, site.where);
    this.#recorded.set(target, { entry, site, carried });
    return carried;
  }

  /** What the locals hold at the target, if that is the end of a loop of the language or of its round. */
  land(target: Target, values: Values): Values | undefined {
    this.#writtenOut.delete(target);
    const [ended, going] = [this.#recorded.get(target), this.#recorded.get(target - 1)];
    if (ended) this.#end(target, ended, values);
    else if (going) this.#endBody(target, going, values);
    return (ended ?? going)?.carried;
  }

  #endBody(target: Target, loop: Recorded, values: Values): void {
    const { path } = this.call;
    if (!path.isDead) this.#writeBack(loop, values, false);
    loop.body = path.take();
    path.isDead &&= !exitsOf(loop.body).has(target);
  }

  #end(target: Target, { entry, site, carried, body }: Recorded, values: Values): void {
    const { path } = this.call;
    // A plain test has failed.
    if (!path.isDead) this.jumpsWithin(target, values);
    const last = path.take();
    path.close();
    this.#recorded.delete(target);
    const spent = carried.filter((one, index) => site.slots[index]!.isSpent && one !== entry.values[index]);
    const items = closedLoop(path.language!, target, new Loop(body ?? last, body ? last : [], spent));
    path.add(site.where, items);
    path.isDead = ends(items);
    path.settle();
  }
}
