import type * as t from '@babel/types';
import type { Markers } from '../scopes/find-markers';
import { isBuildCondition } from '../scopes/rules/build-constants';
import type { Names } from './names';
import { findPrimitives } from './primitives';
import { placeOf, type Proof } from './proof';
import { StableNames } from './stable-names';

/**
 * What the lowering may rely on about a file's expressions. Each method returns false when it cannot be sure, which
 * leads to slower code that is always correct.
 */
export interface Facts {
  readonly names: Names;
  readonly stable: StableNames;
  /** Whether the expression's value is a primitive. */
  isPrimitive(node: t.Node): boolean;
  /**
   * Whether the value overloads no condition, subscript, call or `===`. That holds for primitives, and for objects that
   * the option `types` has proved it of. Such an object may still overload arithmetic.
   */
  isOrdinary(node: t.Node): boolean;
  /** Whether the expression is a condition that bundlers evaluate while building, such as `__DEV__ === true`. */
  isBuildCondition(node: t.Node): boolean;
  /** Whether the expression can be used as a condition with no check, because it is ordinary or a build condition. */
  isNativeCondition(node: t.Node): boolean;
  /** Whether the expression is a function whose result is ordinary. */
  returnsOrdinary(node: t.Node): boolean;
  /** Whether the file imports proto-ops and mentions one of its functions that make trees. */
  readonly makesTrees: boolean;
  /**
   * Whether the file probably uses operators on classes. Unlike the rest this is a guess, so it may only be used to
   * choose between forms of output that give the same values. It affects speed and size, and how much of an expression
   * a domain's `finish` gets in one call (see runtime/finishing/README.md).
   */
  readonly expectsClasses: boolean;
}

const treeMakers = ['terminal', 'lit', 'placeholder', 'makeExpr', 'asExpr'];

export function analyse(names: Names, markers: Markers, proofFromTypes?: Proof): Facts {
  // A staged loop can turn a variable of type `number` into a shader's variable, and the types do not show that.
  const proof = markers.staged.size > 0 ? undefined : proofFromTypes;
  const isPrimitive = findPrimitives(names, markers, proof);

  function isProved(property: keyof Proof, node: t.Node): boolean {
    return proof !== undefined && proof[property].has(placeOf(node.start, node.end));
  }

  function returnsOrdinary(node: t.Node): boolean {
    if (isProved('results', node)) return true;
    if (node.type === 'ArrowFunctionExpression') return !node.async && isPrimitive(node.body);
    return names.isGlobal(node, 'Boolean');
  }

  // A whole file may be marked out of habit, but a smaller part is marked because it has an overloaded operator.
  const marksPartOfFile = markers.scopes.some(({ type }) => type !== 'Program');

  const facts: Facts = {
    names,
    stable: new StableNames(names),
    isPrimitive,
    isOrdinary: (node) => isPrimitive(node) || isProved('objects', node),
    isBuildCondition: (node) => isBuildCondition(names.source, node, isPrimitive),
    isNativeCondition: (node) => facts.isOrdinary(node) || facts.isBuildCondition(node),
    returnsOrdinary,
    expectsClasses: markers.entries.size > 0 || marksPartOfFile,
    makesTrees: markers.entries.has('proto-ops') && treeMakers.some((name) => names.members.has(name)),
  };
  return facts;
}
