// The catalogue of run-time errors. Each is made by a function of its own, so that bundlers keep only those in use.
import { hasKey } from './protocol';

export type ErrorCode =
  | 'not-compiled'
  | 'no-operator'
  | 'missing-adapter'
  | 'tree-as-condition'
  | 'object-as-condition'
  | 'tree-as-value'
  | 'domain-mismatch'
  | 'grammar-mismatch'
  | 'left-recursion'
  | 'no-fixed-point'
  | 'unbound-capture'
  | 'unbound-placeholder'
  | 'missing-data'
  | 'not-a-terminal'
  | 'no-such-child'
  | 'wrong-arity'
  | 'unknown-tag'
  | 'not-assignable'
  | 'not-stageable'
  | 'too-deep'
  | 'too-large'
  | 'bad-argument'
  // Raised by the ready-made domains.
  | 'size-mismatch'
  | 'index-out-of-range'
  | 'arena-full'
  | 'ambiguous-text'
  | 'unsupported'
  | 'bad-file'
  | 'singular-matrix'
  | 'unsupported-dialect'
  | 'unsupported-version';

const brand = Symbol.for('proto-ops.error');

/** Every error that proto-ops raises at run time. `code` is stable; the message names the cause and the fix. */
export class ProtoError extends Error {
  override readonly name = 'ProtoError';
  declare readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }

  /** @internal Lets `instanceof` recognise the errors of another copy of the runtime. */
  [brand](): void {}

  /** Also true of errors from another copy of the runtime. */
  static override [Symbol.hasInstance](value: unknown): value is ProtoError {
    return this === ProtoError ? hasKey(value, brand) : Function[Symbol.hasInstance].call(this, value);
  }
}

/** The name of a value's type or class, for use in a message. */
export function typeName(value: unknown): string {
  if (value === null) return 'null';
  if (typeof value !== 'object') return typeof value;
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name || 'object';
}

export const notCompiled = (subject: string): ProtoError =>
  new ProtoError(
    'not-compiled',
    `${subject} reached run time, so its file skipped the build step. Add 'proto-ops/babel' or ` +
      `'babel-plugin-macros' to your Babel plugins (Jest uses them too), add the plugin from 'proto-ops/vite' to ` +
      `your Vite config, or start Node with 'proto-ops run FILE' or '--import proto-ops/register'.`,
  );

export const noOperator = (syntax: string, operands: readonly unknown[], methods: string): ProtoError =>
  new ProtoError(
    'no-operator',
    `No operator ${syntax} for ${operands.map(typeName).join(' and ')}. ` +
      `Add a method ${methods} that accepts this case, or use defineOperators().`,
  );

export const missingAdapter = (syntax: string, operands: readonly unknown[], adapter: string): ProtoError =>
  new ProtoError(
    'missing-adapter',
    `The operator ${syntax} on ${operands.map(typeName).join(' and ')} needs an adapter that this bundle has not ` +
      `loaded. Add import 'proto-ops/${adapter}' to this file, or give the plugin the option adapters: ['${adapter}'].`,
  );

export const treeAsCondition = (tree: string, use: string, fix: string): ProtoError =>
  new ProtoError('tree-as-condition', `The tree ${tree} is ${use}, where it would always be true. ${fix}`);

export const objectAsCondition = (value: object, use: string, fix: string): ProtoError =>
  new ProtoError(
    'object-as-condition',
    `An object that overloads &&, || or ?: (${typeName(value)}) is ${use}, where it would always be true. ${fix}`,
  );

export const falseBeforeAnd = (value: object): ProtoError =>
  new ProtoError(
    'object-as-condition',
    `An object that counts as false (${typeName(value)}) is the first operand of &&, which cannot skip its second ` +
      `operand after an object. Write a ? b : a in place of a && b.`,
  );

export const comparisonResultAsCondition = (value: unknown): ProtoError =>
  new ProtoError(
    'object-as-condition',
    `A comparison or a logical operator gave an object (${typeName(value)}), and as a condition it would always be true. Test a boolean ` +
      `that you get from it, or give its class methods for &&, ||, ! and ?:, with op keys or defineOperators().`,
  );

export const ambiguousConjunction = (tree: string): ProtoError =>
  new ProtoError(
    'tree-as-condition',
    `The test ${tree} is on both sides of &&=, which may mean to join or to replace. Write a = a && b, or a = b.`,
  );

