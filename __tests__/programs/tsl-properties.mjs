// `tsl-properties.mjs SETTINGS`. It writes WGSL and GLSL with three.js's own builders, which need no GPU.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { evaluate, makeExpr, terminal } from 'proto-ops';
import { proto } from 'proto-ops/macro';
import 'proto-ops/three';
import 'proto-ops/tsl';
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { check } from './check.cjs';

const { float, Fn, If, instancedArray, int, Loop, uv, vec3, vec4 } = TSL;
console.warn = console.error = (...words) => assert.fail(words.join(' '));

const renderers = [false, true].map((forceWebGL) =>
  Object.assign(new THREE.WebGPURenderer({ forceWebGL, canvas: { style: {} } }), {
    _bindings: undefined,
    hasFeature: () => false,
    hasCompatibility: () => true,
  }),
);

function shadersOf(make) {
  return renderers.map((renderer) => {
    const material = Object.assign(new THREE.NodeMaterial(), { fragmentNode: Fn(() => vec4(make()))() });
    const mesh = new THREE.Mesh(new THREE.PlaneGeometry(), material);
    const builder = renderer.backend.createNodeBuilder(mesh, renderer);
    Object.assign(builder, { scene: new THREE.Scene(), camera: new THREE.PerspectiveCamera(), material });
    builder.build();
    return builder.fragmentShader.replace(/NodeBuffer_\d+|buffer\d+/g, 'buffer');
  });
}

const methods = {
  plus: 'add',
  minus: 'sub',
  multiplies: 'mul',
  divides: 'div',
  modulus: 'mod',
  negate: 'negate',
  bitwiseAnd: 'bitAnd',
  bitwiseOr: 'bitOr',
  bitwiseXor: 'bitXor',
  complement: 'bitNot',
  shiftLeft: 'shiftLeft',
  shiftRight: 'shiftRight',
  less: 'lessThan',
  greater: 'greaterThan',
  lessEqual: 'lessThanEqual',
  greaterEqual: 'greaterThanEqual',
  equalTo: 'equal',
  notEqualTo: 'notEqual',
  strictEqualTo: 'equal',
  strictNotEqualTo: 'notEqual',
  logicalAnd: 'and',
  logicalOr: 'or',
  logicalNot: 'not',
  ifElse: 'select',
};

// A program is a leaf's maker, or a tag and its operands. Nodes are made afresh for each shader.
const withOperators = (program) =>
  Array.isArray(program) ? makeExpr(program[0], ...program.slice(1).map(withOperators)) : terminal(program());
function chained(program) {
  if (!Array.isArray(program)) return program();
  const [first, ...rest] = program.slice(1).map(chained);
  return first.isNode ? first[methods[program[0]]](...rest) : TSL[methods[program[0]]](first, ...rest);
}

const { colour } = fc.letrec((tie) => {
  const node = (tags, ...operands) => fc.tuple(fc.constantFrom(...tags.split(' ')), ...operands);
  const both = (tags, a, b) => fc.oneof(node(tags, a, b), node(tags, b, a));
  const of = (leaves, ...nodes) =>
    fc.oneof({ maxDepth: 3, depthIdentifier: 'tree', depthSize: 'large' }, fc.constantFrom(...leaves), ...nodes);
  const number = fc.constantFrom(
    () => 2,
    () => 0.5,
  );
  const arithmetic = 'plus minus multiplies divides';
  return {
    scalar: of(
      [() => uv().x, () => float(3)],
      both(`${arithmetic} modulus`, tie('scalar'), fc.oneof(tie('scalar'), number)),
      node('negate', tie('scalar')),
      node('ifElse', tie('test'), tie('scalar'), number),
    ),
    whole: of(
      [() => int(uv().y)],
      node(
        'bitwiseAnd bitwiseOr bitwiseXor shiftLeft shiftRight plus',
        tie('whole'),
        fc.oneof(
          tie('whole'),
          fc.constant(() => 2),
        ),
      ),
      node('complement', tie('whole')),
    ),
    test: of(
      [() => uv().y.lessThan(0.5)],
      both(
        'less greater lessEqual greaterEqual equalTo notEqualTo strictEqualTo strictNotEqualTo',
        tie('scalar'),
        number,
      ),
      node('less', tie('whole'), tie('whole')),
      node('logicalAnd logicalOr', tie('test'), tie('test')),
      node('logicalNot', tie('test')),
    ),
    colour: of(
      [() => vec3(uv(), 1)],
      both(
        arithmetic,
        tie('colour'),
        fc.oneof(
          tie('colour'),
          tie('scalar'),
          number,
          fc.constant(() => new THREE.Vector3(1, 2, 3)),
        ),
      ),
      both('multiplies', tie('colour'), tie('scalar')),
      node('ifElse', tie('test'), tie('colour'), tie('colour')),
    ),
  };
});

const seen = new Set();
const agrees = (program) => {
  const shaders = shadersOf(() => evaluate(withOperators(program)));
  assert.deepEqual(
    shaders,
    shadersOf(() => chained(program)),
  );
  seen.add(shaders[0]);
};
const settings = JSON.parse(process.argv[2]);

check('random shaders have the text of the method chains', () => {
  fc.assert(fc.property(colour, agrees), settings);
  assert.ok(seen.size > settings.numRuns / 3, `Only ${seen.size} of the shaders were different.`);
});

