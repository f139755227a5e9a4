// `return`, `break` and `continue`. Under a staged condition only some values take a jump, so the rest of the function
// still has to run for the others. Once a call has a stage, a jump is therefore reported, and leaves only its own
// branch.
//
//   return a;      becomes      result = a;
//                               if (stage) { stage.jump(0, where, [result], []); break escape; }
//                               return result;
//
// The reported values are merged where the jump would have led, by `stage.land` or `stage.end`.
import type * as t from '@babel/types';
import * as js from '../emit/syntax';
import { labelled, valuesOf, type Enclosure, type Staging } from './staging';

type JumpNode = t.ReturnStatement | t.BreakStatement | t.ContinueStatement;

function leadsTo(node: JumpNode, { kind, userLabels }: Enclosure): boolean {
  if (node.type === 'ReturnStatement') return kind === 'function';
  if (node.label) return userLabels.includes(node.label.name);
  return kind === 'loop' || (kind === 'switch' && node.type === 'BreakStatement');
}

export function lowerJump(staging: Staging, node: JumpNode): t.Statement[] {
  const { lowering, enclosures } = staging;
  // The parser has made sure that every jump leads somewhere, and that a `continue` leads to a loop.
  const index = enclosures.findLastIndex((one) => leadsTo(node, one));
  const destination = enclosures[index]!;
  const crossed = enclosures.slice(index);
  const isContinue = node.type === 'ContinueStatement';
  const passesFinally = crossed.some(({ kind }) => kind === 'finally');
  const where = staging.where(node);

  const steps: t.Statement[] = [];
  let values = valuesOf(destination.slots);
  let nativeJump: t.Statement = node;
  if (node.type !== 'ReturnStatement') {
    // It needs a label, as a bare `break` or `continue` would stop at the `do` that branches.ts puts around an `if`.
    nativeJump = { ...staging.breakTo(isContinue ? destination.endOfIteration! : destination.end), loc: node.loc };
  } else if (node.argument) {
    const result = lowering.frame.allocate('result');
    steps.push(js.statement(js.assign(result.read(), lowering.expression(node.argument))));
    const ended = staging.call('end', staging.where(node), result.read());
    // A `return` that passes a `finally` is always native, so it has to end the stage itself.
    node.argument = passesFinally ? js.conditional(staging.stage(), ended, result.read()) : result.read();
    values = js.array([result.read()]);
  }

  if (lowering.hasCoverage) {
    // A staged jump never reaches the native one, so an empty statement in front takes its location and is counted.
    steps.unshift(js.located(js.statement(js.number(0)), node.loc));
    nativeJump = { ...nativeJump, loc: null };
  }

  if (passesFinally) {
    // The `finally` block cannot run for only some values, so the jump is refused unless all of them take it.
    const check = staging.callIfStaged(node, 'expectAll', where, js.string('finally'));
    return [...steps, js.statement(check), nativeJump];
  }

  staging.outermostJump = Math.min(staging.outermostJump, index);
  const target = isContinue ? destination.target + 1 : destination.target;
  const loopEntries = js.array(crossed.flatMap(({ entry }) => entry?.read() ?? []));
  const report = staging.call('jump', js.number(target), where, values, loopEntries);
  return [...steps, js.ifThen(staging.stage(), js.statement(report), staging.breakTo(staging.escape)), nativeJump];
}

/** The body of a labelled statement, when that is neither a loop nor a `switch`. */
export function lowerLabelled(staging: Staging, body: t.Statement, userLabels: readonly string[]): t.Statement[] {
  const slots = staging.locals.slotsOf(body);
  const enclosure: Enclosure = { kind: 'label', target: staging.nextTarget(), userLabels, slots, end: {} };
  const { result, hasOuterJump } = staging.within(enclosure.end, enclosure, () => staging.lowering.statement(body));
  // If the label has no name, nothing breaks to it, and so there is nothing to merge.
  const target = enclosure.end.name ? enclosure.target : undefined;
  return [labelled(enclosure.end, result), ...staging.afterStatement(body, { target, slots, hasOuterJump })];
}
