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

/** An argument's type is known only where the lambda is called. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Untyped = any;

const positionKey = Symbol.for('proto-ops.lambda.position');
const constantKey = Symbol.for('proto-ops.lambda.constant');

// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
interface LambdaExpr {
  [op.function](...args: unknown[]): this['value'];
}

/** A tree that is a function of the placeholders in it. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
class LambdaExpr extends Expr {
  #run: ((...args: unknown[]) => unknown) | undefined;
  #arity = 0;

  /** How many arguments it needs: the number of its highest placeholder. */
  get length(): number {
    this.#prepare();
    return this.#arity;
  }

  // Reading `op.function` would tell every scope that any function may be overloaded.
  static {
    defineOperators(this, { function: (self, ...args: unknown[]) => self.#call(args) });
  }

  #call(args: unknown[]): unknown {
    const run = this.#prepare();
    if (args.length >= this.#arity) return run(...args);
    throw new ProtoError(
      'wrong-arity',
      `This lambda uses _${this.#arity}, but got ${args.length} argument${args.length === 1 ? '' : 's'}. To build a call, use lazy().`,
    );
  }

  #prepare(): (...args: unknown[]) => unknown {
    if (this.#run) return this.#run;
    const found: Expr[] = [];
    // A copied tree may have several terminals for one argument, and `compile` takes one.
    const unified = rewrite(this as Expr, [
      rule(Placeholder, (_, node) => (found[positionOf(node.value)!] ??= node)),
      refuseWritesToConstants,
    ]);
    this.#arity = found.length;
    return (this.#run = compile(
      unified,
      Array.from(found, (node) => node ?? lambdas.terminal(undefined)),
    ));
  }
}

function positionOf(value: unknown): number | undefined {
  return typeof value === 'object' && value !== null && positionKey in value
    ? (value[positionKey] as number)
    : undefined;
}

const Placeholder = g.where((value) => positionOf(value) !== undefined);

const refuseWritesToConstants = rule(
  g.if(({ tag, children: [target] }) => target && constantKey in target && /^assign$|Assign$|Inc$|Dec$/.test(tag)),
  () => {
    throw new ProtoError('not-assignable', 'Cannot assign to a constant(). Use ref() for a value that changes.');
  },
);

const lambdas = sharedBetweenCopies(
  'lambda.domain',
  domain({ name: 'lambda', generator: callableGenerator(LambdaExpr) }),
);

export type { LambdaExpr };

/** A function that is also a tree, and returns `Value`. */
export type Lambda<Value = Untyped> = TreeOf<typeof lambdas, Value>;

function placeholderAt(position: number): Lambda {
  return lambdas.terminal({ [positionKey]: position, toString: () => `_${position + 1}` });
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

/** A value that starts a lambda, where no placeholder does: `constant(list)[_1]`. */
export function constant<Value>(value: Value): Lambda<Value> {
  return Object.assign(lambdas.terminal(value), { [constantKey]: true });
}

/** A variable that lambdas can assign to. Its current value is `.value`. */
export function ref<Value>(initial: Value): Lambda<Value> {
  return lambdas.terminal(initial);
}

/**
 * A function whose calls become part of a lambda. It may be a lambda too, as `lazy(_1['toFixed'])(2)` calls a method.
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

/** A lambda that makes an instance: `construct(Point, _1, _2)`. */
export function construct<Instance>(Target: new (...args: never[]) => Instance, ...args: unknown[]): Lambda<Instance> {
  if (typeof Target !== 'function')
    throw new ProtoError('bad-argument', `construct() needs a class, but got ${typeof Target}.`);
  const create = Object.assign((...values: never[]) => new Target(...values), { toString: () => `new ${Target.name}` });
  return lazy(create)(...args);
}
