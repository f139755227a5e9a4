// The public options of `defineStaging`, by which a class or a domain defines its behaviour in staged functions.
// docs/languages/statements.md has a complete example.

/**
 * A language with statements of its own, such as a shader language. Staged functions give it real branches and loops.
 * The methods that make a statement only return it, and must not add it to the output.
 */
export interface Statements<Value = unknown, Statement = unknown> {
  /** The array to which the language is currently adding statements. Without one, branches are merged by `?:`. */
  output(): Statement[] | undefined;
  /**
   * Starts an output where there is none. It returns a function that ends the output, and gives the function's result.
   */
  open?(): (result: unknown) => unknown;
  /** Whether a variable can hold the value, which may be an ordinary one such as a number. */
  canHold(value: unknown): boolean;
  /** A new variable, in scope for the whole function. `sample` is one of the values that it will be given. */
  variable(sample: unknown): Value;
  assign(variable: Value, value: unknown): Statement;
  /** An `if`. Either array may be empty. */
  branch(test: Value, yes: Statement[], no: Statement[]): Statement;
  /** A `while`. If it has no condition, only `break` ends it. */
  loop(test: Value | undefined, body: Statement[]): Statement;
  /**
   * A `for`. It is offered a loop whose update is one statement, with each variable that nothing reads afterwards as
   * the possible counter. Return `undefined` to decline.
   */
  countedLoop?(counter: Value, test: Value, update: Statement, body: Statement[]): Statement | undefined;
  /** A jump for the innermost loop. */
  jump(kind: 'break' | 'continue'): Statement;
  /**
   * Whether the value has to be copied into a variable when a local is given it, which is the default. It does if later
   * statements could change what it gives, or if the program writes to it (`isWritten`) and it is not a place.
   */
  needsVariable?(value: Value, isWritten: boolean): boolean;
  /**
   * Whether the value is a place: storage that the program may write to, at `key` if that is given. By default none is.
   */
  isPlace?(value: Value, key?: PropertyKey): boolean;
  /** Whether the statement does nothing. */
  isInert?(statement: Statement): boolean;
}

/** How staged functions treat the objects of a class or a domain. Every member is optional. */
export interface Staging<Value = unknown, Statement = unknown> {
  /**
   * The condition that the value stands for, or `undefined` to treat it as an ordinary object. By default it is itself.
   */
  test?(value: Value): unknown;
  /** Used in place of `[op.ifElse]`. If it is given `true` and `false` as branches, the result must be a condition. */
  choose?(test: Value, yes: unknown, no: unknown): unknown;
  /**
   * The condition that the value is not null, for `value ?? other` and `??=`. It may also be a boolean, or `undefined`
   * for the default, by which an object of the language is present.
   */
  isPresent?(value: Value): unknown;
  /** The meaning of `Math[name](...args)`, or `undefined` if there is none. */
  math?(name: string, args: unknown[]): unknown;
  /**
   * Lets a domain with `finish` defer its work. It is called on entering a pure function that can run no code but
   * the domain's own, so `finish` may hand trees back unfinished until it returns. The function that it returns is called
   * with `undefined` when that time is over, and then with each part of the result, which it finishes.
   */
  wait?(): ((result: unknown) => unknown) | undefined;
  /** Gives the language real branches and loops. */
  statements?: Statements<Value, Statement>;
  /** For a predicate, as in `defineOperators`. */
  having?: PropertyKey;
}
