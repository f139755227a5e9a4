// `import 'proto-ops/three'` gives operators to three.js's vectors, matrices, colours and other maths classes.
//
// three.js's own methods change their object in place, which an operator must not do. So each operator calls the method
// on a copy: `a + b` is `copyOf(a).add(b)`, and `matrix * vector` is `copyOf(vector).applyMatrix4(matrix)`.
import { defer, defineOperators } from '../../runtime/index';
import { brandOf, copyOf, isInstance, type ClassName, type MathObject, type MutatingMethod } from './classes';
import { matrix2Operators } from './matrix2';
import { isShape, shapeOperators } from './shapes';

type BinaryOperator = (a: unknown, b: unknown) => unknown;

/** One meaning of an operator. `left` and `right` are each the name of a class, or 'number'. */
interface Overload {
  readonly left: string;
  readonly right: string;
  /** The operand that is copied. `method` is called on that copy, with the other operand. */
  readonly receiver: 'left' | 'right';
  readonly method: MutatingMethod;
}

function hasType(type: string, value: unknown): boolean {
  return type === 'number' ? typeof value === 'number' : isInstance(type, value);
}

/** Makes an operator that uses the first overload that fits its operands. */
function overloaded(...overloads: Overload[]): BinaryOperator {
  return (a, b) => {
    for (const { left, right, receiver, method } of overloads) {
      if (!hasType(left, a) || !hasType(right, b)) continue;
      return receiver === 'left' ? copyOf(a)[method](b) : copyOf(b)[method](a);
    }
    return defer;
  };
}

/** Both operands are of one class. */
function sameClass(className: ClassName, method: MutatingMethod): Overload {
  return { left: className, right: className, receiver: 'left', method };
}

/** `*` with a number on either side. */
function scaling(className: ClassName): Overload[] {
  return [
    { left: className, right: 'number', receiver: 'left', method: 'multiplyScalar' },
    { left: 'number', right: className, receiver: 'right', method: 'multiplyScalar' },
  ];
}

/** `matrix * vector` or `quaternion * vector`. In three.js, it is the vector that has the method. */
function transforming(transform: ClassName, vector: ClassName, method: MutatingMethod): Overload {
  return { left: transform, right: vector, receiver: 'right', method };
}

function equality(className: ClassName): BinaryOperator {
  return (a, b) => (isInstance(className, a) && isInstance(className, b) ? a.equals(b) : defer);
}

/** This does not call `divide`, because Vector4 lacks it in older releases. */
function divideComponents(a: MathObject, b: MathObject): MathObject {
  const divisors = b.toArray();
  const quotients = a.toArray().map((component, index) => component / divisors[index]!);
  return copyOf(a).fromArray(quotients);
}

function division(className: ClassName): BinaryOperator {
  const divideByNumber = overloaded({ left: className, right: 'number', receiver: 'left', method: 'divideScalar' });
  return (a, b) =>
    isInstance(className, a) && isInstance(className, b) ? divideComponents(a, b) : divideByNumber(a, b);
}

/** `==`, and `*` between two objects of the class, and any further overloads of `*`. */
function equalityAndProducts(className: ClassName, products: Overload[]): Record<string, BinaryOperator> {
  return { equalTo: equality(className), multiplies: overloaded(sameClass(className, 'multiply'), ...products) };
}

function sumAndDifference(className: ClassName): Record<string, BinaryOperator> {
  return { plus: overloaded(sameClass(className, 'add')), minus: overloaded(sameClass(className, 'sub')) };
}

for (const vector of ['Vector2', 'Vector3', 'Vector4']) {
  defineOperators<MathObject>(brandOf(vector), {
    ...equalityAndProducts(vector, scaling(vector)),
    ...sumAndDifference(vector),
    divides: division(vector),
    negate: (a) => copyOf(a).negate(),
  });
}

defineOperators(brandOf('Color'), { ...equalityAndProducts('Color', scaling('Color')), ...sumAndDifference('Color') });

defineOperators(
  brandOf('Quaternion'),
  equalityAndProducts('Quaternion', [transforming('Quaternion', 'Vector3', 'applyQuaternion')]),
);

defineOperators(
  brandOf('Matrix3'),
  equalityAndProducts('Matrix3', [
    ...scaling('Matrix3'),
    transforming('Matrix3', 'Vector2', 'applyMatrix3'),
    transforming('Matrix3', 'Vector3', 'applyMatrix3'),
  ]),
);

defineOperators(
  brandOf('Matrix4'),
  equalityAndProducts('Matrix4', [
    ...scaling('Matrix4'),
    transforming('Matrix4', 'Vector3', 'applyMatrix4'),
    transforming('Matrix4', 'Vector4', 'applyMatrix4'),
  ]),
);

defineOperators(brandOf('Matrix2'), matrix2Operators);

// The remaining classes have no arithmetic. For example, adding Euler angles does not combine their rotations. But once
// a class overloads any operator, the runtime throws for the ones that it lacks, where JavaScript would silently give
// NaN.
for (const className of ['Euler', 'Box2', 'Box3', 'Sphere', 'Plane', 'SphericalHarmonics3'])
  defineOperators(brandOf(className), { equalTo: equality(className) });

defineOperators({ predicate: isShape }, shapeOperators);
