import { buildKernel, builtKernel } from './build-kernels.mjs';
import { here, runJob, writeJob } from './job.mjs';
import { libraryRaces } from './libraries.mjs';

const peers = ['tsover', 'jetblack', 'TC39 plugin'];
const imports = (files) => files.map((file, index) => `import * as m${index} from ${JSON.stringify(file)};`).join('\n');

/** A kernel is built once for each tool. A peer that cannot build it is left out. */
function kernelRace(row, name, ownTools, peerTools = peers) {
  const raceOf = async (wanted) => {
    const tools = [];
    for (const tool of ['hand', ...wanted]) {
      try {
        await buildKernel(tool, name);
        tools.push(tool);
      } catch (error) {
        if (!peers.includes(tool)) throw error;
        console.log(`${tool} cannot build ${name}: ${error.message}`);
      }
    }
    return {
      setUp: `${imports(tools.map((tool) => builtKernel(tool, name)))} const { run, byHand = run } = { ...m0 };`,
      baselines: '[() => byHand(1000)]',
      contenders: `{ ${tools.map((tool, index) => `'${tool}': () => m${index}.run(1000)`).slice(1)} }`,
    };
  };
  const ofPeers = peerTools.length > 0 && (() => raceOf(peerTools));
  return { row, name, states: [false, true], build: () => raceOf(['proto-ops', ...ownTools]), ofPeers };
}

const rayTracer = {
  row: 'program',
  name: 'ray-tracer',
  states: [false, true],
  build: () => ({
    setUp: imports([here('programs/ray-tracer-by-hand.ts'), here('programs/ray-tracer.ts')]),
    baselines: '[m0.run]',
    contenders: "{ 'proto-ops': m1.run }",
  }),
};

/** The workloads of a module in workloads/, which all need trees. */
async function treeRaces(module) {
  const { names } = await import(`./workloads/${module}-names.mjs`);
  return names.map(([row, name, ...rest]) => {
    const setUp = `import workload from './workloads/${module}.mjs'; const made = workload(...${JSON.stringify([row, name, ...rest])});`;
    const raceOf = (contenders) => () => ({ setUp, baselines: 'made.baselines()', contenders });
    const title = [name, ...rest.map((length) => length.toLocaleString('en'))].join(', ');
    const ofPeers = !/simd|trees|gradient/.test(row) && raceOf('made.peers()');
    return { row, name: title, states: [true], build: raceOf("{ 'proto-ops': made.own() }"), ofPeers };
  });
}

async function allRaces() {
  return [
    ...libraryRaces,
    ...['mandelbrot', 'integral', 'hash'].map((kernel) => kernelRace('scalars', kernel, [])),
    ...['matrix-product', 'constant-matrices', 'insertion-sort', 'smoothing', 'search-tree'].map((kernel) =>
      kernelRace('loops', kernel, []),
    ),
    ...['particle', 'midpoints'].map((kernel) => kernelRace('classes', kernel, ['defineOperators'])),
    // jetblack cannot overload on the right operand.
    kernelRace('classes', 'weighted-sum', ['defineOperators'], ['tsover', 'TC39 plugin']),
    kernelRace('classes', 'julia', ['defineOperators'], []),
    rayTracer,
    ...(await Promise.all(['formulas', 'gradients', 'arrays', 'trees'].map(treeRaces))).flat(),
  ];
}

const rounded = (ratios) =>
  JSON.stringify(ratios, (_, value) => (typeof value === 'number' ? +value.toPrecision(3) : value));

/** One result for each workload, engine, state and contender: its time over that of the fastest plain code. */
export async function measureSpeed({ filter, engines, seconds, withPeers }) {
  const results = [];
  for (const { row, name, states, build, ofPeers, timeFactor = 1 } of await allRaces()) {
    if (!filter.test(`${row} ${name}`)) continue;
    const run = async (race, hasTrees, on, isOfPeers) => {
      const file = await writeJob({ ...race, hasTrees, seconds: seconds * timeFactor });
      for (const engine of on) {
        const ratios = runJob(file, engine);
        console.log(`${row}: ${name}, ${engine.name}${hasTrees ? ', trees in use' : ''}`, rounded(ratios));
        for (const [contender, ratio] of Object.entries(ratios)) {
          if (ratio !== null)
            results.push({ row, name, engine: engine.name, hasTrees, contender, ratio, isPeer: isOfPeers });
          else if (!isOfPeers) throw new Error(`${name}: ${contender} gives a wrong result on ${engine.name}.`);
        }
      }
    };
    const race = await build();
    for (const hasTrees of states) await run(race, hasTrees, engines, false);
    if (withPeers && ofPeers)
      await run(
        await ofPeers(),
        states[0],
        engines.filter(({ isNode }) => isNode),
        true,
      );
  }
  return results;
}
