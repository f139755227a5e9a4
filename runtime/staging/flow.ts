// The record of a staged function's control flow.
//
//   if (x < 0) return 0;      is recorded as      Branch(x < 0, [Jump(0, [0])], [])
//
// The record is an array of items. For a language with statements, that array is the language's own output, so the
// classes below are mixed with its statements until emit-statements.ts replaces them. For any other language, only the
// branches that contain jumps are recorded, and choices.ts folds them into `?:`.

/** What some locals hold, in the order of a site's slots. */
export type Values = readonly unknown[];

/** A run of the record: instances of the classes in this file, and statements of the language. */
export type Items = readonly unknown[];

/** A statement or an operator in the source, with the locals that it may assign. */
export interface Site {
  /** `'file:line'`. */
  readonly where: string;
  readonly slots: readonly Slot[];
}

/** One local at a site. */
export interface Slot {
  /** It is empty for the result of a function or of an operator. */
  readonly name: string;
  /**
   * Its value may be stored where we cannot see, so a variable of the language that holds it must not be written again.
   */
  readonly isShared: boolean;
  /** Nothing reads it after the statement, so it need not be merged. */
  readonly isDead: boolean;
}

export const resultSlot: Slot = { name: '', isShared: true, isDead: false };

/** This cannot grow without limit, as the keys are literals in the program's source. */
const decodedSites = new Map<string, Site>();

/**
 * Reads a site as lowered code writes it: `'file:line|a b* c-'`, where `*` marks a shared local and `-` a dead one.
 * Released code contains these strings, so their form cannot change.
 */
export function decodeSite(encoded: string): Site {
  let site = decodedSites.get(encoded);
  if (!site) {
    const bar = encoded.lastIndexOf('|');
    const words = encoded.slice(bar + 1).match(/\S+/g) ?? [];
    site = { where: encoded.slice(0, bar), slots: words.map(decodeSlot) };
    decodedSites.set(encoded, site);
  }
  return site;
}

function decodeSlot(word: string): Slot {
  return { name: word.replace(/[*-]+$/, ''), isShared: word.includes('*'), isDead: word.endsWith('-') };
}

/**
 * A place that a jump can lead to, as numbered by the compiler. The end of the function is 0. The end of each loop,
 * `switch` and labelled statement has an even number, and the end of a loop's iteration has the odd number after the
 * loop's own.
 */
export type Target = number;

/**
 * Keeps a place in the record for statements that are not known yet, such as the assignments at the end of a branch.
 */
export class Group {
  readonly items: unknown[] = [];
}

/** One of the ways of arriving at a place where paths meet. */
export interface Edge {
  /** What the locals hold on this path. */
  readonly values: Values;
  /** Where the assignments go that put those values into the merged variables. */
  readonly writes: Group;
}

/** A `return`, `break` or `continue` of the staged function, with what it reported. */
export class Jump {
  constructor(
    readonly target: Target,
    readonly values: Values = [],
  ) {}
}

/** A jump that the language can make itself, as it only leaves or continues the innermost loop. */
export class LoopJump {
  constructor(readonly kind: 'break' | 'continue') {}
}

export class Branch {
  /** The targets of the jumps inside it. */
  readonly exits: ReadonlySet<Target>;
  /** Whether every way through it ends in a jump. */
  readonly alwaysJumps: boolean;

  constructor(
    readonly condition: unknown,
    readonly yes: Items,
    readonly no: Items,
  ) {
    this.exits = exitsOf([...yes, ...no]);
    this.alwaysJumps = alwaysJumps(yes) && alwaysJumps(no);
  }
}

/**
 * Items that end at `target`, like a labelled block. The jumps to that target have been merged already, but the items
 * stay in the record because they have other jumps too. Only a language without statements needs this.
 */
export class Region {
  /** The targets of those other jumps. */
  readonly exits: Set<Target>;

  constructor(
    readonly target: Target,
    readonly items: Items,
  ) {
    this.exits = exitsOf(items);
    this.exits.delete(target);
  }
}

/** A loop of the language. It has no condition of its own: that is a `Branch` in the body, with a `break` in it. */
export class Loop {
  constructor(
    readonly body: Items,
    /** What runs between iterations, even after a `continue`. */
    readonly update: Items,
    /** The variables that were made for it, and that nothing reads afterwards. One of them may be its counter. */
    readonly deadVariables: readonly unknown[],
  ) {}
}

/** The targets of the jumps in the items. */
export function exitsOf(items: Items): Set<Target> {
  const exits = new Set<Target>();
  for (const item of items) {
    if (item instanceof Jump) exits.add(item.target);
    else if (item instanceof Branch || item instanceof Region) for (const target of item.exits) exits.add(target);
  }
  return exits;
}

/** Whether every way through the items ends in a jump, so that nothing after them is reached. */
export function alwaysJumps(items: Items): boolean {
  const last = items[items.length - 1];
  return last instanceof Jump || last instanceof LoopJump || (last instanceof Branch && last.alwaysJumps);
}

/** The items with each `Jump` replaced by what `replace` gives for it. */
export function mapJumps(items: Items, replace: (jump: Jump) => Items): unknown[] {
  return items.flatMap((item) => {
    if (item instanceof Jump) return replace(item);
    if (!(item instanceof Branch) || item.exits.size === 0) return [item];
    return [new Branch(item.condition, mapJumps(item.yes, replace), mapJumps(item.no, replace))];
  });
}
