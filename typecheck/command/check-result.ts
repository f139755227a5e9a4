import type * as ts from 'typescript';
import { errorCategory } from '../compiler-codes';

/** The exit codes of tsc. */
export const exitCodes = {
  success: 0,
  /** There were errors, and they prevented the check or its output. */
  outputSkipped: 1,
  /** There were errors, but the work was done. */
  errorsFound: 2,
} as const;

export type ExitCode = (typeof exitCodes)[keyof typeof exitCodes];

/** The result of checking a project once. */
export interface CheckResult {
  readonly errors: readonly ts.Diagnostic[];
  readonly warnings: readonly ts.Diagnostic[];
  readonly exitCode: ExitCode;
  /** The value of the option `pretty`, if it is set. */
  readonly isPretty: boolean | undefined;
  /** Every file that was read. The tsconfig comes first, if there is one. */
  readonly inputs: readonly string[];
}

export function exitCodeFor(errors: readonly ts.Diagnostic[], wasOutputSkipped: boolean): ExitCode {
  if (errors.length === 0) return exitCodes.success;
  return wasOutputSkipped ? exitCodes.outputSkipped : exitCodes.errorsFound;
}

/** A few of the rules for warnings report errors. This moves those to the errors, so that they fail the check. */
export function promoteErrorsAmongWarnings(result: CheckResult): CheckResult {
  const promoted = result.warnings.filter(({ category }) => category === errorCategory);
  if (promoted.length === 0) return result;
  return {
    ...result,
    errors: [...result.errors, ...promoted],
    warnings: result.warnings.filter(({ category }) => category !== errorCategory),
    exitCode: result.exitCode || exitCodes.errorsFound,
  };
}

/** Runs the stages of a check in order. Like tsc, it stops at the first that finds any errors, and returns those. */
export function firstErrorsOf(...stages: (() => readonly ts.Diagnostic[])[]): readonly ts.Diagnostic[] {
  for (const stage of stages) {
    const errors = stage();
    if (errors.length > 0) return errors;
  }
  return [];
}

export function prettyOption({ pretty }: Record<string, unknown>): boolean | undefined {
  return typeof pretty === 'boolean' ? pretty : undefined;
}
