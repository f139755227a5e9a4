// Merging for a language of expressions, where a local that two branches leave unlike becomes a `?:`.
import { Branch, ends, Jump, Region, resultSlot, type Site, type Target } from './flow';
import { refusals } from './refusals';
import { holdStaged, zip } from './shapes';
import { choose, stagingOf } from './values';

type Values = readonly unknown[];

export const chooseParts = (test: unknown, yes: unknown, no: unknown): unknown =>
  zip([yes, no], holdStaged, ([a, b]) => choose(test, a, b));

export function chooseEach(test: unknown, yes: Values, no: Values, { where, slots }: Site): unknown[] {
  return slots.map(({ name, isSpent }, index) => {
    if (isSpent) return yes[index];
    return zip([yes[index], no[index]], holdStaged, (parts) => {
      // A test for undefined is never staged, and would get the wrong answer.
      if (parts.includes(undefined)) throw refusals.missing(where, name);
      return choose(test, parts[0], parts[1]);
    });
  });
}

/** What the locals hold at `target`, after these items. `rest` is what they hold if no jump is taken, if that can be. */
export const valuesAt = (target: Target, items: Values, rest: Values | undefined, site: Site): Values | undefined =>
  merged(target, items, rest, site);

function merged(
  target: Target,
  items: Values,
  rest: Values | undefined,
  site: Site,
  flag?: Values,
): Values | undefined {
  // A jump past the target has no entry here, and so yields to the other branch.
  const landings = new Map<Target, Values | undefined>();
  const through = (block: Values, after: Values | undefined): Values | undefined =>
    block.reduceRight<Values | undefined>((next, item) => {
      if (item instanceof Jump) return item.target === target ? (flag ?? item.values) : landings.get(item.target);
      if (item instanceof Region) return (landings.set(item.target, next), through(item.items, next));
      const { test, yes, no, exits } = item as Branch;
      const isOwn = exits.has(target) && ![...exits].some((one) => landings.has(one));
      if (next && !flag && isOwn && !ends(yes) && !ends(no) && stagingOf(test)?.choose)
        return once(item as Branch, next);
      const [first, second] = [through(yes, next), through(no, next)];
      return first && second ? chooseEach(test, first, second, site) : (first ?? second);
    }, after);
  /** Asks first whether a jump is taken, so that what follows is not written for both branches. */
  const once = (item: Branch, next: Values): Values => {
    const flagSite = { where: site.where, slots: [resultSlot] };
    const [isTaken] = merged(target, [item], [false], flagSite, [true])!;
    const taken = through([item], undefined)!;
    return typeof isTaken === 'boolean' ? (isTaken ? taken : next) : chooseEach(isTaken, taken, next, site);
  };
  return through(items, rest);
}
