// `test && query.where(test)` asks whether there is a test. Such an `&&` or `?:` is a guard, and builds no SQL.

/** What a library knows about its own objects. */
export interface QueryKinds {
  isOperand(value: object): boolean;
  /** Whether it is a whole query, or another builder, that cannot stand for a value beside this test. */
  isGuardedQuery(value: object, test: unknown): boolean;
}

const isObject = (value: unknown): value is object => Object(value) === value;

/** No object but SQL can be the right side of AND. */
export const guardsAnd = (kinds: QueryKinds, test: unknown, right: unknown): boolean =>
  isObject(right) && (!kinds.isOperand(right) || kinds.isGuardedQuery(right, test));

/** A list or a plain object may be a value for CASE, unless the test itself is in it. */
export const guardsChoice = (kinds: QueryKinds, test: unknown, consequent: unknown): boolean =>
  isObject(consequent) &&
  (kinds.isGuardedQuery(consequent, test) ||
    (!kinds.isOperand(consequent) && Object.values(consequent).includes(test)));
