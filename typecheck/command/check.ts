// The way into this folder: `proto-ops check`, from its arguments to its exit code.
import type { TypeScript } from '../typescript';
import { parseArguments, type Request } from './arguments';
import { checkWithReferences } from './build';
import { exitCodes, failIfNothingWasChecked, promoteErrorsAmongWarnings, type CheckResult } from './check-result';
import { checkWithClassic } from './classic';
import { hasComponentTools } from './components';
import { classicTypeScript, locateTypeScript, type Installation } from './locate';
import { addMisusedMarkers, type FindMisuse } from './misuse';
import { checkWithNative } from './native';
import { isPretty, printDiagnostics, printNotes, summaryOf } from './report';
import { watch } from './watch';

/** Resolves to the exit code. In watch mode it never resolves. */
export async function check(args: readonly string[], findMisuse: FindMisuse): Promise<number> {
  const request = parseArguments(args);
  const installation = locateTypeScript(request.folder);
  // A clean check with the native compiler may not need the classic one at all, so that is loaded on demand.
  const loadClassic = (): TypeScript => classicTypeScript(installation);

  const checkOnce = (): CheckResult => {
    const result = checkProjects(installation, request);
    return addMisusedMarkers(failIfNothingWasChecked(result), findMisuse, loadClassic);
  };
  if (request.isWatching) return watch(loadClassic(), request.folder, checkOnce);

  const result = checkOnce();
  printNotes(result.notes);
  const hasWarnings = result.warnings.length > 0;
  if (result.errors.length > 0 || hasWarnings) {
    printDiagnostics(loadClassic(), result);
    if (isPretty(result)) console.log(`\n${summaryOf(result)}\n`);
  }
  if (result.exitCode === exitCodes.success && hasWarnings && request.failsOnWarnings) return exitCodes.errorsFound;
  return result.exitCode;
}

/** A tsconfig that only lists references, as those of Vite's templates do, is checked as if with `--build`. */
function checkProjects(installation: Installation | undefined, request: Request): CheckResult {
  if (!request.isBuild) {
    const result = checkProject(installation, request);
    if (result.hasFiles || !result.hasReferences) return result;
  }
  return checkWithReferences(classicTypeScript(installation), { ...request, isBuild: true }, (project) =>
    checkProject(installation, project),
  );
}

function checkProject(installation: Installation | undefined, request: Request): CheckResult {
  // Components need the classic compiler, as they do in Vue's and Svelte's own checkers.
  const usesNative = installation?.kind === 'native' && !hasComponentTools(request.folder);
  const result = usesNative
    ? checkWithNative(installation.require, request)
    : checkWithClassic(classicTypeScript(installation), request);

  const notes = [...result.notes];
  const usesProjectCompiler = usesNative || installation?.kind === 'classic';
  if (!usesProjectCompiler) notes.unshift(noteOnOwnCompiler(installation));
  else if (request.isVerbose) notes.unshift(`checked with this project's TypeScript ${installation.version}.`);
  return promoteErrorsAmongWarnings({ ...result, notes });
}

function noteOnOwnCompiler(installation: Installation | undefined): string {
  const start = `checked with its own TypeScript ${classicTypeScript(installation).version}, because`;
  if (!installation) return `${start} this project has none.`;
  const theirs = `this project's TypeScript ${installation.version}`;
  if (installation.kind === 'native') return `${start} ${theirs} cannot check Vue or Svelte components.`;
  return `${start} it cannot use the API of ${theirs}.`;
}
