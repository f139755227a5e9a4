import { badArgument } from '../errors';
import { operators } from '../operators';
import { hasOwn, defer, type Overloading } from '../protocol';
import { buildNode } from '../tree/domain';
import type { Construct } from '../tree/domain-types';
import { constructPlain, isExpr, type Expr } from '../tree/expr';
import { infix } from '../tree/infix';

const constructKey = Symbol.for('proto-ops.construct');

declare const callable: unique symbol;

/** Turns each plain node that a domain builds into the tree that users get. */
export type Generator<Wrapper extends Expr = Expr> = (node: Expr) => Wrapper;
export type CallableGenerator<Wrapper extends Expr = Expr> = Generator<Wrapper> & { readonly [callable]: true };

type WrapperClass<Wrapper> = new (...args: never[]) => Wrapper;

function checkedWrapper(where: string, wrapper: WrapperClass<Expr>): typeof Expr {
  if (typeof wrapper !== 'function' || !isExpr(wrapper.prototype))
    throw badArgument(where, 'a class that extends Expr', wrapper);
  return wrapper as typeof Expr;
}

/** The generator carries `construct` with it. A domain calls that directly, and so never has to make the plain node. */
function asGenerator(construct: Construct): Generator {
  return Object.assign(({ tag, children, domain, value }: Expr) => construct(tag, children, domain, value), {
    [constructKey]: construct,
  });
}

/** The function by which a domain with this generator makes its nodes. */
export function constructWith(generate: Generator | undefined): Construct {
  if (generate === undefined) return constructPlain;
  if (typeof generate !== 'function' || isExpr(generate.prototype)) {
    throw badArgument('domain()', 'a generator, such as generator(Wrapper)', generate);
  }
  const wrap: Construct = (...parts) => {
    const tree = generate(constructPlain(...parts));
    if (!isExpr(tree)) throw badArgument('domain()', 'a generator that returns a tree', tree);
    return tree;
  };
  return (Reflect.get(generate, constructKey) as Construct | undefined) ?? wrap;
}

/** Makes each of a domain's trees an instance of `wrapper`, a subclass of `Expr`. */
export function generator<Wrapper extends Expr>(wrapper: WrapperClass<Wrapper>): Generator<Wrapper> {
  const Wrapped = checkedWrapper('generator()', wrapper);
  const construct: Construct = (tag, children, domain, value) => new Wrapped(tag, children, domain, value);
  // If the class has one already, this changes nothing. If its prototype is frozen, nodes take the slower path.
  Reflect.defineProperty(Wrapped.prototype, '$construct', { value: construct });
  return asGenerator(
    hasOwn(Wrapped.prototype, '$construct') ? Wrapped.prototype.$construct : construct,
  ) as Generator<Wrapper>;
}

/**
 * Replaces `Function.prototype.bind`, which would give the bound function the tree's prototype, and so make it pass for
 * a tree.
 */
function bind(
  this: (...args: unknown[]) => unknown,
  _receiver: unknown,
  ...first: unknown[]
): (...args: unknown[]) => unknown {
  return (...rest) => this(...first, ...rest);
}

/** Test runners and debuggers show only the name of a function, so a callable tree is named by its source. */
const sourceAsName: PropertyDescriptor & ThisType<Expr> = {
  get(): string {
    // A wrapper's prototype is no node, and tools that walk prototypes read this getter on it too.
    return hasOwn(this, 'tag') ? infix(this, 1000) : '';
  },
  set(value: unknown): void {
    Object.defineProperty(this, 'name', { value, writable: true, enumerable: true, configurable: true });
  },
};

/** Like `generator`, and each tree is also a real function, which calls the wrapper's `[op.function]`. */
export function callableGenerator<Wrapper extends Expr>(wrapper: WrapperClass<Wrapper>): CallableGenerator<Wrapper> {
  const Wrapped = checkedWrapper('callableGenerator()', wrapper);
  const callKey = operators.function.method;
  const prototype = Object.create(Wrapped.prototype) as object;
  for (const [name, value] of Object.entries({
    call: Function.prototype.call,
    apply: Function.prototype.apply,
    bind,
    length: 0,
  })) {
    if (!(name in prototype)) Object.defineProperty(prototype, name, { value, writable: true });
  }
  if (!('name' in prototype)) Object.defineProperty(prototype, 'name', sourceAsName);

  return asGenerator((tag, children, domain, value) => {
    const call = (...args: unknown[]): unknown => {
      const result = host[callKey]!(...args);
      return result === defer ? buildNode('function', [host, ...args]) : result;
    };
    const host = Object.setPrototypeOf(call, prototype) as Expr & Overloading;
    // A function's own `name` and `length` are read-only, and would hide members of the wrapper with those names.
    for (const name of ['name', 'length']) Reflect.deleteProperty(host, name);
    const tree = new Wrapped(tag, children, domain, value, host);
    if (tree !== host)
      throw badArgument(
        'callableGenerator()',
        'a class whose constructor passes all of its arguments to super()',
        tree,
      );
    return tree;
  }) as CallableGenerator<Wrapper>;
}
