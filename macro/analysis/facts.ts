import type * as t from '@babel/types';
import type { Markers } from '../scopes/find-markers';
import { isBuildTest } from './build-constants';
import type { Names } from './names';
import { plainTest } from './plain-values';
import { placeOf, type Proof } from './proof';
import { StableNames } from './stable-names';

/** What is sure of a file's expressions. Each answers no where it cannot tell. */
export interface Facts {
  readonly names: Names;
  readonly stable: StableNames;
  /** Whether the expression's value is primitive. */
  isPlain(node: t.Node): boolean;
  /** Whether it overloads no condition, subscript, call or `===`. */
  isInert(node: t.Node): boolean;
  /** Whether it is a test of what bundlers replace. */
  isBuildTest(node: t.Node): boolean;
  /** Whether it can be tested with no check: it is one of the last two. */
  isPlainTest(node: t.Node): boolean;
  /** Whether it is a function whose result is inert. */
  returnsInert(node: t.Node): boolean;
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
    isPlain,
    isInert: (node) => isPlain(node) || !!proof?.objects.has(placeOf(node.start, node.end)),
    isBuildTest: (node) => isBuildTest(names, node, isPlain),
    isPlainTest: (node) => facts.isInert(node) || facts.isBuildTest(node),
    returnsInert: (node) =>
      proof?.results.has(placeOf(node.start, node.end)) ||
      (node.type === 'ArrowFunctionExpression' && !node.async && isPlain(node.body)) ||
      names.isGlobal(node, 'Boolean'),
    // Nobody marks a part of a file that has no overloaded operator in it.
    expectsClasses: markers.entries.size > 0 || markers.scopes.some(({ type }) => type !== 'Program'),
    makesTrees: markers.entries.has('proto-ops') && treeMakers.some((name) => names.members.has(name)),
  };
  return facts;
}
