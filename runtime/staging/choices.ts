// Merging for a language of expressions, where a local that two branches leave unlike becomes a `?:`.
import { isStaged, stagingOf } from '../dispatch/conditions';
import { overloadsAnyOperator } from '../dispatch/assignment';
import { isObject } from '../protocol';
import { isExpr } from '../tree/expr';
import { Branch, ends, Jump, Region, resultSlot, type Site, type Target } from './flow';
import { isIn, nullables, standIns } from './made-values';
import { refusals } from './refusals';
import { holdStaged, zip } from './shapes';
import { choose } from './values';

type Values = readonly unknown[];

/** Whether a language could only hide it from the code that goes on to read its members. */
const isOpaque = (value: unknown): boolean =>
  isObject(value) &&
  typeof value !== 'function' &&
  !isStaged(value) &&
  !overloadsAnyOperator(value) &&
  !(value instanceof Date);

function chosen(test: unknown, parts: Values, where: string, name: string): unknown {
  if ((isExpr(test) || stagingOf(test)) && parts.some(isOpaque)) throw refusals.unlike(where, name, parts);
  const result = choose(test, parts[0], parts[1]);
  if (!isObject(result) || parts.includes(result)) return result;
  if (parts.some((one) => one === null || isIn(nullables, one))) nullables.add(result);
  if (parts.every((one) => !isObject(one) || isIn(standIns, one))) standIns.add(result);
  const refuse = (): never => {
    throw refusals.text(where);
  };
  if (parts.some((one) => typeof one === 'string') && !('length' in result))
    Reflect.defineProperty(result, 'length', { get: refuse });
  return result;
}

export const chooseParts = (test: unknown, yes: unknown, no: unknown, where: string): unknown =>
  zip([yes, no], holdStaged, (parts) => chosen(test, parts, where, ''));

export function chooseEach(test: unknown, yes: Values, no: Values, { where, slots }: Site): unknown[] {
  return slots.map(({ name, isSpent }, index) => {
    if (isSpent) return yes[index];
    return zip([yes[index], no[index]], holdStaged, (parts) => {
      // A test for undefined is never staged, and would get the wrong answer.
      if (parts.includes(undefined)) throw refusals.missing(where, name);
      return chosen(test, parts, where, name);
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
      return first && second
        ? chooseEach(test, first, /* fault point: values-if-false */ second, site)
        : (first ?? second);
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
