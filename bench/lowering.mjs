// The time and peak memory of Babel on one input: `node lowering.mjs acorn|dense alone|lowered`.
import { transformSync } from '@babel/core';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import protoOps from 'proto-ops/babel';

const [input, side] = process.argv.slice(2);
const line = '  a = a * b + c[b] - o.m(a + 1, b) / (c > a ? b : -a); if (a < b && o.x) c[a] += b * 2;\n';
const source =
  input === 'dense'
    ? Array.from({ length: 2000 }, (_, index) => `export function f${index}(a, b, c, o) {\n${line.repeat(8)}}`).join(
        '\n',
      )
    : readFileSync(createRequire(import.meta.url).resolve(input), 'utf8');

const times = Array.from({ length: input === 'dense' ? 1 : 5 }, () => {
  const start = performance.now();
  const plugins = side === 'lowered' ? [protoOps] : [];
  transformSync(`'use proto';\n${source}`, { configFile: false, sourceType: 'unambiguous', compact: false, plugins });
  return performance.now() - start;
});
console.log(JSON.stringify({ time: Math.min(...times), memory: process.resourceUsage().maxRSS }));
