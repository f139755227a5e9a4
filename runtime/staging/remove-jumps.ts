// A language with statements has no `goto`, no labels and no way to return from the staged function. All it has is
// `if`, and `break` and `continue` for the innermost loop. This file rewrites the record so that it needs no other
// jumps.
//
//   if (c) { A; jump }                 becomes      if (c) { A } else { B }
//   B
//
//   if (c) { if (d) jump; A }          becomes      hasJumped = false;
//   B                                               if (c) { if (d) hasJumped = true; else { A } }
//                                                   if (hasJumped) {} else { B }
import { areEmpty } from './emit-statements';
import { alwaysJumps, Branch, exitsOf, Jump, Loop, LoopJump, mapJumps, type Items, type Target } from './flow';
import type { Statements } from './protocol';

/** Some items with their first jump removed. `rest` goes into the `else` of a last branch, and may have more jumps. */
interface Step {
  readonly before: unknown[];
  readonly last?: { readonly condition: unknown; readonly yes: Items; readonly rest: Items };
}

function removeFirstJump(language: Statements, items: Items, target: Target): Step {
  const index = items.findIndex((item) => exitsOf([item]).has(target));
  if (index < 0) return { before: [...items] };
  const before = items.slice(0, index);
  const item = items[index];
  const rest = items.slice(index + 1);
  // If the item is the jump itself, nothing after it is reached.
  if (!(item instanceof Branch)) return { before };

  const { condition, yes, no } = item;
  const remove = (block: Items): unknown[] => removeJumps(language, block, target);
  if (alwaysJumps(yes) || alwaysJumps(no)) {
    // At most one arm goes on to the rest, so the rest can move into that arm.
    const withRest = (arm: Items): Items => (alwaysJumps(arm) ? arm : [...arm, ...rest]);
    return { before, last: { condition, yes: remove(withRest(yes)), rest: withRest(no) } };
  }
  if (areEmpty(language, rest)) return { before: [...before, new Branch(condition, remove(yes), remove(no)), ...rest] };

  // Both arms may go on to the rest. A flag avoids having to copy it into each.
  const hasJumped = language.variable(false);
  const setFlag = (jump: Jump): Items => (jump.target === target ? [language.assign(hasJumped, true), jump] : [jump]);
  const flagged = mapJumps([item], setFlag);
  return {
    before: [...before, language.assign(hasJumped, false), ...remove(flagged)],
    last: { condition: /* fault point: jump-was-taken */ hasJumped, yes: [], rest },
  };
}

/** The items without their jumps to `target`, which is their end. What a jump would have skipped goes into a branch. */
export function removeJumps(language: Statements, items: Items, target: Target): unknown[] {
  // Each early return or case of a `switch` adds a level, so this is a loop and not a recursion.
  const steps = [removeFirstJump(language, items, target)];
  for (const { last } of steps) if (last) steps.push(removeFirstJump(language, last.rest, target));
  return steps.reduceRight<unknown[]>(
    (no, { before, last }) => (last ? [...before, new Branch(last.condition, last.yes, no)] : before),
    [],
  );
}

/**
 * The items that stand for a loop whose own target is `loopEnd`. Jumps inside it become its `break` and `continue`. One
 * that leads further out sets a flag and breaks, and is then made again after the loop if that flag is set.
 */
export function closeLoop(language: Statements, loopEnd: Target, { body, update, deadVariables }: Loop): unknown[] {
  const flags = new Map<Target, unknown>();
  const toLoopJump = ({ target }: Jump): Items => {
    if (target === loopEnd) return [new LoopJump('break')];
    if (target === loopEnd + 1) return [new LoopJump('continue')];
    if (!flags.has(target)) flags.set(target, language.variable(false));
    return [language.assign(flags.get(target), true), new LoopJump('break')];
  };
  const loop = new Loop(mapJumps(body, toLoopJump), mapJumps(update, toLoopJump), deadVariables);

  // If the loop has no `break` of its own, one of the flags must be set after it, so the last one needs no check.
  const hasBreak = exitsOf([...body, ...update]).has(loopEnd);
  const jumpsAfter = [...flags].map(([target, flag], index) => {
    const isCertain = !hasBreak && index === flags.size - 1;
    return isCertain ? new Jump(target) : new Branch(flag, [new Jump(target)], []);
  });
  const clearFlags = [...flags.values()].map((flag) => language.assign(flag, false));
  return [...clearFlags, loop, ...jumpsAfter];
}
