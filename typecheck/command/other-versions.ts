// A tsconfig is written for the project's own TypeScript. When this package's TypeScript 6 reads it instead, some of it
// would mean something else, or be an error: an older version has other defaults, and a newer one has more options.
// This file adjusts the settings, so that a project which its own compiler accepts gets no errors from the difference.
import { spawnSync } from 'node:child_process';
import { basename, dirname } from 'node:path';
import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';
import { locateTypeScript, type Installation } from './locate';

export interface AdjustedSettings extends ts.ParsedCommandLine {
  /** The options and values, as the tsconfig spells them, that only the project's newer compiler knows. */
  readonly unknownSettings?: readonly string[];
}

/** The defaults that TypeScript 6 changed, as they were before. */
const olderDefaults: ts.CompilerOptions = { strict: false, types: ['*'], noUncheckedSideEffectImports: false };

/** TypeScript 5.5 removed these options, and it is an error to set them. */
const removedOptions = [
  'charset',
  'importsNotUsedAsValues',
  'keyofStringsOnly',
  'noImplicitUseStrict',
  'noStrictGenericChecks',
  'out',
  'preserveValueImports',
  'suppressExcessPropertyErrors',
  'suppressImplicitAnyIndexErrors',
];

/** The errors about an unknown option, without and with a suggestion, and about an unknown value of an option. */
const unknownSettingCodes = [5023, 5025, 6046];

/** Changes the options of `settings` in place, because they have hidden properties that a copy would lose. */
export function adjustForProjectVersion(
  ts: TypeScript,
  settings: ts.ParsedCommandLine,
  configFile: string | undefined,
): AdjustedSettings {
  const installation = locateTypeScript(configFile === undefined ? process.cwd() : dirname(configFile));
  // With `--build`, a TypeScript 5.9 at the root may read the tsconfig of a package that has another version.
  if (!installation || installation.kind === 'classic' || !ts.version.startsWith('6.')) return settings;
  if (installation.kind === 'older') {
    restoreOlderBehaviour(settings.options);
    return settings;
  }
  return configFile === undefined ? settings : allowNewerSettings(ts, settings, configFile, installation);
}

function restoreOlderBehaviour(options: ts.CompilerOptions): void {
  for (const [name, value] of Object.entries(olderDefaults)) options[name] ??= value;
  for (const name of removedOptions) delete options[name];
  options.ignoreDeprecations = '6.0';
}

function allowNewerSettings(
  ts: TypeScript,
  settings: ts.ParsedCommandLine,
  configFile: string,
  { tscPath }: Installation,
): AdjustedSettings {
  const unknown = settings.errors.filter(isAboutUnknownSetting);
  if (unknown.length === 0) return settings;

  // Only the project's compiler can tell a new option from a misspelt one.
  const args = [tscPath, '-p', configFile, '--listFilesOnly', '--pretty', 'false'];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: Infinity });
  const hasAnswered = status === 0 || /\berror TS\d+/.test(stdout);
  const allowed = hasAnswered ? unknown.filter((error) => !stdout.includes(`${placeOf(error)}: error`)) : [];

  // The nearest thing to a later edition of JavaScript is the latest one that this compiler has.
  const { options } = settings;
  const hasNewValue = (option: string): boolean =>
    allowed.some(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ').includes(`'--${option}'`));
  if (hasNewValue('target')) options.target = ts.ScriptTarget.ESNext;
  if (hasNewValue('lib')) options.lib = [...(options.lib ?? []), 'lib.esnext.d.ts'];

  return {
    ...settings,
    errors: settings.errors.filter((error) => !allowed.some((other) => other === error)),
    unknownSettings: allowed.map(({ file, start, length }) => file.text.slice(start, start + length)),
  };
}

function isAboutUnknownSetting(error: ts.Diagnostic): error is ts.DiagnosticWithLocation {
  return unknownSettingCodes.includes(error.code) && error.file !== undefined;
}

/** The end of an error's place as tsc prints it, such as `tsconfig.json(3,5)`. */
function placeOf({ file, start }: ts.DiagnosticWithLocation): string {
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return `${basename(file.fileName)}(${line + 1},${character + 1})`;
}
