// How the walk enters a scope at each kind of marker. The markers are removed, so lowering a file twice changes
// nothing.
import type * as t from '@babel/types';
import { babelSyntax } from '../analysis/babel-syntax';
import * as js from '../emit/syntax';
import { isScopeDirective } from '../scopes/find-markers';
import { scopeLabel, type MarkerName } from '../scopes/marker-names';
import { positionInsideMarker } from '../scopes/rules/positions';
import { regionInside } from '../scopes/rules/regions';
import type { LazyName, Walker } from './context';
import type { Position } from './positions';

/** Removes `'use proto'` from the body of a function or a file, and returns whether it was there. */
export function removeScopeDirective(body: t.Node): boolean {
  if (!('directives' in body) || !body.directives.some(isScopeDirective)) return false;
  const comments = body.directives.filter(isScopeDirective).flatMap((directive) => directive.leadingComments ?? []);
  body.directives = body.directives.filter((directive) => !isScopeDirective(directive));
  const next = body.directives[0] ?? body.body[0];
  if (next && comments.length > 0) next.leadingComments = [...comments, ...(next.leadingComments ?? [])];
  return true;
}

/** Replaces `proto(x)` or `native(x)` with `x`, which is lowered in the first case. */
export function visitMarkerCall(
  walker: Walker,
  call: t.CallExpression,
  marker: MarkerName,
  position: Position,
): t.Node {
  // `findMarkers` has checked that there is exactly one argument.
  const argument = call.arguments[0]!;
  const inner = positionInsideMarker(babelSyntax, argument, position, walker.context.region);
  return walker.within({ region: regionInside(marker) }, () => walker.visit(argument, inner));
}

/** Replaces `proto: { … }` with its block. If a `break proto` needs a label, the block gets one that is no marker. */
export function visitLabelledScope(walker: Walker, node: t.LabeledStatement): t.Statement {
  const label: LazyName = {};
  walker.within({ region: 'scope', scopeLabel: label }, () => walker.visitChildren(node, 'value', ['body']));
  if (label.name) return { ...node, label: js.identifier(label.name) };
  return Object.assign(node.body, { leadingComments: node.leadingComments, trailingComments: node.trailingComments });
}

/** Points `break proto` and `continue proto` at the label that replaces the marker. */
export function visitJump(walker: Walker, node: t.BreakStatement | t.ContinueStatement): void {
  const label = walker.context.scopeLabel;
  if (!label || node.label?.name !== scopeLabel) return;
  label.name ??= walker.freshName(scopeLabel);
  node.label = js.identifier(label.name);
}
