// `import 'proto-ops/temporal'` gives operators to Temporal's objects, whether they are native or from a polyfill.
//
//   date + { days: 1 }    →    date.add({ days: 1 })
//   end - start           →    end.since(start)
//   start < end           →    Temporal.PlainDate.compare(start, end) < 0
//
// Objects are recognised by their `Symbol.toStringTag`, such as 'Temporal.PlainDate', so nothing has to be imported.
import { defer, defineLifting, defineOperators, ProtoError } from '../../runtime/index';

/** An object of any Temporal class. Each class has only some of these methods. */
interface TemporalObject extends Record<'add' | 'subtract' | 'since' | 'equals', (other: unknown) => unknown> {
  readonly constructor: { compare(a: unknown, b: unknown): number; from(value: unknown): TemporalObject };
  negated(): TemporalObject;
}

/** The classes that stand for a point in time. */
const pointClasses = ['Instant', 'ZonedDateTime', 'PlainDate', 'PlainTime', 'PlainDateTime', 'PlainYearMonth'];

/** These can be ordered, and a duration can be added to them. The one other class, PlainMonthDay, has only `equals`. */
const arithmeticClasses = [...pointClasses, 'Duration'];

const tagPrefix = 'Temporal.';

/** The name of the value's Temporal class, such as 'PlainDate', or `undefined` for any other value. */
function classOf(value: unknown): string | undefined {
  const tag: unknown = Object(value)[Symbol.toStringTag];
  return typeof tag === 'string' && tag.startsWith(tagPrefix) ? tag.slice(tagPrefix.length) : undefined;
}

const hasArithmetic = (value: unknown): boolean => arithmeticClasses.includes(classOf(value) ?? '');

const isPlainObject = (value: unknown): value is object =>
  Object(value) === value && Object.getPrototypeOf(value) === Object.prototype;

/**
 * Whether to pass the value to `add` or `subtract`. Any plain object is passed, so that Temporal reports a wrong one.
 */
const mayBeDuration = (value: unknown): boolean => classOf(value) === 'Duration' || isPlainObject(value);

const durationUnit = /^(?:year|month|week|day|hour|minute|\w*second)s$/;

/** A Duration, or an object such as `{ days: 1 }`. This stricter check is for where any other object is no error. */
function isDuration(value: unknown): boolean {
  if (classOf(value)) return mayBeDuration(value);
  return isPlainObject(value) && Object.keys(value).some((key) => durationUnit.test(key));
}

/** Like `classOf`, but it names a Date too. */
function timeClassOf(value: unknown): string | undefined {
  return classOf(value) ?? (value instanceof Date ? 'Date' : undefined);
}

/**
 * Whether the operands are of one class. It throws for two different classes of time. Temporal's own methods would
 * convert the second operand, and so would silently drop a time of day or a time zone.
 */
function checkSameClass(a: unknown, b: unknown): boolean {
  if (classOf(a) === classOf(b)) return true;
  const first = timeClassOf(a);
  const second = timeClassOf(b);
  if (!first || !second) return false;
  throw new ProtoError(
    'no-operator',
    `A ${first} and a ${second} are unlike kinds. Convert one to the other's kind first.`,
  );
}

/**
 * Converts `value` to the implementation of Temporal that `model` comes from. One implementation reads an object of
 * another as a set of fields, and misses its calendar. The object's string has all of the information.
 */
function inImplementationOf(model: TemporalObject, value: TemporalObject): TemporalObject {
  return value.constructor === model.constructor ? value : model.constructor.from(String(value));
}

/** A negative number if `a` comes first, 0 or a positive number otherwise, or `undefined` if the two have no order. */
function compare(a: TemporalObject, b: TemporalObject): number | undefined {
  if (isDuration(a) && isDuration(b)) {
    // One of them may be a plain object.
    const duration = classOf(a) ? a : b;
    return duration.constructor.compare(a, b);
  }
  if (!checkSameClass(a, b) || !hasArithmetic(a)) return undefined;
  return a.constructor.compare(a, inImplementationOf(a, b));
}

function ordering(holdsFor: (order: number) => boolean): (a: TemporalObject, b: TemporalObject) => unknown {
  return (a, b) => {
    const order = compare(a, b);
    return order === undefined ? defer : holdsFor(order);
  };
}

function plus(a: TemporalObject, b: TemporalObject): unknown {
  if (hasArithmetic(a) && mayBeDuration(b)) return a.add(b);
  if (hasArithmetic(b) && mayBeDuration(a)) return b.add(a);
  return defer;
}

function minus(a: TemporalObject, b: TemporalObject): unknown {
  if (hasArithmetic(a)) {
    if (mayBeDuration(b)) return a.subtract(b);
    return checkSameClass(a, b) ? a.since(inImplementationOf(a, b)) : defer;
  }
  // In `{ hours: 1 } - duration`, only the right operand has methods.
  return isDuration(a) && isDuration(b) ? b.negated().add(a) : defer;
}

/**
 * Reads a short form, such as '2024-01-31' or `{ year: 2024, month: 1, day: 31 }`, as an object of `model`'s class. The
 * result is `undefined` for an object that is no such form, which is simply not equal. A string that is none throws.
 */
function fromShortForm(model: TemporalObject, value: unknown): TemporalObject | undefined {
  try {
    return model.constructor.from(value);
  } catch (error) {
    const { name } = error as Error;
    if (typeof value !== 'string' && (name === 'TypeError' || name === 'RangeError')) return undefined;
    throw error;
  }
}

function equalTo(a: TemporalObject, b: TemporalObject): unknown {
  const [model, given] = classOf(a) ? [a, b] : [b, a];
  const other = checkSameClass(a, b) ? inImplementationOf(model, given) : fromShortForm(model, given);
  if (!other) return defer;
  // A Duration has no `equals`.
  return classOf(model) === 'Duration' ? compare(model, other) === 0 : model.equals(other);
}

const definitions = {
  plus,
  minus,
  negate: (a: TemporalObject) => (classOf(a) === 'Duration' ? a.negated() : defer),
  less: ordering((order) => order < 0),
  greater: ordering((order) => order > 0),
  lessEqual: ordering((order) => order <= 0),
  greaterEqual: ordering((order) => order >= 0),
  equalTo,
};

for (const className of [...arithmeticClasses, 'PlainMonthDay']) {
  const brand = { key: Symbol.toStringTag, value: tagPrefix + className };
  defineOperators<TemporalObject>(brand, definitions);
  // `lift` would take anything that has `<` for a kind of number.
  defineLifting(brand, { typeOf: () => 'object' });
}
