// Finds a project's tsconfig as tsc does, and reads it together with the command line.
import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type * as ts from 'typescript';
import { invalidNativeCalls } from '../../macro/options';
import { SourceError } from '../../macro/source-error';
import { hasValidNativeCalls } from '../sites/native-calls-option';
import type { TypeScript } from '../typescript';
import { adjustForProjectVersion, type AdjustedSettings } from './other-versions';

export interface Settings extends AdjustedSettings {
  /** There is none if the command line names the files to check. */
  readonly configFile?: string;
  /**
   * Whether the command line or the tsconfig could not be read. `errors` then gives the reason, and nothing is checked.
   */
  readonly isFatal: boolean;
}

/** The compiler has this function, but leaves it out of its public types. */
type WithInternals = TypeScript & {
  convertToOptionsWithAbsolutePaths(options: ts.CompilerOptions, resolve: (path: string) => string): ts.CompilerOptions;
};

/** Reads the settings with the classic compiler. `args` is a command line for tsc. */
export function readSettings(ts: TypeScript, args: readonly string[]): Settings {
  const commandLine = ts.parseCommandLine(args, ts.sys.readFile);
  const configFile = configFileOfCommandLine(commandLine.options.project, commandLine.fileNames);
  if (configFile === undefined)
    return { ...adjustForProjectVersion(ts, commandLine, undefined), isFatal: commandLine.errors.length > 0 };

  // Paths on the command line are relative to the working folder, and not to the tsconfig.
  const overrides = (ts as WithInternals).convertToOptionsWithAbsolutePaths(commandLine.options, (path) =>
    ts.sys.resolvePath(path).replaceAll('\\', '/'),
  );
  const fatalErrors = [...commandLine.errors];
  const parsed = ts.getParsedCommandLineOfConfigFile(configFile, overrides, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (error) => fatalErrors.push(error),
  });
  if (parsed && !hasValidNativeCalls(parsed.options)) throw new SourceError(`${configFile}: ${invalidNativeCalls}`);
  if (parsed && fatalErrors.length === 0) {
    const errors = [...ts.getConfigFileParsingDiagnostics(parsed)];
    return { ...adjustForProjectVersion(ts, { ...parsed, errors }, configFile), configFile, isFatal: false };
  }
  return {
    ...commandLine,
    fileNames: parsed?.fileNames ?? [],
    options: parsed?.options ?? overrides,
    errors: fatalErrors,
    configFile,
    isFatal: true,
  };
}

/** `project` is the value of `-p`. Returns `undefined` if the command line names files, as no tsconfig is read then. */
export function configFileOfCommandLine(project: string | undefined, fileNames: readonly string[]): string | undefined {
  if (fileNames.length === 0) return findConfigFile(project);
  if (project !== undefined) throw new SourceError('check takes either -p or a list of files. Drop one of them.');
  return undefined;
}

/** The tsconfig that `project` names, or else the nearest one at or above `start`. */
export function findConfigFile(project: string | undefined, start = process.cwd()): string {
  if (project !== undefined) return configFileAt(project);
  for (let folder = start; ; folder = dirname(folder)) {
    const file = join(folder, 'tsconfig.json');
    if (existsSync(file)) return file;
    if (dirname(folder) === folder)
      throw new SourceError(
        'there is no tsconfig.json here or above. Create one with npx tsc --init, or name one with -p.',
      );
  }
}

/** `project` is the path of a tsconfig, or of a folder that has one. */
export function configFileAt(project: string): string {
  const path = resolve(project);
  const file = existsSync(path) && statSync(path).isDirectory() ? join(path, 'tsconfig.json') : path;
  if (!existsSync(file))
    throw new SourceError(
      `there is no ${file}. Give -p, or the option 'types', a tsconfig file or a folder that has a tsconfig.json.`,
    );
  return file;
}
