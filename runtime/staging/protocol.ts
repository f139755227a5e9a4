// What a class or a domain can say about staged functions.

/** A language with statements of its own. Each method but `output` makes something, and adds nothing to the output. */
export interface Statements<Value = unknown, Statement = unknown> {
  /** The list to which the language is now adding its statements. */
  output(): Statement[] | undefined;
  /** Starts an output where there is none. What it returns ends that, and gives the function's result. */
  open?(): (result: unknown) => unknown;
  /** Whether a variable can hold the value, which may be a plain one. */
  canHold(value: unknown): boolean;
  /** A new variable, in scope for the whole function, that will be given this value among others. */
  variable(sample: unknown): Value;
  assign(variable: Value, value: unknown): Statement;
  /** Either list may be empty. */
  branch(test: Value, yes: Statement[], no: Statement[]): Statement;
  /** With no test, only `break` ends it. */
  loop(test: Value | undefined, body: Statement[]): Statement;
  /** For a loop whose update is one assignment, to a counter that nothing reads afterwards. It may decline. */
  countedLoop?(counter: Value, test: Value, update: Statement, body: Statement[]): Statement | undefined;
  jump(kind: 'break' | 'continue'): Statement;
  /** Whether later statements could change what the value gives, or it is no place and `isWritten` to. By default, yes. */
  needsVariable?(value: Value, isWritten: boolean): boolean;
  /** Whether it is storage that the program may write to, at `key` if one is given. By default nothing is. */
  isPlace?(value: Value, key?: PropertyKey): boolean;
  /** Whether the statement does nothing. */
  isInert?(statement: Statement): boolean;
}

/** Every part is optional. */
export interface Staging<Value = unknown, Statement = unknown> {
  /** The test that the value stands for in a condition, or `undefined` for an ordinary object. By default, itself. */
  test?(value: Value): unknown;
  /** In place of `[op.ifElse]`. It may be asked to choose between `true` and `false`, and must give a test then. */
  choose?(test: Value, yes: unknown, no: unknown): unknown;
  /** The meaning of `Math[name](...args)`, or `undefined` if there is none. */
  math?(name: string, args: unknown[]): unknown;
  /**
   * For a domain with `finish`. It is called on entering a function that only computes, and whose values cannot get out
   * before it returns. So `finish` may hand trees back until then. What it returns gets each part of the result.
   */
  wait?(): ((result: unknown) => unknown) | undefined;
  statements?: Statements<Value, Statement>;
  /** For a predicate, as in `defineOperators`. */
  having?: PropertyKey;
}
