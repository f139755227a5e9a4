// Turns the record of control flow into a language's statements. It has no goto, and only some nesting is allowed.
import { Branch, ends, exitsOf, Group, Jump, Loop, LoopJump, mapJumps, type Target } from './flow';
import type { Statements } from './protocol';

type Items = readonly unknown[];

/** The items with no jump to `target`, which is their end: what a jump would skip goes under a test. */
export function withoutJumps(language: Statements, items: Items, target: Target): unknown[] {
  const index = items.findIndex((item) => exitsOf([item]).has(target));
  if (index < 0) return [...items];
  const [before, item, rest] = [items.slice(0, index), items[index], items.slice(index + 1)];
  if (!(item instanceof Branch)) return before;
  const clear = (block: Items): unknown[] => withoutJumps(language, block, target);
  const goOn = (block: Items): unknown[] => clear(ends(block) ? block : [...block, ...rest]);
  if (rest.every((one) => isEmpty(language, one)) || ends(item.yes) || ends(item.no)) {
    const isShared = !ends(item.yes) && !ends(item.no);
    const [yes, no] = [item.yes, item.no].map(isShared ? clear : goOn);
    return [...before, new Branch(item.test, yes!, no!), ...(isShared ? rest : [])];
  }
  const isDone = language.variable(false);
  const flagged = mapJumps([item], (jump) => (jump.target === target ? [language.assign(isDone, true), jump] : [jump]));
  return [
    ...before,
    language.assign(isDone, false),
    ...clear(flagged),
    new Branch(/* fault point: jump-was-taken */ isDone, [], clear(rest)),
  ];
}

const isEmpty = (language: Statements, item: unknown): boolean =>
  item instanceof Group ? item.items.length === 0 : !isOurs(item) && !!language.isInert?.(item);

const isOurs = (item: unknown): boolean => [Branch, Jump, Loop, LoopJump].some((kind) => item instanceof kind);

export const areEmpty = (language: Statements, items: Items): boolean => items.every((item) => isEmpty(language, item));

/** A loop and what follows it. A jump that goes further than `own` sets a flag and breaks, and is made again outside. */
export function closedLoop(language: Statements, own: Target, { body, update, spent }: Loop): unknown[] {
  const flags = new Map<Target, unknown>();
  const leave = ({ target }: Jump): unknown[] => {
    if (target === own || target === own + 1) return [new LoopJump(target === own ? 'break' : 'continue')];
    if (!flags.has(target)) flags.set(target, language.variable(false));
    return [language.assign(flags.get(target), true), new LoopJump('break')];
  };
  const loop = new Loop(mapJumps(body, leave), mapJumps(update, leave), spent);
  const jumps = [...flags].map(([target, flag]) => new Branch(flag, [new Jump(target)], []));
  const last = !exitsOf([...body, ...update]).has(own) && jumps.pop();
  return [
    ...[...flags.values()].map((flag) => language.assign(flag, false)),
    loop,
    ...jumps,
    ...(last ? last.yes : []),
  ];
}

/** WGSL allows 127 levels, counts each `else if` as one, and the caller needs some. */
const maxDepth = 24;

const ungrouped = (items: Items): unknown[] => items.flatMap((item) => (item instanceof Group ? item.items : [item]));

const hasContinue = (items: Items): boolean =>
  items.some((item) =>
    item instanceof Branch
      ? hasContinue(item.yes) || hasContinue(item.no)
      : item instanceof LoopJump && item.kind === 'continue',
  );

export function statementsOf(language: Statements, items: Items, depth = 0): unknown[] {
  const inner = (block: Items): unknown[] => statementsOf(language, block, depth + 1);

  /** The same work at one level, each part under a flag. */
  function flat(block: Items, guard: unknown, output: unknown[]): unknown[] {
    let run: unknown[] = [];
    const endRun = (): void => {
      if (run.length > 0) output.push(language.branch(guard, statementsOf(language, run), []));
      run = [];
    };
    for (const item of ungrouped(block)) {
      if (!(item instanceof Branch) || depthOf(item) < 3) run.push(item);
      else {
        const flags = [language.variable(false), language.variable(false)];
        const [yes, no] = flags.map((flag) => [language.assign(flag, true)]);
        output.push(...flags.map((flag) => language.assign(flag, false)));
        run.push(new Branch(item.test, yes!, no!));
        endRun();
        flat(item.yes, flags[0], output);
        flat(item.no, flags[1], output);
      }
    }
    endRun();
    return output;
  }

  function loopOf({ body, update, spent }: Loop): unknown[] {
    const [all, steps] = [ungrouped(body), ungrouped(update)];
    const at = all.findIndex((item) => !isEmpty(language, item));
    const first = all[at];
    const exit = first instanceof Branch && areEmpty(language, first.yes) ? ungrouped(first.no) : [];
    const hasTest = exit.length === 1 && exit[0] instanceof LoopJump && exit[0].kind === 'break';
    const test = hasTest ? (first as Branch).test : undefined;
    const rest = inner(hasTest ? all.filter((_, index) => index !== at) : all);
    const [step, ...others] = steps.filter((item) => !isEmpty(language, item));
    for (const counter of hasTest && step && !isOurs(step) && others.length === 0 ? spent : []) {
      const counted = language.countedLoop?.(counter, test, step, rest);
      if (counted) return [counted];
    }
    if (!step || !hasContinue(all)) return [language.loop(test, [...rest, ...inner(steps)])];
    // `continue` must not skip the update, so that comes first in each round but the first.
    const isAgain = language.variable(false);
    const head = inner([new Branch(isAgain, steps, []), language.assign(isAgain, true), ...(hasTest ? [first] : [])]);
    return [language.assign(isAgain, false), language.loop(undefined, [...head, ...rest])];
  }

  return ungrouped(items).flatMap((item) => {
    if (item instanceof LoopJump) return [language.jump(item.kind)];
    if (item instanceof Loop) return loopOf(item);
    if (!(item instanceof Branch)) return [item];
    if (areEmpty(language, [...item.yes, ...item.no])) return ungrouped([...item.yes, ...item.no]);
    if (depth < maxDepth || depthOf(item) < 3) return [language.branch(item.test, inner(item.yes), inner(item.no))];
    const always = language.variable(true);
    return flat([item], always, [language.assign(always, true)]);
  });
}

/** Counts no further than 3. */
function depthOf({ yes, no }: Branch, limit = 3): number {
  const nested = limit > 1 ? [...yes, ...no].filter((item) => item instanceof Branch) : [];
  return 1 + Math.max(0, ...nested.map((item) => depthOf(item, limit - 1)));
}
