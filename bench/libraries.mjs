// Real libraries, marked whole, against themselves unmarked.
import { transformSync } from '@babel/core';
import { transformSync as esbuild } from 'esbuild';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import protoOps from 'proto-ops/babel';
import bundlerPlugin from 'proto-ops/esbuild';
import { sourceOf } from '../__tests__/support/real-projects.cjs';
import { bundle, here } from './job.mjs';

const data = `let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const pick = (list) => list[Math.floor(random() * list.length)];
  const prose = () => Array.from({ length: 4000 }, () => pick(['**bold**', 'plain', '[link](to)', 'end\\n', '\\n\\n- item'])).join(' ');
  const [text, edited] = [prose(), prose()];
  const points = Float64Array.from({ length: 10000 }, random);
  const script = 'function f(a, b) { for (let i = 0; i < 9; i++) a = b.g(i, "s") + [1, { k: 2 }]; };'.repeat(150);
  const records = Array.from({ length: 300 }, (_, id) => ({ id, name: pick(['Ada', 'Max']), tags: ['a', 'b'], at: { x: random() } }));`;

const scripts = {
  marked: 'lib.parse(text).length',
  pako: 'lib.inflate(lib.deflate(text)).length',
  delaunator: 'new lib.default(points).triangles.length',
  immutable: "lib.Range(0, 2000).reduce((map, i) => map.set('k' + i, i), lib.Map()).filter((i) => i % 3).size",
  acorn: 'lib.parse(script, { ecmaVersion: 2022 }).end',
  'decimal.js':
    'records.slice(0, 12).reduce((sum, { at }) => sum.plus(new lib.Decimal(at.x).sqrt().ln()), new lib.Decimal(0)).toString()',
  'js-yaml': 'lib.load(lib.dump(records)).length',
  diff: 'lib.diffLines(text.slice(0, 4000), edited.slice(0, 4000)).length',
};

/** These ship their TypeScript source. */
const typed = {
  rxjs: [
    'index.ts',
    `{ let total = 0; lib.range(0, 2000).pipe(lib.filter((i) => i % 3 > 0), lib.mergeMap((i) => lib.of(i, 1)), lib.scan((a, b) => a + b), lib.bufferCount(4)).subscribe((sums) => (total += sums.length)); return total; }`,
  ],
  zod: [
    'v3/index.ts',
    'lib.array(lib.object({ id: lib.number().int(), name: lib.string().min(2), tags: lib.array(lib.string()), at: lib.object({ x: lib.number() }) })).parse(records).length',
  ],
};

const minify = (code) => esbuild(code, { minify: true }).code;
const asCommonJs = { format: 'cjs', minify: false, external: ['proto-ops/lowered'] };

async function scriptVersions(name) {
  const plain = await bundle(`module.exports = require('${name}');`, asCommonJs);
  const lowered = (output) =>
    transformSync(`'use proto';\n${plain}`, {
      configFile: false,
      compact: false,
      sourceType: 'script',
      plugins: [[protoOps, { output }]],
    }).code;
  return { plain, 'proto-ops': lowered('speed'), size: lowered('size') };
}

async function typedVersions(name) {
  const folder = here(`built/typed/${name}`);
  const compilerOptions = {
    target: 'es2022',
    module: 'preserve',
    lib: ['esnext', 'dom'],
    strict: true,
    skipLibCheck: true,
    types: [],
  };
  const files = {
    ...sourceOf(name, "'use proto';"),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'uses.ts': "import 'proto-ops';",
  };
  rmSync(folder, { recursive: true, force: true });
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(`${folder}/${file}`), { recursive: true });
    writeFileSync(`${folder}/${file}`, text);
  }
  const build = (...plugins) => bundle(`export * from '${folder}/src/${typed[name][0]}';`, { ...asCommonJs, plugins });
  return { plain: await build(), 'proto-ops': await build(bundlerPlugin({ types: `${folder}/tsconfig.json` })) };
}

const built = new Map();

/** The minified text of each version of a library. */
function versionsOf(name) {
  const build = async () => {
    const versions = await (name in typed ? typedVersions : scriptVersions)(name);
    return Object.fromEntries(Object.entries(versions).map(([version, code]) => [version, minify(code)]));
  };
  if (!built.has(name)) built.set(name, build());
  return built.get(name);
}

const rows = [
  ...Object.entries(scripts).map(([name, job]) => ['libraries', name, job]),
  ...Object.entries(typed).map(([name, [, job]]) => ['typed', name, job]),
];

export const libraryRaces = rows.map(([row, name, job]) => ({
  row,
  name,
  states: [false, true],
  timeFactor: 2.5,
  async build() {
    mkdirSync(here('built/libraries'), { recursive: true });
    const runs = Object.entries(await versionsOf(name)).map(([version, code]) => {
      writeFileSync(here(`built/libraries/${version}.cjs`), code);
      return `'${version}': ((lib) => () => ${job})(require('./built/libraries/${version}.cjs'))`;
    });
    return { setUp: `${data} const { plain, ...marked } = { ${runs} };`, baselines: '[plain]', contenders: 'marked' };
  },
}));

/** Each version's size over the unmarked library's. */
export async function measureSizes({ filter }) {
  const results = [];
  for (const [row, name] of rows.filter(([row, name]) => filter.test(`${row} ${name} size`))) {
    const { plain, ...marked } = await versionsOf(name);
    for (const [contender, code] of Object.entries(marked)) {
      const [minified, gzipped] = [code.length / plain.length, gzipSync(code).length / gzipSync(plain).length];
      console.log(`size: ${name}, ${contender}: ${minified.toFixed(2)} minified, ${gzipped.toFixed(2)} gzipped`);
      results.push({ row, name, contender, minified, gzipped });
    }
  }
  return results;
}
