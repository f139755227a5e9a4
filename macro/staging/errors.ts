// `throw` and `try`. An error that leaves a staged branch would be caught for all values, so it becomes a refusal.
import type * as t from '@babel/types';
import * as js from '../emit/syntax';
import type { Enclosure, Staging } from './staging';

export function lowerThrow(staging: Staging, node: t.ThrowStatement): t.Statement[] {
  const { lowering } = staging;
  node.argument = lowering.siteOf(node).call('thrown', lowering.expression(node.argument), staging.where(node));
  return [node];
}

/** Gives the clause a plain name for its error, and returns that. */
function nameError(staging: Staging, handler: t.CatchClause): string {
  const { param, body } = handler;
  if (param?.type === 'Identifier') return param.name;
  const name = staging.lowering.freshName('error');
  handler.param = js.identifier(name);
  if (param) {
    const declarations: t.VariableDeclarator[] = [{ type: 'VariableDeclarator', id: param, init: js.identifier(name) }];
    handler.body = js.block([{ type: 'VariableDeclaration', kind: 'let', declarations }, body]);
  }
  return name;
}

export function lowerTry(staging: Staging, node: t.TryStatement): t.Statement[] {
  const { lowering } = staging;
  const { handler, finalizer } = node;
  const since = lowering.frame.allocate('since');
  const lowerBlock = (block: t.BlockStatement): t.BlockStatement => lowering.statement(block) as t.BlockStatement;
  const check = (...error: js.Expression[]): t.Statement =>
    js.statement(staging.callIfStaged(node, 'expectNoEscape', since.read(), ...error));
  const guarded: Enclosure = { kind: 'finally', target: -1, userLabels: [], slots: [], end: {} };
  staging.within(staging.escape, finalizer ? guarded : undefined, () => {
    node.block = lowerBlock(node.block);
    if (!handler) return;
    handler.param &&= lowering.expression(handler.param) as typeof handler.param;
    handler.body = lowerBlock(handler.body);
    const error = nameError(staging, handler);
    const rethrow = staging.isTopLevel
      ? []
      : [js.statement(lowering.siteOf(node).call('caught', js.identifier(error)))];
    handler.body = js.block([check(js.identifier(error)), ...rethrow, handler.body]);
  });
  if (finalizer)
    node.finalizer = js.block([check(), staging.within(staging.escape, guarded, () => lowerBlock(finalizer))[0]]);
  return [
    js.statement(js.assign(since.read(), js.logical(staging.stage(), '&&', js.property(staging.stage(), 'since')))),
    node,
  ];
}