check('assignments inside Loop and If', () => {
  const weights = TSL.uniformArray([1, 2, 3]);
  assert.deepEqual(
    shadersOf(() => {
      'use proto';
      const total = vec3(0).toVar(),
        steps = int(0).toVar();
      Loop(3, ({ i }) => {
        total += weights[i] * (1 + 1);
        total.x *= 0.5;
        If(total.y > 1, () => {
          total = -total;
          ++steps;
        });
      });
      return total / steps;
    }),
    shadersOf(() => {
      const total = vec3(0).toVar(),
        steps = int(0).toVar();
      Loop(3, ({ i }) => {
        total.addAssign(weights.element(i).mul(2));
        total.x.mulAssign(0.5);
        If(total.y.greaterThan(1), () => {
          total.assign(total.negate());
          steps.addAssign(1);
        });
      });
      return total.div(steps);
    }),
  );
});

const gain = TSL.uniform(1);
const sameShaders = (marked, plain) => assert.deepEqual(shadersOf(marked), shadersOf(plain));
proto: {
  check('a side effect after && becomes an If', () => {
    sameShaders(
      () => (uv().x > 0.5 && TSL.Discard(), 1),
      () => (If(uv().x.greaterThan(0.5).toVar(), () => void TSL.Discard()), 1),
    );
  });

  check('an assignment to a local copies a uniform', () => {
    sameShaders(
      () => {
        let phase = gain;
        phase *= 2;
        return phase + gain;
      },
      () => gain.mul(2).toVar().add(gain),
    );
  });

  check('a side effect in a callback is written once', () => {
    const inCallback = shadersOf(() => (If(uv().x > 0.5, () => uv().y < 0.1 && TSL.Discard()), 1));
    for (const shader of inCallback) assert.equal(shader.match(/discard/g).length, 1);
  });

  check('the result of an Fn is a condition', () => {
    const isInside = Fn(([p]) => p.length() < 1);
    sameShaders(
      () => (isInside(uv()) && !isInside(uv() * 2) ? 1 : 0),
      () =>
        isInside(uv())
          .and(isInside(uv().mul(2)).not())
          .select(1, 0),
    );
  });

  check('a matrix divides by a number', () => {
    for (const shader of shadersOf(() => (TSL.mat3(TSL.modelWorldMatrix) / 2) * vec3(1)))
      assert.match(shader, /\* \( 1\.0 \/ 2\.0 \)/);
  });

  check('GLSL takes the remainder of signed integers from their sizes', () => {
    const [wgsl, glsl] = shadersOf(() => (int(uv().x) % -3) + (TSL.ivec2(uv()) % 3).y + (TSL.uint(uv().y) % 5));
    assert.doesNotMatch(wgsl, /proto_/);
    assert.match(glsl, /proto_remainder_int\( int\( \w+\.x \), -3 \)/);
    assert.match(glsl, /sign\( p0 \) \* ivec2\( \( uvec2\( abs\( p0 \) \) % uvec2\( abs\( p1 \) \) \) \)/);
    assert.match(glsl, /% 5u/);
  });

  check('an assignment inside If needs a variable', () => {
    const inBlock = () => {
      let phase = gain;
      If(uv().x > 0, () => void (phase += 1));
      return phase;
    };
    assert.throws(() => shadersOf(inBlock), /toVar\(\)/);
  });

  check('a number does not divide by a matrix', () => {
    assert.throws(() => shadersOf(() => (2 / TSL.mat3(TSL.modelWorldMatrix)) * vec3(1)), /no float \/ mat3/);
  });

  // A build that throws leaves its stack open.
  TSL.setCurrentStack(null);
}

proto: {
  const [x, uncalled] = [uv().x, Fn(() => float(1))];

  check('outside Fn, operators give nodes, and checks for presence stay native', () => {
    let sum = x;
    sum += 1;
    assert.deepEqual(
      [sum.isNode, Object.is(sum, x), x == null, x !== null, 2 * 3, x['isNode'], (uncalled * 2).isNode],
      [true, false, false, true, 6, true, true],
    );
  });

  check('a node is refused as the condition of an if', () => {
    assert.throws(
      () => {
        if (x > 0) return;
      },
      { code: 'object-as-condition', message: /If\(/ },
    );
  });

  check('an optional node is checked for presence', () => {
    assert.equal((x && Object.assign(new THREE.NodeMaterial(), { colorNode: x })).colorNode, x);
    const options = { gain: x, mask: x.greaterThan(1) };
    assert.ok(Object.is(options.gain || float(1), x) && Object.is(options.gain ? options.gain : 1, x));
    assert.deepEqual([!options.gain, Object.is(options.mask || float(1), options.mask)], [false, true]);
  });

  check('operators that a shader lacks are refused', () => {
    assert.throws(() => x > 0 && new THREE.NodeMaterial(), { code: 'no-operator' });
    assert.throws(() => x * '2', { code: 'no-operator' });
    assert.throws(() => x >>> 1, { code: 'no-operator' });
    assert.throws(() => (x = 1), { code: 'not-assignable' });
    assert.throws(() => (instancedArray(4)[0] = 1), { code: 'not-assignable' });
  });
}

check('an object that only looks like a node stays ordinary', () => {
  assert.equal(proto({ isNode: true, valueOf: () => 2 } * 2), 4);
});
