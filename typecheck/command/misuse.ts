import type * as ts from 'typescript';
import type { SourceError } from '../../macro/source-error';
import { misuseDiagnostic } from '../misuse';
import type { TypeScript } from '../typescript';
import { exitCodes, type CheckResult } from './check-result';

/**
 * Gives the error that the build would report for a file's markers. It is passed in, as it lives in `integrations/`.
 */
export type FindMisuse = (file: string) => SourceError | undefined;

const notUsersCode = /[\\/]node_modules[\\/]|\.d\.[cm]?ts$|\.json$/;

/** Adds an error for each file with a misused marker, which would otherwise only show in the build. */
export function addMisusedMarkers(
  result: CheckResult,
  findMisuse: FindMisuse,
  loadClassic: () => TypeScript,
): CheckResult {
  const errors: ts.Diagnostic[] = [];
  for (const path of new Set(result.inputs)) {
    const misuse = notUsersCode.test(path) ? undefined : findMisuse(path);
    if (!misuse) continue;
    const ts = loadClassic();
    const file = ts.createSourceFile(path, ts.sys.readFile(path) ?? '', ts.ScriptTarget.Latest);
    const diagnostic = misuseDiagnostic(ts, file, misuse);
    if (diagnostic) errors.push(diagnostic);
  }
  if (errors.length === 0) return result;
  return { ...result, errors: [...errors, ...result.errors], exitCode: result.exitCode || exitCodes.errorsFound };
}
