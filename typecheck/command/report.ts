// Prints results in the format of tsc, so that editors and CI tools which read its output can read ours.
import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';
import type { CheckResult } from './check-result';

/** Whether to print with colours and source context. As in tsc, the default is to do so on a terminal. */
export function isPretty(result: CheckResult): boolean {
  return result.isPretty ?? (process.stdout.isTTY && !process.env.NO_COLOR);
}

export function printDiagnostics(ts: TypeScript, result: CheckResult): void {
  const host: ts.FormatDiagnosticsHost = {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (name) => name,
    getNewLine: () => ts.sys.newLine,
  };
  for (const diagnostic of [...result.errors, ...result.warnings]) {
    const text = isPretty(result)
      ? ts.formatDiagnosticsWithColorAndContext([diagnostic], host) + ts.sys.newLine
      : ts.formatDiagnostic(diagnostic, host);
    process.stdout.write(text);
  }
}

/** Notes go to the standard error, so that the standard output has nothing that tsc would not print. */
export function printNotes(notes: readonly string[]): void {
  for (const note of notes) console.error(`proto-ops: ${note}`);
}

/** Editors look for tsc's exact sentence, "Found 2 errors.", so the warnings get a sentence of their own before it. */
export function summaryOf({ errors, warnings }: CheckResult): string {
  const aboutErrors = `Found ${pluralize(errors.length, 'error')}.`;
  return warnings.length > 0 ? `${pluralize(warnings.length, 'warning')}. ${aboutErrors}` : aboutErrors;
}

function pluralize(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
