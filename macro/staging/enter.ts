// Where the walk (see lowering/walk.ts) hands staged functions and their statements over to this folder.
import type * as t from '@babel/types';
import { someNode } from '../emit/copies';
import { lowerBodyWithCleanup } from '../lowering/cleanup';
import { inLoop, type Walker } from '../lowering/context';
import { withNewFrame } from '../lowering/frames';
import { planFastPath } from './fast-path-plan';
import { lowerStagedBody, notesForWrites } from './functions';
import { Locals } from './locals';
import { PassedObjects } from './passed-objects';
import { stagedStatement } from './select-rule';
import { Staging } from './staging';
import { isLoop } from './targets';
import { entryReport, evaluatesExpression, lineReport } from './tracing';
import { UnstagedFastPath } from './unstaged-fast-path';

/** The state for staging one function, or the file's top level. It is `undefined` if that is not to be staged. */
export function stagingFor(walker: Walker, owner: t.Function | t.Program, isStaged: boolean): Staging | undefined {
  if (!isStaged) return undefined;
  const { childKeys, facts } = walker;
  // Staging merges variables, and inside `with` nobody can tell which names are variables.
  if (facts.names.isOpen && someNode(childKeys, owner, (node) => facts.names.isDynamic(node))) return undefined;
  const locals = new Locals(facts.names, childKeys, owner);
  return new Staging(walker, locals, new PassedObjects(facts, childKeys, locals, owner), owner.type === 'Program');
}

/** The statements that replace one in a staged scope. It is `undefined` if staging has no rule for the statement. */
export function lowerStagedStatement(walker: Walker, node: t.Statement): t.Statement[] | undefined {
  const { staging, region } = walker.context;
  if (!staging || region !== 'scope') return undefined;
  const { leadingComments, trailingComments } = node;
  const checkpoint = walker.frame.checkpoint();
  const mayRepeat = isLoop(node) || node.type === 'LabeledStatement';
  const lowered = walker.within(mayRepeat ? inLoop : {}, () => stagedStatement(staging, node));
  walker.frame.freeSince(checkpoint);
  if (!lowered) return undefined;
  // The node may be somewhere among its replacements, so its comments move to the outside of them all.
  Object.assign(node, { leadingComments: null, trailingComments: null });
  lowered[0]!.leadingComments = leadingComments;
  lowered.at(-1)!.trailingComments = trailingComments;
  return lowered;
}

/** What goes before a statement in a staged function, so that a refusal of `lift` can name its line. */
export function lineReportFor({ context: { staging, region } }: Walker, node: t.Statement): t.Statement[] {
  return staging && region === 'scope' && evaluatesExpression(node) ? lineReport(staging, node) : [];
}

/**
 * Lowers the body of a staged function. A pure function also gets an unstaged fast path in front, for ordinary values.
 */
export function lowerStagedFunction(walker: Walker, staging: Staging, node: t.Function, body: t.BlockStatement): void {
  const isEmpty = node.params.length === 0 && body.body.length === 0;
  const pureFunction = walker.pureFunctionOf(node);
  // A coverage tool would count both copies of the body, and only one of them runs.
  const mayBeCovered = walker.hasCoverage || walker.input.mayBeCoveredByV8;
  const plan = pureFunction && walker.isHot && !mayBeCovered && planFastPath(walker, node, body, pureFunction);

  // The copy has to be taken before the body is lowered.
  let fastPath: UnstagedFastPath | undefined;
  const fastPathDeclaration = withNewFrame(walker, () => {
    if (plan) fastPath = new UnstagedFastPath(staging, node, body, pureFunction, plan);
  });

  const lower = (): void => {
    if (staging.locals.mayStage) lowerStagedBody(staging, node, body, pureFunction);
    else body.body = walker.statements(body.body);
    body.body.unshift(...notesForWrites(staging, node));
  };
  const declaration = withNewFrame(walker, () => lowerBodyWithCleanup(walker, node, lower, () => body));
  body.body.unshift(...declaration);

  withNewFrame(walker, () => fastPath?.addTo(fastPathDeclaration));
  // A trace has to learn that this function is staged, whichever path runs.
  body.body.unshift(entryReport(staging, node, isEmpty));
  // Babel prints such a body on one line, so its text does not depend on how deeply it is indented.
  if (isEmpty) Object.assign(body, { _compact: true });
}
