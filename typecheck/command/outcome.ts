import type * as ts from 'typescript';

/** The result of checking a project once. */
export interface Outcome {
  readonly diagnostics: readonly ts.Diagnostic[];
  readonly warnings?: readonly ts.Diagnostic[];
  /** tsc's own: 1 if errors stopped it from going on to emit, 2 if they did not. */
  readonly exitCode: 0 | 1 | 2;
  readonly isPretty?: boolean;
  /** What a change to would call for another check. */
  readonly inputs: readonly string[];
}

/** tsc reports only the first stage that finds anything. */
export function firstFindings(...stages: (() => readonly ts.Diagnostic[])[]): readonly ts.Diagnostic[] {
  for (const stage of stages) {
    const found = stage();
    if (found.length > 0) return found;
  }
  return [];
}
