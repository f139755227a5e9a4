// The way into this folder: `proto-ops check`, from its arguments to its exit code.
import type { TypeScript } from '../typescript';
import { parseArguments, type Request } from './arguments';
import { checkWithReferences } from './build';
import { exitCodes, promoteErrorsAmongWarnings, type CheckResult } from './check-result';
import { checkWithClassic } from './classic';
import { hasComponentTools } from './components';
import { classicTypeScript, locateTypeScript } from './locate';
import { addMisusedMarkers, type FindMisuse } from './misuse';
import { checkWithNative } from './native';
import { isPretty, printDiagnostics, summaryOf } from './report';
import { watch } from './watch';

/** Resolves to the exit code. In watch mode it never resolves. */
export async function check(args: readonly string[], findMisuse: FindMisuse): Promise<number> {
  const request = parseArguments(args);
  const installation = locateTypeScript(request.folder);
  // A clean check with the native compiler may not need the classic one at all, so that is loaded on demand.
  const loadClassic = (): TypeScript => classicTypeScript(installation);

  const checkProject = (project: Request): CheckResult => {
    // Components need the classic compiler, as they do in Vue's and Svelte's own checkers.
    const usesNative = installation.isNative && !hasComponentTools(project.folder);
    const result = usesNative
      ? checkWithNative(installation.require, project)
      : checkWithClassic(loadClassic(), project);
    return promoteErrorsAmongWarnings(result);
  };
  const checkOnce = (): CheckResult => {
    const result = request.isBuild ? checkWithReferences(loadClassic(), request, checkProject) : checkProject(request);
    return addMisusedMarkers(result, findMisuse, loadClassic);
  };
  if (request.isWatching) return watch(loadClassic(), request.folder, checkOnce);

  const result = checkOnce();
  const hasWarnings = result.warnings.length > 0;
  if (result.errors.length > 0 || hasWarnings) {
    printDiagnostics(loadClassic(), result);
    if (isPretty(result)) console.log(`\n${summaryOf(result)}\n`);
  }
  if (result.exitCode === exitCodes.success && hasWarnings && request.failsOnWarnings) return exitCodes.errorsFound;
  return result.exitCode;
}
