// A program, as PGlite loads itself in ways that Jest's sandbox does not allow.
import { transformSync } from '@babel/core';
import { createRequire } from 'node:module';
import { inspect, isDeepStrictEqual } from 'node:util';
import protoOps from 'proto-ops/babel';
import { cases, prelude, refused } from '../fixtures/wrong-results.mjs';
import { check } from './check.cjs';

const require = createRequire(import.meta.url);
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
    check(`${name}, for ${output}`, () => {
      const isAllowed = allowed.some((one) => isDeepStrictEqual(one, result));
      if (!isAllowed) throw new Error(`The result is ${inspect(result)}, which is not among ${inspect(allowed)}.`);
    });
  }
}
await (await globalThis.pglite).close();
