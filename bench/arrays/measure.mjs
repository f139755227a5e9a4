// Arrays beside Eigen, NumPy and other JavaScript libraries. What is not installed is skipped.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { transformSync } from '@babel/core';
import protoOps from 'proto-ops/babel';
import { here } from '../job.mjs';
import { names, sidesOf } from './names.mjs';

const succeeds = (command, ...args) => spawnSync(command, args).status === 0;

function findPrograms(withPeers) {
  const eigen = here('built/eigen');
  const flags = ['-O3', '-DNDEBUG', ...(process.arch === 'x64' ? ['-msse4.2'] : []), '-I/usr/include/eigen3'];
  const programs = { Eigen: succeeds('g++', ...flags, here('arrays/eigen.cpp'), '-o', eigen) && [eigen] };
  for (const name of withPeers ? ['NumPy', 'numexpr'] : []) {
    const python = ['python3', '/usr/bin/python3'].find((one) => succeeds(one, '-c', `import ${name.toLowerCase()}`));
    programs[name] = python && [python, here('arrays/numpy-side.py'), name];
  }
  for (const name of Object.keys(programs).filter((one) => !programs[one])) {
    console.log(`Skipping ${name}, which is not installed.`);
    delete programs[name];
  }
  return programs;
}

/** For each engine and workload, every contender's time over Eigen's. Peers run on the newest Node only. */
export function measureArrays({ filter, engines, seconds, withPeers }) {
  const titles = names.flatMap(([kind, name]) =>
    sidesOf(kind).flatMap((side) => [64, 32].map((bits) => `eigen ${kind} ${name} ${bits} ${side}`)),
  );
  if (!titles.some((title) => filter.test(title))) return [];
  mkdirSync(here('built'), { recursive: true });
  const source = readFileSync(here('arrays/cases.mjs'), 'utf8');
  writeFileSync(here('built/array-cases.mjs'), transformSync(source, { configFile: false, plugins: [protoOps] }).code);
  const all = findPrograms(withPeers);
  const able = engines.filter(({ name }) => name !== 'SpiderMonkey');
  const host = able.findLast(({ name }) => name.startsWith('V8'));
  return able.flatMap((engine) => {
    const hasPeers = withPeers && engine === host;
    const programs = hasPeers ? all : { ...(all.Eigen && { Eigen: all.Eigen }) };
    const settings = JSON.stringify({ programs, withPeers: hasPeers, seconds: seconds / 2, filter: filter.source });
    const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
    const output = execFileSync(engine.command, [here('arrays/contest.mjs'), settings], {
      encoding: 'utf8',
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    return output.match(/^\{.*/gm).map((line) => {
      const result = { ...JSON.parse(line), engine: engine.name };
      const ratios = Object.entries(result.ratios).map(([name, ratio]) => `${name} ${ratio.toPrecision(3)}`);
      console.log(
        `${result.name}, Float${result.bits}, side ${result.side}, ${engine.name}: ${ratios.join(', ')} (${result.microseconds.toPrecision(3)} µs)`,
      );
      return result;
    });
  });
}
