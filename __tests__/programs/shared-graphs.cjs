// Random graphs with shared subtrees and side effects. Every back end must do what the released `evaluate` did, which
// went through each use of a subtree. It runs with and without code generation.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { callableContext, compile, defer, evaluate, makeExpr, op, pureContext, terminal } = require('proto-ops');
const released = require('../fixtures/released-evaluate.cjs');
const { check } = require('./check.cjs');

const settings = JSON.parse(process.argv[2]);
const pureTags =
  'plus minus multiplies less strictEqualTo bitwiseXor logicalAnd logicalOr ifElse comma negate max padded';
const effectTags = 'call poke method element assign plusAssign postInc store';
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

const compiledAsPure = compiled({ pure: true });
const generalBackEnds = {
  evaluate: inContext(),
  'evaluate in a context': inContext(callableContext({ minus: () => defer })),
  compile: compiled(),
  'compile, in several functions': large,
};
const pureBackEnds = { 'evaluate in pureContext': inContext(pureContext), 'compile with pure': compiledAsPure };

function checkBackEnds(name, arbitrary, backEnds) {
  const agrees = (graph) => {
    const expected = outcome(graph, (roots) => roots.map((root) => released.evaluate(root)));
    for (const [backEnd, run] of Object.entries(backEnds)) {
      assert.deepEqual({ [backEnd]: outcome(graph, run) }, { [backEnd]: expected });
    }
  };
  check(name, () => fc.assert(fc.property(arbitrary, agrees), settings));
}

const allTags = `${pureTags} ${effectTags}`;
checkBackEnds('side effects, on values of any kind', graphs(allTags, `${plain} ${odd}`), generalBackEnds);
checkBackEnds('side effects, on numbers', graphs(allTags, plain), generalBackEnds);
checkBackEnds('no side effects', graphs(pureTags, `${plain} ${plain} text`), { ...generalBackEnds, ...pureBackEnds });

check('where the promise of purity is broken, evaluate and compile still agree with each other', () => {
  const agrees = (graph) => {
    const firstRootBy = (run) => outcome(graph, ([root], parameters) => run([root], parameters));
    assert.deepEqual(firstRootBy(compiledAsPure), firstRootBy(inContext(pureContext)));
  };
  fc.assert(fc.property(graphs(allTags, `${plain} ${odd}`), agrees), settings);
});
