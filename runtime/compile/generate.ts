import { calleeText } from '../context/meaning';
import { callee, invoke, subscript } from '../dispatch/access';
import { modify, setElement } from '../dispatch/assignment';
import { decides } from '../dispatch/conditions';
import { control, valueComma } from '../dispatch/control';
import { binary, unary } from '../dispatch/operands';
import { answer, isReceiver } from '../lowered/dispatchers';
import { operators } from '../operators';
import { treeKey } from '../protocol';
import { newSwitch, sharedState, turnOn, watchTerminal } from '../shared-state';
import type { Expr } from '../tree/expr';
import { generalSource } from './general-source';
import { numericSource } from './numeric-source';
import type { Plan } from './plan';

export type Compiled = (...args: unknown[]) => unknown;
/** Binds a shape's code to one tree's terminals. */
export type Factory = (terminals: readonly Expr[]) => Compiled;

let isForbidden = false;
const maxRepeatedLength = 40;

/** On once a terminal has been written whose value is a constant in some generated function. */
const rewritten = /* @__PURE__ */ newSwitch();
const noteWrite = (): void => turnOn(rewritten);

const names = (prefix: string, count: number): string =>
  Array.from({ length: count }, (_, index) => prefix + index).join(', ');

function factorySource(plan: Plan): string {
  const parameters = names('p', plan.arity);
  const { constants, body } = generalSource(plan);
  // Engines inline only short functions, and only a few levels deep.
  const otherwise = body.length <= maxRepeatedLength ? body : `return general(${parameters});`;
  return `${constants}
    return (terminals) => {
      const [${names('t', plan.terminals.length)}] = terminals;
      var general = function compiled(${parameters}) { ${body} };
      ${numericSource(plan, parameters, otherwise) ?? 'return general;'}
    };`;
}

/** `undefined` where code cannot be made from strings. That is tried only once, as each try may be reported. */
export function generateFactory(plan: Plan): Factory | undefined {
  if (isForbidden) return undefined;
  const support = {
    answer,
    binary,
    callee,
    calleeText,
    control,
    decides,
    isReceiver,
    invoke,
    modify,
    noteWrite,
    operators,
    rewritten,
    setElement,
    sharedState,
    subscript,
    treeKey,
    unary,
    valueComma,
    watchTerminal,
  };
  try {
    const create = new Function(...Object.keys(support), `'use strict'; ${factorySource(plan)}`);
    return (create as (...values: unknown[]) => Factory)(...Object.values(support));
  } catch (error) {
    // Hosts refuse in different ways, but never with these.
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    isForbidden = true;
    return undefined;
  }
}
