// Runs the programs of a file that fixtures/numpy/make-cases.py wrote, in each kind of memory, and compares the answers.
const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');
const { makeExpr, op, ProtoError } = require('proto-ops');
const np = require('proto-ops/array');
const { check } = require('./check.cjs');

const [, ...cases] = readFileSync(process.argv[2], 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));

function element(index, key, hasSpecials) {
  const hashed = (index * index * 31 + index * 17 + key * 101) % 251;
  return hasSpecials && hashed % 23 < 3 ? [NaN, Infinity, -Infinity][hashed % 23] : ((hashed % 17) - 8) / 2;
}

function run({ type, hasSpecials, shapes, assignments, result }, zeros) {
  const Type = type === 'float32' ? Float32Array : Float64Array;
  const arrays = shapes.map((shape, key) => {
    const made = zeros(shape, Type, key);
    for (let index = 0; index < made.value.length; index++) made.value[index] = element(index, key, hasSpecials);
    return made;
  });
  const build = (node) => {
    if (!Array.isArray(node)) return node;
    const [tag, first, ...rest] = node;
    if (tag === 'array') return arrays[first];
    const a = build(first);
    if (tag === 'T') return a.T;
    if (['slice', 'row', 'transpose', 'reshape'].includes(tag)) return a[tag](rest[0]);
    if (tag === 'pick') return a[op.subscript](build(rest[0]));
    if (tag === 'matmul') return np.matmul(a, build(rest[0]));
    if (tag !== 'reduce') return makeExpr(tag, a, ...rest.map(build));
    const [name, axis, keepdims] = rest;
    return np.copy(
      axis === null && !keepdims ? np.array([np[name](a)], []) : np[name](a, { axis: axis ?? undefined, keepdims }),
      Type,
    );
  };

  for (const [base, given, tag, source] of assignments) {
    const [target, key] = [build(base), build(given)];
    target[op.setSubscript](key, tag ? makeExpr(tag, target[op.subscript](key), build(source)) : build(source));
  }
  const tree = build(result);
  return { tree, flat: np.toArray(tree) };
}

function compare(one, zeros) {
  if (one.answer === 'refused') return assert.throws(() => run(one, zeros), ProtoError);
  const { tree, flat } = run(one, zeros);
  const [shape, samples, digest] = one.answer;
  const tolerance = one.type === 'float32' ? 1e-4 : 1e-10;
  const near = (actual, expected, scale) =>
    assert.ok(
      Object.is(actual, expected) || Math.abs(actual - expected) <= tolerance * scale,
      `${actual} for ${expected}`,
    );
  assert.deepEqual(tree.shape, shape);
  samples.map(Number).forEach((sample, index) => {
    const position = index * Math.ceil(flat.length / 16);
    const scale = Number.isFinite(sample) ? 1 + Math.abs(sample) : 0;
    const indices = shape.map(
      (length, axis) => Math.floor(position / shape.slice(axis + 1).reduce((a, b) => a * b, 1)) % length,
    );
    near(flat[position], sample, scale);
    near(tree.at(...indices), sample, scale);
  });
  const coded = (x) => (Number.isNaN(x) ? 2 : Math.atan(x));
  near(
    flat.reduce((sum, x, index) => sum + coded(x) * ((index % 7) + 1), 0),
    digest,
    1 + Math.sqrt(flat.length) * 10,
  );
}

const memory = np.arena(1 << 26);
const homes = {
  'ordinary memory': np.zeros,
  'an arena': memory.zeros,
  'an arena for the first array': (shape, Type, key) => (key === 0 ? memory : np).zeros(shape, Type),
  "JavaScript's arrays": (shape, Type) =>
    Type === Float32Array ? np.zeros(shape, Type) : np.array([...np.zeros(shape).value], shape),
};
for (const [index, one] of cases.entries()) {
  // The file's first line is a header.
  check(`line ${index + 2} of the cases`, () => {
    for (const [home, zeros] of Object.entries(homes)) {
      np.setFastMath(index % 2 === 1);
      memory.reset();
      try {
        compare(one, zeros);
      } catch (cause) {
        throw new Error(`It fails in ${home}: ${JSON.stringify({ ...one, answer: undefined })}`, { cause });
      }
    }
  });
}
