// Brings dist/ up to date for the tests, and does nothing if it is up to date already. Jest runs this before each run.
//   node scripts/update-build.mjs [--declarations]
//
// Tests use the package as its users do, through dist/, and many start other processes that do the same. Bundling takes
// about a second, but declarations take ten, so they are written only on request. Declarations that are out of date are
// always deleted, so a test can never pass on old ones. Unlike the published build, these bundles have source maps.
import { existsSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { emitDeclarations, writeEntryDeclarations } from './build/declarations.mjs';
import { buildInputs, lastChangeIn, root } from './build/sources.mjs';

const dist = join(root, 'dist');
const startedAt = new Date();

// Each half of the build has a stamp: a file whose modification time shows how recent that half is.
const bundles = {
  stamp: join(dist, '.test-bundles'),
  files: /\.m?js(?:\.map)?$/,
  inputs: buildInputs,
};
const declarations = {
  // `npm run build` writes this file too, so its declarations can be reused.
  stamp: join(dist, 'cjs/index.d.ts'),
  files: /\.d\.m?ts$/,
  // No public type comes from the checker, so work on the checker need not wait for new declarations.
  inputs: buildInputs.filter((input) => input !== 'typecheck'),
};

function isUpToDate({ stamp, inputs }) {
  return existsSync(stamp) && statSync(stamp).mtimeMs > lastChangeIn(inputs);
}

function remove({ stamp, files }) {
  if (!existsSync(dist)) return;
  rmSync(stamp, { force: true });
  for (const name of readdirSync(dist, { recursive: true })) {
    if (files.test(name)) rmSync(join(dist, name));
  }
}

/** The stamp gets the time at which this script started, so that an edit made during the build counts as newer. */
function markUpToDate({ stamp }) {
  utimesSync(stamp, startedAt, startedAt);
}

if (!isUpToDate(bundles)) {
  remove(bundles);
  // Rolldown is slow to load, so it is imported only when there is work for it.
  const { writeBundles } = await import('./build/bundles.mjs');
  await writeBundles(dist, { sourceMaps: true });
  writeFileSync(bundles.stamp, '');
  markUpToDate(bundles);
}

if (!isUpToDate(declarations)) {
  remove(declarations);
  if (process.argv.includes('--declarations')) {
    await emitDeclarations(join(dist, 'types'));
    writeEntryDeclarations(dist);
    markUpToDate(declarations);
  }
}
