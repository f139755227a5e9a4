import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';
import type { CheckResult } from './check-result';

export function isPretty(outcome: CheckResult): boolean {
  return outcome.isPretty ?? (process.stdout.isTTY && !process.env.NO_COLOR);
}

const counted = ({ length }: readonly unknown[], noun: string): string => `${length} ${noun}${length === 1 ? '' : 's'}`;

/** Editors look for tsc's own sentence, so warnings get one before it. */
export function countErrors({ diagnostics, warnings = [] }: CheckResult): string {
  return `${warnings.length > 0 ? `${counted(warnings, 'warning')}. ` : ''}Found ${counted(diagnostics, 'error')}.`;
}

/** Prints diagnostics as tsc does. */
export function report(ts: TypeScript, outcome: CheckResult): void {
  const host: ts.FormatDiagnosticsHost = {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (name) => name,
    getNewLine: () => ts.sys.newLine,
  };
  for (const diagnostic of [...outcome.diagnostics, ...(outcome.warnings ?? [])]) {
    process.stdout.write(
      isPretty(outcome)
        ? ts.formatDiagnosticsWithColorAndContext([diagnostic], host) + ts.sys.newLine
        : ts.formatDiagnostic(diagnostic, host),
    );
  }
}
