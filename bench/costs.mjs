// What is measured besides the speed of running: memory, size, and the time to build.
import { parseSync, transformSync, traverse } from '@babel/core';
import { buildSync, transformSync as esbuild } from 'esbuild';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import protoOps from 'proto-ops/babel';
import { checkingRatios } from './checking.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en');
const lower = (source, plugins = [protoOps]) =>
  transformSync(source, { configFile: false, sourceType: 'unambiguous', compact: false, plugins }).code;
const minify = (code) => esbuild(code, { minify: true }).code;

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

const acorn = readFileSync(createRequire(import.meta.url).resolve('acorn'), 'utf8');
const markedAcorn = `'use proto';\n${acorn}`;

function bytesPerOperator() {
  let operators = 0;
  traverse(parseSync(acorn, { configFile: false, sourceType: 'script' }), {
    'BinaryExpression|LogicalExpression|UnaryExpression|UpdateExpression|ConditionalExpression|CallExpression|AssignmentExpression|MemberExpression'({
      node,
    }) {
      if (node.computed !== false && node.operator !== '=') operators++;
    },
  });
  const growth = (size) => figure((size(lower(markedAcorn)) - size(lower(acorn))) / operators);
  return `${growth((code) => code.length)} bytes; ${growth((code) => minify(code).length)} minified; ${growth((code) => gzipSync(minify(code)).length)} gzipped too`;
}

function loweringTime() {
  const perThousandLines = (plugins) => {
    const times = Array.from({ length: 5 }, () => {
      const start = performance.now();
      lower(markedAcorn, plugins);
      return performance.now() - start;
    });
    return figure((Math.min(...times) * 1000) / acorn.split('\n').length);
  };
  return `${perThousandLines([protoOps])} ms, against ${perThousandLines([])} ms for Babel alone`;
}

const costs = [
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
  ["Size of the runtime that the README's first example uses, minified and gzipped", 'under 6 kB', readmeBundle],
  ['Size added for each operator, call or subscript, with all of acorn marked', '', bytesPerOperator],
  ['Time to lower 1,000 lines of acorn through the Babel plugin', '', loweringTime],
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
