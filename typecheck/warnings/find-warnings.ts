// Runs the rules on each site of a file, and turns what they return into the compiler's diagnostics.
import type * as ts from 'typescript';
import type { Planner } from '../plans/planner';
import type { Site } from '../sites/site';
import type { ToVirtualNode } from '../virtual/node-finder';
import { allRules } from './all-rules';
import type { Warning } from './catalogue';
import type { RuleContext } from './rule';

/** The warnings of one file. Their positions are in `source`, the user's own text, so they need no mapping. */
export function findWarnings(
  planner: Planner,
  source: ts.SourceFile,
  sites: readonly Site[],
  toVirtual: ToVirtualNode,
): ts.Diagnostic[] {
  const { types } = planner;
  const { DiagnosticCategory } = types.ts;
  const diagnostics: ts.Diagnostic[] = [];
  for (const site of sites) {
    if (site.kind === 'read') continue;
    // The warnings about operators describe what they do when they are overloaded. Those about staged functions also
    // apply to native ones: `console.log(x)` under a staged condition runs whatever the condition is.
    if (site.kind === 'operator' && site.treatment === 'native' && !site.staged) continue;
    const operands = planner.operandsOf(site, toVirtual);
    const merges = site.staged && planner.mergesOf(site.staged, toVirtual);
    const warning = firstWarning({ site, operands, types, toVirtual, merges });
    if (!warning) continue;

    const start = site.node.getStart(source);
    if (hasIgnoreComment(source, start)) continue;
    diagnostics.push({
      file: source,
      start,
      length: site.node.end - start,
      code: warning.code,
      messageText: warning.text,
      category: warning.isError ? DiagnosticCategory.Error : DiagnosticCategory.Warning,
      source: 'proto-ops',
    });
  }
  return diagnostics;
}

function firstWarning(context: RuleContext): Warning | undefined {
  for (const rule of allRules) {
    const warning = rule(context);
    if (warning) return warning;
  }
  return undefined;
}

const ignoreComment = /\/[/*]\s*proto-ops-ignore\b/;
/** The optional brace is for a comment in JSX. */
const ignoreCommentOnItsOwnLine = /^\s*\{?\/[/*]\s*proto-ops-ignore\b/;

/** Whether a `proto-ops-ignore` comment is on the same line as the position, or alone on the line above. */
function hasIgnoreComment(source: ts.SourceFile, position: number): boolean {
  const { line } = source.getLineAndCharacterOfPosition(position);
  const lineStarts = source.getLineStarts();
  const textOfLine = (index: number): string => source.text.slice(lineStarts[index], lineStarts[index + 1]);
  if (ignoreComment.test(textOfLine(line))) return true;
  return line > 0 && ignoreCommentOnItsOwnLine.test(textOfLine(line - 1));
}
