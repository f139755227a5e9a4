// Stores this version's lowered output, which the tests then run on every later runtime.
import { transformSync } from '@babel/core';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import plugin from 'proto-ops/babel';
import * as lowered from 'proto-ops/lowered';

const require = createRequire(import.meta.url);
const { cases, prelude } = require('../__tests__/fixtures/scope-cases.js');
const { version } = require('../package.json');

const rows = cases.map(([name, body, expected]) => {
  const run = `() => { log.length = 0; return (async () => { 'use proto'; ${body} })(); }`;
  return `[${JSON.stringify(name)}, ${run}, ${JSON.stringify(expected)}]`;
});
const source = `'use strict';${prelude}
exports.imports = ${JSON.stringify(Object.keys(lowered))};
exports.cases = [${rows.join(',')}];`;
const { code } = transformSync(source, { configFile: false, sourceType: 'script', minified: true, plugins: [plugin] });
writeFileSync(new URL(`../__tests__/fixtures/lowered/${version}.js`, import.meta.url), `${code}\n`);
