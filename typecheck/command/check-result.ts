import type * as ts from 'typescript';

/** The result of checking a project once. */
export interface CheckResult {
  readonly diagnostics: readonly ts.Diagnostic[];
  readonly warnings?: readonly ts.Diagnostic[];
  /** tsc's own: 1 if errors stopped it from going on to emit, 2 if they did not. */
  readonly exitCode: 0 | 1 | 2;
  readonly isPretty?: boolean;
  /** What a change to would call for another check. */
  readonly inputs: readonly string[];
}

const errorCategory: ts.DiagnosticCategory.Error = 1;

/** The search for warnings also finds mistakes that count as errors. */
export function withErrorsApart(outcome: CheckResult): CheckResult {
  const { diagnostics, warnings = [], exitCode } = outcome;
  const errors = warnings.filter(({ category }) => category === errorCategory);
  if (errors.length === 0) return outcome;
  const rest = warnings.filter((one) => !errors.includes(one));
  return { ...outcome, diagnostics: [...diagnostics, ...errors], warnings: rest, exitCode: exitCode || 2 };
}

/** tsc reports only the first stage that finds anything. */
export function firstFindings(...stages: (() => readonly ts.Diagnostic[])[]): readonly ts.Diagnostic[] {
  for (const stage of stages) {
    const found = stage();
    if (found.length > 0) return found;
  }
  return [];
}
