import { calleeText } from '../context/meaning';
import { callee, invoke, subscript } from '../dispatch/access';
import { modify, setElement } from '../dispatch/assignment';
import { binary, binaryAfterDefer, unary } from '../dispatch/operands';
import { operators } from '../operators';
import { defer, treeKey } from '../protocol';
import { sharedState } from '../shared-state';
import type { Expr } from '../tree/expr';
import { generalSource } from './general-source';
import { numericSource } from './numeric-source';
import type { Plan } from './plan';

export type Compiled = (...args: unknown[]) => unknown;
/** Binds a shape's code to one tree's terminals. */
export type Factory = (terminals: readonly Expr[]) => Compiled;

let isForbidden = false;

const names = (prefix: string, count: number): string =>
  Array.from({ length: count }, (_, index) => prefix + index).join(', ');

function factorySource(plan: Plan): string {
  const parameters = names('p', plan.arity);
  const { constants, body } = generalSource(plan);
  return `'use strict'; ${constants}
    return (terminals) => {
      const [${names('t', plan.terminals.length)}] = terminals;
      const general = function compiled(${parameters}) { ${body} };
      ${numericSource(plan, parameters) ?? 'return general;'}
    };`;
}

/** `undefined` where code cannot be made from strings. That is tried only once, as each try may be reported. */
export function generateFactory(plan: Plan): Factory | undefined {
  if (isForbidden) return undefined;
  const support = {
    binary,
    binaryAfterDefer,
    callee,
    calleeText,
    defer,
    invoke,
    modify,
    operators,
    setElement,
    sharedState,
    subscript,
    treeKey,
    unary,
  };
  try {
    return (new Function(...Object.keys(support), factorySource(plan)) as (...values: unknown[]) => Factory)(
      ...Object.values(support),
    );
  } catch (error) {
    // Hosts refuse in different ways, but never with these.
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    isForbidden = true;
    return undefined;
  }
}
