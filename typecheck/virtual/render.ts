import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';
import type { Form, Plan, Slot } from './plan';
import type { Site } from '../sites/site';
import { VirtualFile, type Range, type Repeat, type Rewrite, type Segment } from './virtual-file';

/** A node whose place in the view is wanted, and how to rewrite it if at all. */
interface Entry extends Range {
  readonly node: ts.Node;
  readonly plan?: Plan;
  readonly isCondition?: boolean;
}

/** Whether a form that starts with `(` here could be taken to go on from the line before. */
function startsStatement(ts: TypeScript, node: ts.Node): boolean {
  let outer = node;
  while (!ts.isExpressionStatement(outer) && outer.parent.pos === outer.pos && !ts.isSourceFile(outer.parent))
    outer = outer.parent;
  return ts.isExpressionStatement(outer) && 'statements' in outer.parent;
}

class Renderer {
  text = '';
  readonly segments: Segment[] = [];
  readonly rewrites: Rewrite[] = [];
  readonly repeats: Repeat[] = [];
  readonly rangeOf = new Map<ts.Node, Range>();
  #isRepeating = false;

  constructor(
    private readonly ts: TypeScript,
    private readonly file: ts.SourceFile,
    /** By start, outer before inner. */
    private readonly entries: readonly Entry[],
  ) {}

  /** Writes a range of the source, applying the entries from `first` on that lie inside it. */
  range({ start, end }: Range, first: number): void {
    let position = start;
    for (let index = this.#firstFrom(start, first); index < this.entries.length && this.entries[index]!.start < end;) {
      const entry = this.entries[index++]!;
      if (entry.end > end) continue;
      this.#copy(position, entry.start);
      this.#entry(entry, index);
      position = entry.end;
      index = this.#firstFrom(position, index);
    }
    this.#copy(position, end);
  }

  #firstFrom(position: number, first: number): number {
    let [low, high] = [first, this.entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.entries[middle]!.start < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #copy(start: number, end: number, text = this.file.text.slice(start, end)): void {
    const last = this.segments.at(-1);
    if (end > start && !this.#isRepeating) {
      if (last && last.source + last.length === start && last.view + last.length === this.text.length)
        last.length += end - start;
      else this.segments.push({ source: start, view: this.text.length, length: end - start });
    }
    this.text += text;
  }

  #entry(entry: Entry, next: number): void {
    const { plan, node } = entry;
    const last = this.segments.at(-1);
    const followsSource = !last || last.view + last.length === this.text.length;
    // The space keeps a helper's name off a keyword, as in `return-v`.
    if (plan && followsSource) this.text += startsStatement(this.ts, node) ? ';' : ' ';
    const start = this.text.length;
    if (plan) this.#form(plan.form, entry, next);
    else this.range(entry, next);
    if (this.#isRepeating) return;
    const view = { start, end: this.text.length };
    if (!entry.isCondition) this.rangeOf.set(node, view);
    if (plan) this.rewrites.push({ source: entry, view, plan });
  }

  #form(form: Form, site: Range, next: number): void {
    const written = new Set<Slot>();
    const starts = [...new Set(form)].flatMap((part) =>
      typeof part === 'string' ? [] : this.#rangeOfSlot(part).start,
    );
    const isReordered = starts.some((start, index) => start < (starts[index - 1] ?? 0));
    let position = site.start;
    for (const part of form) {
      if (typeof part === 'string') {
        this.text += part;
        continue;
      }
      const range = this.#rangeOfSlot(part);
      if (written.has(part)) this.#repeat(part, next);
      else {
        written.add(part);
        if (position < range.start && !isReordered) this.#gap(position, range.start);
        // Half-typed code lacks an operand.
        if (range.start === range.end) this.text += '__protoOps.missing';
        this.range(range, next);
        position = range.end;
      }
    }
  }

  #rangeOfSlot(slot: Slot): Range {
    return 'kind' in slot ? { start: slot.getStart(this.file), end: slot.end } : slot;
  }

  /** Keeps the comments and line breaks between operands, which `@ts-expect-error` relies on, and blanks the rest. */
  #gap(start: number, end: number): void {
    this.#copy(
      start,
      end,
      this.file.text.slice(start, end).replace(/(\/\*[^]*?\*\/|\/\/.*)|\S/g, (_, comment?: string) => comment ?? ' '),
    );
  }

  #repeat(slot: Slot, next: number): void {
    const range = this.#rangeOfSlot(slot);
    const [start, wasRepeating] = [this.text.length, this.#isRepeating];
    this.#isRepeating = true;
    this.range(range, next);
    this.#isRepeating = wasRepeating;
    const view = { start, end: this.text.length };
    // In `x = x + v`, which stands for `x += v`, it is the second `x` that has the narrowed type.
    if ('kind' in slot && !wasRepeating && !this.repeats.some(({ source }) => source.start === range.start))
      this.rangeOf.set(slot, view);
    this.repeats.push({ source: range, view });
  }
}

export function render(
  ts: TypeScript,
  file: ts.SourceFile,
  sites: readonly Site[],
  plans: ReadonlyMap<Site, Plan>,
): VirtualFile {
  const entryOf = (node: ts.Node, more?: Partial<Entry>): Entry => ({
    node,
    start: node.getStart(file),
    end: node.end,
    ...more,
  });
  const byNode = new Map<ts.Node, Entry>();
  const conditions: Entry[] = [];
  for (const site of sites) {
    for (const operand of site.operands) if (!byNode.has(operand)) byNode.set(operand, entryOf(operand));
    const plan = plans.get(site);
    if (site.kind === 'operator' || site.kind === 'marker') byNode.set(site.node, entryOf(site.node, { plan }));
    else if (plan) conditions.push(entryOf(site.node, { plan, isCondition: true }));
  }
  // The sort is stable, so a condition stays outside the operator that it tests.
  const entries = [...conditions, ...byNode.values()]
    .filter(({ start, end }) => start < end)
    .sort((a, b) => a.start - b.start || b.end - a.end);
  const renderer = new Renderer(ts, file, entries);
  renderer.range({ start: 0, end: file.text.length }, 0);
  return new VirtualFile(renderer.text, renderer.segments, renderer.rewrites, renderer.repeats, renderer.rangeOf);
}
