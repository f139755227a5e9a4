// `import 'proto-ops/tsl'` gives operators to the nodes of three.js's shading language.
import { defer, defineOperators, defineStaging } from '../../runtime/index';
import { arithmetic, bitwise } from './arithmetic';
import { assign, inPlace, joinInPlace, settled, stepAfter } from './assignment';
import { markBranch } from './branches';
import { both, comparison, conditions, either, strictComparison, truthOf } from './logic';
import { math } from './math';
import { expectSupportedVersion, isNode, isOperand, tsl, type Build, type Node } from './nodes';
import { statements, testFor } from './statements';
import { isTest } from './tests';

expectSupportedVersion();

const others: Record<string, Build> = {
  negate: tsl.negate,
  unaryPlus: (node) => node as Node,
  complement: bitwise(tsl.bitNot),
  less: comparison(tsl.lessThan),
  greater: comparison(tsl.greaterThan),
  lessEqual: comparison(tsl.lessThanEqual),
  greaterEqual: comparison(tsl.greaterThanEqual),
  equalTo: comparison(tsl.equal),
  notEqualTo: comparison(tsl.notEqual),
};

const operator =
  (build: Build) =>
  (...operands: unknown[]): unknown =>
    operands.every(isOperand) ? build(...operands) : defer;

const isIndex = (key: unknown): boolean => typeof key === 'number' || isNode(key);

/** A node has its first elements as properties of its own, which know nothing of a buffer's padding. */
const elementOf = (buffer: Node, key: unknown): Node =>
  typeof key === 'number' && key in buffer && !buffer.isBufferNode ? (buffer[key] as Node) : buffer.element(key);

defineOperators(
  isNode,
  {
    ...Object.fromEntries(Object.entries(others).map(([tag, build]) => [tag, operator(build)])),
    ...Object.fromEntries(
      Object.entries(arithmetic).flatMap(([tag, build]) => [
        [tag, operator((a, b) => settled(build(a, b), a))],
        [`${tag}Assign`, inPlace(build)],
      ]),
    ),
    strictEqualTo: strictComparison(tsl.equal, true),
    strictNotEqualTo: strictComparison(tsl.notEqual, false),
    assign,
    preInc: (target) => inPlace(tsl.add)(target, 1),
    preDec: (target) => inPlace(tsl.sub)(target, 1),
    postInc: stepAfter(tsl.add),
    postDec: stepAfter(tsl.sub),
    subscript: (buffer, key: unknown) => (isIndex(key) ? elementOf(buffer, key) : defer),
    setSubscript: (buffer, key: unknown, value: unknown) =>
      isIndex(key) ? assign(elementOf(buffer, key), value) : defer,
  },
  {
    truthOf,
    insteadOfIf:
      "In a shader, mark the function with 'use proto staged', or write If() or Loop(). To test for absence, compare with null.",
  },
);

defineOperators(
  isTest,
  { ...conditions, logicalAndAssign: joinInPlace(both), logicalOrAssign: joinInPlace(either) },
  {
    having: 'isNode',
    beforeBranch: markBranch,
  },
);

defineStaging(isNode, { test: testFor, math, statements, having: 'isNode' });
