// `node bench/numpy/run.mjs [PATTERN]`: whole programs beside Debian's NumPy, on Linux. The two take turns.
import { transformSync } from '@babel/core';
import { spawn } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import protoOps from 'proto-ops/babel';
import { findEngines } from '../engines.mjs';
import { here } from '../job.mjs';

const rounds = 7;
const filter = new RegExp(process.argv[2] ?? '');

mkdirSync(here('built'), { recursive: true });
const source = readFileSync(here('numpy/programs.mjs'), 'utf8');
writeFileSync(here('built/numpy-programs.mjs'), transformSync(source, { configFile: false, plugins: [protoOps] }).code);
const { programs } = await import('../built/numpy-programs.mjs');

function start(command, file) {
  const child = spawn(command, [here(file)], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, OPENBLAS_NUM_THREADS: '1' },
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    run: async (name) => (child.stdin.write(`${name}\n`), JSON.parse((await lines.next()).value)),
    stop: () => child.stdin.end(),
  };
}

/** Each program has processes of its own, so that its peak memory is its own. That is read after the first round. */
async function compare(engine, name) {
  const sides = [start(engine.command, 'numpy/side.mjs'), start('/usr/bin/python3', 'numpy/programs.py')];
  const results = [];
  for (let round = 0; round < rounds; round++) results.push([await sides[0].run(name), await sides[1].run(name)]);
  for (const side of sides) side.stop();
  const [[ours, theirs]] = results;
  if (!(Math.abs(ours[1] - theirs[1]) <= 1e-9 * Math.abs(theirs[1])))
    throw new Error(`${name} gives ${ours[1]}, and NumPy ${theirs[1]}.`);
  const ratios = results.map(([a, b]) => a[0] / b[0]);
  const [first, median] = [ratios[0], ratios.sort((a, b) => a - b)[rounds >> 1]];
  const megabytes = [ours, theirs].map((one) => (one[2] / 1024).toFixed(0));
  console.log(
    `  ${name}: ${median.toFixed(2)}, first run ${first.toFixed(2)}; ${megabytes[0]} MB against ${megabytes[1]} (${(theirs[0] * 1000).toFixed(0)} ms)`,
  );
  return median;
}

for (const engine of findEngines(/V8|Core/)) {
  console.log(`${engine.name}, time over NumPy's`);
  const whole = [];
  for (const name of Object.keys(programs).filter((one) => filter.test(one))) {
    const ratio = await compare(engine, name);
    if (name !== 'long expression') whole.push(ratio);
  }
  console.log(
    `  Geometric mean of the programs: ${(whole.reduce((a, b) => a * b, 1) ** (1 / whole.length)).toFixed(2)}`,
  );
}
