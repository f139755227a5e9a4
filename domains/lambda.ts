// `proto-ops/lambda` builds functions from placeholders and operators, in the manner of Boost.Lambda.
//
//   [1, 2, 3].map(proto(_1 * 2));   // [2, 4, 6]
//
// `_1` is a terminal, so an operator on it builds a tree. The trees of this domain are functions too. The first time
// that one is called, it is compiled, with its placeholders as the parameters.
import {
  callableGenerator,
  compile,
  defineOperators,
  domain,
  Expr,
  g,
  type op,
  ProtoError,
  rewrite,
  rule,
  type TreeOf,
} from '../runtime/index';
import { sharedBetweenCopies } from '../runtime/state/singletons';

/** A placeholder has this type, because an argument's type is not known until the lambda is called. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Untyped = any;

// These keys are registered, so that the ES module and CommonJS builds recognise each other's terminals.
const positionKey = Symbol.for('proto-ops.lambda.position');
const constantKey = Symbol.for('proto-ops.lambda.constant');

/** The value of a placeholder's terminal. The position of `_1` is 0. */
class PlaceholderValue {
  readonly [positionKey]: number;

  constructor(position: number) {
    this[positionKey] = position;
  }

  toString(): string {
    return `_${this[positionKey] + 1}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

interface CompiledLambda {
  readonly run: (...args: unknown[]) => unknown;
  /** The number of the highest placeholder. */
  readonly arity: number;
}

// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
interface LambdaExpr {
  [op.function](...args: unknown[]): this['value'];
}

/** A tree that is a function of the placeholders in it. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
class LambdaExpr extends Expr {
  #compiled: CompiledLambda | undefined;

  /** How many arguments it needs: the number of its highest placeholder. */
  get length(): number {
    return this.#compile().arity;
  }

  // This is not written as a method `[op.function]`. Reading that key would turn on the feature flag for overloaded
  // calls, and every call in every scope would then be checked.
  static {
    defineOperators(this, { function: (self, ...args: unknown[]) => self.#call(args) });
  }

  #call(args: unknown[]): unknown {
    const { run, arity } = this.#compile();
    if (args.length >= arity) return run(...args);
    throw new ProtoError(
      'wrong-arity',
      `This lambda uses _${arity}, but got ${args.length} argument${args.length === 1 ? '' : 's'}. To build a call, use lazy().`,
    );
  }

  #compile(): CompiledLambda {
    this.#compiled ??= compileLambda(this);
    return this.#compiled;
  }
}

function isPlaceholderValue(value: unknown): value is PlaceholderValue {
  return typeof value === 'object' && value !== null && positionKey in value;
}

const Placeholder = g.where(isPlaceholderValue);

/** The tags of `=`, of the compound assignments, and of `++` and `--`. */
const assignmentTag = /^assign$|Assign$|Inc$|Dec$/;

const WriteToConstant = g.if(
  ({ tag, children: [target] }) => target && constantKey in target && assignmentTag.test(tag),
);

const refuseWritesToConstants = rule(WriteToConstant, () => {
  throw new ProtoError('not-assignable', 'Cannot assign to a constant(). Use ref() for a value that changes.');
});

function compileLambda(lambda: Expr): CompiledLambda {
  // `compile` recognises a parameter by the identity of its terminal, but a copied tree may have several terminals for
  // one argument. So each placeholder is replaced by the first one that was found for its position.
  const placeholders: (Expr | undefined)[] = [];
  const useFirstPlaceholder = rule(Placeholder, (_, node) => {
    const position = (node.value as PlaceholderValue)[positionKey];
    const first = placeholders[position] ?? node;
    placeholders[position] = first;
    return first;
  });
  const body = rewrite(lambda, [useFirstPlaceholder, refuseWritesToConstants]);

  // An argument that the lambda does not use still needs a parameter, as `_1` does in `_2 + 1`.
  const parameters = Array.from(placeholders, (placeholder) => placeholder ?? lambdas.terminal(undefined));
  return { run: compile(body, parameters), arity: parameters.length };
}

const lambdas = sharedBetweenCopies(
  'lambda.domain',
  domain({ name: 'lambda', generator: callableGenerator(LambdaExpr) }),
);

export type { LambdaExpr };

/** A function that is also a tree, and returns `Value`. */
export type Lambda<Value = Untyped> = TreeOf<typeof lambdas, Value>;

function placeholderAt(position: number): Lambda {
  return lambdas.terminal(new PlaceholderValue(position));
}

/** The first argument. */
export const _1 = placeholderAt(0);
export const _2 = placeholderAt(1);
export const _3 = placeholderAt(2);
export const _4 = placeholderAt(3);
export const _5 = placeholderAt(4);
export const _6 = placeholderAt(5);
export const _7 = placeholderAt(6);
export const _8 = placeholderAt(7);
export const _9 = placeholderAt(8);

/**
 * Makes a lambda of a plain value. Use it where the value comes first, so that JavaScript would apply the operator
 * itself.
 * @example constant(names)[_1]
 */
export function constant<Value>(value: Value): Lambda<Value> {
  return Object.assign(lambdas.terminal(value), { [constantKey]: true });
}

/** A variable that lambdas can assign to. Its current value is `.value`. */
export function ref<Value>(initial: Value): Lambda<Value> {
  return lambdas.terminal(initial);
}

/**
 * Wraps a function so that calling it builds a lambda, which makes the real call later. The function may itself be a
 * lambda: `lazy(_1['toFixed'])(2)` calls a method of the first argument.
 * @example [1, 4].map(proto(lazy(Math.sqrt)(_1) + 1)); // [2, 3]
 */
export function lazy<Result = Untyped>(
  target: Expr | ((...args: never[]) => Result),
): (...args: unknown[]) => Lambda<Result> {
  if (typeof target !== 'function' && !(target instanceof Expr)) {
    throw new ProtoError('bad-argument', `lazy() needs a function, but got ${typeof target}.`);
  }
  return (...args) => lambdas.makeExpr<Result>('function', target, ...args);
}

/** One function for each class, so that two lambdas which construct it are equal in a test. */
const creators = new WeakMap<object, (...values: never[]) => unknown>();

/** A lambda that makes an instance: `construct(Point, _1, _2)`. */
export function construct<Instance>(Target: new (...args: never[]) => Instance, ...args: unknown[]): Lambda<Instance> {
  if (typeof Target !== 'function')
    throw new ProtoError('bad-argument', `construct() needs a class, but got ${typeof Target}.`);
  // `toString` is what shows when the lambda is printed.
  const create =
    creators.get(Target) ??
    Object.assign((...values: never[]) => new Target(...values), { toString: () => `new ${Target.name}` });
  creators.set(Target, create);
  return lazy(create)(...args) as Lambda<Instance>;
}
