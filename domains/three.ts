// `import 'proto-ops/three'` gives three.js's maths classes their operators. Each works on a copy.
import type * as Three from 'three';
import { defer, defineOperators, type op, type Overloads } from '../runtime/index';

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

type Kind = 'Vector2' | 'Vector3' | 'Vector4' | 'Quaternion' | 'Matrix3' | 'Matrix4' | 'Color';
type Maths = Record<string, (operand?: unknown) => unknown>;

/** Two kinds of operand, and the method that a copy of the left one gets; with `onRight`, a copy of the right one. */
type Case = readonly [left: Kind | 'number', right: Kind | 'number', method: string, onRight?: true];

function isA(kind: Kind | 'number', value: unknown): boolean {
  return kind === 'number'
    ? typeof value === 'number'
    : (value as Record<string, unknown> | undefined)?.[`is${kind}`] === true;
}

/** An instance of three.js's own class. `clone()` would call a subclass's constructor with the wrong arguments. */
function copyOf(original: unknown): Maths {
  let base: { constructor: new () => Maths } = Object.getPrototypeOf(original);
  for (let above; 'copy' in (above = Object.getPrototypeOf(base) ?? {});) base = above;
  return new base.constructor().copy!(original) as Maths;
}

function among(...cases: Case[]): (a: unknown, b: unknown) => unknown {
  return (a, b) => {
    for (const [left, right, method, onRight] of cases) {
      if (isA(left, a) && isA(right, b)) return onRight ? copyOf(b)[method]!(a) : copyOf(a)[method]!(b);
    }
    return defer;
  };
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
      equalTo: (a: Maths, b: Maths) => (isA(kind, a) && isA(kind, b) ? a.equals!(b) : defer),
      multiplies: among([kind, kind, 'multiply'], ...products),
      ...others,
    },
  );
}

for (const kind of ['Vector2', 'Vector3', 'Vector4'] as const) {
  define(kind, scaling(kind), {
    ...sums(kind),
    divides: among([kind, 'number', 'divideScalar'], [kind, kind, 'divide']),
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
