// A program that holds every back end to the interpreter's answers. It runs with and without code generation.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { callableContext, compile, defaultEval, defer, evaluate, makeExpr, op, terminal } = require('proto-ops');
const arrays = require('proto-ops/array');
const { check } = require('./check.cjs');

const settings = JSON.parse(process.argv[2]);
const tags = (text) => fc.constantFrom(...text.split(' '));
const number = fc.oneof(
  fc.constantFrom(0, -0, 1, 2, -1, 0.1, NaN, Infinity, 2 ** 31, 1e-40),
  fc.double({ min: -9, max: 9 }),
  fc.integer({ min: -9, max: 9 }),
);
const exact =
  'plus minus multiplies divides less greater lessEqual greaterEqual equalTo notEqualTo strictEqualTo logicalAnd logicalOr';
const inexact = 'modulus power shiftLeft shiftRightUnsigned bitwiseAnd bitwiseXor';

/** Trees as nested arrays. A number is the index of a leaf. */
function shapes(leaves, unary, binary, more = () => []) {
  return fc.letrec((tie) => {
    const [tree, leaf] = [tie('tree'), fc.nat(leaves - 1)];
    const nodes = [
      fc.tuple(tags(unary), tree),
      { weight: 4, arbitrary: fc.tuple(tags(binary), tree, tree) },
      fc.tuple(tags('ifElse'), tree, tree, tree),
    ];
    return { tree: fc.oneof({ maxDepth: 4, depthSize: 'large' }, leaf, ...nodes, ...more(tree, leaf)) };
  }).tree;
}

const build = (shape, leaves) =>
  Array.isArray(shape) ? makeExpr(shape[0], ...shape.slice(1).map((part) => build(part, leaves))) : leaves[shape];

function compileAgreesWithEvaluate(shape, choices) {
  const outcome = (run) => {
    const log = [];
    const overloaded = { name: 'overloaded', toString: () => 'overloaded' };
    for (const key of [
      op.plus,
      op.right.minus,
      op.less,
      op.equalTo,
      op.negate,
      op.plusAssign,
      op.subscript,
      op.function,
    ]) {
      overloaded[key] = (operand) => (log.push(key.description), operand === 1 ? defer : 7);
    }
    const others = {
      text: "'); throw 1; ('",
      overloaded,
      list: [1, 2, Math.abs],
      none: null,
      big: 2n,
      sqrt: Math.sqrt,
    };
    const leaves = choices.map((choice) => terminal(typeof choice === 'number' ? choice : others[choice]));
    const show = (value) => (Object.is(value, -0) ? '-0' : `${typeof value} ${String(value)}`);
    try {
      log.push(show(run(build(shape, leaves), leaves.slice(0, 2))));
    } catch (error) {
      log.push(error.name, error.message);
    }
    return [log, leaves.slice(2).map(({ value }) => show(value)), String(others.list)];
  };
  assert.deepEqual(
    outcome((tree, parameters) => compile(tree, parameters)(...parameters.map(({ value }) => value))),
    outcome((tree) => evaluate(tree)),
  );
}

const effects = (tree, leaf) => {
  const target = fc.oneof(leaf, fc.tuple(tags('subscript'), leaf, tree));
  return [fc.tuple(tags('assign plusAssign powerAssign'), target, tree), fc.tuple(tags('preInc postDec'), target)];
};
const anyValue = fc.oneof({ weight: 2, arbitrary: number }, tags('text overloaded overloaded list none big sqrt'));
const five = (arbitrary) => fc.array(arbitrary, { minLength: 5, maxLength: 5 });
const unary = 'negate unaryPlus logicalNot complement';

check('compile agrees with evaluate on numbers', () => {
  fc.assert(
    fc.property(shapes(5, unary, `${exact} ${inexact} comma`), five(number), compileAgreesWithEvaluate),
    settings,
  );
});

check('compile agrees with evaluate on values of any kind, with side effects', () => {
  fc.assert(
    fc.property(
      shapes(5, unary, `${exact} ${inexact} comma subscript function`, effects),
      five(anyValue),
      compileAgreesWithEvaluate,
    ),
    settings,
  );
});

/** One element by the interpreter, with the rounding that the docs describe. */
function element(tree, index, isSingle) {
  const hasArray = (node) => ArrayBuffer.isView(node.value) || node.children.some(hasArray);
  const compute = (node) => {
    if (node.tag === 'terminal') return ArrayBuffer.isView(node.value) ? node.value[index] : node.value;
    const round = isSingle && hasArray(node) ? Math.fround : Number;
    const operands = callableContext({ terminal: ({ value }) => round(value) });
    const values = node.children.map(compute);
    return round(
      node.tag in Math ? Math[node.tag](...values.map(round)) : defaultEval(makeExpr(node.tag, ...values), operands),
    );
  };
  return compute(tree);
}

let simdKernels = 0;
WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct: (...args) => (simdKernels++, Reflect.construct(...args)),
});

function kernelsAgreeWithEvaluate(shape, Type, rows, scalars) {
  for (const allocate of [arrays.zeros, arrays.arena(4096).zeros]) {
    const [out, ...inputs] = [0, 1, 2, 3].map(() => allocate(rows.length, Type));
    inputs.forEach((input, column) => input.value.set(rows.map((row) => row[column])));
    const tree = makeExpr(
      'logicalOr',
      build(shape, [...inputs, ...scalars.slice(0, 2).map((k) => terminal(k))]),
      inputs[0],
    );
    const expected = rows.map((_, index) => element(tree, index, Type === Float32Array));
    const magnitude = expected.reduce((total, x) => total + Math.abs(x), 0);
    const total = expected.reduce((sum, x) => sum + x, 0);
    // The second iteration takes the kernel's fast path.
    for (let iteration = 0; iteration < 2; iteration++) {
      out.value.fill(99);
      assert.deepEqual([...out[op.assign](tree).value], [...Type.from(expected)]);
      assert.deepEqual([arrays.min(tree), arrays.max(tree)], [Math.min(...expected), Math.max(...expected)]);
      if (Number.isFinite(magnitude))
        assert.ok(Math.abs(arrays.sum(tree) - total) <= rows.length * 2 ** -52 * magnitude);
    }
    if (rows.length > 0) assert.equal(tree[op.subscript](0), expected[0]);
  }
}

const rows = fc.array(five(number), { maxLength: 40, size: 'max' });
const floats = fc.constantFrom(Float64Array, Float32Array);

check('SIMD kernels agree with evaluate on floats', () => {
  fc.assert(
    fc.property(
      shapes(5, 'negate unaryPlus logicalNot abs sqrt ceil floor trunc', `${exact} min max`),
      floats,
      rows,
      five(number),
      kernelsAgreeWithEvaluate,
    ),
    settings,
  );
  assert.ok(simdKernels > settings.numRuns, `Only ${simdKernels} SIMD kernels were compiled.`);
});

const anyType = fc.constantFrom(Float64Array, Float32Array, Int32Array, Uint8Array);

check('kernels agree with evaluate on every element type', () => {
  fc.assert(
    fc.property(
      shapes(5, `${unary} sin round`, `${exact} ${inexact} power`),
      anyType,
      rows,
      five(number),
      kernelsAgreeWithEvaluate,
    ),
    settings,
  );
});
