// A program, as three.js is an ES module only and Jest here loads CommonJS.
'use proto';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import 'proto-ops/three';
import * as THREE from 'three';
import { Color, Matrix3, Matrix4, Quaternion, Vector2, Vector3, Vector4 } from 'three';

const k = fc.double({ min: -50, max: 50, noNaN: true });
const any = (Type) => fc.array(k, { minLength: 16, maxLength: 16 }).map((parts) => new Type().fromArray(parts));
const [times, plus, minus, over] = [(a, b) => a * b, (a, b) => a + b, (a, b) => a - b, (a, b) => a / b];
const onLeft = (method) => (a, b) => a.clone()[method](b);
const onRight = (method) => (a, b) => b.clone()[method](a);
const vectors = [Vector2, Vector3, Vector4];
const all = [...vectors, Color, Matrix3, Matrix4, Quaternion];

const cases = [
  ...all.flatMap((Type) => [
    [any(Type), any(Type), times, onLeft('multiply')],
    [any(Type), any(Type), (a, b) => [a == b, a != b, a == a.clone()], (a, b) => [a.equals(b), !a.equals(b), true]],
  ]),
  ...all.slice(0, -1).flatMap((Type) => [
    [any(Type), k, times, onLeft('multiplyScalar')],
    [k, any(Type), times, onRight('multiplyScalar')],
  ]),
  ...[...vectors, Color].flatMap((Type) => [
    [any(Type), any(Type), plus, onLeft('add')],
    [any(Type), any(Type), minus, onLeft('sub')],
  ]),
  ...vectors.flatMap((Type) => [
    [any(Type), k, over, onLeft('divideScalar')],
    [any(Type), any(Type), over, (a, b) => new Type(...a.toArray().map((part, index) => part / b.getComponent(index)))],
    [any(Type), k, (a) => -a, onLeft('negate')],
  ]),
  ...[
    [Quaternion, Vector3],
    [Matrix3, Vector2],
    [Matrix3, Vector3],
    [Matrix4, Vector3],
    [Matrix4, Vector4],
  ].map(([Left, Right]) => [any(Left), any(Right), times, onRight(`apply${Left.name}`)]),
];

for (const [left, right, operator, method] of cases) {
  const agrees = (a, b) => {
    const before = structuredClone([a, b].map((operand) => operand.toArray?.()));
    assert.deepEqual(operator(a, b), method(a, b));
    assert.deepEqual(
      [a, b].map((operand) => operand.toArray?.()),
      before,
    );
  };
  fc.assert(fc.property(left, right, agrees), JSON.parse(process.argv[2]));
}

for (const mistake of [
  () => new Vector3() + new Vector2(),
  () => new Vector3() + 1,
  () => 1 / new Vector3(),
  () => new Vector3() * new Matrix4(),
  () => -new Color(),
]) {
  assert.throws(mistake, { code: 'no-operator' });
}

if (Number(THREE.REVISION) >= 167) {
  const turn = new THREE.Matrix2(0, -1, 1, 0);
  const shear = new THREE.Matrix2(1, 2, 0, 1);
  assert.deepEqual(
    [turn * shear, 2 * turn, turn * new Vector2(3, 4)],
    [new THREE.Matrix2(0, -1, 1, 2), new THREE.Matrix2(0, -2, 2, 0), new Vector2(-4, 3)],
  );
  assert.deepEqual([turn == turn * 1, turn == shear, new THREE.Euler(1) == new THREE.Euler(1)], [true, false, true]);
}
for (const name of 'Matrix2 Euler Box2 Box3 Sphere Plane SphericalHarmonics3 Spherical Cylindrical Frustum Line3 Ray Triangle'.split(
  ' ',
)) {
  if (name === 'Matrix2' && !THREE.Matrix2) continue;
  const value = new THREE[name]();
  for (const mistake of [() => value + value, () => value / 2, () => -value, () => value < value])
    assert.throws(mistake, { code: 'no-operator' }, name);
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
  const [value, equal, changed] = [0, 1, 2].map(() => new THREE[name]());
  change(changed);
  const alike = Object.keys(changes).filter((other) => value == new THREE[other]());
  assert.deepEqual([value == equal, value != equal, value == changed, alike], [true, false, false, [name]]);
}

// A subclass's constructor may take other arguments than clone() would give it.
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
console.log(`${cases.length} operators agree.`);
