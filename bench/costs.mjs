// What is measured besides the speed of running: memory, size, and the time to build.
import { transformSync } from '@babel/core';
import { buildSync, transformSync as esbuild } from 'esbuild';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import protoOps from 'proto-ops/babel';
import { checkingRatios } from './checking.mjs';
import { here } from './job.mjs';

const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en');
const lower = (source) =>
  transformSync(source, { configFile: false, sourceType: 'unambiguous', plugins: [protoOps] }).code;

async function memory(name) {
  const { stdout } = await promisify(execFile)(process.execPath, ['--expose-gc', here('memory.mjs'), name]);
  return `${JSON.parse(stdout).map(figure).join(' MB, then ')} MB`;
}

function readmeBundle() {
  const [, example] = /```ts\n([^]*?)```/.exec(readFileSync(here('../README.md'), 'utf8'));
  const contents = lower(esbuild(example, { loader: 'ts' }).code);
  const gzipped = (external) => {
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: here('.') },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      external,
    });
    return gzipSync(outputFiles[0].contents).length / 1000;
  };
  const [whole, own] = [gzipped([]), gzipped(['proto-ops'])];
  return `${figure(whole - own)} kB; ${figure(whole)} kB with the example itself`;
}

/** Each side has a process of its own, for the sake of its peak memory. */
async function loweringCost(input) {
  const measure = async (side) =>
    JSON.parse((await promisify(execFile)(process.execPath, [here('lowering.mjs'), input, side])).stdout);
  const [alone, lowered] = [await measure('alone'), await measure('lowered')];
  return `${figure(lowered.time / alone.time)}; ${figure(lowered.memory / alone.memory)}`;
}

/** The best of three runs, for each step or term of a tree and of one ten times its size. */
async function growth(shape, size, walk) {
  const perStep = async (count) => {
    const runs = [];
    for (let run = 0; run < 3; run++) {
      const args = ['--expose-gc', here('growth.mjs'), shape, count, walk];
      runs.push(JSON.parse((await promisify(execFile)(process.execPath, args)).stdout));
    }
    return ['time', 'memory'].map((key) => figure((1000 * Math.min(...runs.map((run) => run[key]))) / count));
  };
  const [small, large] = [await perStep(size), await perStep(10 * size)];
  return `${small[0]} µs, then ${large[0]} µs; ${small[1]} kB, then ${large[1]} kB`;
}

const walkNames = {
  evaluate: '`evaluate`',
  compile: '`compile` and one call',
  matches: '`matches` on every node',
  transform: 'a recursive transform',
  flatten: '`flatten`',
  assignments: '`evaluate` with an assignment for each',
  inPlace: 'a transform that rewrites each in place',
};
const growthRows = (shape, size, subject, walks) =>
  walks.map((walk) => [`${subject}, for each: ${walkNames[walk]}`, 'level', () => growth(shape, size, walk)]);

const costs = [
  ...growthRows('shared', 10_000, 'Growth from 10,000 shared steps to 100,000', ['evaluate', 'compile', 'matches']),
  ...growthRows('mixed', 100_000, 'Growth from 100,000 mixed terms to a million', Object.keys(walkNames).slice(0, 5)),
  ...growthRows('mixed', 10_000, 'Growth from 10,000 mixed terms to 100,000', ['assignments']),
  ...growthRows('leaning', 10_000, 'Growth from 10,000 terminals to 100,000', ['inPlace']),
  [
    '`evaluate` over that of version 0.1.0: on 5 nodes; on 13 with `?:`; on 10 with a call and `&&`',
    '1',
    async () => (await promisify(execFile)(process.execPath, [here('small-trees.mjs')])).stdout.trim(),
  ],
  [
    'Memory allocated by a fused assignment of 10 million elements: the first, and the fifth',
    'under 1 MB',
    () => memory('assignment'),
  ],
  [
    'Memory kept after 100,000 distinct shapes and after a million: by `compile`; by array kernels',
    'bounded',
    async () => (await Promise.all(['formulas', 'arrays'].map(memory))).join('; '),
  ],
  ["Size of the runtime that the README's first example uses, minified and gzipped", 'under 10 kB', readmeBundle],
  ['Lowering over Babel alone, on acorn: time; peak memory', '3; 3', () => loweringCost('acorn')],
  [
    'Lowering over Babel alone, on 20,000 lines dense with operators: time; peak memory',
    '3; 3',
    () => loweringCost('dense'),
  ],
  ...['5.9', '6.0', '7.1'].map((version) => [
    `\`proto-ops check\` over \`tsc\` ${version} on zod: unmarked; all marked; all marked, with an overload in use`,
    '1.15; 1.5; 1.5',
    () => checkingRatios(version),
  ]),
];

export async function measureCosts({ filter }) {
  const results = [];
  for (const [name, target, measure] of costs.filter(([title]) => filter.test(title))) {
    results.push([name, target, await measure()]);
    console.log(`${name}: ${results.at(-1)[2]}`);
  }
  return results;
}
