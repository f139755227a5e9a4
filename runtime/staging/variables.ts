// Merging for a language with statements. A local that two branches leave with different values becomes a variable of
// the language, which each branch assigns.
//
//   let a = 0;                        if (x > 0) { v0 = 1; } else { v0 = 0; }
//   if (x > 0) a = 1;      gives      if (y > 0) { v0 = 2; }
//   if (y > 0) a = 2;
//
// The second `if` reuses `v0`, because the local `a` owns it: no other code can have kept it, so writing it again
// changes nothing but `a`. A shared local (see `Slot` in flow.ts) owns nothing, and gets a new variable each time.
import { staged } from './active-conditions';
import { Group, type Edge, type Site, type Slot, type Values } from './flow';
import { primitiveStandIns } from './merged-values';
import type { Statements } from './protocol';
import { refusals } from './refusals';
import { mapParts, zip, type SplitsInstances } from './shapes';

interface Owner {
  /** The name of the local. */
  readonly name: string;
  /** The staged branch or loop in which `hold` made the variable, if any. */
  readonly block: object | undefined;
}

interface Write {
  readonly variable: unknown;
  value: unknown;
}

interface RecordedWrite extends Write {
  readonly statement: unknown;
  readonly time: number;
}

/** The variables that one call has made in one language. */
export class Variables {
  readonly #owners = new Map<unknown, Owner>();
  readonly #splitsInstances: SplitsInstances;
  /** The write to the latest variable that `hold` made, so long as only its local can have that variable. */
  #latest: RecordedWrite | undefined;

  constructor(readonly language: Statements) {
    this.#splitsInstances = (instances) => !instances.some((instance) => language.canHold(instance));
  }

  /** For when a local is given an object that is not of the language, which may have any of the variables inside it. */
  disownAll(): void {
    this.#owners.clear();
    this.#latest = undefined;
  }

  /**
   * What a local holds once it is given the value, which is usually a variable with a copy of it. `slot` is given if
   * the local may own that variable, `previous` is what it held before, and `block` is the innermost staged branch or
   * loop.
   */
  hold(value: unknown, isWritten: boolean, slot: Slot | undefined, previous: unknown, block?: object): unknown {
    const { language } = this;
    // Writing to the variable that the local had outside this block saves merging two variables at the block's end.
    const isInPlace = slot && block && this.#isOwned(previous, slot) && this.#owners.get(previous)?.block !== block;
    if (isInPlace && value === previous) return value;
    if (!isInPlace && /* fault point: value-needs-no-variable */ language.needsVariable?.(value, isWritten) === false)
      return value;
    const variable = isInPlace ? previous : this.#newVariable(value, slot, block);
    const statement = this.#emitAssignment(variable, value);
    this.#latest = isInPlace ? undefined : { variable, value, statement, time: staged.time };
    return variable;
  }

  /** What the locals hold where the edges meet. Each edge gets the assignments that make this so. */
  merge(edges: readonly Edge[], { where, slots }: Site): unknown[] {
    return slots.map((slot, index) => {
      const values = edges.map((edge) => edge.values[index]);
      if (slot.isDead) return values[0];
      return zip(values, this.#splitsInstances, (parts) => {
        this.#expectHoldable(parts, where, slot);
        // A local can own a variable only if that is its whole value, and not a part of an array or an object.
        const isWhole = parts === values;
        const owned = isWhole && !slot.isShared ? parts.find((part) => this.#isOwned(part, slot)) : undefined;
        const variable = owned ?? this.#newVariable(parts[0], isWhole ? slot : undefined);
        for (const [at, { writes }] of edges.entries())
          if (parts[at] !== variable) writes.items.push(this.language.assign(variable, parts[at]));
        return variable;
      });
    });
  }

  /** Before a loop, puts the locals that it assigns into variables, which carry them from one iteration to the next. */
  carry(values: Values, { slots }: Site): unknown[] {
    return slots.map((slot, index) => {
      const value = values[index];
      if (this.#isOwned(value, slot)) return value;
      const toVariable = (part: unknown): unknown => {
        // If the loop does change such a part, `writeBack` refuses it.
        if (!this.language.canHold(part)) return part;
        const variable = this.#newVariable(part, part === value ? slot : undefined);
        this.#emitAssignment(variable, part);
        return variable;
      };
      return mapParts(value, toVariable, this.#splitsInstances);
    });
  }

  /** The assignments that put the locals' `values` into a loop's `carried` variables. `isExit` is true at a `break`. */
  writeBack(carried: Values, values: Values, { where, slots }: Site, isExit: boolean): Group {
    const { language } = this;
    const writes: Write[] = [];
    for (const [index, slot] of slots.entries()) {
      if (isExit && slot.isDead) continue;
      zip([carried[index], values[index]], this.#splitsInstances, (parts) => {
        this.#expectHoldable(parts, where, slot);
        writes.push({ variable: parts[0], value: parts[1] });
      });
    }

    // The writes must act as if they were simultaneous. A value may read a variable that another write changes if it is
    // a carried variable itself, or if it is a part of an array or an object, as `hold` has not copied those.
    const group = new Group();
    for (const write of writes) {
      const isSafe = writes.length === 1 || (carried.includes(write.variable) && !carried.includes(write.value));
      if (isSafe) continue;
      const copy = this.#newVariable(write.value);
      group.items.push(language.assign(copy, write.value));
      write.value = copy;
    }

    const folded = group.items.length === 0 ? this.#foldIntoLatest(writes, carried, slots) : undefined;
    for (const write of writes) if (write !== folded) group.items.push(language.assign(write.variable, write.value));
    return group;
  }

  /**
   * Turns `v1 = v0 + 1; v0 = v1;` into `v0 = v0 + 1;`, if the first of those is the last statement so far and the
   * second is one of `writes`. Gives the write that is no longer needed.
   */
  #foldIntoLatest(writes: readonly Write[], carried: Values, slots: readonly Slot[]): Write | undefined {
    const output = this.language.output();
    const latest = this.#latest;
    if (!output || latest?.time !== staged.time || output[output.length - 1] !== latest.statement) return undefined;
    const write = writes.find(({ value }) => value === latest.variable);
    const slot = write && slots[carried.indexOf(write.variable)];
    if (!write || !slot || slot.isShared) return undefined;
    output[output.length - 1] = this.language.assign(write.variable, latest.value);
    return write;
  }

  #newVariable(sample: unknown, slot?: Slot, block?: object): unknown {
    const variable = this.language.variable(sample);
    primitiveStandIns.add(variable as object);
    if (slot && !slot.isShared) this.#owners.set(variable, { name: slot.name, block });
    return variable;
  }

  /** The language has an output, or else the call would not be using its statements. */
  #emitAssignment(variable: unknown, value: unknown): unknown {
    const statement = this.language.assign(variable, value);
    this.language.output()!.push(statement);
    return statement;
  }

  #isOwned(value: unknown, { name }: Slot): boolean {
    return this.#owners.get(value)?.name === name;
  }

  #expectHoldable(parts: Values, where: string, { name }: Slot): void {
    if (parts.includes(undefined)) throw refusals.sometimesUndefined(where, name);
    if (!parts.every((part) => this.language.canHold(part))) throw refusals.cannotMerge(where, name, parts);
  }
}
