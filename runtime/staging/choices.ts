// Merging for a language without statements, such as trees, arrays or SQL. A local that two branches leave with
// different values becomes a choice between them, and so do the values of early returns.
//
//   if (x < 0) return 0;
//   let a = x;
//   if (x > 9) a = 9;
//   return a;                     gives      x < 0 ? 0 : x > 9 ? 9 : x
import { overloadsAnyOperator } from '../dispatch/assignment';
import { isStaged, stagingOf } from '../dispatch/conditions';
import { isObject } from '../protocol';
import { sharedState } from '../state/shared-state';
import { isExpr } from '../tree/expr';
import { alwaysJumps, Branch, Jump, Region, resultSlot, type Items, type Site, type Target, type Values } from './flow';
import { choose } from './logic';
import { isIn, nullableChoices, primitiveStandIns } from './merged-values';
import { refusals } from './refusals';
import { containStagedValues, zip } from './shapes';

/**
 * Whether the value is an ordinary object. Inside a choice, its members would be out of reach of the code that follows.
 */
const isOrdinaryObject = (value: unknown): boolean =>
  isObject(value) &&
  typeof value !== 'function' &&
  !isStaged(value) &&
  !overloadsAnyOperator(value) &&
  !(value instanceof Date);

/** The choice between two values that cannot be taken apart any further. `name` is the local's, for messages. */
function chooseLeaf(condition: unknown, options: Values, where: string, name: string): unknown {
  // A class that only has `[op.ifElse]` is left to decide for itself what it accepts.
  if ((isExpr(condition) || stagingOf(condition)) && options.some(isOrdinaryObject))
    throw refusals.cannotMerge(where, name, options);
  const result = choose(condition, options[0], options[1]);
  if (!isObject(result) || options.includes(result)) return result;

  if (options.some((one) => one === null || isIn(nullableChoices, one))) nullableChoices.add(result);
  if (options.every((one) => !isObject(one) || isIn(primitiveStandIns, one))) primitiveStandIns.add(result);
  if (options.some((one) => typeof one === 'string') && !('length' in result)) {
    // The program takes it for a string, and would otherwise read `undefined` here.
    const refuse = (): never => {
      throw refusals.usedAsString(where);
    };
    Reflect.defineProperty(result, 'length', { get: refuse });
  }
  return result;
}

/** `condition ? yes : no`, where arrays and objects of one shape are merged part by part. */
export const chooseParts = (condition: unknown, yes: unknown, no: unknown, where: string): unknown =>
  zip([yes, no], containStagedValues, (options) => chooseLeaf(condition, options, where, ''));

/** The same for each local of a site. */
export function chooseEach(condition: unknown, yes: Values, no: Values, { where, slots }: Site): unknown[] {
  return slots.map(({ name, isDead }, index) => {
    if (isDead) return yes[index];
    return zip([yes[index], no[index]], containStagedValues, (options) => {
      // A later comparison with `undefined` is never staged, so it would give the wrong answer. A tracer checks for that.
      if (options.includes(undefined) && !sharedState.trace?.isTracer(condition))
        throw refusals.sometimesUndefined(where, name);
      return chooseLeaf(condition, options, where, name);
    });
  });
}

/**
 * What the locals hold at `target`, which comes right after `items`. `atEnd` is what they hold if no jump is taken, or
 * `undefined` if one always is. If `atEachJump` is given, it is used in place of the values that the jumps reported.
 */
export function valuesAt(
  target: Target,
  items: Items,
  atEnd: Values | undefined,
  site: Site,
  atEachJump?: Values,
): Values | undefined {
  /** For each `Region` that has been met, the result of going on from its end. */
  const afterRegions = new Map<Target, Values | undefined>();

  /**
   * The result of starting at the top of `block`, given the result of going on from its end. A result is `undefined`
   * for a path that jumps beyond the target. Nothing will read the locals on that path, so the other branch's values
   * will do.
   */
  function fold(block: Items, after: Values | undefined): Values | undefined {
    // The cases of a `switch` nest as a chain of `else if` does. A loop follows that chain, as it may be very long.
    const chain: [condition: unknown, ifTrue: Values | undefined][] = [];
    let items = block;
    let result = after;
    for (;;) {
      const [first] = items;
      for (let index = items.length - 1; index > 0; index--) result = foldItem(items[index], result);
      if (!(first instanceof Branch) || needsFlag(first, result)) break;
      chain.push([first.condition, fold(first.yes, result)]);
      items = first.no;
    }
    if (items.length > 0) result = foldItem(items[0], result);
    return chain.reduceRight((ifFalse, [condition, ifTrue]) => chooseResult(condition, ifTrue, ifFalse), result);
  }

  function chooseResult(
    condition: unknown,
    ifTrue: Values | undefined,
    ifFalse: Values | undefined,
  ): Values | undefined {
    if (!ifTrue || !ifFalse) return ifTrue ?? ifFalse;
    return chooseEach(condition, ifTrue, /* fault point: values-if-false */ ifFalse, site);
  }

  function foldItem(item: unknown, next: Values | undefined): Values | undefined {
    if (item instanceof Jump) {
      if (item.target === target) return atEachJump ?? item.values;
      return afterRegions.get(item.target);
    }
    if (item instanceof Region) {
      afterRegions.set(item.target, next);
      return fold(item.items, next);
    }
    // Without statements, the record has no other kind of item.
    const branch = item as Branch;
    return next && needsFlag(branch, next) ? foldWithFlag(branch, next) : fold([branch], next);
  }

  function needsFlag(branch: Branch, next: Values | undefined): boolean {
    return !!next && !atEachJump && wouldRepeatNext(branch);
  }

  /** Whether what follows the branch would appear in both arms of its choice, and `foldWithFlag` can avoid that. */
  function wouldRepeatNext({ condition, yes, no, exits }: Branch): boolean {
    if (!exits.has(target) || [...exits].some((exit) => afterRegions.has(exit))) return false;
    // Only a language with `choose` promises that a choice between `true` and `false` is a condition.
    return !alwaysJumps(yes) && !alwaysJumps(no) && !!stagingOf(condition)?.choose;
  }

  /**
   * `jumps ? (the jump's values) : next`. SQL cannot name a value, so repeating `next` would double its size each time.
   */
  function foldWithFlag(branch: Branch, next: Values): Values | undefined {
    const flagSite = { where: site.where, slots: [resultSlot] };
    const jumps = valuesAt(target, [branch], [false], flagSite, [true])?.[0];
    // The branch has a jump to the target, so there are such values.
    const ifJumps = foldItem(branch, undefined)!;
    if (typeof jumps === 'boolean') return jumps ? ifJumps : next;
    return chooseEach(jumps, ifJumps, next, site);
  }

  return fold(items, atEnd);
}
