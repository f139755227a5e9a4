// `staged-twin.mjs SETTINGS TARGET...`. Random staged functions give on each target what they give unmarked on numbers.
// Beside fast-check's own, SETTINGS may have `laterStep`, the name of a tool in later-steps.cjs that follows ours.
// With `isLifted`, the functions are called through `lift`, and use more of JavaScript.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import * as ops from 'proto-ops';
import * as lowered from 'proto-ops/lowered';
import { check } from './check.cjs';
import { functions, inputs } from './staged-functions.mjs';

const require = createRequire(import.meta.url);
const { transformSync } = createRequire(require.resolve('proto-ops'))('@babel/core');

function load(code) {
  const module = {};
  new Function('module', 'require', code)(module, () => lowered);
  return module.exports;
}

const [settingsText, ...wanted] = process.argv.slice(2);
const { laterStep, isLifted, ...settings } = JSON.parse(settingsText);

const compile = laterStep
  ? require('./later-steps.cjs').laterSteps[laterStep]
  : (source, options) => transformSync(source, { configFile: false, babelrc: false, ...options }).code;

function staged(source, output) {
  const plugins = [[require('proto-ops/babel'), { output }]];
  const f = load(compile(`'use proto staged';\n${source}`, { sourceType: 'script', plugins }));
  return isLifted ? ops.lift(f) : f;
}

const [xs, ys] = [0, 1].map((index) => inputs.map((pair) => pair[index]));
const forAll = (result) => (typeof result === 'number' ? inputs.map(() => result) : undefined);

