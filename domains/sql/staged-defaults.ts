// Decides what `value ?? other` means in a staged function, when the value is SQL. It has two uses:
//
//   users.nickname ?? users.name        // A default for the rows where the value is NULL.
//   ordering ?? desc(users.id)          // A default for an optional argument, which is there.
//
// The first is the meaning wherever it can be. The second is meant if the value is a condition, which is never null in
// JavaScript, or if the two operands could not be the branches of one CASE.
//
// This file is shared by Kysely and Drizzle.
import { isObject, type QueryLibrary } from './presence-checks';
import type { ExpressionLibrary } from './staged-choice';

export interface DefaultsLibrary extends Pick<QueryLibrary, 'roleOf'>, Pick<ExpressionLibrary, 'build'> {
  /** A kind of column, or 'condition' or 'ordering' for SQL that is a part of a query and not a value. */
  kindOf(sql: object): string | undefined;
}

export interface StagedDefaults {
  /** For `defineStaging`. */
  isPresent(value: unknown): unknown;
  /** The result of a `??`, or `undefined` if the choice is not one. */
  choose(condition: unknown, value: unknown, other: unknown): unknown;
}

/** The kinds of one family can be the branches of one CASE. A kind that is not listed may mix with any. */
const families: Readonly<Record<string, string | undefined>> = {
  ...{ integer: 'number', real: 'number', numeric: 'number', bigint: 'number' },
  ...{ boolean: 'boolean', condition: 'boolean', text: 'text', date: 'date' },
};

export function stagedDefaults(library: DefaultsLibrary): StagedDefaults {
  /** For each condition that `isPresent` has made, the value that it is about. */
  const checkedValues = new WeakMap<object, unknown>();
  /** For each result, the operands of its chain of `??`. */
  const chains = new WeakMap<object, readonly unknown[]>();

  function canBeDefault(value: object, other: unknown): boolean {
    if (!isObject(other)) return other !== undefined;
    const role = library.roleOf(other);
    if (role === 'query') return false;
    if (role === 'other') return true;
    const kinds = [library.kindOf(value), library.kindOf(other)];
    if (kinds.includes('ordering')) return false;
    const [first, second] = kinds.map((kind) => kind && families[kind]);
    return !first || !second || first === second;
  }

  const isNotNull = (value: unknown): object => library.build('notEqualTo', value, null) as object;

  return {
    isPresent(value) {
      const kind = library.kindOf(value as object);
      if (kind === 'ordering') return true;
      // The runtime's own rule then applies, by which only a literal is a default, as in `(price > 5) ?? false`.
      if (kind === 'condition') return undefined;
      const condition = isNotNull(value);
      checkedValues.set(condition, value);
      return condition;
    },
    choose(condition, value, other) {
      if (!isObject(value) || checkedValues.get(condition as object) !== value) return undefined;
      if (!canBeDefault(value, other)) return value;
      // A CASE has its value twice. So `(a ?? b) ?? c` is built as `a ?? (b ?? c)`, or each `??` would double the text.
      const chain = [...(chains.get(value) ?? [value]), other];
      const result = chain.reduceRight((rest, one) => library.build('ifElse', isNotNull(one), one, rest)) as object;
      if (isObject(other) && library.roleOf(other) === 'operand') chains.set(result, chain);
      return result;
    },
  };
}
