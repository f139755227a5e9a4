import type * as t from '@babel/types';
import type { Markers } from '../scopes/find-markers';
import { isBuildCondition } from './build-constants';
import type { Names } from './names';
import { plainTest } from './plain-values';
import { placeOf, type Proof } from './proof';
import { StableNames } from './stable-names';

/** What is sure of a file's expressions. Each answers no where it cannot tell. */
export interface Facts {
  readonly names: Names;
  readonly stable: StableNames;
  /** Whether the expression's value is primitive. */
  isPrimitive(node: t.Node): boolean;
  /** Whether it overloads no condition, subscript, call or `===`. */
  isOrdinary(node: t.Node): boolean;
  /** Whether it is a test of what bundlers replace. */
  isBuildCondition(node: t.Node): boolean;
  /** Whether it can be tested with no check: it is one of the last two. */
  isNativeCondition(node: t.Node): boolean;
  /** Whether it is a function whose result is inert. */
  returnsOrdinary(node: t.Node): boolean;
  /** Whether the file names a function of proto-ops that makes trees. */
  readonly makesTrees: boolean;
  /** Whether the file shows signs of operators on classes. This guess only chooses between forms that agree. */
  readonly expectsClasses: boolean;
}

const treeMakers = ['terminal', 'lit', 'placeholder', 'makeExpr', 'asExpr'];

export function analyse(names: Names, markers: Markers, given?: Proof): Facts {
  // Types do not show which variables a staged loop turns into a shader's.
  const proof = markers.staged.size > 0 ? undefined : given;
  const isPlain = plainTest(names, markers, proof);
  const facts: Facts = {
    names,
    stable: new StableNames(names),
    isPrimitive: isPlain,
    isOrdinary: (node) => isPlain(node) || !!proof?.objects.has(placeOf(node.start, node.end)),
    isBuildCondition: (node) => isBuildCondition(names, node, isPlain),
    isNativeCondition: (node) => facts.isOrdinary(node) || facts.isBuildCondition(node),
    returnsOrdinary: (node) =>
      proof?.results.has(placeOf(node.start, node.end)) ||
      (node.type === 'ArrowFunctionExpression' && !node.async && isPlain(node.body)) ||
      names.isGlobal(node, 'Boolean'),
    // Nobody marks a part of a file that has no overloaded operator in it.
    expectsClasses: markers.entries.size > 0 || markers.scopes.some(({ type }) => type !== 'Program'),
    makesTrees: markers.entries.has('proto-ops') && treeMakers.some((name) => names.members.has(name)),
  };
  return facts;
}