/** Each gives the options for its functions, and what computes all the answers. */
const targets = {
  numbers: () => ({ hasLoops: true, run: (f, k) => inputs.map(([x, y]) => f(x, y, k)) }),

  trees: () => ({
    run(f, k) {
      const [x, y] = ['x', 'y'].map(ops.placeholder);
      const tree = ops.asExpr(f(x, y, k));
      const compiled = ops.compile(tree, [x, y]);
      [x.value, y.value] = inputs[5];
      assert.equal(ops.evaluate(tree) + 0, compiled(...inputs[5]) + 0);
      return inputs.map((pair) => compiled(...pair));
    },
  }),

  // A class of the user's, with one value for each input.
  classes() {
    class Many {
      constructor(values) {
        this.values = values;
      }
    }
    const each =
      (compute) =>
      (...operands) =>
        new Many(
          inputs.map((_, index) => compute(...operands.map((one) => (one instanceof Many ? one.values[index] : one)))),
        );
    const syntax =
      'plus + minus - multiplies * divides / modulus % less < greater > lessEqual <= greaterEqual >= equalTo == notEqualTo != strictEqualTo === strictNotEqualTo !==';
    const binary = [...syntax.matchAll(/(\w+) (\S+)/g)].map(([, tag, sign]) => [
      tag,
      each(new Function('a', 'b', `return a ${sign} b`)),
    ]);
    ops.defineOperators(Many, {
      ...Object.fromEntries(binary),
      negate: each((a) => -a),
      ifElse: each((test, a, b) => (test ? a : b)),
    });
    return { run: (f, k) => ((result) => forAll(result) ?? result.values)(f(new Many(xs), new Many(ys), k)) };
  },

  async decimals() {
    await import('proto-ops/decimal');
    const { Decimal } = await import('decimal.js');
    return { hasLoops: true, run: (f, k) => inputs.map(([x, y]) => Number(f(new Decimal(x), new Decimal(y), k))) };
  },

  async numpy() {
    const np = await import('proto-ops/numpy');
    return {
      hasLoops: isLifted,
      run(f, k) {
        const [x, y] = [np.array(xs), np.array(ys)];
        const result = f(x, y, k);
        assert.deepEqual([x.tolist(), y.tolist()], [xs, ys]);
        return forAll(result) ?? result.tolist();
      },
    };
  },

  // Only an array this long gets a generated loop under `lift`.
  async longArrays() {
    const np = await import('proto-ops/numpy');
    const [x, y] = [xs, ys].map((values) => np.tile(np.array(values), 10));
    return { hasLoops: true, run: (f, k) => f(x, y, k).tolist().slice(-inputs.length) };
  },

  async array() {
    const { array, toArray } = await import('proto-ops/array');
    const elementsOf = (result) => forAll(result) ?? [...toArray(result)];
    return { hasLoops: isLifted, run: (f, k) => elementsOf(f(array(xs), array(ys), k)) };
  },

  async kysely() {
    const { table, param } = await import('proto-ops/sql');
    const { databases } = await import('./databases.mjs');
    const { db, close } = await databases.postgres();
    await db.schema
      .createTable('t')
      .addColumn('id', 'integer')
      .addColumn('x', 'integer')
      .addColumn('y', 'integer')
      .execute();
    await db
      .insertInto('t')
      .values(inputs.map(([x, y], id) => ({ id, x, y })))
      .execute();
    const t = table('t', { x: 'integer', y: 'integer' });
    const run = async (f, k) => {
      const result = f(t.x, t.y, k);
      const column = ops.isExpr(result) ? result : param(result);
      return (await db.selectFrom('t').select(column.as('result')).orderBy('id').execute()).map((row) =>
        Number(row.result),
      );
    };
    return { size: 3, run, close };
  },

  async drizzle() {
    await import('proto-ops/drizzle');
    const [{ PGlite }, { drizzle }, { integer, pgTable }] = await Promise.all(
      ['@electric-sql/pglite', 'drizzle-orm/pglite', 'drizzle-orm/pg-core'].map((name) => import(name)),
    );
    const client = new PGlite();
    const [db, t] = [drizzle({ client }), pgTable('t', { id: integer(), x: integer(), y: integer() })];
    await client.exec('create table t (id int, x int, y int)');
    await db.insert(t).values(inputs.map(([x, y], id) => ({ id, x, y })));
    const run = async (f, k) => {
      const result = f(t.x, t.y, k);
      return forAll(result) ?? (await db.select({ result }).from(t).orderBy(t.id)).map((row) => row.result);
    };
    return { size: 3, run, close: () => client.close() };
  },

  async tensors() {
    await import('@tensorflow/tfjs-backend-cpu');
    const tf = await import('@tensorflow/tfjs-core');
    await import('proto-ops/tfjs');
    tf.enableProdMode();
    const [x, y] = [tf.tensor(xs), tf.tensor(ys, undefined, 'int32')];
    return {
      run(f, k) {
        const before = tf.memory().numTensors;
        const result = f(x, y, k);
        assert.deepEqual([x.arraySync(), y.arraySync(), tf.memory().numTensors], [xs, ys, before + 1]);
        return result.arraySync();
      },
    };
  },

  async shaders() {
    await import('proto-ops/tsl');
    const { float, Fn, instancedArray, instanceIndex: index, uniformArray } = await import('three/tsl');
    const renderer = await (await import('./gpu.mjs')).startRenderer(await import('three/webgpu'));
    console.warn = console.error = (...words) => assert.fail(words.join(' '));
    const [x, floatY] = [xs, ys].map((values) => uniformArray(values, 'float').element(index));
    // Only `lift` gives an integer node the meaning of a number.
    const y = isLifted ? floatY.toInt() : floatY;
    const run = async (f, k) => {
      const out = instancedArray(inputs.length, 'float');
      // With an odd `k`, the function is called outside `Fn`.
      const early = k % 2 ? float(f(x, y, k)) : undefined;
      const pass = Fn(() => void out.element(index).assign(early ?? f(x, y, k)))();
      renderer.compute(pass.compute(inputs.length, [inputs.length]));
      return [...new Float32Array(await renderer.getArrayBufferAsync(out.value))];
    };
    return { hasLoops: true, run };
  },
};

for (const name of wanted) {
  const { run, close, ...options } = await targets[name]();
  let [compared, refused] = [0, 0];
  const agrees = async (source, k, output) => {
    const plain = load(source);
    const expected = inputs.map(([x, y]) => plain(x, y, k) + 0);
    try {
      assert.deepEqual(
        (await run(staged(source, output), k)).map((value) => value + 0),
        expected,
      );
      compared++;
    } catch (error) {
      // SQL cannot share a value between its uses.
      if ((error.cause ?? error).code !== 'too-large' || !close) throw error;
      refused++;
    }
  };
  const property = fc.asyncProperty(
    functions({ ...options, isLifted, mergesWrites: name !== 'shaders' }),
    fc.nat(3),
    fc.constantFrom('speed', 'size'),
    agrees,
  );

  await check(`${isLifted ? 'lifted' : 'staged'} functions on ${name}`, async () => {
    await fc.assert(property, settings);
    assert.ok(refused <= compared / 10, `${refused} functions were refused.`);
  });

  await close?.();
}
process.exit();
