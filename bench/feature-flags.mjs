// `npm run bench:flags` shows what each feature flag saves. It times a workload with the flag forced on, over the same
// workload with the flag off. A flag whose ratio is close to 1 on every engine is not worth keeping. The first
// argument is a pattern for the engines, and any others are the flags to time.
import { mkdirSync } from 'node:fs';
import protoOps from 'proto-ops/esbuild';
import { findEngines } from './engines.mjs';
import { bundle, here, runJob } from './job.mjs';

/** `alsoOn` are the flags that are on for both sides, as they would be in any program where this flag matters. */
const cases = {
  trees: { workload: 'vectors' },
  conditions: { workload: 'conditions' },
  wideConditionCheck: { workload: 'conditions', alsoOn: ['conditions'] },
  subscripts: { workload: 'scanning' },
  subscriptMethods: { workload: 'subscripts', alsoOn: ['subscripts'], output: 'size' },
  calls: { workload: 'calls' },
  callMethods: { workload: 'functionCalls', alsoOn: ['calls'] },
  predicateOperators: { workload: 'subscripts', alsoOn: ['subscripts'] },
  finishing: { workload: 'blending', alsoOn: ['trees'] },
  staging: { workload: 'stagedWrites' },
  recording: { workload: 'stagedLocals', alsoOn: ['staging'] },
  tracing: { workload: 'stagedCalls' },
};

/** A script that sets `globalThis[name]` to the workload. It has a runtime and a shared state of its own. */
async function sideOf(name, { workload, output }, flags) {
  const contents = `import { ${workload} } from './workloads/flags.mjs';
    import { turnOn } from '../runtime/state/feature-flags.ts';
    turnOn(...${JSON.stringify(flags)});
    globalThis.${name} = () => ${workload}();`;
  const script = await bundle(contents, { plugins: [protoOps({ output, include: /\/workloads\// })] });
  return script.replaceAll('proto-ops.state', `${name}.state`);
}

const engines = findEngines(new RegExp(process.argv[2] ?? ''));
const outfile = here('built/flags.cjs');
mkdirSync(here('built'), { recursive: true });
const rows = {};
for (const flag of process.argv.length > 3 ? process.argv.slice(3) : Object.keys(cases)) {
  const { alsoOn = [] } = cases[flag];
  const sides = [await sideOf('off', cases[flag], alsoOn), await sideOf('on', cases[flag], [...alsoOn, flag])];
  const main = "import { race } from './race.mjs'; race([globalThis.off], { on: globalThis.on }, 1);";
  await bundle(main, { banner: { js: sides.join('\n') }, outfile, write: true });
  rows[flag] = Object.fromEntries(engines.map((engine) => [engine.name, +runJob(outfile, engine).on.toFixed(2)]));
}
console.table(rows);
