// A tracer is what a lifted function gets in place of a column, a tree or a decimal. It holds that value where the
// function cannot see it, and otherwise looks as much like a primitive as an object can: it has no properties, and is
// no instance of Object. operators.ts gives it JavaScript's operators.
import { binary } from '../dispatch/binary';
import { sharedState } from '../state/shared-state';
import type { Lifting, PlainType } from './protocol';
import { refusals } from './refusals';

/** What the tracers of one call have in common. */
export interface Target {
  readonly lifting: Lifting;
  /** One of the arguments. */
  readonly sample: unknown;
  /** Whether any choice with `mayBeUndefined` has been made. */
  hasUndefinedChoice: boolean;
}

/** One value of the target. It has no `type` if it stands for no single JavaScript value, as a vector does not. */
export interface Single {
  readonly kind: 'single';
  readonly type: PlainType | undefined;
  readonly raw: unknown;
  /** Whether it is certainly not null, as a computed number is not. SQL has to use NULL for NaN, so it could not tell. */
  readonly isPresent?: boolean;
}

/**
 * `condition ? yes : no`, for branches that are not both numbers or both booleans. Operators are applied to each branch,
 * so `(x > 0 ? 'up' : 'down') === 'up'` needs no strings in the target.
 */
export interface Choice {
  readonly kind: 'choice';
  readonly condition: Tracer;
  readonly yes: unknown;
  readonly no: unknown;
  /** The number of its branches, counting those of nested choices. */
  readonly size: number;
  /** Whether one of those is `undefined`. JavaScript notices that in ways that a tracer cannot follow, as in `f(x = 0)`. */
  readonly mayBeUndefined: boolean;
}

export class Tracer {
  readonly #target: Target;
  readonly #content: Single | Choice;

  constructor(target: Target, content: Single | Choice) {
    this.#target = target;
    this.#content = content;
  }

  static is(value: unknown): value is Tracer {
    return typeof value === 'object' && value !== null && #content in value;
  }

  /** Throws if the tracer has outlived its call, or stands for no single value. */
  static open(tracer: Tracer): Single | Choice {
    const content = tracer.#content;
    if (!Object.is(tracer.#target, sharedState.trace)) throw refusals.escaped();
    if (content.kind === 'single' && !content.type) throw refusals.notOneValue(content.raw);
    return content;
  }

  static targetOf(tracer: Tracer): Target {
    return tracer.#target;
  }
}

/** The number that a tracer stands for, which only a known value such as a decimal has. `use` is for the message. */
export function exactNumberOf(tracer: Tracer, use: string): number {
  const content = Tracer.open(tracer);
  const { lifting } = Tracer.targetOf(tracer);
  if (content.kind === 'choice' || !lifting.toNumber) throw refusals.conversion(use);
  const number = lifting.toNumber(content.raw);
  if (!Number.isNaN(number) && !binary('equalTo', content.raw, number)) throw refusals.inexact(use, content.raw);
  return number;
}

/** What reading a property of the primitive would give. A number has only the members of its prototype. */
function propertyOf(tracer: Tracer, key: string): unknown {
  const content = Tracer.open(tracer);
  if (content.kind === 'choice' || content.type === 'string') throw refusals.conversion(`read '${key}' of this value`);
  if (key === 'toJSON') return () => exactNumberOf(tracer, 'turn this value into JSON');
  const member: unknown = Reflect.get(Number.prototype, key);
  if (typeof member !== 'function') return undefined;
  const number = exactNumberOf(tracer, `call ${key}() on this value`);
  return (...args: unknown[]): unknown => Reflect.apply(member, number, args);
}

/** Makes tracers look like primitives. It is a function, so that bundles without `lift` can leave all of this out. */
export function disguiseTracers(): void {
  const properties = new Proxy(Object.create(null), {
    get: (_, key, tracer) => (typeof key === 'string' && Tracer.is(tracer) ? propertyOf(tracer, key) : undefined),
  });
  Object.setPrototypeOf(Tracer.prototype, properties);
  Object.defineProperties(Tracer.prototype, {
    constructor: { value: Number },
    [Symbol.toPrimitive]: {
      value(this: Tracer, hint: string): number {
        return exactNumberOf(
          this,
          hint === 'string' ? 'use this value as text or as a key' : 'use this as a plain number',
        );
      },
    },
    [Symbol.toStringTag]: {
      get(this: Tracer): string {
        const content = Tracer.open(this);
        if (content.kind === 'choice' || content.type !== 'number') throw refusals.conversion('ask for its class');
        return 'Number';
      },
    },
  });
}
