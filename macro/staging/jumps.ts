// `return`, `break` and `continue`. Once a call has met a staged value, a jump is noted, and leaves only its branch.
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
  const index = enclosures.findLastIndex((one) => leadsTo(node, one));
  const [enclosure, crossed] = [enclosures[index]!, enclosures.slice(index)];
  const isRound = node.type === 'ContinueStatement';
  const where = staging.where(node);
  const passesFinally = crossed.some(({ kind }) => kind === 'finally');
  const steps: t.Statement[] = [];
  let values = valuesOf(enclosure.slots);
  let native: t.Statement = node;
  if (node.type !== 'ReturnStatement') {
    native = { ...staging.breakTo(isRound ? enclosure.endOfRound! : enclosure.end), loc: node.loc };
  } else if (node.argument) {
    const result = lowering.frame.allocate('result');
    steps.push(js.statement(js.assign(result.read(), lowering.expression(node.argument))));
    const ended = staging.call(node, 'end', staging.where(node), result.read());
    node.argument = passesFinally ? js.conditional(staging.stage(), ended, result.read()) : result.read();
    values = js.array([result.read()]);
  }
  if (lowering.hasCoverage) {
    // A staged jump does not reach the native one, so the count comes first.
    steps.unshift(js.located(js.statement(js.number(0)), node.loc));
    native = { ...native, loc: null };
  }
  if (passesFinally)
    return [...steps, js.statement(staging.callIfStaged(node, 'expectAll', where, js.string('finally'))), native];

  staging.reach = Math.min(staging.reach, index);
  const entries = js.array(crossed.flatMap(({ entry }) => entry?.read() ?? []));
  const noted = staging.call(node, 'jump', js.number(enclosure.target + +isRound), where, values, entries);
  return [...steps, js.ifThen(staging.stage(), js.statement(noted), staging.breakTo(staging.escape)), native];
}

/** A labelled statement that is no loop and no `switch`. */
export function lowerLabelled(staging: Staging, body: t.Statement, userLabels: readonly string[]): t.Statement[] {
  const slots = staging.locals.slotsOf(body);
  const enclosure: Enclosure = { kind: 'label', target: staging.nextTarget(), userLabels, slots, end: {} };
  const [lowered, isLeft] = staging.within(enclosure.end, enclosure, () => staging.lowering.statement(body));
  return [
    labelled(enclosure.end, lowered),
    ...staging.landing(body, enclosure.end.name ? enclosure.target : undefined, slots, isLeft),
  ];
}
