// Writes a virtual file. The source is copied from start to end, except that each site with a plan is replaced by the
// plan's form. Copying a form's slots may meet further sites, so `a + b * c` is rewritten from the outside in.
import type * as ts from 'typescript';
import type { Site } from '../sites/site';
import type { TypeScript } from '../typescript';
import type { Form, Plan, Range, Slot } from './plan';
import { VirtualFile, type Mapping, type Rewrite, type Segment } from './virtual-file';

/** A node of the source that needs more than copying: it has a plan, or its place in the virtual file is recorded. */
interface Entry extends Range {
  readonly node: ts.Node;
  readonly plan: Plan | undefined;
  /**
   * Set for a site that is about how a value is used, such as the condition of an `if`. Its node may be an operator as
   * well, with a second entry inside this one. The node's recorded place is that of the inner entry.
   */
  readonly isWrapper: boolean;
}

export function render(
  ts: TypeScript,
  source: ts.SourceFile,
  sites: readonly Site[],
  plans: ReadonlyMap<Site, Plan>,
): VirtualFile {
  return new Renderer(ts, source, entriesOf(source, sites, plans)).render();
}

/** The entries in order of their start. Of those that start together, the outermost is first. */
function entriesOf(source: ts.SourceFile, sites: readonly Site[], plans: ReadonlyMap<Site, Plan>): Entry[] {
  const entryFor = (node: ts.Node, plan?: Plan, isWrapper = false): Entry => ({
    node,
    start: node.getStart(source),
    end: node.end,
    plan,
    isWrapper,
  });
  const wrappers: Entry[] = [];
  const expressions = new Map<ts.Node, Entry>();
  for (const site of sites) {
    for (const operand of site.operands) if (!expressions.has(operand)) expressions.set(operand, entryFor(operand));
    const plan = plans.get(site);
    if (site.kind === 'operator' || site.kind === 'marker') expressions.set(site.node, entryFor(site.node, plan));
    else if (plan) wrappers.push(entryFor(site.node, plan, true));
  }
  // The sort is stable, so a wrapper stays in front of the other entry for its node.
  return [...wrappers, ...expressions.values()]
    .filter(({ start, end }) => start < end)
    .sort((a, b) => a.start - b.start || b.end - a.end);
}

const isNode = (slot: Slot): slot is ts.Node => 'kind' in slot;

const commentOrCharacter = /(\/\*[^]*?\*\/|\/\/.*)|\S/g;

/**
 * Several methods take `firstEntry`, the index of the first entry that they may apply. While an entry is being written,
 * only those after it are looked at, so that a form whose slot is the site's own node does not apply itself again.
 */
class Renderer {
  #text = '';
  readonly #segments: Segment[] = [];
  readonly #rewrites: Rewrite[] = [];
  readonly #repeats: Mapping[] = [];
  readonly #rangeOf = new Map<ts.Node, Range>();
  /** True while a further copy of an operand is being written. Nothing inside such a copy is mapped. */
  #isRepeating = false;

  constructor(
    private readonly ts: TypeScript,
    private readonly source: ts.SourceFile,
    private readonly entries: readonly Entry[],
  ) {}

  render(): VirtualFile {
    this.#writeRange({ start: 0, end: this.source.text.length }, 0);
    return new VirtualFile(this.#text, this.#segments, this.#rewrites, this.#repeats, this.#rangeOf);
  }

  /** Writes a range of the source, and applies the entries that lie inside it. */
  #writeRange({ start, end }: Range, firstEntry: number): void {
    let position = start;
    let index = this.#findEntryFrom(start, firstEntry);
    for (let entry = this.entries[index]; entry && entry.start < end; entry = this.entries[index]) {
      index++;
      // This entry starts with the range but goes beyond it, so it is around the range and not inside.
      if (entry.end > end) continue;
      this.#copy(position, entry.start);
      this.#writeEntry(entry, index);
      position = entry.end;
      index = this.#findEntryFrom(position, index);
    }
    this.#copy(position, end);
  }

