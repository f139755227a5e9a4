// `ordinary-twin.mjs SETTINGS`. Random programs on ordinary values do the same when they are marked, lowered, and then
// rewritten by one of the tools in later-steps.cjs. SETTINGS has its name as `laterStep`.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { terminal } from 'proto-ops';
import { programOf, statements } from '../support/random-programs.js';
import { check } from './check.cjs';
import { laterSteps, withoutMessages } from './later-steps.cjs';

const require = createRequire(import.meta.url);
const { laterStep, ...settings } = JSON.parse(process.argv[2]);

function run(code) {
  const module = {};
  new Function('module', 'require', code)(module, require);
  return withoutMessages(module.exports());
}

const compile = (source, ...plugins) => laterSteps[laterStep](source, { sourceType: 'script', plugins });

function agrees(lines, [marker, output]) {
  const source = (directive) => `module.exports = function () { ${directive} ${programOf(lines)} };`;
  const expected = run(source(''));
  // Each tool takes liberties, for example by dropping a call of `valueOf`. Such a program says nothing about us.
  fc.pre(run(compile(source(''))) === expected);
  assert.deepEqual(
    JSON.parse(run(compile(source(marker), [require('proto-ops/babel'), { output }]))),
    JSON.parse(expected),
  );
}

// A function's source text is the one thing that lowering is bound to change.
Function.prototype.toString = () => 'source';
// With trees in use, the checks in lowered code really run.
terminal(1);

const variants = fc.constantFrom(["'use proto';", 'speed'], ["'use proto';", 'size'], ["'use proto staged';", 'speed']);
await check(`ordinary programs after ${laterStep}`, () =>
  fc.assert(fc.property(statements, variants, agrees), settings),
);
