// The record of a staged function's control flow. It stands among a language's own statements until it is complete.

/** What lowered code says of a statement: `'file:line|a b* c-'`, with the locals that it may assign. */
export interface Site {
  readonly where: string;
  readonly slots: readonly Slot[];
}

export interface Slot {
  /** Empty for a result. */
  readonly name: string;
  /** `*`: its value may be kept where we cannot see, so a variable that holds it must not be written again. */
  readonly isShared: boolean;
  /** `-`: nothing reads it after the statement. */
  readonly isSpent: boolean;
}

export const resultSlot: Slot = { name: '', isShared: true, isSpent: false };

/** There are only as many as the program's text has. */
const sites = new Map<string, Site>();

export const siteOf = (text: string): Site => sites.get(text) ?? sites.set(text, readSite(text)).get(text)!;

function readSite(text: string): Site {
  const bar = text.lastIndexOf('|');
  const slotOf = (word: string): Slot => ({
    name: word.replace(/[*-]+$/, ''),
    isShared: word.includes('*'),
    isSpent: word.endsWith('-'),
  });
  return { where: text.slice(0, bar), slots: (text.slice(bar + 1).match(/\S+/g) ?? []).map(slotOf) };
}

/** A number for each place that a jump can lead to. The function's end is 0, and the end of a loop's round follows the loop's own. */
export type Target = number;

/** Statements that are added later, such as the assignments on the way out of a branch. */
export class Group {
  readonly items: unknown[] = [];
}

/** One way of arriving somewhere, with what the locals then hold. */
export interface Edge {
  readonly values: readonly unknown[];
  readonly writes: Group;
}

export class Jump {
  constructor(
    readonly target: Target,
    readonly values: readonly unknown[] = [],
  ) {}
}

/** A language's own `break` or `continue`. */
export class LoopJump {
  constructor(readonly kind: 'break' | 'continue') {}
}

export class Branch {
  /** Where the jumps inside it lead. */
  readonly exits: ReadonlySet<Target>;
  /** Whether every way through it ends in a jump. */
  readonly ends: boolean;

  constructor(
    readonly test: unknown,
    readonly yes: readonly unknown[],
    readonly no: readonly unknown[],
  ) {
    this.exits = exitsOf([...yes, ...no]);
    this.ends = ends(yes) && ends(no);
  }
}

/** Items after which the jumps to `target` have landed, and that other jumps still leave. */
export class Region {
  readonly exits: Set<Target>;

  constructor(
    readonly target: Target,
    readonly items: readonly unknown[],
  ) {
    this.exits = exitsOf(items);
    this.exits.delete(target);
  }
}

export class Loop {
  constructor(
    readonly body: readonly unknown[],
    readonly update: readonly unknown[],
    /** The variables that were made for it, and that nothing reads afterwards. */
    readonly spent: readonly unknown[],
  ) {}
}

export function exitsOf(items: readonly unknown[]): Set<Target> {
  const exits = new Set<Target>();
  for (const item of items) {
    if (item instanceof Jump) exits.add(item.target);
    else if (item instanceof Branch || item instanceof Region) for (const target of item.exits) exits.add(target);
  }
  return exits;
}

export function ends(items: readonly unknown[]): boolean {
  const last = items[items.length - 1];
  return last instanceof Jump || last instanceof LoopJump || (last instanceof Branch && last.ends);
}

/** The items with each jump replaced by what `replace` gives for it. */
export function mapJumps(items: readonly unknown[], replace: (jump: Jump) => readonly unknown[]): unknown[] {
  return items.flatMap((item) => {
    if (item instanceof Jump) return replace(item);
    if (!(item instanceof Branch) || item.exits.size === 0) return [item];
    return [new Branch(item.test, mapJumps(item.yes, replace), mapJumps(item.no, replace))];
  });
}
