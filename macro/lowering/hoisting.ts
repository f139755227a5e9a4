// The type of a variable's value cannot change while a loop leaves the variable alone, so it is tested once.
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import type { Loop } from '../emit/frame';
import { isType, settle, testReceiver, wager } from '../emit/guards';
import { variable, type Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import type { Lowering } from './lowering';

/** The blocks that `withHoisted` made. */
const preludes = new WeakSet<t.Node>();

/** Gives the operand that holds `source` a hoisted test, where that is possible. */
export function withHoistedTest(lowering: Lowering, source: t.Node, operand: Operand): Operand {
  const name = unwrap(source);
  const { frame, facts } = lowering;
  const loop = frame.loops.at(-1);
  if (!loop || name.type !== 'Identifier' || !facts.isFixedDuring(name, loop.node)) return operand;
  const hoisted = (type: string): js.Expression => {
    const key = `${type} ${name.name}`;
    if (!loop.hoisted.has(key)) {
      const value = variable(name.name);
      loop.hoisted.set(key, {
        flag: frame.reserve(),
        value: wager(js.toExpression(type === 'receiver' ? testReceiver(value) : isType(value, type))),
      });
    }
    return settle(js.identifier(loop.hoisted.get(key)!.flag));
  };
  return operand.isPrimitive ? operand : { ...operand, hoisted };
}

export function withHoisted({ node, hoisted }: Loop): t.Statement {
  if (hoisted.size === 0) return node as t.Loop;
  const tests = [...hoisted.values()].map(({ flag, value }): t.Statement => ({
    type: 'ExpressionStatement',
    expression: js.assign(js.identifier(flag), value),
  }));
  const block = js.block([...tests, node as t.Loop]);
  preludes.add(block);
  return block;
}

/** Moves a label back onto its loop, where `continue` needs it. */
export function labelLoop(labelled: t.LabeledStatement): t.Statement {
  const { body } = labelled;
  if (body.type !== 'BlockStatement' || !preludes.has(body)) return labelled;
  labelled.body = body.body.pop()!;
  body.body.push(labelled);
  return body;
}
