import type * as Three from 'three';
import type { op, Overloads } from '../../runtime/index';

type Equality<Self> = Overloads<'equalTo', Self, boolean>;
type VectorOperators<Self> = Overloads<'plus' | 'minus' | 'negate', Self, Self> &
  Overloads<'multiplies', Self | number, Self> &
  Equality<Self> & { [op.divides](divisor: Self | number): Self };
type MatrixOperators<Self, Short, Long> = Equality<Self> & {
  [op.multiplies](factor: Self | number): Self;
  [op.multiplies](vector: Short): Short;
  [op.multiplies](vector: Long): Long;
  [op.right.multiplies](factor: number): Self;
};

/* eslint-disable @typescript-eslint/no-empty-object-type -- These merge into three.js's classes. */
declare module 'three' {
  interface Vector2 extends VectorOperators<Vector2> {}
  interface Vector3 extends VectorOperators<Vector3> {}
  interface Vector4 extends VectorOperators<Vector4> {}
  interface Matrix3 extends MatrixOperators<Matrix3, Three.Vector2, Three.Vector3> {}
  interface Matrix4 extends MatrixOperators<Matrix4, Three.Vector3, Three.Vector4> {}
  interface Matrix2 extends MatrixOperators<Matrix2, Three.Vector2, Three.Vector2> {}
  interface Euler extends Equality<Euler> {}
  interface Box2 extends Equality<Box2> {}
  interface Box3 extends Equality<Box3> {}
  interface Sphere extends Equality<Sphere> {}
  interface Plane extends Equality<Plane> {}
  interface SphericalHarmonics3 extends Equality<SphericalHarmonics3> {}
  interface Color
    extends
      Overloads<'plus' | 'minus', Color, Color>,
      Overloads<'multiplies', Color | number, Color>,
      Equality<Color> {}
  interface Quaternion extends Equality<Quaternion> {
    [op.multiplies](rotation: Quaternion): Quaternion;
    [op.multiplies](vector: Three.Vector3): Three.Vector3;
  }
}
/* eslint-enable @typescript-eslint/no-empty-object-type */
