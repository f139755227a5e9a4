// What arrays do in a staged function: each element takes its own branch.
import { defineStaging, isExpr, ProtoError, type Staging } from '../../runtime/index';
import { finished, node, Pending, wait } from './core/expressions';
import { isArray, NDArray } from './core/ndarray';
import { rules } from './core/rules';

function choose(test: unknown, yes: unknown, no: unknown): unknown {
  for (const value of [yes, no]) {
    if (typeof value === 'number' || typeof value === 'boolean' || isArray(value) || isExpr(value)) continue;
    throw new ProtoError(
      'not-stageable',
      `A test on an array chooses ${value === null ? 'null' : typeof value} for some elements. An array holds only numbers and booleans.`,
    );
  }
  return finished(node('where', node('truthy', test), yes, no));
}

const renamed: Readonly<Record<string, string>> = { min: 'minimum', max: 'maximum', pow: 'power', fround: 'float32' };

function math(name: string, args: unknown[]): unknown {
  if (name === 'round') return finished(node('roundHalfUp', args[0]));
  const tag = renamed[name] ?? name;
  if (!rules[tag]) return undefined;
  if (name === 'hypot' && args.length === 1) return finished(node('fabs', args[0]));
  const isPairwise = ['min', 'max', 'hypot'].includes(name);
  return finished(isPairwise ? args.reduce((a, b) => node(tag, a, b)) : node(tag, ...args));
}

const staging: Staging = { choose, math, wait };

defineStaging(NDArray, staging);
defineStaging(Pending, staging);
