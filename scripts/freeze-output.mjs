// Stores the lowered form of the shared test cases in __tests__/fixtures/lowered/.
//   node scripts/freeze-output.mjs FORMAT
//
// Users publish lowered code, and it has to keep working on every later runtime. Run this, after a build, when a release
// introduces a new format of lowered code. released-output.test.js runs the stored files on the current runtime.
import { transformSync } from '@babel/core';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import plugin from 'proto-ops/babel';
import * as lowered from 'proto-ops/lowered';

const require = createRequire(import.meta.url);
const { cases, prelude } = require('../__tests__/fixtures/scope-cases.js');
const { stagedCases, stagedPrelude } = require('../__tests__/fixtures/staged-cases.js');
const [format] = process.argv.slice(2);
if (!/^\d+$/.test(format)) throw new Error('Give the number of the lowered format.');

// Each case is stored twice, since the compiler emits other code inside a loop.
const rows = cases.flatMap(([name, body, expected]) =>
  [body, `for (;;) { ${body} }`].map((text) => {
    const run = `() => { log.length = 0; return (async () => { 'use proto'; ${text} })(); }`;
    return `[${JSON.stringify(name)}, ${run}, ${JSON.stringify(expected)}]`;
  }),
);
for (const [name, body, expected] of stagedCases) {
  const run = `() => outcomeOf(function (x) { 'use proto staged'; ${body} })`;
  rows.push(`[${JSON.stringify(name)}, ${run}, ${JSON.stringify(expected)}]`);
}
const source = `'use strict';${prelude}${stagedPrelude}
exports.imports = ${JSON.stringify(Object.keys(lowered))};
exports.cases = [${rows.join(',')}];`;
for (const output of ['speed', 'size']) {
  const options = { configFile: false, sourceType: 'script', minified: true, plugins: [[plugin, { output }]] };
  const file = new URL(`../__tests__/fixtures/lowered/format-${format}-${output}.js`, import.meta.url);
  writeFileSync(file, `${transformSync(source, options).code}\n`);
}
