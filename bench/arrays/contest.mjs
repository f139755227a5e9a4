// Runs inside each engine: `contest.mjs SETTINGS`. Programs in other languages take their turns through pipes.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { arena, sum, setFastMath, zeros } from 'proto-ops/array';
import { workloads } from '../built/array-cases.mjs';
import { takeTurns, timed, timedAsync } from '../race.mjs';
import { names, sidesOf } from './names.mjs';
import { peers } from './peers.mjs';

const { programs, withPeers, seconds, filter } = JSON.parse(process.argv[2]);

/** A function that sends a line to the program, and waits for the number that it answers. */
function connect([command, ...args]) {
  const folder = mkdtempSync(`${tmpdir()}/proto-ops-`);
  execFileSync('mkfifo', [`${folder}/in`, `${folder}/out`]);
  spawn('sh', ['-c', `exec "$@" <"$0/in" >"$0/out"`, folder, command, ...args], {
    stdio: ['ignore', 'ignore', 'inherit'],
  }).unref();
  const [input, output, line] = [openSync(`${folder}/in`, 'w'), openSync(`${folder}/out`, 'r'), Buffer.alloc(100)];
  rmSync(folder, { recursive: true });
  return (...numbers) => {
    writeSync(input, `${numbers.join(' ')}\n`);
    let text = '';
    for (let size; !text.endsWith('\n') && (size = readSync(output, line)) > 0;) text += line.toString('utf8', 0, size);
    return parseFloat(text);
  };
}

// Cores can differ in speed from moment to moment, so this thread and the programs that it starts keep to one.
const core = /(\d+)\s*$/.exec(spawnSync('taskset', ['-cp', String(process.pid)]).stdout ?? '')?.[1];
if (core) execFileSync('taskset', ['-cp', core, String(process.pid)]);
const outsiders = Object.entries(programs).map(([name, command]) => [name, connect(command)]);
const makers = await Promise.all(
  Object.entries(withPeers ? peers : {}).map(async ([name, load]) => [name, await load()]),
);
const memory = arena(2 ** 28);
setFastMath(true);

function inputsOf(Type, n) {
  const shapes = { a: [n, n], b: [n, n], c: [n, n], row: [n], column: [n, 1] };
  return Object.fromEntries(
    Object.entries(shapes).map(([name, shape], index) => {
      const data = new Type(shape.reduce((a, b) => a * b)).map((_, i) => (1 + ((i * (2 * index + 5)) % 17)) / 8);
      return [name, { data, shape }];
    }),
  );
}

function own(allocate, inputs, Type) {
  const arrays = { out: allocate(inputs.a.shape, Type) };
  for (const [name, { data, shape }] of Object.entries(inputs)) (arrays[name] = allocate(shape, Type)).value.set(data);
  const runs = workloads(arrays);
  const sumOf = (result) => (typeof result === 'number' ? result : sum(result));
  return { run: (index) => runs[index](), sum: (index) => (arrays.out.value.fill(0), sumOf(runs[index]())) };
}

for (const [bits, Type] of [
  [64, Float64Array],
  [32, Float32Array],
]) {
  for (const side of new Set(names.flatMap(([kind]) => sidesOf(kind)))) {
    const wanted = [...names.entries()].filter(
      ([, [kind, name]]) =>
        sidesOf(kind).includes(side) && new RegExp(filter).test(`eigen ${kind} ${name} ${bits} ${side}`),
    );
    if (wanted.length === 0) continue;
    memory.reset();
    const inputs = inputsOf(Type, side);
    const libraries = [
      ['proto-ops', own(memory.zeros, inputs, Type)],
      ['ordinary', own(zeros, inputs, Type)],
      ...makers.map(([name, make]) => [name, make(inputs, bits)]).filter(([, library]) => library),
    ];
    for (const [index, [kind, name]] of wanted) {
      const entrants = [
        ...libraries.map(([who, { run, sum, isAsync }]) => ({
          name: who,
          result: sum(index),
          time: (isAsync ? timedAsync : timed)(() => run(index)),
        })),
        ...outsiders.map(([who, ask]) => ({
          name: who,
          result: ask(index, bits, side, 0),
          time: (calls) => ask(index, bits, side, calls),
        })),
      ];
      // Some add millions of singles one by one, and lose a few digits.
      const right = entrants.filter(
        ({ result }) => Math.abs(result / entrants[0].result - 1) < (bits === 64 ? 1e-9 : 0.05),
      );
      const { ratio, timeOf } = await takeTurns(right, seconds);
      const base = right.find((one) => one.name === 'Eigen') ?? right[0];
      const ratios = Object.fromEntries(right.map((one) => [one.name, ratio(one, base)]));
      console.log(
        JSON.stringify({ kind, name, bits, side, base: base.name, microseconds: 1000 * timeOf(base), ratios }),
      );
    }
    for (const [, library] of libraries) library.free?.();
  }
}
process.exit();
