// Runs the programs of __tests__/programs/, and reads the results that they report through programs/check.cjs.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Folder, root, withHooks } from './folder';

const programsFolder = '__tests__/programs';

/** Gives the folder a copy of the programs, so that they use the packages that are installed there. */
export function copyPrograms(folder) {
  cpSync(join(root, programsFolder), folder.file(programsFolder), { recursive: true });
}

/**
 * Runs a program, and returns its `status`, `stdout` and `stderr`. The options are:
 *
 * - `folder`: where to run it. The default is the checkout. Any other folder needs `copyPrograms` first.
 * - `settings`: fast-check's settings, which become the first argument, as JSON.
 * - `args`: further arguments.
 * - `isMarked`: whether the program has markers, and so needs `proto-ops/register`.
 * - `engine` and `flags`: the command to use in place of `node`, and the flags for it.
 * - `timeZone`: the value for `TZ`.
 */
export function runProgram(name, options = {}) {
  const { folder = new Folder(root), settings, args = [], isMarked, engine = 'node', flags = [], timeZone } = options;
  const commandLine = [...flags];
  if (engine === 'node') commandLine.push('--enable-source-maps');
  if (isMarked) commandLine.push(...withHooks);
  commandLine.push(join(programsFolder, name));
  if (settings) commandLine.push(JSON.stringify(settings));

  const place = new Folder(folder.path);
  place.env = timeZone ? { ...folder.env, TZ: timeZone } : folder.env;
  return place.spawn(engine, ...commandLine, ...args);
}

/** The number of failures to show in full. A fault in shared code can fail thousands of cases at once. */
const shownFailures = 10;

/**
 * Fails with the name and the details of each case that failed. It also fails if the program crashed, or if fewer than
 * `count` cases passed, so a program that checks nothing cannot succeed. Any other output counts as a failure too,
 * unless `mayLog` allows it for a library that prints notices of its own.
 */
export function expectChecksToPass({ status, stdout, stderr }, count, { mayLog = false } = {}) {
  // An entry is a line together with the indented lines that follow it.
  const entries = stdout.match(/^.+(?:\n {2}.*)*/gm) ?? [];
  const passed = entries.filter((entry) => entry.startsWith('ok - '));
  const failed = entries.filter((entry) => entry.startsWith('not ok - '));
  const logged = [...entries.filter((entry) => !/^(?:not )?ok - /.test(entry)), stderr].join('\n').trim();

  const problems = failed.map((entry, index) => (index < shownFailures ? entry : entry.split('\n')[0]));
  if (failed.length === 0 && status !== 0) problems.push(`The program stopped with the exit code ${status}.`);
  if (passed.length < count) problems.push(`${passed.length} cases passed, where at least ${count} were expected.`);
  if (logged && (!mayLog || problems.length > 0)) problems.push(`The program also printed:\n${logged}`);
  if (problems.length > 0) throw new Error(problems.join('\n\n'));
}

/** The two ways in which the runtime computes, with the flags of Node that select each. For `test.each`. */
export const codeGenerationModes = [
  ['generated code', []],
  ['closures', ['--disallow-code-generation-from-strings']],
];

/** For programs that start PGlite. V8 would spend longer on optimising its WebAssembly than the program runs. */
export const pgliteFlags = ['--liftoff-only'];
