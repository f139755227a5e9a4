// `node bench/staged/run.mjs [PATTERN]`: staged functions beside the same unmarked, or written without statements.
import { transformSync } from '@babel/core';
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import protoOps from 'proto-ops/babel';
import { findEngines } from '../engines.mjs';
import { here } from '../job.mjs';
import { functions } from './on-numbers.mjs';

const filter = new RegExp(process.argv[2] ?? '');
const lowered = (source) => transformSync(source, { configFile: false, plugins: [protoOps] }).code;
const read = (name) => readFileSync(here(`staged/${name}`), 'utf8');

mkdirSync(here('built'), { recursive: true });
writeFileSync(here('built/staged-numbers.mjs'), lowered(`'use proto staged';\n${read('on-numbers.mjs')}`));
writeFileSync(here('built/staged-arrays.mjs'), lowered(read('on-arrays.mjs')));

const drive = (f) => `() => { let sum = 0; for (let i = 0; i < 400; i++) sum += ${f}(i * 0.05 - 2, 0.3); return sum; }`;

/** With `isMixed`, the function has first been used on a tree. */
const onNumbers = (name, isMixed) => `
  import { functions as plain } from '../staged/on-numbers.mjs';
  import { functions as staged } from './staged-numbers.mjs';
  ${isMixed ? `import { placeholder } from 'proto-ops'; staged.${name}(placeholder('x'), placeholder('y'));` : ''}
  const a = plain.${name}, b = staged.${name};
  race([${drive('a')}], { staged: ${drive('b')} }, 1);`;

const onArrays = (entry, length) => `
  import { pairs } from './staged-arrays.mjs';
  const [plain, staged] = pairs(${length}).${entry};
  race([plain], { staged }, 1);`;

/** The twin is a loop that calls the unmarked function for each element, and stores the results in a new array. */
const lifted = (name, entry, length) => `
  import { lift } from 'proto-ops';
  import { array } from 'proto-ops/${entry}';
  import { functions as plain } from '../staged/on-numbers.mjs';
  import { functions as staged } from './staged-numbers.mjs';
  const inputs = Float64Array.from({ length: ${length} }, (_, i) => (i % 400) * 0.05 - 2), values = array(inputs);
  const f = plain.${name}, liftedF = lift(staged.${name});
  function byHand() {
    const out = new Float64Array(inputs.length);
    for (let i = 0; i < out.length; i++) out[i] = f(inputs[i], 0.3);
    return out[333];
  }
  race([byHand], { staged: () => liftedF(values, 0.3).${entry === 'numpy' ? 'data' : 'value'}[333] }, 1);`;

const lengths = [1000, 1_000_000];

const cases = [
  ...Object.keys(functions).flatMap((name) =>
    lengths.map((length) => [`lift(${name}) on numpy, ${length} elements`, lifted(name, 'numpy', length)]),
  ),
  ...lengths.map((length) => [`lift(fee) on array, ${length} elements`, lifted('fee', 'array', length)]),
  ...Object.keys(functions).map((name) => [name, onNumbers(name, false)]),
  ...['fee', 'march', 'progressiveTax'].map((name) => [`${name}, after a tree`, onNumbers(name, true)]),
  ...['numpy', 'array'].flatMap((entry) =>
    lengths.map((length) => [`fee on ${entry}, ${length} elements`, onArrays(entry, length)]),
  ),
];

const engines = findEngines(/./);
console.log(engines.map(({ name }) => name).join(' | '));
for (const [name, text] of cases.filter(([name]) => filter.test(name))) {
  const outfile = here('built/staged-job.js');
  const stdin = { contents: `import { race } from '../race.mjs';${text}`, resolveDir: here('built') };
  buildSync({ stdin, outfile, bundle: true, target: 'es2022', logLevel: 'error' });
  const ratioOn = ({ command }) => JSON.parse(execFileSync(command, [outfile], { encoding: 'utf8' })).staged;
  console.log(`${name}: ${engines.map((engine) => ratioOn(engine)?.toFixed(2) ?? 'wrong').join(' | ')}`);
}
