// What the runtime and the compiler know about the libraries that we have adapters for. Both need it in programs that
// have not loaded the adapter, so it cannot live in the adapters themselves. To support another library, add a row.

/** What the runtime needs in order to say "import the adapter" where a native operator would give nonsense. */
export interface KnownLibrary {
  /** The adapter's entry point is `proto-ops/<adapter>`. */
  readonly adapter: string;
  /** Whether the object is the library's. It must check with `in` before it reads, so that a Proxy notices nothing. */
  owns(value: object): boolean;
  /**
   * Whether the library gives its objects a `valueOf`. If it does not, one that has a `valueOf` got it from the user.
   */
  readonly hasValueOf?: true;
  /** Whether that `valueOf` gives a numeric string, so that `*`, `-` and `< 2` work natively, on rounded numbers. */
  readonly convertsToNumber?: true;
  /** Whether `+` with a string is meant to become part of a query, so that native concatenation would be wrong. */
  readonly overloadsConcatenation?: true;
  /** The other operands for which a native `==` cannot be what was meant. */
  readonly wrongEquality: 'none' | 'same library' | 'primitives' | 'all';
}

const threeTypes = ['Vector2', 'Vector3', 'Vector4', 'Color', 'Quaternion', 'Matrix2', 'Matrix3', 'Matrix4'];
const threeBrands = threeTypes.map((type) => `is${type}`);

export const knownLibraries: readonly KnownLibrary[] = [
  {
    adapter: 'decimal',
    owns: (value) => 'times' in value && 'toExponential' in value && 'e' in value && 's' in value,
    hasValueOf: true,
    convertsToNumber: true,
    wrongEquality: 'same library',
  },
  {
    adapter: 'three',
    owns: (value) => 'fromArray' in value && threeBrands.some((brand) => brand in value),
    // A program may well compare two vectors to see whether they are the same object.
    wrongEquality: 'none',
  },
  {
    adapter: 'tsl',
    owns: (value) => 'isNode' in value && 'getNodeType' in value,
    wrongEquality: 'all',
  },
  {
    adapter: 'drizzle',
    owns: (value) => 'getSQL' in value && ('queryChunks' in value || 'columnType' in value || 'fieldAlias' in value),
    overloadsConcatenation: true,
    wrongEquality: 'all',
  },
  {
    adapter: 'sql',
    owns: (value) => 'expressionType' in value && 'toOperationNode' in value,
    overloadsConcatenation: true,
    wrongEquality: 'all',
  },
  {
    adapter: 'temporal',
    owns: (value) =>
      Symbol.toStringTag in value &&
      ('since' in value || 'negated' in value) &&
      String(value[Symbol.toStringTag]).startsWith('Temporal.'),
    hasValueOf: true,
    wrongEquality: 'all',
  },
  {
    adapter: 'tfjs',
    owns: (value) => 'dataId' in value && 'dataSync' in value,
    wrongEquality: 'primitives',
  },
];

// Only the compiler reads the rest. It is kept out of the rows above so that users' bundles do not carry it.

/** The packages that the adapters are for. An import of one suggests that a file means to overload operators. */
export const adaptedPackages: readonly string[] = [
  'decimal.js',
  'decimal.js-light',
  'big.js',
  'bignumber.js',
  'three',
  'drizzle-orm',
  'kysely',
  'temporal-polyfill',
  '@js-temporal/polyfill',
];

/**
 * The methods that write to their receiver. A staged function has to keep such a receiver in a variable of the shader.
 * three.js's shader nodes have `assign`, and for each of their other methods one like `addAssign` or `clampAssign`.
 */
export const writingMethods: readonly RegExp[] = [/^assign$/, /^[a-z]\w*Assign$/];
