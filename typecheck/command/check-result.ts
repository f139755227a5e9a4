import type * as ts from 'typescript';
import { errorCategory, errorCodes } from '../compiler-codes';

/** The exit codes of tsc. */
export const exitCodes = {
  success: 0,
  /** There were errors, and they prevented the check or its output. */
  outputSkipped: 1,
  /** There were errors, but the work was done. */
  errorsFound: 2,
} as const;

export type ExitCode = (typeof exitCodes)[keyof typeof exitCodes];

/** What a check has learnt from the settings, even if it could go no further. */
export interface ProjectFacts {
  /** The value of the option `pretty`, if it is set. */
  readonly isPretty: boolean | undefined;
  /** The tsconfig of each project, outermost first. There is none if the command line names the files to check. */
  readonly projects: readonly string[];
  /** Whether the settings name any file to check. */
  readonly hasFiles: boolean;
  readonly hasReferences: boolean;
  /** Sentences about how the check was made, such as which compiler made it. */
  readonly notes: readonly string[];
}

/** The result of checking a project once. */
export interface CheckResult extends ProjectFacts {
  readonly errors: readonly ts.Diagnostic[];
  readonly warnings: readonly ts.Diagnostic[];
  readonly exitCode: ExitCode;
  /** Every file that was read. */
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

/** tsc accepts some settings that name no files, such as `"files": []` beside `extends`. Success would mislead. */
export function failIfNothingWasChecked(result: CheckResult): CheckResult {
  if (result.hasFiles || result.errors.length > 0) return result;
  const error: ts.Diagnostic = {
    file: undefined,
    start: undefined,
    length: undefined,
    category: errorCategory,
    code: errorCodes.noInputsFound,
    messageText:
      `No inputs were found in config file '${result.projects[0]}' or in any project that it references, so nothing ` +
      "was checked. List your sources under 'include', or your projects under 'references'.",
  };
  return { ...result, errors: [error], exitCode: exitCodes.errorsFound };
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
