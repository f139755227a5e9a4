// `npm run bench` measures everything, and rewrites the figures in docs/performance.md.
// `npm run bench -- [--rounds N] [--no-peers] PATTERN` measures what matches, and only prints.
import { parseArgs } from 'node:util';
import { measureCosts } from './costs.mjs';
import { installPeers } from './peer.mjs';
import { writeReport } from './report.mjs';
import { measureSpeed } from './speed.mjs';

const {
  values,
  positionals: [pattern],
} = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' }, 'no-peers': { type: 'boolean' } },
});
const settings = { filter: new RegExp(pattern ?? ''), rounds: Number(values.rounds), withPeers: !values['no-peers'] };

if (settings.withPeers) installPeers();
const speeds = await measureSpeed(settings);
const costs = await measureCosts(settings);
if (pattern === undefined && settings.withPeers) await writeReport(speeds, costs);
