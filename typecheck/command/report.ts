import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';
import type { Outcome } from './outcome';

export function isPretty(outcome: Outcome): boolean {
  return outcome.isPretty ?? (process.stdout.isTTY && !process.env.NO_COLOR);
}

export function countErrors({ diagnostics }: Outcome): string {
  return `Found ${diagnostics.length} error${diagnostics.length === 1 ? '' : 's'}.`;
}

/** Prints diagnostics as tsc does. */
export function report(ts: TypeScript, outcome: Outcome): void {
  const host: ts.FormatDiagnosticsHost = {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (name) => name,
    getNewLine: () => ts.sys.newLine,
  };
  for (const diagnostic of outcome.diagnostics) {
    process.stdout.write(
      isPretty(outcome)
        ? ts.formatDiagnosticsWithColorAndContext([diagnostic], host) + ts.sys.newLine
        : ts.formatDiagnostic(diagnostic, host),
    );
  }
}
