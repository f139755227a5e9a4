import { buildSync } from 'esbuild';
import { launchBrowser, serve } from '../support/browser';
import { scratchFolder } from '../support/folder';
import { bin, install, nodeBinary, tarball } from '../support/install';
import { copyPrograms, expectChecksToPass, runProgram } from '../support/programs';
import { setUpFiles } from '../support/samples';
import { seeded } from '../support/seeded';
import { tsconfig } from '../support/type-projects';

const folder = scratchFolder();
const command = (...args) => folder.run(bin(folder, 'proto-ops'), ...args);

beforeAll(() => {
  const tensorFlow = ['@tensorflow/tfjs-core@4', '@tensorflow/tfjs-backend-cpu@4'];
  install(folder, tarball, 'vite', 'three', 'drizzle-orm', 'typegpu@0.12', ...tensorFlow, `${nodeBinary}@26`);
}, 300_000);

test("the guide's adapter for TensorFlow.js runs and type-checks", () => {
  const files = setUpFiles('docs/using/adapting.md', 'tensor-operators.ts', 'main.ts');
  folder.write({ ...files, 'tsconfig.json': tsconfig({}, { files: ['main.ts'] }) });
  expect(files['tensor-operators.ts'].split('\n').length).toBeLessThanOrEqual(26);
  expect([command('run', 'main.ts'), command('check')]).toEqual([`${/→ (.*)/.exec(files['main.ts'])[1]}\n`, '']);
});

test('the checker warns about a chain of comparisons on tensors, and about === on a computed one', () => {
  folder.write({
    'chains.ts': `'use proto'; import * as tf from '@tensorflow/tfjs-core'; import 'proto-ops/tfjs'; const t = tf.ones([2]);
      1 <= t <= 3;
      t === t + 1;
      let total = 0; total += t;
      [1 <= t && t <= 3, (1 <= t) <= 3, t == t + 1, t + 1 === 2, total.shape];`,
    'tsconfig.json': tsconfig({}, { files: ['chains.ts'] }),
  });
  expect(command('check').match(/\(\d+,\d+\): \w+ TS\d+/g)).toEqual([
    '(2,7): warning TS90017',
    '(3,7): warning TS90005',
  ]);
});

test("TypeGPU's vectors work and type-check with no adapter", () => {
  folder.write({
    'vectors.ts': `import { proto } from 'proto-ops/macro'; import 'proto-ops'; import { vec3f, type v3f } from 'typegpu/data';
      const sum: v3f = proto(2 * vec3f(1, 2, 3) + vec3f(1) / 2);
      console.log(sum.x, sum.z);
      // @ts-expect-error
      () => proto(sum * 'two');`,
    'tsconfig.json': tsconfig({}, { files: ['vectors.ts'] }),
  });
  expect([command('run', 'vectors.ts'), command('check')]).toEqual(['2.5 6.5\n', '']);
});

test("the operators equal the methods of Node's own Temporal", () => {
  copyPrograms(folder);
  const engine = folder.file(`node_modules/${nodeBinary}/bin/node`);
  expectChecksToPass(runProgram('temporal-cases.mjs', { folder, engine, isMarked: true }), 408, { mayLog: true });
});

test('Drizzle works where it is loaded both ways', () => {
  folder.write({
    'schema.cjs':
      "const pg = require('drizzle-orm/pg-core'); exports.t = pg.pgTable('t', { n: pg.integer() }); exports.dialect = new pg.PgDialect();",
    'both.mjs': `import 'proto-ops/drizzle'; import { PgDialect } from 'drizzle-orm/pg-core'; import schema from './schema.cjs';
      proto: for (const dialect of [schema.dialect, new PgDialect()]) console.log(dialect.sqlToQuery(schema.t.n == null).sql);`,
  });
  expect(command('run', 'both.mjs')).toBe('("t"."n" IS NULL)\n'.repeat(2));
});

