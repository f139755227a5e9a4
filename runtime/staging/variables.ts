// Merging for a language of statements, where a local that two branches leave unlike becomes one of its variables.
import { staged } from './conditions-in-force';
import { Group, type Edge, type Site, type Slot } from './flow';
import { standIns } from './made-values';
import type { Statements } from './protocol';
import { refusals } from './refusals';
import { mapParts, zip, type OpensInstances } from './shapes';

interface Ownership {
  readonly name: string;
  /** The block in which the variable was made. */
  readonly block: object | undefined;
}

interface Assignment {
  readonly variable: unknown;
  readonly value: unknown;
  readonly statement: unknown;
  readonly time: number;
}

/** The variables of one call. One that a local owns is seen by nothing else, so it can be written again. */
export class Variables {
  readonly #owners = new Map<unknown, Ownership>();
  readonly #opensInstances: OpensInstances;
  /** The latest variable that `hold` made, so long as only its local can have it. */
  #latest: Assignment | undefined;

  constructor(readonly language: Statements) {
    this.#opensInstances = (instances) => !instances.some((one) => language.canHold(one));
  }

  /** An object may have taken in any of them. */
  disownAll(): void {
    this.#owners.clear();
    this.#latest = undefined;
  }

  #make(sample: unknown, slot?: Slot, block?: object): unknown {
    const variable = this.language.variable(sample);
    standIns.add(variable as object);
    if (slot && !slot.isShared) this.#owners.set(variable, { name: slot.name, block });
    return variable;
  }

  #isOwned(value: unknown, { name }: Slot): boolean {
    return this.#owners.get(value)?.name === name;
  }

  /** What a local holds once it is given the value. `block` is the innermost staged branch or loop. */
  hold(value: unknown, isWritten: boolean, slot: Slot | undefined, previous: unknown, block?: object): unknown {
    const { language } = this;
    const isInPlace = slot && block && this.#isOwned(previous, slot) && this.#owners.get(previous)!.block !== block;
    if (isInPlace && value === previous) return value;
    if (!isInPlace && /* fault point: value-needs-no-variable */ language.needsVariable?.(value, isWritten) === false)
      return value;
    const variable = isInPlace ? previous : this.#make(value, slot, block);
    const statement = language.assign(variable, value);
    language.output()!.push(statement);
    this.#latest = isInPlace ? undefined : { variable, value, statement, time: staged.time };
    return variable;
  }

  /** What the locals hold where the edges meet. */
  unify(edges: readonly Edge[], { where, slots }: Site): unknown[] {
    return slots.map((slot, index) => {
      const values = edges.map((edge) => edge.values[index]);
      if (slot.isSpent) return values[0];
      return zip(values, this.#opensInstances, (parts) => {
        this.#expectHeld(parts, where, slot);
        const isWhole = parts === values;
        const owned = isWhole && !slot.isShared ? parts.find((part) => this.#isOwned(part, slot)) : undefined;
        const variable = owned ?? this.#make(parts[0], isWhole ? slot : undefined);
        parts.forEach(
          (part, at) => part !== variable && edges[at]!.writes.items.push(this.language.assign(variable, part)),
        );
        return variable;
      });
    });
  }

  #expectHeld(parts: readonly unknown[], where: string, { name }: Slot): void {
    if (parts.includes(undefined)) throw refusals.missing(where, name);
    if (!parts.every((part) => this.language.canHold(part))) throw refusals.unlike(where, name, parts);
  }

  /** Makes variables of the locals that a loop assigns. */
  carry(values: readonly unknown[], { slots }: Site): unknown[] {
    const { language } = this;
    return slots.map((slot, index) => {
      const value = values[index];
      if (this.#isOwned(value, slot)) return value;
      const toVariable = (part: unknown): unknown => {
        if (!language.canHold(part)) return part;
        const variable = this.#make(part, part === value ? slot : undefined);
        language.output()!.push(language.assign(variable, part));
        return variable;
      };
      return mapParts(value, toVariable, this.#opensInstances);
    });
  }

  /** The assignments that leave the values in a loop's variables. */
  writeBack(carried: readonly unknown[], values: readonly unknown[], { where, slots }: Site, isExit: boolean): Group {
    const { language } = this;
    const pairs: [variable: unknown, value: unknown][] = [];
    const group = new Group();
    slots.forEach((slot, index) => {
      if (isExit && slot.isSpent) return;
      zip([carried[index], values[index]], this.#opensInstances, (parts) => {
        this.#expectHeld(parts, where, slot);
        pairs.push(parts as [unknown, unknown]);
      });
    });
    // The parts of a list may read each other, so each is copied before any is written.
    const copies = pairs.map(([variable, value]) => {
      if (pairs.length < 2 || (carried.includes(variable) && !carried.includes(value))) return value;
      const copy = this.#make(value);
      group.items.push(language.assign(copy, value));
      return copy;
    });
    // A variable that has only just been made for this is not needed, if its value is written first.
    const [output, latest] = [language.output()!, this.#latest];
    const at = copies.indexOf(latest?.variable);
    const isLast = latest?.time === staged.time && output[output.length - 1] === latest.statement;
    if (isLast && at >= 0 && group.items.length === 0 && slots[carried.indexOf(pairs[at]![0])]?.isShared === false) {
      output[output.length - 1] = language.assign(pairs.splice(at, 1)[0]![0], latest.value);
      copies.splice(at, 1);
    }
    pairs.forEach(([variable], index) => group.items.push(language.assign(variable, copies[index])));
    return group;
  }
}
