// Test runners compare two objects by their own enumerable properties, and know nothing of strides or private fields.
// So both kinds of array have exactly one such property, `contents`, which lists the elements when it is read:
//
//   np.arange(6).reshape(2, 3).T   // { contents: { dtype: 'int64', shape: [3, 2], elements: [[0, 3], [1, 4], [2, 5]] } }
//
// To print a diff, Jest and Vitest first copy both arrays. A copy has the prototype and the value of `contents`, but no
// private fields, so printing must rely on nothing else.

export interface Contents {
  readonly dtype?: string;
  readonly shape: readonly number[];
  /** Nested to as many levels as the array has axes. */
  readonly elements: unknown;
}

/** Registered, so that `proto-ops/testing` recognises an array without loading the entry that made it. */
const contentsKey = Symbol.for('proto-ops.array.contents');

/** Under this key, Jest looks for the names of the properties that it should copy. */
export const jestCopyKey = Symbol.for('@jest/serializableProperties');

export function hasContents(value: unknown): boolean {
  return typeof value === 'object' && value !== null && contentsKey in value;
}

export function contentsOf(array: object): object {
  return Reflect.get(array, contentsKey).call(array);
}

const contentsProperty: PropertyDescriptor = {
  get(this: object): object {
    return contentsOf(this);
  },
  enumerable: true,
};

/** Gives one array the property `contents`. Its class must have been passed to `defineContents`. */
export function exposeContents(array: object): void {
  Object.defineProperty(array, 'contents', contentsProperty);
}

/** Says how to read the contents of the arrays of a class, and makes JSON and diffs show their elements. */
export function defineContents<Instance>(prototype: Instance, read: (array: Instance) => object): void {
  Object.defineProperties(prototype, {
    [contentsKey]: {
      value(this: Instance): object {
        return read(this);
      },
    },
    toJSON: {
      value(this: Instance & { readonly contents?: Contents }): unknown {
        const contents: Partial<Contents> = this.contents ?? read(this);
        return contents.elements ?? contents;
      },
      writable: true,
      configurable: true,
    },
    // By default Jest's copy also reads every inherited getter, including those that throw on purpose, such as `0`.
    [jestCopyKey]: {
      get(this: object): string[] {
        return Object.keys(this);
      },
      configurable: true,
    },
  });
}
