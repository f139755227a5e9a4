// `throw` and `try`.
//
//   try { if (x < 0) throw new RangeError(); … } catch { return 0; }
//
// With a staged `x` the `throw` always runs, so the `catch` would give 0 for every value. To prevent that, the runtime
// turns an error that leaves a staged branch into a refusal, and the function's own `catch` is not allowed to swallow
// it:
//
//   since = stage && stage.since;
//   try { … throw thrown(new RangeError(), where); … }
//   catch (error) { stage && stage.expectNoEscape(since, error); caught(error); { return 0; } }
import type * as t from '@babel/types';
import * as js from '../emit/syntax';
import type { Enclosure, Staging } from './staging';

export function lowerThrow(staging: Staging, node: t.ThrowStatement): t.Statement[] {
  const { lowering } = staging;
  node.argument = lowering.siteOf(node).call('thrown', lowering.expression(node.argument), staging.where(node));
  return [node];
}

/** Makes sure that the clause has a variable for its error, and returns its name. A pattern moves into the body. */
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
  const expectNoEscape = (...error: js.Expression[]): t.Statement =>
    js.statement(staging.callIfStaged(node, 'expectNoEscape', since.read(), ...error));

  function lowerHandler(clause: t.CatchClause): void {
    clause.param &&= lowering.expression(clause.param) as typeof clause.param;
    clause.body = lowerBlock(clause.body);
    const error = nameError(staging, clause);
    // This throws a refusal again, including one from a staged function that the `try` has called.
    const rethrow = staging.isTopLevel
      ? []
      : [js.statement(lowering.siteOf(node).call('caught', js.identifier(error)))];
    clause.body = js.block([expectNoEscape(js.identifier(error)), ...rethrow, clause.body]);
  }

  // No jump leads to this enclosure. It is there so that jumps.ts can see which jumps pass a `finally`.
  const enclosure: Enclosure = { kind: 'finally', target: -1, userLabels: [], slots: [], end: {} };
  staging.within(staging.escape, finalizer ? enclosure : undefined, () => {
    node.block = lowerBlock(node.block);
    if (handler) lowerHandler(handler);
  });
  if (finalizer) {
    const check = expectNoEscape();
    const { result } = staging.within(staging.escape, enclosure, () => lowerBlock(finalizer));
    node.finalizer = js.block([check, result]);
  }
  const currentSince = js.logical(staging.stage(), '&&', js.property(staging.stage(), 'since'));
  return [js.statement(js.assign(since.read(), currentSince)), node];
}
