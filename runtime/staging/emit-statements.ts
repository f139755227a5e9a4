// The last step for a language with statements. Once remove-jumps.ts has left no `Jump` in the record, this file
// replaces our remaining items with the language's own statements.
//
//   Loop([Branch(c, [], [LoopJump('break')]), A])      becomes      language.loop(c, [A])
import { Branch, Group, Jump, Loop, LoopJump, type Items } from './flow';
import type { Statements } from './protocol';

/**
 * Branches that nest deeper than this are flattened. WGSL allows 127 levels and counts each `else if` as one, and the
 * code around the staged function needs some of them.
 */
const maxDepth = 24;
/** A branch with fewer levels than this, itself included, is not worth flattening. */
const minLevelsToFlatten = 3;

const isControlFlow = (item: unknown): boolean => [Branch, Jump, Loop, LoopJump].some((kind) => item instanceof kind);

function isEmpty(language: Statements, item: unknown): boolean {
  if (item instanceof Group) return item.items.length === 0;
  return !isControlFlow(item) && !!language.isInert?.(item);
}

/** Whether the items do nothing. */
export const areEmpty = (language: Statements, items: Items): boolean => items.every((item) => isEmpty(language, item));

const ungrouped = (items: Items): unknown[] => items.flatMap((item) => (item instanceof Group ? item.items : [item]));

/** Whether the item is a branch with at least this many levels of branches, itself included. */
function hasLevels(item: unknown, levels: number): item is Branch {
  if (!(item instanceof Branch)) return false;
  return levels <= 1 || [...item.yes, ...item.no].some((inner) => hasLevels(inner, levels - 1));
}

/** Whether the items have a `continue`, other than in a loop of their own. */
function hasContinue(items: Items): boolean {
  return items.some((item) => {
    if (item instanceof Branch) return hasContinue(item.yes) || hasContinue(item.no);
    return item instanceof LoopJump && item.kind === 'continue';
  });
}

/** `depth` is the number of branches and loops around the items. */
export function emitStatements(language: Statements, items: Items, depth = 0): unknown[] {
  return ungrouped(items).flatMap((item) => {
    if (item instanceof LoopJump) return [language.jump(item.kind)];
    if (item instanceof Loop) return emitLoop(language, item, depth);
    if (item instanceof Branch) return emitBranch(language, item, depth);
    return [item];
  });
}

function emitBranch(language: Statements, branch: Branch, depth: number): unknown[] {
  const { condition, yes, no } = branch;
  if (areEmpty(language, [...yes, ...no])) return ungrouped([...yes, ...no]);
  if (depth < maxDepth || !hasLevels(branch, minLevelsToFlatten))
    return [
      language.branch(condition, emitStatements(language, yes, depth + 1), emitStatements(language, no, depth + 1)),
    ];

  const always = language.variable(true);
  const output = [language.assign(always, true)];
  emitFlattened(language, [branch], always, output);
  return output;
}

/**
 * Adds statements to `output` that run the items if the variable `flag` is true, without deep nesting. Each arm of a
 * deep branch gets a flag of its own, and then follows the branch instead of being inside it:
 *
 *   ifYes = false; ifNo = false;
 *   if (flag) { if (c) ifYes = true; else ifNo = true; }
 *   if (ifYes) { … }
 *   if (ifNo) { … }
 */
function emitFlattened(language: Statements, items: Items, flag: unknown, output: unknown[]): void {
  let run: unknown[] = [];
  const endRun = (): void => {
    if (run.length > 0) output.push(language.branch(flag, emitStatements(language, run), []));
    run = [];
  };
  for (const item of ungrouped(items)) {
    if (!hasLevels(item, minLevelsToFlatten)) {
      run.push(item);
      continue;
    }
    const ifYes = language.variable(false);
    const ifNo = language.variable(false);
    run.push(new Branch(item.condition, [language.assign(ifYes, true)], [language.assign(ifNo, true)]));
    output.push(language.assign(ifYes, false), language.assign(ifNo, false));
    endRun();
    emitFlattened(language, item.yes, ifYes, output);
    emitFlattened(language, item.no, ifNo, output);
  }
  endRun();
}

/** Whether the item is `if (c) {} else break`. */
function isExitCheck(language: Statements, item: unknown): item is Branch {
  if (!(item instanceof Branch) || !areEmpty(language, item.yes)) return false;
  const [only, ...others] = ungrouped(item.no);
  return others.length === 0 && only instanceof LoopJump && only.kind === 'break';
}

/** Uses the most specific form of loop that fits: a `for`, a `while` with a condition, or one without. */
function emitLoop(language: Statements, loop: Loop, depth: number): unknown[] {
  const emitInner = (items: Items): unknown[] => emitStatements(language, items, depth + 1);
  const items = ungrouped(loop.body);
  const update = ungrouped(loop.update);

  // If the body starts with an exit check, that becomes the loop's condition.
  const first = items.find((item) => !isEmpty(language, item));
  const exitCheck = isExitCheck(language, first) ? first : undefined;
  const body = emitInner(exitCheck ? items.filter((item) => item !== exitCheck) : items);

  const [step, ...otherSteps] = update.filter((item) => !isEmpty(language, item));
  if (exitCheck && step && !isControlFlow(step) && otherSteps.length === 0) {
    for (const counter of loop.deadVariables) {
      const counted = language.countedLoop?.(counter, exitCheck.condition, step, body);
      if (counted) return [counted];
    }
  }
  if (!step || !hasContinue(items)) return [language.loop(exitCheck?.condition, [...body, ...emitInner(update)])];

  // A `continue` would skip an update at the end of the body. So the update goes at the start of every iteration but
  // the first, and the exit check has to follow it there.
  const isRepeat = language.variable(false);
  const head = [new Branch(isRepeat, update, []), language.assign(isRepeat, true)];
  const start = emitInner(exitCheck ? [...head, exitCheck] : head);
  return [language.assign(isRepeat, false), language.loop(undefined, [...start, ...body])];
}
