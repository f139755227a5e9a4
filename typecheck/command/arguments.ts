// `proto-ops check` takes the command line of tsc. This picks out the few flags that the command acts on itself, and
// leaves the rest for the compiler to parse.
import { dirname } from 'node:path';
import { SourceError } from '../../macro/source-error';
import { configFileAt } from './settings';

/** What the command was asked to do. */
export interface Request {
  /** The arguments to pass on to the compiler. */
  readonly args: readonly string[];
  /** `--build`, which also checks every referenced project. */
  readonly isBuild: boolean;
  readonly isWatching: boolean;
  readonly emitsDeclarations: boolean;
  readonly failsOnWarnings: boolean;
  /** `--verbose`, which names the compiler even if it is the project's own. */
  readonly isVerbose: boolean;
  /** The folder from which the project's own TypeScript is resolved. */
  readonly folder: string;
}

const flags = {
  build: /^--?b(?:uild)?$/i,
  /** This is accepted with `--build`, and ignored. Nothing is cached, so every build is a forced one. */
  force: /^--force$/i,
  verbose: /^--verbose$/i,
  /** These say how many threads TypeScript 7 uses. The classic compiler would refuse them, so they are ignored. */
  threads: /^--(?:checkers|builders|singleThreaded)$/i,
  failOnWarnings: /^--fail-?on-?warnings$/i,
  project: /^--?p(?:roject)?$/i,
  watch: /^--?w(?:atch)?$/i,
  emitDeclarationOnly: /^--emitDeclarationOnly$/i,
  /** These make tsc do something other than check. */
  unsupported: /^--?(?:clean|dry|init|all|showConfig|listFilesOnly|v|version|h|help)$/i,
};

export function parseArguments(given: readonly string[]): Request {
  const isBuild = given.some((argument) => flags.build.test(argument));
  const ownFlags = [flags.build, flags.verbose, flags.threads, flags.failOnWarnings, ...(isBuild ? [flags.force] : [])];
  const args = given.filter(
    (argument, index) => !ownFlags.some((flag) => flag.test(argument)) && !isValueOfThreadsFlag(given, index),
  );

  const unsupported = args.find((argument) => flags.unsupported.test(argument));
  if (unsupported) throw new SourceError(`check does not take ${unsupported}. Run tsc for that.`);

  // tsc lets a boolean flag be followed by `false`.
  const isOn = (flag: RegExp): boolean =>
    args.some((argument, index) => flag.test(argument) && args[index + 1] !== 'false');
  const emitsDeclarations = isOn(flags.emitDeclarationOnly);
  // JavaScript that was emitted from the virtual files could not run, so declarations are the only possible output.
  const emitFlags = emitsDeclarations ? ['--noEmit', 'false', '--declaration'] : ['--noEmit'];
  const project = args.find((_, index) => followsProjectFlag(args, index));
  return {
    args: [...args, ...emitFlags],
    isBuild,
    isWatching: isOn(flags.watch),
    emitsDeclarations,
    failsOnWarnings: given.some((argument) => flags.failOnWarnings.test(argument)),
    isVerbose: given.some((argument) => flags.verbose.test(argument)),
    folder: project === undefined ? process.cwd() : dirname(configFileAt(project)),
  };
}

/** Removes `-p` and its value. */
export function withoutProjectFlag(args: readonly string[]): string[] {
  return args.filter((argument, index) => !flags.project.test(argument) && !followsProjectFlag(args, index));
}

function isValueOfThreadsFlag(args: readonly string[], index: number): boolean {
  return flags.threads.test(args[index - 1] ?? '') && /^(?:\d+|true|false)$/.test(args[index] ?? '');
}

function followsProjectFlag(args: readonly string[], index: number): boolean {
  return flags.project.test(args[index - 1] ?? '');
}
