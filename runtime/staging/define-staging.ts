import { membersForParts, noteDeclaredParts } from '../dispatch/condition-description';
import { addMembers, resolveTarget, type Target } from '../dispatch/targets';
import { badArgument } from '../errors';
import { turnOn } from '../state/feature-flags';
import { staged } from './active-conditions';
import type { Statements, Staging } from './protocol';

const requiredStatements = ['output', 'canHold', 'variable', 'assign', 'branch', 'loop', 'jump'] as const;

/**
 * Defines what staged functions do with the objects of a class, a brand or a predicate. For a domain, give its wrapper.
 * Returns a function that undoes it.
 * @example defineStaging(Signal, { math: (name, args) => new Signal(name, args) });
 */
export function defineStaging<Value, Statement>(target: Target<Value>, staging: Staging<Value, Statement>): () => void {
  const where = 'defineStaging()';
  if (typeof staging !== 'object' || !staging) throw badArgument(where, 'an object of functions', staging);
  const { statements, having } = staging;
  const missing = statements && requiredStatements.find((name) => typeof statements[name] !== 'function');
  if (missing) throw badArgument(where, `a function for statements.${missing}`, statements[missing]);
  const resolved = resolveTarget(where, target, having);
  const undo = addMembers(resolved, membersForParts({ staging }));
  noteDeclaredParts(resolved, { staging });
  if (!statements) return undo;

  // From here on, lowered code has to report assignments and loops, in case they involve a value of this language.
  const { languages } = staged;
  languages.add(statements as Statements);
  turnOn('recording');
  return () => {
    languages.delete(statements as Statements);
    undo();
  };
}