export const treeAsValue = (tree: string): ProtoError =>
  new ProtoError(
    'tree-as-value',
    `The tree ${tree} was used as a plain value. Operators build trees only inside a proto scope that the build ` +
      `step has lowered. If this code is marked, its file skipped the build step: add the plugin for your tool, or ` +
      `run it with 'proto-ops run FILE'. Otherwise mark the scope, evaluate() the tree, or make the function lazy: ` +
      `terminal(Math.sin)(x).`,
  );

export const domainMismatch = (tag: string, first: string, second: string): ProtoError =>
  new ProtoError(
    'domain-mismatch',
    `Cannot build ${tag} from the unrelated domains '${first}' and '${second}'. Keep to one, or give them a common parent.`,
  );

export const grammarMismatch = (explanation: string): ProtoError => new ProtoError('grammar-mismatch', explanation);

export const leftRecursion = (rule: string): ProtoError =>
  new ProtoError(
    'left-recursion',
    `The rule '${rule}' refers to itself for the same node, so matching would never end. ` +
      `Use it only under a node, as in g.plus(${rule}, …).`,
  );

export const noFixedPoint = (steps: number, rules: readonly string[]): ProtoError =>
  new ProtoError(
    'no-fixed-point',
    `rewrite() has not settled after ${steps} steps. It is still applying ${rules.join(' and ')}. ` +
      `Make each rule bring the tree nearer to a final form, or raise maxSteps.`,
  );

export const unboundCapture = (name: string): ProtoError =>
  new ProtoError(
    'unbound-capture',
    `The replacement uses the capture '${name}', which the pattern lacks. Use it in both.`,
  );

export const unboundPlaceholder = (name: string): ProtoError =>
  new ProtoError(
    'unbound-placeholder',
    `The placeholder '${name}' has no value. List it among compile()'s parameters, or set its .value.`,
  );

export const missingData = (transform: string, key: PropertyKey): ProtoError =>
  new ProtoError(
    'missing-data',
    `${transform} found no '${String(key)}' in the data. Pass it in the third argument: G(tree, state, { ${String(key)}: … }).`,
  );

export const notATerminal = (tag: string): ProtoError =>
  new ProtoError(
    'not-a-terminal',
    `Only a terminal has a value, and this is a ${tag} node. Use evaluate() or child().`,
  );

export const noSuchChild = (tag: string, index: unknown, count: number): ProtoError =>
  new ProtoError(
    'no-such-child',
    `A ${tag} node has no child ${String(index)}. ` +
      (count === 0 ? 'It has no children; read a terminal with value().' : `Use an index from 0 to ${count - 1}.`),
  );

export const wrongArity = (subject: string, expected: string, given: number): ProtoError =>
  new ProtoError('wrong-arity', `${subject} takes ${expected}, but got ${given}.`);

export const unknownTag = (tag: string): ProtoError =>
  new ProtoError(
    'unknown-tag',
    `The tag '${tag}' has no JavaScript meaning. Evaluate it in a context that handles it: ` +
      `callableContext({ ${JSON.stringify(tag)}: (expr, context) => … }).`,
  );

export const notAssignable = (tag: string): ProtoError =>
  new ProtoError('not-assignable', `Cannot assign to a ${tag} node. The target must be a terminal or a subscript.`);

export const tooDeep = (walk: string, limit: number): ProtoError =>
  new ProtoError(
    'too-deep',
    `${walk} cannot go more than ${limit} levels deep. Check for endless recursion. For a long chain, use foldUp(), ` +
      `which has no limit, or flatten() the chain and loop over it.`,
  );

export const tooLarge = (walk: string, limit: number): ProtoError =>
  new ProtoError(
    'too-large',
    `${walk} would visit more than ${limit} nodes, as it visits a shared subtree once per use. Work on a smaller ` +
      `part, or use foldUp(), which visits each node once.`,
  );

export const ambiguousTarget = (where: string, name: string): ProtoError =>
  new ProtoError(
    'bad-argument',
    `${where} cannot tell whether the function ${name || 'that it got'} is a class or a predicate. Pass a predicate ` +
      `as { predicate: ${name || 'f'} }, and a class as { predicate: (value) => value instanceof ${name || 'f'} }.`,
  );

export const badArgument = (where: string, expected: string, given: unknown): ProtoError =>
  new ProtoError(
    'bad-argument',
    `${where} needs ${expected}, but got ${typeof given === 'string' ? JSON.stringify(given) : typeName(given)}.`,
  );
