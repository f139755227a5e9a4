// Everything that the copies of the runtime in one program share. README.md explains why they have to.
import type { Operator } from '../operators';
import type { Method } from '../protocol';
import type { SideTable } from '../side-table';

/**
 * A flag starts off, is turned on when the program first uses a feature, and never goes off again. It is off by having
 * no `on` property at all: engines remove code that depends on a missing property, but not on one that is `false`.
 */
export interface FeatureFlag {
  on?: true;
  /** Only the flag `wideConditionCheck` has this. feature-flags.ts explains it. */
  key?: PropertyKey;
}

/** feature-flags.ts documents each flag. */
export const flagNames = [
  'trees',
  'conditions',
  'wideConditionCheck',
  'subscripts',
  'subscriptMethods',
  'calls',
  'callMethods',
  'predicateOperators',
  'finishing',
  'staging',
  'recording',
  'tracing',
] as const;

export type FlagName = (typeof flagNames)[number];

/** Gives the member that the registered predicates provide for an object, or `undefined` if none accepts it. */
export type MemberLookup = (value: object) => unknown;

/** The part of finishing/ that dispatch calls. Released runtimes call these too, so their names cannot change. */
export interface FinishingHooks {
  /** Applies one operator, as a part of a whole expression. It is `applyOperator` in finishing/apply.ts. */
  applyWhole(operator: Operator, operands: unknown[], encodedUse: unknown): unknown;
  /** See finishing/write-back.ts. */
  placeOf(object: unknown, key: unknown, element: unknown): unknown;
}

/** The running call of a lifted function, as lowered code sees it. lift/trace.ts implements it. */
export interface TraceHooks {
  /** The `'file:line'` of the statement that is running. */
  where: string;
  /** The arguments of the first staged function that has been entered since this was last cleared. */
  firstEntry: readonly unknown[] | undefined;
  /** The first refusal, which is thrown again at the end in case something has caught it. */
  failure: unknown;
  /** The function to call in place of `target`. `checkWrite` throws if a write to its receiver is not allowed here. */
  callee(target: Method, text: string, checkWrite?: (receiver: unknown) => void): Method;
  /** Throws unless a call with these arguments is harmless, whatever the callee is. */
  checkUnseenCall(text: string, args: readonly unknown[]): void;
  /** Set once a function has been entered that has a pattern with a default, as in `const { a = 1 } = options`. */
  hasDestructuringDefault: boolean;
  /** Throws if the value is a tracer that stands for `undefined` on some paths. */
  expectDefinite(value: unknown): void;
  /** `object[index]`, where the index is a tracer. */
  lookUp(object: object, index: unknown): unknown;
  isTracer(value: unknown): boolean;
  /** What `typeof` gives for the value, which may be a tracer. */
  typeOf(value: unknown): string;
}

export interface SharedState {
  readonly flags: Readonly<Record<FlagName, FeatureFlag>>;

  // Which operators may be overloaded.

  /** The method keys that have been read from `op` or given to `defineOperators`. No object can have any other. */
  readonly methodKeys: symbol[];
  /** Those of `methodKeys` for `&&`, `||` and `?:` that an object may have without having `conditionKey`. */
  readonly conditionMethodKeys: symbol[];
  /** Whether some object may have a method for `==` or `!=`. Lowered code of format 1 reads this field by name. */
  looseEquality?: boolean;
  /** The same for `===` and `!==`. */
  strictEquality?: boolean;
  /** Whether any object may have `beforeBranch`. Looking for it would slow each `&&` and `?:` on a tree by a fifth. */
  hasBranchHooks?: boolean;

  // Objects that are known by a predicate or a brand, and so do not carry their members themselves.

  /** The registered predicates. An object that one of them accepts counts as overloading operators. */
  readonly predicates: ((value: object) => unknown)[];
  /** For each of our keys, how to find the member that those predicates provide. */
  predicateMembers?: Record<symbol, MemberLookup | undefined>;

  /** The objects that overloaded comparisons have returned, and that must not be mistaken for `true`. */
  comparisonResults?: WeakSet<object>;

  // Features that install themselves on first use, so that bundles which do not use them leave their code out.

  /** Set by `domain({ finish })`. */
  finishing?: FinishingHooks;
  /** Set by `domain({ release })`. It makes the list in which a function call tracks its temporaries. */
  newTemporaryList?: () => object;
  /** Set by staging/active-conditions.ts, which has its type. */
  staged?: object;
  /** Set while a lifted function runs on tracers. */
  trace?: TraceHooks;

  // Evaluation of trees.

  /** Set while one context runs as the fallback of another, so that children are evaluated in the outer one. */
  delegation?: { readonly fallback: object; readonly outer: { eval(tree: object): unknown } };
  /** The number of writes to terminals so far. A cache of results is still valid if this has not changed. */
  writes: number;
  /** Each running walk that needs to know which terminals are written has an array here, which collects them. */
  writeLogs?: Set<unknown[]>;
  /** For each terminal, the functions to call after it is written. `compile` uses them to drop folded constants. */
  watchers?: SideTable<readonly ((terminal: never) => void)[]>;
}

/** Each flag has a prototype of its own, so that engines give it a hidden class that no other object shares. */
export const newFeatureFlag = (): FeatureFlag => Object.create({});

/**
 * Engines treat the result of such a getter as a constant, which they do not do for a data property. The setter is
 * there because older runtimes turn a flag on by assigning to it.
 */
const alwaysTrue: PropertyDescriptor = { get: () => true, set() {} };

export function setFlag(flag: FeatureFlag): void {
  if (!flag.on) Object.defineProperty(flag, 'on', alwaysTrue);
}
