// `npm run bench` measures everything, and rewrites the figures in docs/using/performance.md.
// `npm run bench -- [--seconds N] [--engines PATTERN] [--no-peers] PATTERN` measures what matches, and only prints.
import { parseArgs } from 'node:util';
import { measureArrays } from './arrays/measure.mjs';
import { measureCosts } from './costs.mjs';
import { findEngines } from './engines.mjs';
import { measureSizes } from './libraries.mjs';
import { installPeers } from './peer.mjs';
import { writeReport } from './report.mjs';
import { measureSpeed } from './speed.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: 'string', default: '1' }, engines: { type: 'string' }, 'no-peers': { type: 'boolean' } },
});

installPeers();
const settings = {
  filter: new RegExp(positionals[0] ?? ''),
  engines: findEngines(new RegExp(values.engines ?? '')),
  seconds: Number(values.seconds),
  withPeers: !values['no-peers'],
};
const speeds = await measureSpeed(settings);
const arrays = measureArrays(settings);
const sizes = await measureSizes(settings);
const costs = await measureCosts(settings);
if (positionals.length === 0 && settings.withPeers && !values.engines)
  await writeReport(settings.engines, speeds, sizes, costs, arrays);
