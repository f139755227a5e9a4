import { transformFileSync } from '@babel/core';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import protoOps from 'proto-ops/babel';
import { buildKernel } from './build-kernels.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

function lowerWorkloads() {
  mkdirSync(here('built/workloads'), { recursive: true });
  for (const file of readdirSync(here('workloads'))) {
    const { code } = transformFileSync(here(`workloads/${file}`), { configFile: false, plugins: [protoOps] });
    writeFileSync(here(`built/workloads/${file}`), code.replaceAll(/(?<=['`])\.\.\//g, '../../'));
  }
}

const isOwn = (contender) => /^(hand|proto-ops|defineOperators)$/.test(contender);

/** A peer that cannot build a kernel is left out of that row. */
async function builds(tool, kernel) {
  try {
    await buildKernel(tool, kernel);
    return true;
  } catch (error) {
    if (isOwn(tool)) throw error;
    console.log(`${tool} cannot build ${kernel}: ${error.message}`);
    return false;
  }
}

function measure(index, contender) {
  return JSON.parse(execFileSync(process.execPath, [here('measure.mjs'), index, contender], { encoding: 'utf8' }));
}

/** Each workload's times as ratios to the hand-written code. Rounds are interleaved, and the best of each counts. */
export async function measureSpeed({ filter, rounds, withPeers }) {
  lowerWorkloads();
  const { workloads } = await import('./built/workloads/index.mjs');
  const results = [];
  for (const [index, { row, name, kernel, contenders }] of workloads.entries()) {
    if (!filter.test(`${row} ${name}`)) continue;
    const entered = Object.keys(contenders).filter((contender) => withPeers || isOwn(contender));
    const names = [];
    for (const tool of entered) if (!kernel || (await builds(tool, kernel))) names.push(tool);
    const best = {};
    let expected;
    for (let round = 0; round < rounds; round++) {
      for (const contender of names) {
        const { seconds, result } = measure(index, contender);
        expected ??= result;
        if (typeof result === 'number' && result === expected)
          best[contender] = Math.min(best[contender] ?? Infinity, seconds);
        else if (isOwn(contender)) throw new Error(`${name}: ${contender} gave ${result}, not ${expected}.`);
        else if (round === 0) console.log(`${contender} gets ${name} wrong: ${result}, not ${expected}.`);
      }
    }
    const { hand, ...others } = best;
    const ratios = Object.fromEntries(
      Object.entries(others).map(([contender, seconds]) => [contender, Number((seconds / hand).toPrecision(3))]),
    );
    console.log(`${row}: ${name} (${(hand * 1e6).toPrecision(3)} µs by hand)`, JSON.stringify(ratios));
    results.push({ row, name, ratios });
  }
  return results;
}
