import type * as ts from 'typescript';
import type { SourceError } from '../../macro/source-error';
import type { TypeScript } from '../typescript';
import type { Outcome } from './outcome';

const misusedMarker = 90000;

/** The error that the build would give for a file's markers. */
export type FindMisuse = (file: string) => SourceError | undefined;

/** Adds the errors of misused markers, which would otherwise show only in the build. */
export function withMisuse(outcome: Outcome, find: FindMisuse, classic: () => TypeScript): Outcome {
  const own = outcome.inputs.filter((path) => !/[\\/]node_modules[\\/]|\.d\.[cm]?ts$|\.json$/.test(path));
  const errors = [...new Set(own)].flatMap((path): ts.Diagnostic[] => {
    const { loc, message } = find(path) ?? {};
    if (!loc) return [];
    const ts = classic();
    const file = ts.createSourceFile(path, ts.sys.readFile(path) ?? '', ts.ScriptTarget.Latest);
    const start = file.getPositionOfLineAndCharacter(loc.line - 1, loc.column);
    const messageText = message!.split('\n')[0]!.replace(`${path}: `, '');
    return [{ file, start, length: 1, code: misusedMarker, category: ts.DiagnosticCategory.Error, messageText }];
  });
  if (errors.length === 0) return outcome;
  return { ...outcome, diagnostics: [...errors, ...outcome.diagnostics], exitCode: outcome.exitCode || 2 };
}
