import type { TypeScript } from '../typescript';
import { checkAll } from './build';
import { checkWithClassic } from './classic';
import { hasComponentTools } from './components';
import { locateTypeScript, ownTypeScript } from './locate';
import { withMisuse, type FindMisuse } from './misuse';
import { checkWithNative } from './native';
import { withErrorsApart, type CheckResult } from './check-result';
import { countErrors, isPretty, report } from './report';
import { parseRequest, type Request } from './request';
import { watch } from './watch';

/** `proto-ops check`. Resolves to the exit code. */
export async function check(args: readonly string[], findMisuse: FindMisuse): Promise<number> {
  const request = parseRequest(args);
  const { isNative, require } = locateTypeScript(request.folder);
  const classic = (): TypeScript => (isNative ? ownTypeScript() : (require('typescript') as TypeScript));
  // Vue's and Svelte's own checkers need the classic compiler too.
  const checkOne = (one: Request): CheckResult =>
    withErrorsApart(
      isNative && !hasComponentTools(one.folder) ? checkWithNative(require, one) : checkWithClassic(classic(), one),
    );
  const checkOnce = (): CheckResult =>
    withMisuse(request.isBuild ? checkAll(classic(), request, checkOne) : checkOne(request), findMisuse, classic);
  if (request.isWatching) return watch(classic(), request.folder, checkOnce);

  const outcome = checkOnce();
  const hasWarnings = !!outcome.warnings?.length;
  if (outcome.diagnostics.length > 0 || hasWarnings) {
    report(classic(), outcome);
    if (isPretty(outcome)) console.log(`\n${countErrors(outcome)}\n`);
  }
  return outcome.exitCode || (hasWarnings && request.failsOnWarnings ? 2 : 0);
}
