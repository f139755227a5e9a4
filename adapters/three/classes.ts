// Recognises and copies three.js's maths objects. three.js is not imported, so any copy of it will do.

/** The name of a class, such as 'Vector3'. three.js gives its instances the flag `isVector3`. */
export type ClassName = string;

/** The methods that take one operand and change their object in place. */
export type MutatingMethod =
  'add' | 'sub' | 'multiply' | 'multiplyScalar' | 'divideScalar' | 'applyQuaternion' | 'applyMatrix3' | 'applyMatrix4';

/** An object of any maths class. Each class has only some of these methods, and is only asked for those. */
export interface MathObject extends Record<MutatingMethod, (operand: unknown) => MathObject> {
  copy(source: unknown): MathObject;
  equals(other: unknown): boolean;
  negate(): MathObject;
  fromArray(components: readonly number[]): MathObject;
  toArray(): number[];
}

export const brandOf = (className: ClassName): { key: string; value: true } => ({ key: `is${className}`, value: true });

export function isInstance(className: ClassName, value: unknown): value is MathObject {
  return (value as Record<string, unknown> | undefined)?.[`is${className}`] === true;
}

/**
 * A new object of the three.js class that `original` belongs to, which is the furthest ancestor that has `method`.
 * three.js's own `clone()` will not do. It calls the constructor of a subclass, which may take other arguments.
 */
export function newOfBaseClass(original: unknown, method: string): MathObject {
  let prototype: { constructor: new () => MathObject } = Object.getPrototypeOf(original);
  let parent = Object.getPrototypeOf(prototype);
  while (parent && method in parent) {
    prototype = parent;
    parent = Object.getPrototypeOf(prototype);
  }
  return new prototype.constructor();
}

export const copyOf = (original: unknown): MathObject => newOfBaseClass(original, 'copy').copy(original);
