import { badArgument, notATerminal, treeAsValue } from '../errors';
import type { Tag } from '../operators';
import { conditionKey, hasKey, hasOwn, treeKey } from '../protocol';
import { sharedState } from '../state/shared-state';
import { turnOnForTrees, trees } from '../state/feature-flags';
import type { Construct, Domain, DomainLabel } from './domain-types';
import { excerpt, infix } from './infix';
import { summarise } from './summary';

/** Exists only for the type checker. */
declare const domainType: unique symbol;
export type DomainKey = typeof domainType;

function addLabel(domain: Domain): DomainLabel {
  const label = Object.defineProperty({ name: domain.name }, 'domain', { value: domain }) as DomainLabel;
  Reflect.defineProperty(domain, 'label', { value: label });
  return label;
}

/**
 * A node of an expression tree. Operators in a scope, `terminal` and `makeExpr` build them.
 * Extend it, and give the subclass to `generator`, to add members to a domain's trees.
 * `Value` is the type that it evaluates to, and `D` describes its domain.
 */
export class Expr<Value = unknown, D = unknown> {
  declare readonly [domainType]: D;
  // `declare` keeps class fields, which are slow in a base class with many subclasses, out of the output.
  declare readonly tag: Tag;
  declare readonly children: readonly Expr[];
  declare private readonly $domain: DomainLabel;
  declare private held: Value;
  /**
   * @internal What makes nodes of this class. It lives on the prototype, under a name and not a symbol, because then
   * V8 can treat it as a constant and inline the whole construction, however many classes of tree there are.
   */
  declare readonly $construct: Construct;
  /** @internal Identifies a tree by a plain read, which is much faster than checking for `treeKey` with `in`. */
  declare readonly $brand: typeof treeKey;

  /** Called by generators. A subclass's own constructor must pass on all of its arguments. */
  constructor(tag: Tag, children: readonly Expr[], domain: Domain, value?: Value, host?: Expr<Value, D>) {
    if (!trees.on) turnOnForTrees();
    if (!domain) throw badArgument('new Expr()', 'all of its arguments (use terminal())', domain);
    const label = domain.label ?? addLabel(domain);
    // A callable tree is a function, which stands in for `this` so that it gets the subclass's fields too.
    if (host) return Object.assign(host, { tag, children, $domain: label, held: value });
    this.tag = tag;
    this.children = children;
    this.$domain = label;
    this.held = value as Value;
  }

  /** The language that the tree belongs to. */
  get domain(): Domain {
    return this.$domain.domain;
  }

  /** What a terminal holds; `undefined` on any other node. */
  get value(): Value {
    return this.held;
  }

  set value(value: Value) {
    if (this.tag !== 'terminal') throw notATerminal(this.tag);
    this.held = value;
    sharedState.writes++;
    sharedState.writeLogs?.forEach((log) => log.push(this));
    sharedState.watchers?.get(this)?.forEach((watch) => watch(this as never));
  }

  /** The tree as infix source. */
  toString(): string {
    return infix(this);
  }

  [Symbol.toPrimitive](hint: string): string {
    if (hint !== 'string') throw treeAsValue(excerpt(this));
    return this.toString();
  }

  /** Also true of trees from another copy of the runtime. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return this === Expr ? isExpr(value) : Function[Symbol.hasInstance].call(this, value);
  }
}

export const constructPlain: Construct = (tag, children, domain, value) => new Expr(tag, children, domain, value);

Object.defineProperties(Expr.prototype, {
  $construct: { value: constructPlain },
  $brand: { value: treeKey },
  [treeKey]: { value: true },
  [conditionKey]: { value: true },
  [Symbol.for('nodejs.util.inspect.custom')]: {
    value(this: Expr): string {
      return `Expr(${infix(this, 1000)})`;
    },
  },
  // The class does not declare this method, so that a wrapper is free to have a `toJSON` of any type.
  toJSON: {
    // Jest and Vitest call it with no argument, to print the tree. `JSON.stringify` passes a key, and gets the fields.
    value(this: Expr, key?: string): object {
      return key === undefined ? summarise(this) : { ...this, $domain: undefined, domain: this.domain };
    },
    writable: true,
  },
  // Before it prints a diff, Jest copies both values, and by default reads every inherited getter too. A wrapper's
  // getter may throw, or build a new tree each time. This limits the copy to the fields.
  [Symbol.for('@jest/serializableProperties')]: {
    get(this: object): string[] {
      return Object.keys(this);
    },
  },
});

/** Whether `value` is a tree. */
export function isExpr(value: unknown): value is Expr {
  return hasKey(value, treeKey);
}

/**
 * Whether the terminal uses the `value` accessor of `Expr`, which counts writes. If a wrapper overrides that accessor,
 * the value can change unnoticed, and so must never be cached.
 */
export function countsWrites(terminal: object): boolean {
  if (hasOwn(terminal, 'value')) return hasOwn(terminal, treeKey);
  return countsWrites(Object.getPrototypeOf(terminal));
}
