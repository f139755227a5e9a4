// Which code is in a scope. A walk over a file starts outside, and the innermost marker decides.
import { scopeLabel, type MarkerName } from '../marker-names';

/**
 * Code that no marker covers is `outside`. Code is `native` inside `native()`, and where it could not call the runtime:
 * in an enum's initialiser, and in a call that is moved above the imports. A marker inside either opens a scope again.
 */
export type Region = 'outside' | 'scope' | 'native';

/** The region of the argument of `proto()` or `native()`. */
export function regionInside(marker: MarkerName): Region {
  return marker === 'proto' ? 'scope' : 'native';
}

/**
 * The parts of a method that its own `'use proto'` does not cover, by the names of Babel's fields. They are evaluated
 * when the class or the object is created, so they belong to the code around the method. The parameters are covered,
 * and so are the decorators on them.
 *
 * @example
 * class Shop {
 *   @limit(a + b)               // native
 *   [a + b](price = a + b) {    // the key is native, and the default value is overloadable
 *     'use proto';
 *   }
 * }
 */
export const partsOutsideFunction = ['decorators', 'key'] as const;

export type PartOutsideFunction = (typeof partsOutsideFunction)[number];

/** The statements that `proto:` can mark, by Babel's names for them. On any other statement the label is a mistake. */
export const markableStatements = [
  'BlockStatement',
  'DoWhileStatement',
  'ForInStatement',
  'ForOfStatement',
  'ForStatement',
  'IfStatement',
  'LabeledStatement',
  'SwitchStatement',
  'TryStatement',
  'WhileStatement',
] as const;

export type MarkableStatement = (typeof markableStatements)[number];

/** Whether a label with this name opens a scope when it is on a statement of this type. */
export function labelOpensScope(label: string, statementType: string | undefined): boolean {
  return label === scopeLabel && markableStatements.some((markable) => markable === statementType);
}

/** A function is staged by its own directive, or by being in the scope of a staged function or file. */
export function isStagedFunction(
  hasStagedDirective: boolean,
  outer: { readonly region: Region; readonly isStaged?: boolean },
): boolean {
  return hasStagedDirective || (outer.region === 'scope' && outer.isStaged === true);
}