test.each([
  ['0.150', scratchFolder()],
  ['0.165', scratchFolder()],
])("three.js's operators work on %s", (version, old) => {
  install(old, tarball, `three@${version}`, 'fast-check');
  copyPrograms(old);
  expectChecksToPass(runProgram('three-properties.mjs', { folder: old, isMarked: true, settings: seeded(10) }), 108);
});

const telltales = {
  decimal: 'toSignificantDigits',
  three: 'applyQuaternion',
  tsl: 'inside Fn()',
  drizzle: 'proto-ops.drizzle',
  temporal: 'PlainYearMonth',
};

test.each(Object.keys(telltales))('proto-ops/%s brings no other adapter into a bundle', (name) => {
  const options = { bundle: true, write: false, format: 'esm', external: ['three', 'drizzle-orm'] };
  const [{ text }] = buildSync({
    stdin: { contents: `import 'proto-ops/${name}';`, resolveDir: folder.path },
    ...options,
  }).outputFiles;
  expect(Object.keys(telltales).filter((other) => text.includes(telltales[other]))).toEqual([name]);
});

test('pixels and a compute shader come out right, on WebGPU and WebGL2', async () => {
  folder.write({
    ...setUpFiles('docs/using/setup.md', 'vite.config.mjs'),
    'index.html': '<script type="module" src="/gpu.js"></script>',
    'gpu.js': `'use proto';
      import 'proto-ops/tsl';
      import { float, Fn, instancedArray, instanceIndex, Loop, uv, vec3, vec4 } from 'three/tsl';
      import * as THREE from 'three/webgpu';
      window.measure = async (forceWebGL) => {
        const renderer = await new THREE.WebGPURenderer({ forceWebGL }).init();
        const target = new THREE.RenderTarget(64, 1), x = uv().x;
        const draw = async (node) => {
          renderer.setRenderTarget(target);
          new THREE.QuadMesh(Object.assign(new THREE.NodeMaterial(), { fragmentNode: vec4(node, 1) })).render(renderer);
          return [...(await renderer.readRenderTargetPixelsAsync(target, 0, 0, 64, 1))];
        };
        const pixels = await draw(x > 0.25 && !(x >= 0.75) ? vec3(1 - x, x ** 2, 0) : new THREE.Vector3(0, 0, 1) * x);
        const chained = await draw(x.greaterThan(0.25).and(x.greaterThanEqual(0.75).not()).select(vec3(x.oneMinus(), x.pow(2), 0), vec3(0, 0, 1).mul(x)));
        const buffer = instancedArray(8, 'float');
        renderer.compute(Fn(() => {
          const total = float(0).toVar();
          Loop(3, () => { total += float(instanceIndex & 3); });
          buffer[instanceIndex] = total * 2;
          buffer[instanceIndex] += 1;
        })().compute(8));
        const computed = [...new Float32Array(await renderer.getArrayBufferAsync(buffer.value))];
        return { isWebGpu: !!renderer.backend.isWebGPUBackend, pixels, chained, computed };
      };`,
  });
  folder.run(bin(folder, 'vite'), 'build');
  const [server, browser] = await Promise.all([serve(folder, bin(folder, 'vite'), 'preview'), launchBrowser()]);
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.stack));
    await page.goto(server.url);
    expect(errors).toEqual([]);
    const expected = Array.from({ length: 64 }, (_, column) => (column + 0.5) / 64).flatMap((x) =>
      x > 0.25 && x < 0.75 ? [1 - x, x ** 2, 0, 1] : [0, 0, x, 1],
    );
    for (const forceWebGL of [false, true]) {
      const { isWebGpu, pixels, chained, computed } = await page.evaluate(`measure(${forceWebGL})`);
      expect({ isWebGpu, pixels, computed }).toEqual({
        isWebGpu: !forceWebGL,
        pixels: chained,
        computed: [1, 7, 13, 19, 1, 7, 13, 19],
      });
      expect(Math.max(...expected.map((value, index) => Math.abs(value * 255 - pixels[index])))).toBeLessThan(1);
    }
  } finally {
    await Promise.all([server.stop(), browser.close()]);
  }
});
