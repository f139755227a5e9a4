// The types of the operators on three.js's maths classes, which merge into its own declarations.
import type * as Three from 'three';
import type { op, Overloads } from '../../runtime/index';

type Equality<Self> = Overloads<'equalTo', Self, boolean>;
type VectorOperators<Self> = Overloads<'plus' | 'minus' | 'negate', Self, Self> &
  Overloads<'multiplies', Self | number, Self> &
  Equality<Self> & { [op.divides](divisor: Self | number): Self };
/** A matrix multiplies vectors of two lengths. The shorter one is a point, which gets one more coordinate. */
type MatrixOperators<Self, Short, Long> = Equality<Self> & {
  [op.multiplies](factor: Self | number): Self;
  [op.multiplies](vector: Short): Short;
  [op.multiplies](vector: Long): Long;
  [op.right.multiplies](factor: number): Self;
};

/* eslint-disable @typescript-eslint/no-empty-object-type -- These merge into three.js's classes. */
// Each class is named by its own source file. If it were merged through 'three', it would become a second class,
// unrelated to the one that 'three/webgpu' exports.
declare module 'three/src/math/Vector2.js' {
  interface Vector2 extends VectorOperators<Vector2> {}
}
declare module 'three/src/math/Vector3.js' {
  interface Vector3 extends VectorOperators<Vector3> {}
}
declare module 'three/src/math/Vector4.js' {
  interface Vector4 extends VectorOperators<Vector4> {}
}
declare module 'three/src/math/Matrix3.js' {
  interface Matrix3 extends MatrixOperators<Matrix3, Three.Vector2, Three.Vector3> {}
}
declare module 'three/src/math/Matrix4.js' {
  interface Matrix4 extends MatrixOperators<Matrix4, Three.Vector3, Three.Vector4> {}
}
declare module 'three/src/math/Matrix2.js' {
  interface Matrix2 extends MatrixOperators<Matrix2, Three.Vector2, Three.Vector2> {}
}
declare module 'three/src/math/Euler.js' {
  interface Euler extends Equality<Euler> {}
}
declare module 'three/src/math/Box2.js' {
  interface Box2 extends Equality<Box2> {}
}
declare module 'three/src/math/Box3.js' {
  interface Box3 extends Equality<Box3> {}
}
declare module 'three/src/math/Sphere.js' {
  interface Sphere extends Equality<Sphere> {}
}
declare module 'three/src/math/Plane.js' {
  interface Plane extends Equality<Plane> {}
}
declare module 'three/src/math/SphericalHarmonics3.js' {
  interface SphericalHarmonics3 extends Equality<SphericalHarmonics3> {}
}
declare module 'three/src/math/Ray.js' {
  interface Ray extends Equality<Ray> {}
}
declare module 'three/src/math/Line3.js' {
  interface Line3 extends Equality<Line3> {}
}
declare module 'three/src/math/Triangle.js' {
  interface Triangle extends Equality<Triangle> {}
}
declare module 'three/src/math/Frustum.js' {
  interface Frustum extends Equality<Frustum> {}
}
declare module 'three/src/math/Spherical.js' {
  interface Spherical extends Equality<Spherical> {}
}
declare module 'three/src/math/Cylindrical.js' {
  interface Cylindrical extends Equality<Cylindrical> {}
}
declare module 'three/src/math/Color.js' {
  interface Color
    extends
      Overloads<'plus' | 'minus', Color, Color>,
      Overloads<'multiplies', Color | number, Color>,
      Equality<Color> {}
}
declare module 'three/src/math/Quaternion.js' {
  interface Quaternion extends Equality<Quaternion> {
    [op.multiplies](rotation: Quaternion): Quaternion;
    [op.multiplies](vector: Three.Vector3): Three.Vector3;
  }
}
/* eslint-enable @typescript-eslint/no-empty-object-type */
