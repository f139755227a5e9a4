// `import 'proto-ops/three'` gives three.js's maths classes their operators. Each works on a copy.
import { defer, defineOperators } from '../../runtime/index';

/** The name of a class, as its flag spells it. */
type Kind = string;
type Maths = Record<string, (operand?: unknown) => unknown>;

/** Two kinds of operand, and the method that a copy of the left one gets; with `onRight`, a copy of the right one. */
type Case = readonly [left: Kind, right: Kind, method: string, onRight?: true];

function isA(kind: Kind, value: unknown): boolean {
  return kind === 'number'
    ? typeof value === 'number'
    : (value as Record<string, unknown> | undefined)?.[`is${kind}`] === true;
}

/** An instance of three.js's own class, the one with `method`. `clone()` would call a subclass's constructor wrongly. */
function blankOf(original: unknown, method: string): Maths {
  let base: { constructor: new () => Maths } = Object.getPrototypeOf(original);
  for (let above; method in (above = Object.getPrototypeOf(base) ?? {});) base = above;
  return new base.constructor();
}

const copyOf = (original: unknown): Maths => blankOf(original, 'copy').copy!(original) as Maths;

const equality = (kind: Kind) => (a: Maths, b: Maths) => (isA(kind, a) && isA(kind, b) ? a.equals!(b) : defer);

function among(...cases: Case[]): (a: unknown, b: unknown) => unknown {
  return (a, b) => {
    for (const [left, right, method, onRight] of cases) {
      if (isA(left, a) && isA(right, b)) return onRight ? copyOf(b)[method]!(a) : copyOf(a)[method]!(b);
    }
    return defer;
  };
}

/** Older releases have no `Vector4.divide`. */
function byComponent(a: Maths, b: Maths): unknown {
  const divisors = b.toArray!() as number[];
  return copyOf(a).fromArray!((a.toArray!() as number[]).map((component, index) => component / divisors[index]!));
}

const scaling = (kind: Kind): Case[] => [
  [kind, 'number', 'multiplyScalar'],
  ['number', kind, 'multiplyScalar', true],
];
const sums = (kind: Kind) => ({ plus: among([kind, kind, 'add']), minus: among([kind, kind, 'sub']) });

/** three.js marks each class with a flag such as `isVector3`, which every copy of the library shares. */
function define(kind: Kind, products: Case[], others: object = {}): void {
  defineOperators<Maths>(
    { key: `is${kind}`, value: true },
    {
      equalTo: equality(kind),
      multiplies: among([kind, kind, 'multiply'], ...products),
      ...others,
    },
  );
}

for (const kind of ['Vector2', 'Vector3', 'Vector4'] as const) {
  const byNumber = among([kind, 'number', 'divideScalar']);
  define(kind, scaling(kind), {
    ...sums(kind),
    divides: (a: Maths, b: Maths) => (isA(kind, a) && isA(kind, b) ? byComponent(a, b) : byNumber(a, b)),
    negate: (a: Maths) => copyOf(a).negate!(),
  });
}
define('Color', scaling('Color'), sums('Color'));
define('Quaternion', [['Quaternion', 'Vector3', 'applyQuaternion', true]]);
define('Matrix3', [
  ...scaling('Matrix3'),
  ['Matrix3', 'Vector2', 'applyMatrix3', true],
  ['Matrix3', 'Vector3', 'applyMatrix3', true],
]);
define('Matrix4', [
  ...scaling('Matrix4'),
  ['Matrix4', 'Vector3', 'applyMatrix4', true],
  ['Matrix4', 'Vector4', 'applyMatrix4', true],
]);

type Square = readonly [number, number, number, number];
const elementsOf = (matrix: unknown): Square => (matrix as { elements: Square }).elements;

/** A Matrix2 has no arithmetic of its own. Its elements are in column order. */
function matrix2Product(a: unknown, b: unknown): unknown {
  const [matrix, other] = isA('Matrix2', a) ? [a, b] : [b, a];
  const [p, q, r, s] = elementsOf(matrix);
  const apply = (x: number, y: number): number[] => [p * x + r * y, q * x + s * y];
  if (typeof other === 'number')
    return blankOf(matrix, 'identity').fromArray!([p, q, r, s].map((element) => element * other));
  if (isA('Vector2', b)) return copyOf(b).fromArray!(apply(...((b as Maths).toArray!() as [number, number])));
  if (!isA('Matrix2', other)) return defer;
  const [t, u, v, w] = elementsOf(other);
  return blankOf(matrix, 'identity').fromArray!([...apply(t, u), ...apply(v, w)]);
}

defineOperators(
  { key: 'isMatrix2', value: true },
  {
    multiplies: matrix2Product,
    equalTo: (a: unknown, b: unknown) =>
      isA('Matrix2', a) && isA('Matrix2', b)
        ? elementsOf(a).every((element, index) => element === elementsOf(b)[index])
        : defer,
  },
);

// The rest have no arithmetic: Euler angles do not add up. With one operator, they refuse the others, and give no NaN.
for (const kind of ['Euler', 'Box2', 'Box3', 'Sphere', 'Plane', 'SphericalHarmonics3']) {
  defineOperators({ key: `is${kind}`, value: true }, { equalTo: equality(kind) });
}

/** Spherical and Cylindrical, Frustum, Line3, Ray and Triangle have no flag, nor has an old Sphere, but each has one of these methods. */
const telltales = [
  'setFromCartesianCoords',
  'setFromProjectionMatrix',
  'closestPointToPointParameter',
  'recast',
  'getBoundingBox',
  'getBarycoord',
];
const telltaleOf = (value: unknown): string | undefined => telltales.find((method) => method in Object(value));
const isShape = (value: unknown): boolean => 'clone' in Object(value) && telltaleOf(value) !== undefined;

/** Spherical, Cylindrical and Frustum have no `equals`. Their fields are numbers, or a list of planes. */
function areEqual(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  if ('equals' in a) return !!(a as Maths).equals!(b);
  return Object.entries(a).every(([key, value]) => areEqual(value, (b as Record<string, unknown>)[key]));
}

defineOperators(isShape, {
  equalTo: (a: Maths, b: Maths) =>
    isShape(a) && isShape(b) && telltaleOf(a) === telltaleOf(b) ? areEqual(a, b) : defer,
});
