import type * as ts from 'typescript';
import type { SourceError } from '../../macro/source-error';
import { misuseDiagnostic } from '../misuse';
import type { TypeScript } from '../typescript';
import type { CheckResult } from './check-result';

/** The error that the build would give for a file's markers. */
export type FindMisuse = (file: string) => SourceError | undefined;

/** Adds the errors of misused markers, which would otherwise show only in the build. */
export function withMisuse(outcome: CheckResult, find: FindMisuse, classic: () => TypeScript): CheckResult {
  const own = outcome.inputs.filter((path) => !/[\\/]node_modules[\\/]|\.d\.[cm]?ts$|\.json$/.test(path));
  const errors = [...new Set(own)].flatMap((path): ts.Diagnostic[] => {
    const misuse = find(path);
    if (!misuse?.loc) return [];
    const ts = classic();
    return [
      misuseDiagnostic(ts, ts.createSourceFile(path, ts.sys.readFile(path) ?? '', ts.ScriptTarget.Latest), misuse),
    ];
  });
  if (errors.length === 0) return outcome;
  return { ...outcome, diagnostics: [...errors, ...outcome.diagnostics], exitCode: outcome.exitCode || 2 };
}
