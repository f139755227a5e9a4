// `==` for the maths classes that have no flag such as `isVector3`. Each is recognised by a method instead.
import { defer } from '../../runtime/index';

const identifyingMethods = [
  'setFromCartesianCoords', // Spherical and Cylindrical
  'setFromProjectionMatrix', // Frustum
  'closestPointToPointParameter', // Line3
  'recast', // Ray
  'getBoundingBox', // Sphere, in older releases
  'getBarycoord', // Triangle
];

function identifyingMethodOf(value: unknown): string | undefined {
  return identifyingMethods.find((method) => method in Object(value));
}

export const isShape = (value: unknown): boolean =>
  'clone' in Object(value) && identifyingMethodOf(value) !== undefined;

const hasEquals = (value: object): value is { equals(other: unknown): unknown } => 'equals' in value;

/**
 * Spherical, Cylindrical and Frustum have no `equals`, so their fields are compared: numbers, or an array of planes.
 */
function areEqual(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  if (hasEquals(a)) return !!a.equals(b);
  return Object.entries(a).every(([key, value]) => areEqual(value, Reflect.get(b, key)));
}

function equalTo(a: unknown, b: unknown): unknown {
  const areSameKind = isShape(a) && isShape(b) && identifyingMethodOf(a) === identifyingMethodOf(b);
  return areSameKind ? areEqual(a, b) : defer;
}

export const shapeOperators = { equalTo };
