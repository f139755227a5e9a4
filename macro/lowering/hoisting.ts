// The type of a variable's value cannot change while a loop leaves the variable alone, so it is tested once.
// V8 moves no other check out of a loop that has a `typeof` test in it whose answer it does not know.
import type * as t from '@babel/types';
import type { Loop } from '../emit/frame';
import type { ModuleHeader } from '../emit/module-header';
import type { Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import type { Lowering } from './context';

/** The blocks that `withHoisted` made. */
const preludes = new WeakSet<t.Node>();

/** The test that a variable holds a number, if that can be found out before the loop. */
export function hoistedTest({ frame, facts }: Lowering, variable: t.Identifier): Operand['isNumber'] {
  const loop = frame.loops.at(-1);
  if (!loop?.isInnermost || !facts.isFixedDuring(variable, loop.node)) return undefined;
  return () => {
    if (!loop.kinds.has(variable.name)) loop.kinds.set(variable.name, frame.reserve());
    return js.unary('!', js.property(js.identifier(loop.kinds.get(variable.name)!), 'isOther'));
  };
}

export function withHoisted(header: ModuleHeader, { node, kinds }: Loop): t.Statement {
  if (kinds.size === 0) return node as t.Loop;
  const tests = [...kinds].map(([name, kind]): t.Statement => ({
    type: 'ExpressionStatement',
    expression: js.assign(js.identifier(kind), js.call(header.runtime('kindOf'), [js.identifier(name)])),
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
