// A program, as PGlite loads itself in ways that Jest's sandbox does not allow. It prints each case's outcome.
import { transformSync } from '@babel/core';
import { createRequire } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import protoOps from 'proto-ops/babel';
import { cases, prelude, refused } from '../fixtures/wrong-results.mjs';

const require = createRequire(import.meta.url);
const outcomes = {};
for (const output of ['speed', 'size']) {
  const bodies = cases.map(([, body]) => `async function () { 'use proto'; ${body} }`);
  const options = { configFile: false, sourceType: 'script', plugins: [[protoOps, { output }]] };
  const { code } = transformSync(`'use strict'; ${prelude} exports.runs = [${bodies}];`, options);
  const exports = {};
  new Function('require', 'exports', code)(require, exports);
  for (const [index, [name, , allowed]] of cases.entries()) {
    const result = await exports.runs[index]().catch((error) =>
      error.name === 'ProtoError' ? refused : String(error),
    );
    outcomes[`${name}, for ${output}`] =
      allowed.some((one) => isDeepStrictEqual(one, result)) || String(result?.description ?? result);
  }
}
await (await globalThis.pglite).close();
console.log(JSON.stringify(outcomes));
