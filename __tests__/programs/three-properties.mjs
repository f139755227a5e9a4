// A program, as three.js is an ES module only and Jest here loads CommonJS.
'use proto';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import 'proto-ops/three';
import * as THREE from 'three';
import { Color, Matrix3, Matrix4, Quaternion, Vector2, Vector3, Vector4 } from 'three';
import { check } from './check.cjs';

const settings = JSON.parse(process.argv[2]);
const number = fc.double({ min: -50, max: 50, noNaN: true });

function valuesOf(Type) {
  if (Type === Number) return number;
  return fc.array(number, { minLength: 16, maxLength: 16 }).map((parts) => new Type().fromArray(parts));
}

const operators = {
  '*': (a, b) => a * b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '/': (a, b) => a / b,
  '==': (a, b) => [a == b, a != b, a == a.clone()],
};

/** Checks that `operate` gives what `callMethods` gives, and changes neither operand. */
function checkAgreement(name, [Left, Right], operate, callMethods) {
  const agrees = (a, b) => {
    const contents = () => [a.toArray?.(), b.toArray?.()];
    const before = contents();
    assert.deepEqual(operate(a, b), callMethods(a, b));
    assert.deepEqual(contents(), before);
  };
  check(name, () => fc.assert(fc.property(valuesOf(Left), valuesOf(Right), agrees), settings));
}

function checkOperator(Left, sign, Right, callMethods) {
  checkAgreement(`${Left.name} ${sign} ${Right.name}`, [Left, Right], operators[sign], callMethods);
}

const onLeft = (method) => (a, b) => a.clone()[method](b);
const onRight = (method) => (a, b) => b.clone()[method](a);
const vectors = [Vector2, Vector3, Vector4];

for (const Type of [...vectors, Color, Matrix3, Matrix4, Quaternion]) {
  checkOperator(Type, '*', Type, onLeft('multiply'));
  checkOperator(Type, '==', Type, (a, b) => [a.equals(b), !a.equals(b), true]);
}
for (const Type of [...vectors, Color, Matrix3, Matrix4]) {
  checkOperator(Type, '*', Number, onLeft('multiplyScalar'));
  checkOperator(Number, '*', Type, onRight('multiplyScalar'));
}
for (const Type of [...vectors, Color]) {
  checkOperator(Type, '+', Type, onLeft('add'));
  checkOperator(Type, '-', Type, onLeft('sub'));
}
for (const Type of vectors) {
  const divideEachPart = (a, b) => new Type(...a.toArray().map((part, index) => part / b.getComponent(index)));
  checkOperator(Type, '/', Number, onLeft('divideScalar'));
  checkOperator(Type, '/', Type, divideEachPart);
  checkAgreement(`-${Type.name}`, [Type, Number], (a) => -a, onLeft('negate'));
}
checkOperator(Quaternion, '*', Vector3, onRight('applyQuaternion'));
checkOperator(Matrix3, '*', Vector2, onRight('applyMatrix3'));
checkOperator(Matrix3, '*', Vector3, onRight('applyMatrix3'));
checkOperator(Matrix4, '*', Vector3, onRight('applyMatrix4'));
checkOperator(Matrix4, '*', Vector4, onRight('applyMatrix4'));

function checkRefusal(name, mistake) {
  check(`${name} is refused`, () => assert.throws(mistake, { code: 'no-operator' }));
}

checkRefusal('Vector3 + Vector2', () => new Vector3() + new Vector2());
checkRefusal('Vector3 + Number', () => new Vector3() + 1);
checkRefusal('Number / Vector3', () => 1 / new Vector3());
checkRefusal('Vector3 * Matrix4', () => new Vector3() * new Matrix4());
checkRefusal('-Color', () => -new Color());

if (Number(THREE.REVISION) >= 167) {
  check('Matrix2 multiplies and compares, and Euler compares', () => {
    const turn = new THREE.Matrix2(0, -1, 1, 0);
    const shear = new THREE.Matrix2(1, 2, 0, 1);
    assert.deepEqual(
      [turn * shear, 2 * turn, turn * new Vector2(3, 4)],
      [new THREE.Matrix2(0, -1, 1, 2), new THREE.Matrix2(0, -2, 2, 0), new Vector2(-4, 3)],
    );
    assert.deepEqual([turn == turn * 1, turn == shear, new THREE.Euler(1) == new THREE.Euler(1)], [true, false, true]);
  });
}

const classesWithNoSums =
  'Matrix2 Euler Box2 Box3 Sphere Plane SphericalHarmonics3 Spherical Cylindrical Frustum Line3 Ray Triangle';
for (const name of classesWithNoSums.split(' ')) {
  if (name === 'Matrix2' && !THREE.Matrix2) continue;
  const value = new THREE[name]();
  checkRefusal(`${name} + ${name}`, () => value + value);
  checkRefusal(`${name} / Number`, () => value / 2);
  checkRefusal(`-${name}`, () => -value);
  checkRefusal(`${name} < ${name}`, () => value < value);
}

const changes = {
  Ray: (ray) => ray.origin.setX(1),
  Line3: (line) => line.end.setX(1),
  Triangle: (triangle) => triangle.c.setX(1),
  Frustum: (frustum) => frustum.planes[5].negate(),
  Spherical: (point) => (point.phi = 1),
  Cylindrical: (point) => (point.y = 1),
};
for (const [name, change] of Object.entries(changes)) {
  check(`${name} == ${name}`, () => {
    const [value, equal, changed] = [0, 1, 2].map(() => new THREE[name]());
    change(changed);
    const alike = Object.keys(changes).filter((other) => value == new THREE[other]());
    assert.deepEqual([value == equal, value != equal, value == changed, alike], [true, false, false, [name]]);
  });
}

check("a subclass's constructor may take other arguments than clone() would give it", () => {
  class Labelled extends Vector3 {
    constructor(label, x, y, z) {
      super(x, y, z);
      this.label = label.toUpperCase();
    }
  }
  const labelled = new Labelled('a', 1, 2, 3);
  assert.deepStrictEqual(
    [labelled + labelled, 2 * labelled, -labelled],
    [new Vector3(2, 4, 6), new Vector3(2, 4, 6), new Vector3(-1, -2, -3)],
  );
});
