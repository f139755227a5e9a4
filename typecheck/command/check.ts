import type { TypeScript } from '../typescript';
import { checkWithClassic } from './classic';
import { locateTypeScript, ownTypeScript } from './locate';
import { checkWithNative } from './native';
import type { Outcome } from './outcome';
import { countErrors, isPretty, report } from './report';
import { parseRequest } from './request';
import { watch } from './watch';

/** `proto-ops check`. Resolves to the exit code. */
export async function check(args: readonly string[]): Promise<number> {
  const request = parseRequest(args);
  const { isNative, require } = locateTypeScript(request.folder);
  const classic = (): TypeScript => (isNative ? ownTypeScript() : (require('typescript') as TypeScript));
  const checkOnce = (): Outcome =>
    isNative ? checkWithNative(require, request) : checkWithClassic(classic(), request);
  if (request.isWatching) return watch(classic(), request.folder, checkOnce);

  const outcome = checkOnce();
  const hasWarnings = !!outcome.warnings?.length;
  if (outcome.diagnostics.length > 0 || hasWarnings) {
    report(classic(), outcome);
    if (isPretty(outcome)) console.log(`\n${countErrors(outcome)}\n`);
  }
  return outcome.exitCode || (hasWarnings && request.failsOnWarnings ? 2 : 0);
}
