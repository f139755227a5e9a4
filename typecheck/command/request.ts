import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { SourceError } from '../../macro/source-error';

/** What the command was asked to do. */
export interface Request {
  /** For the compiler to parse. */
  readonly args: readonly string[];
  readonly isBuild: boolean;
  readonly isWatching: boolean;
  readonly emitsDeclarations: boolean;
  readonly failsOnWarnings: boolean;
  /** Where the project's TypeScript is looked for. */
  readonly folder: string;
}

/** Flags by which tsc does something other than check. */
const otherJobs = /^--?(?:clean|dry|init|all|showConfig|listFilesOnly|v|version|h|help)$/i;

export function parseRequest(given: readonly string[]): Request {
  const [build, failOnWarnings] = [/^--?b(?:uild)?$/i, /^--fail-?on-?warnings$/i];
  const has = (flag: RegExp): boolean => given.some((argument) => flag.test(argument));
  // Nothing is cached, so every build is a forced one.
  const ours = has(build) ? [build, failOnWarnings, /^--(?:force|verbose)$/i] : [failOnWarnings];
  const args = given.filter((argument) => !ours.some((flag) => flag.test(argument)));
  const other = args.find((argument) => otherJobs.test(argument));
  if (other) throw new SourceError(`check does not take ${other}. Run tsc for that.`);
  const isOn = (flag: RegExp): boolean =>
    args.some((argument, index) => flag.test(argument) && args[index + 1] !== 'false');
  const project = args.find((_, index) => /^--?p(?:roject)?$/i.test(args[index - 1] ?? ''));
  const emitsDeclarations = isOn(/^--emitDeclarationOnly$/i);
  return {
    // JavaScript emitted from the views would be wrong.
    args: [...args, ...(emitsDeclarations ? ['--noEmit', 'false', '--declaration'] : ['--noEmit'])],
    isBuild: has(build),
    isWatching: isOn(/^--?w(?:atch)?$/i),
    emitsDeclarations,
    failsOnWarnings: has(failOnWarnings),
    folder: project === undefined ? process.cwd() : dirname(configAt(project)),
  };
}

function configAt(project: string): string {
  const path = resolve(project);
  const file = existsSync(path) && statSync(path).isDirectory() ? join(path, 'tsconfig.json') : path;
  if (!existsSync(file))
    throw new SourceError(
      `there is no ${file}. Give -p, or the option 'types', a tsconfig file or a folder that has a tsconfig.json.`,
    );
  return file;
}

/** The tsconfig to use, as tsc finds it; `undefined` if the files were named instead. */
export function findConfig(
  project: string | undefined,
  fileNames: readonly string[],
  start = process.cwd(),
): string | undefined {
  if (project !== undefined && fileNames.length > 0)
    throw new SourceError('check takes either -p or a list of files. Drop one of them.');
  if (project !== undefined) return configAt(project);
  if (fileNames.length > 0) return undefined;
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, 'tsconfig.json'))) return join(folder, 'tsconfig.json');
    if (dirname(folder) === folder)
      throw new SourceError(
        'there is no tsconfig.json here or above. Create one with npx tsc --init, or name one with -p.',
      );
  }
}
