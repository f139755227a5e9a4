// Runs random programs as their plain twin and under each output, every time in a realm and a runtime of their own.
//   node --experimental-vm-modules compare.mjs SETTINGS
// SETTINGS is JSON: `seed`, `numRuns` and `outputs`. It may also have `root`, another copy of the package, and `bundles`,
// a folder whose files are run in place of those in dist/, which is how a test plants a fault. `laterStep` names a
// tool in programs/later-steps.cjs, which then rewrites our output.
import { transformSync } from '@babel/core';
import { transformSync as stripTypes } from 'esbuild';
import fc from 'fast-check';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { compileFunction, createContext, SourceTextModule } from 'node:vm';
import ts from 'typescript';
import { check } from '../programs/check.cjs';
import { laterSteps, withoutMessages } from '../programs/later-steps.cjs';
import { operandsModule } from './operands.mjs';
import { plainTwin, twinRuntime } from './plain-twin.mjs';
import { callerModule, indexModule, markedModule, programs } from './programs.mjs';

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const { outputs, laterStep, root = checkout, bundles = join(root, 'dist'), ...settings } = JSON.parse(process.argv[2]);

function memoized(compute) {
  const known = new Map();
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key);
}

// A file keeps its path in dist/ wherever its code comes from, so that it still finds the rest of the package.
const read = memoized((file) => readFileSync(join(bundles, relative(join(root, 'dist'), file)), 'utf8'));

const requireBuilt = memoized((file) => {
  const module = { exports: {} };
  const require = (id) => (id.startsWith('.') ? requireBuilt(resolve(dirname(file), id)) : createRequire(file)(id));
  compileFunction(read(file), ['module', 'exports', 'require', '__filename'])(module, module.exports, require, file);
  return module.exports;
});

const compilerOptions = { target: 'es2022', module: 'preserve', verbatimModuleSyntax: true };
// esbuild would refuse the twin's assignments to constants.
const toJavaScript = (source) => ts.transpileModule(source, { compilerOptions }).outputText;
const withoutTypes = memoized((source) => stripTypes(source, { loader: 'ts', logLevel: 'error' }).code);

function lowered(source, options, ...otherPlugins) {
  const plugins = [[requireBuilt(join(root, 'dist/cjs/babel.js')), options], ...otherPlugins];
  if (laterStep) return laterSteps[laterStep](toJavaScript(source), { plugins });
  return withoutTypes(
    transformSync(source, { configFile: false, parserOpts: { plugins: ['typescript'] }, plugins }).code,
  );
}

/** Builds in the current folder, where `proto-ops` has to resolve. */
async function loweredWithTypes(source, operands) {
  const tsconfig = {
    compilerOptions: { ...compilerOptions, strict: true, lib: ['es2022'], types: [], skipLibCheck: true },
  };
  const files = { 'marked.ts': source, 'operands.ts': operands, 'tsconfig.json': JSON.stringify(tsconfig) };
  mkdirSync('typed', { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(`typed/${name}`, text);
  const plugin = requireBuilt(join(root, 'dist/cjs/rollup.js'))({ types: resolve('typed/tsconfig.json') });
  const transform = plugin.transform.handler ?? plugin.transform;
  const { code } = await transform.call({ addWatchFile() {} }, source, resolve('typed/marked.ts'));
  return withoutTypes(code);
}

const lowerings = {
  speed: (source) => lowered(source, {}),
  size: (source) => lowered(source, { output: 'size' }),
  // Where a plugin follows, statements stay whole.
  followed: (source) => lowered(source, {}, () => ({ visitor: {} })),
  types: loweredWithTypes,
};

/** The log of a run. `files` are the program's own modules, and any that stand in for the package's. */
async function run(files, entries) {
  const context = createContext({});
  const moduleAt = memoized(
    (identifier) => new SourceTextModule(files[identifier] ?? read(identifier), { identifier, context }),
  );
  const built = { 'proto-ops': 'index', 'proto-ops/lowered': 'lowered' };
  const link = (id, { identifier }) =>
    moduleAt(
      id in files ? id : id in built ? join(root, `dist/esm/${built[id]}.mjs`) : resolve(dirname(identifier), id),
    );
  const main = new SourceTextModule(entries.map((id) => `import '${id}';`).join(''), { context });
  await main.link(link);
  const ending = await main.evaluate({ timeout: 20_000 }).catch((error) => `uncaught ${error.name}: ${error.message}`);
  const log = [...context.log, ending ?? ''];
  return laterStep ? JSON.parse(withoutMessages(log)) : log;
}

async function compare(program) {
  const source = markedModule(program);
  const caller = callerModule(program);
  // One loose use of `op` anywhere, and `types` would trust no object.
  const isWanted = (call) => !outputs.includes('types') || (source + caller).includes(call);
  const operands = operandsModule(program.start !== 'before the runtime', isWanted);
  const files = {
    './operands.js': withoutTypes(operands),
    './caller.js': caller,
    './index.js': indexModule(program),
  };
  const entries = program.start === 'late' ? ['./caller.js'] : ['./index.js'];
  const twin = { ...files, 'proto-ops': twinRuntime, './marked.js': plainTwin(toJavaScript(source)) };
  const expected = await run(twin, ['proto-ops', ...entries]);
  if (expected.at(-1)) throw new Error(`The twin ends with ${expected.at(-1)}`);
  if (laterStep) {
    // Each tool takes liberties, for example with constants. A program whose twin it changes says nothing about us.
    const rewritten = { ...twin, './marked.js': laterSteps[laterStep](twin['./marked.js'], {}) };
    fc.pre(isDeepStrictEqual(await run(rewritten, ['proto-ops', ...entries]), expected));
  }
  for (const output of outputs) {
    const actual = await run({ ...files, './marked.js': await lowerings[output](source, operands) }, entries);
    const at = [...expected, ...actual].findIndex((_, index) => expected[index] !== actual[index]);
    if (at >= 0) throw new Error(`Under ${output}, step ${at} is "${actual[at]}", and the twin has "${expected[at]}".`);
  }
}

await check(`random programs agree with their plain twin under ${outputs.join(', ')}`, () =>
  fc.assert(fc.asyncProperty(programs, compare), settings),
);