  /** A binary search for the index of the first entry that starts at or after the position. */
  #findEntryFrom(position: number, firstEntry: number): number {
    let low = firstEntry;
    let high = this.entries.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      const entry = this.entries[middle];
      if (entry && entry.start < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #writeEntry(entry: Entry, firstEntry: number): void {
    const { plan, node } = entry;
    // A form needs separating from the user's text before it. A space keeps a helper's name off a keyword, as in
    // `return-v`. A semicolon keeps an opening parenthesis from calling the last expression on the line above.
    if (plan && !this.#endsInGeneratedText()) this.#text += startsStatement(this.ts, node) ? ';' : ' ';

    const start = this.#text.length;
    if (plan) this.#writeForm(plan.form, entry, firstEntry);
    else this.#writeRange(entry, firstEntry);
    if (this.#isRepeating) return;

    const virtual = { start, end: this.#text.length };
    if (!entry.isWrapper) this.#rangeOf.set(node, virtual);
    if (plan) this.#rewrites.push({ source: entry, virtual, plan });
  }

  #writeForm(form: Form, site: Range, firstEntry: number): void {
    // If the slots are out of order, the text between two of them may hold another, and must not be copied.
    const keepsGaps = this.#hasSlotsInSourceOrder(form);
    const written = new Set<Slot>();
    let position = site.start;
    for (const part of form) {
      if (typeof part === 'string') {
        this.#text += part;
      } else if (written.has(part)) {
        this.#writeRepeat(part, firstEntry);
      } else {
        written.add(part);
        const range = this.#rangeOfSlot(part);
        if (keepsGaps && position < range.start) this.#copyGap(position, range.start);
        // While the user is typing, an operand may be missing, as in `a + ;`.
        if (range.start === range.end) this.#text += '__protoOps.missing';
        this.#writeRange(range, firstEntry);
        position = range.end;
      }
    }
  }

  /** Writes a slot that its form has written before. */
  #writeRepeat(slot: Slot, firstEntry: number): void {
    const source = this.#rangeOfSlot(slot);
    const start = this.#text.length;
    const wasRepeating = this.#isRepeating;
    this.#isRepeating = true;
    this.#writeRange(source, firstEntry);
    this.#isRepeating = wasRepeating;

    const virtual = { start, end: this.#text.length };
    // `x += v` becomes `x = x + v`, and only the second `x` has the narrowed type. So that copy stands for the node.
    if (isNode(slot) && !wasRepeating) {
      const isSecondCopy = !this.#repeats.some((repeat) => repeat.source.start === source.start);
      if (isSecondCopy) this.#rangeOf.set(slot, virtual);
    }
    this.#repeats.push({ source, virtual });
  }

  /**
   * Copies the text between two operands with the operator blanked out. Comments and line breaks stay, because a
   * `@ts-expect-error` comment applies to the line after it.
   */
  #copyGap(start: number, end: number): void {
    const gap = this.source.text.slice(start, end);
    const blanked = gap.replace(commentOrCharacter, (_, comment?: string) => comment ?? ' ');
    this.#copy(start, end, blanked);
  }

  /** Appends a range of the source, or other text of the same length, and records it as a segment. */
  #copy(start: number, end: number, text = this.source.text.slice(start, end)): void {
    if (start < end && !this.#isRepeating) {
      const last = this.#segments.at(-1);
      if (last && last.sourceStart + last.length === start && !this.#endsInGeneratedText()) last.length += end - start;
      else this.#segments.push({ sourceStart: start, virtualStart: this.#text.length, length: end - start });
    }
    this.#text += text;
  }

  #endsInGeneratedText(): boolean {
    const last = this.#segments.at(-1);
    return !!last && last.virtualStart + last.length !== this.#text.length;
  }

  #hasSlotsInSourceOrder(form: Form): boolean {
    const slots = [...new Set(form)].filter((part) => typeof part !== 'string');
    const starts = slots.map((slot) => this.#rangeOfSlot(slot).start);
    return starts.every((start, index) => start >= (starts[index - 1] ?? 0));
  }

  #rangeOfSlot(slot: Slot): Range {
    return isNode(slot) ? { start: slot.getStart(this.source), end: slot.end } : slot;
  }
}

/** Whether the node starts a statement in a list of statements. After `if (…)`, a semicolon would become the body. */
function startsStatement(ts: TypeScript, node: ts.Node): boolean {
  let outer = node;
  while (!ts.isExpressionStatement(outer) && outer.parent.pos === outer.pos && !ts.isSourceFile(outer.parent))
    outer = outer.parent;
  return ts.isExpressionStatement(outer) && 'statements' in outer.parent;
}
