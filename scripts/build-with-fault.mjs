// Bundles the package with one fault planted in it. build/fault-points.mjs explains the arguments.
//   node scripts/build-with-fault.mjs FOLDER POINT REPLACEMENT
import { resolve } from 'node:path';
import { writeBundles } from './build/bundles.mjs';
import { plantFault } from './build/fault-points.mjs';

const [folder, point, replacement] = process.argv.slice(2);
await writeBundles(resolve(folder), { replacedSources: plantFault({ point, replacement }) });
