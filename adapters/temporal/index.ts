// `import 'proto-ops/temporal'` gives operators to Temporal's objects, native or from a polyfill.
import { defer, defineOperators, ProtoError } from '../../runtime/index';

interface Temporal extends Record<'add' | 'subtract' | 'since' | 'equals', (other: unknown) => unknown> {
  readonly constructor: { compare(a: unknown, b: unknown): number; from(text: string): unknown };
  negated(): unknown;
}

const moments = ['Instant', 'ZonedDateTime', 'PlainDate', 'PlainTime', 'PlainDateTime', 'PlainYearMonth'];

function kindOf(value: unknown): string | undefined {
  const tag: unknown = (Object(value) as Record<symbol, unknown>)[Symbol.toStringTag];
  return typeof tag === 'string' && tag.startsWith('Temporal.') ? tag.slice('Temporal.'.length) : undefined;
}

/** A duration, or an object such as `{ days: 1 }`. */
const isDuration = (value: unknown): boolean =>
  kindOf(value) === 'Duration' || (Object(value) === value && Object.getPrototypeOf(value) === Object.prototype);

/** The same, for where any other object has to be told from it. */
const isLength = (value: unknown): boolean =>
  isDuration(value) &&
  (!!kindOf(value) ||
    Object.keys(value as object).some((key) => /^(?:year|month|week|day|hour|minute|\w*second)s$/.test(key)));

const canMove = (value: unknown): boolean => kindOf(value) === 'Duration' || moments.includes(kindOf(value) ?? '');

/** The methods would convert the second operand, and so drop a time or a zone in silence. */
function areAlike(a: unknown, b: unknown): boolean {
  if (kindOf(a) === kindOf(b)) return true;
  const [first, second] = [a, b].map((value) => kindOf(value) ?? (value instanceof Date ? 'Date' : undefined));
  if (!first || !second) return false;
  throw new ProtoError(
    'no-operator',
    `A ${first} and a ${second} are unlike kinds. Convert one to the other's kind first.`,
  );
}

/** Another implementation would read the value as a bag of fields, and miss its calendar. Its text has all of it. */
const likeFirst = (a: Temporal, b: Temporal): unknown =>
  b.constructor === a.constructor ? b : a.constructor.from(String(b));

/** Below zero if `a` comes first, or `undefined` if the two have no order. */
function orderOf(a: Temporal, b: Temporal): number | undefined {
  if (isLength(a) && isLength(b)) return (kindOf(a) ? a : b).constructor.compare(a, b);
  return areAlike(a, b) && canMove(a) ? a.constructor.compare(a, likeFirst(a, b)) : undefined;
}

const ordering = (test: (order: number) => boolean) => (a: Temporal, b: Temporal) => {
  const order = orderOf(a, b);
  return order === undefined ? defer : test(order);
};

const definitions = {
  plus: (a: Temporal, b: Temporal) =>
    canMove(a) && isDuration(b) ? a.add(b) : canMove(b) && isDuration(a) ? b.add(a) : defer,
  minus(a: Temporal, b: Temporal) {
    if (!canMove(a)) return isLength(a) && isLength(b) ? (b.negated() as Temporal).add(a) : defer;
    return isDuration(b) ? a.subtract(b) : areAlike(a, b) ? a.since(likeFirst(a, b)) : defer;
  },
  negate: (a: Temporal) => (kindOf(a) === 'Duration' ? a.negated() : defer),
  less: ordering((order) => order < 0),
  greater: ordering((order) => order > 0),
  lessEqual: ordering((order) => order <= 0),
  greaterEqual: ordering((order) => order >= 0),
  equalTo(a: Temporal, b: Temporal) {
    if (isLength(a) && isLength(b)) return orderOf(a, b) === 0;
    return areAlike(a, b) ? a.equals(likeFirst(a, b)) : defer;
  },
};

for (const kind of [...moments, 'Duration', 'PlainMonthDay'])
  defineOperators<Temporal>({ key: Symbol.toStringTag, value: `Temporal.${kind}` }, definitions);
