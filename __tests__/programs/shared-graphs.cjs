// Random graphs with shared subtrees and side effects. Every back end must do what the released `evaluate` did, which
// went through each use of a subtree. It runs with and without code generation.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { callableContext, compile, defer, evaluate, makeExpr, op, pureContext, terminal } = require('proto-ops');
const released = require('../fixtures/released-evaluate.cjs');

const settings = JSON.parse(process.argv[2]);
const quiet = 'plus minus multiplies less strictEqualTo bitwiseXor logicalAnd logicalOr ifElse comma negate max padded';
const loud = 'call poke method element assign plusAssign postInc store';
const plain = 'number number number';
const odd = 'text overloaded converting accessor';

/** Each step takes its operands from the last few results, so that most are shared. */
const graphs = (tags, leaves) =>
  fc.record({
    leaves: fc.array(fc.tuple(fc.constantFrom(...leaves.split(' ')), fc.integer({ min: -3, max: 3 })), {
      minLength: 4,
      maxLength: 4,
    }),
    steps: fc.array(fc.tuple(fc.constantFrom(...tags.split(' ')), fc.nat(5), fc.nat(5), fc.nat(3)), {
      minLength: 4,
      maxLength: 14,
    }),
  });

function build({ leaves: kinds, steps }, log) {
  const note = (event, result) => (log.push(event), result);
  const leafOf = ([kind, k], index) => {
    if (kind === 'accessor')
      return Object.defineProperty(terminal(k), 'value', {
        get: () => note(`get ${index}`, k),
        set(value) {
          k = note(`set ${index}`, value);
        },
      });
    if (kind === 'converting') return terminal({ valueOf: () => note(`convert ${index}`, k++) });
    const overloaded = {
      [op.plus]: (other) => note(`plus ${index}`, other === 0 ? defer : k++),
      [op.right.multiplies]: () => note(`times ${index}`, k),
    };
    return terminal(kind === 'number' ? k : kind === 'text' ? `${k}` : overloaded);
  };
  const leaves = kinds.map(leafOf);
  const cells = { 0: 1, 1: 2, add: (k) => note('method', (cells[0] += Number(k))) };
  const list = terminal(new Proxy(cells, { get: (target, key) => note(`read ${String(key)}`, target[key]) }));
  const cell = (key) => makeExpr('subscript', list, makeExpr('bitwiseAnd', key, 1));
  const method = makeExpr('subscript', list, 'add');
  const special = {
    negate: (a) => makeExpr('negate', a),
    ifElse: (a, b, leaf) => makeExpr('ifElse', a, b, leaf),
    max: (a, b) => makeExpr('function', Math.max, a, b),
    // Long enough for its value to be kept.
    padded: (a) => Array.from({ length: 12 }).reduce((tree) => makeExpr('minus', tree, 1), a),
    call: (a) => makeExpr('function', (k) => note(`call ${typeof k === 'object' || k}`, log.length), a),
    poke: (a) => makeExpr('function', () => note('poke', (leaves[3].value = log.length)), a),
    method: (a) => makeExpr('function', method, a),
    element: cell,
    store: (a, b) => makeExpr('assign', cell(a), b),
    assign: (a, _, leaf) => makeExpr('assign', leaf, a),
    plusAssign: (a, _, leaf) => makeExpr('plusAssign', leaf, a),
    postInc: (_a, _b, leaf) => makeExpr('postInc', leaf),
  };
  const nodes = [...leaves];
  for (const [tag, a, b, leaf] of steps) {
    const [first, second] = [a, b].map((back) => nodes.at(-1 - (back % nodes.length)));
    nodes.push(special[tag]?.(first, second, leaves[leaf]) ?? makeExpr(tag, first, second));
  }
  return { leaves, roots: [nodes.at(-1), nodes.at(-2), nodes.at(-1)], cells };
}

function outcome(graph, run) {
  const log = [];
  const { leaves, roots, cells } = build(graph, log);
  const show = (value) => (typeof value === 'object' || Number.isNaN(value) ? typeof value : value);
  // An accessor cannot be a parameter, as the argument takes its place.
  const parameters = graph.leaves[0][0] === 'accessor' ? [] : [leaves[0]];
  try {
    log.push(run(roots, parameters).map(show));
  } catch (error) {
    log.push(error.code ?? error.name);
  }
  return [log, leaves.slice(1).map(({ value }) => show(value)), show(cells[0]), show(cells[1])];
}

const compiled = (options) => (roots, parameters) =>
  compile(roots, parameters, options)(...parameters.map(({ value }) => value));
const inContext = (context) => (roots) => roots.map((root) => evaluate(root, context));
/** So many roots that no function holds them all. */
const large = (roots, parameters) => compiled()([...roots, ...Array(4001).fill(terminal(0))], parameters).slice(0, 3);

function agree(graph, runs) {
  const expected = outcome(graph, (roots) => roots.map((root) => released.evaluate(root)));
  for (const run of runs) assert.deepEqual(outcome(graph, run), expected);
}

const faithful = [inContext(), inContext(callableContext({ minus: () => defer })), compiled(), large];
fc.assert(
  fc.property(graphs(`${quiet} ${loud}`, `${plain} ${odd}`), (graph) => agree(graph, faithful)),
  settings,
);
fc.assert(
  fc.property(graphs(`${quiet} ${loud}`, plain), (graph) => agree(graph, faithful)),
  settings,
);
const pure = [inContext(pureContext), compiled({ pure: true })];
fc.assert(
  fc.property(graphs(quiet, `${plain} ${plain} text`), (graph) => agree(graph, [...faithful, ...pure])),
  settings,
);
// Where the promise of purity is broken, the two back ends still agree with each other.
fc.assert(
  fc.property(graphs(`${quiet} ${loud}`, `${plain} ${odd}`), (graph) => {
    const [evaluated, generated] = pure.map((run) => outcome(graph, ([root], parameters) => run([root], parameters)));
    assert.deepEqual(generated, evaluated);
  }),
  settings,
);

console.log('All back ends agree.');
