// The values that the ready-made domains keep once for the whole program. If `proto-ops/array` is loaded both as an ES
// module and as CommonJS, for example, the two copies have to use one domain, or their arrays could not be added.

/**
 * Each is stored on the global object under `Symbol.for('proto-ops.' + name)`. Released versions look there too, so a
 * name must keep the shape of its value. To change the shape, put a new number on the end of the name.
 */
interface SingletonNames {
  'array.domain.2': 'The domain of lazy arrays.';
  'array.tests': 'The storage of every array that was copied from a comparison, and so can serve as a mask.';
  'array.settings': 'Whether fast math is on, and the memory in which new arrays are made.';
  'array.shared': 'Stands for all SharedArrayBuffers in checks for overlap, as two of them may be the same memory.';
  'array.memories.2': 'The WebAssembly memories that hold arrays, by their buffers.';
  'lambda.domain': 'The domain of lambdas.';
  'numpy.domain': "The domain of NumPy's array expressions.";
  'numpy.random': 'The generator behind np.random, so that one seed governs every copy.';
  'numpy.waiting': 'Whether a staged function has asked for array expressions to be deferred until it returns.';
  'sql.domain': 'The domain of SQL expressions.';
  'sql.compiler': 'What is known of the Kysely query compiler that is running.';
}

/** The value that another copy of the package has stored under this name, or else `value`, which is then stored. */
export function sharedBetweenCopies<Value>(name: keyof SingletonNames, value: Value): Value {
  const key = Symbol.for(`proto-ops.${name}`);
  // This fails, and does no harm, where another copy came first or the global object is frozen.
  Reflect.defineProperty(globalThis, key, { value });
  return Reflect.get(globalThis, key) ?? value;
}
