// `import 'proto-ops/tsl'` gives operators to the nodes of three.js's shading language. Each is one of TSL's functions.
import * as TSL from 'three/tsl';
import { defer, defineOperators, ProtoError } from '../../runtime/index';
import { isTest } from './tests';

interface Node {
  assign(value: unknown): Node;
  element(index: unknown): Node;
  toVar(): Node;
}

type Build = (...operands: unknown[]) => Node;

/** A `Fn` is a Proxy that shows no keys, and other libraries have an `isNode` too. */
function isNode(value: unknown): value is Node {
  const { isNode, mul } = Object(value) as { isNode?: unknown; mul?: unknown };
  return isNode === true && typeof mul === 'function';
}

const constantFlags = ['isVector2', 'isVector3', 'isVector4', 'isColor', 'isMatrix2', 'isMatrix3', 'isMatrix4'];

const isOperand = (value: unknown): boolean =>
  typeof value === 'number' ||
  typeof value === 'boolean' ||
  isNode(value) ||
  constantFlags.some((flag) => (Object(value) as Record<string, unknown>)[flag] === true);

function operator(build: unknown): (...operands: unknown[]) => unknown {
  return (...operands) => (operands.every(isOperand) ? (build as Build)(...operands) : defer);
}

const arithmetic = {
  plus: TSL.add,
  minus: TSL.sub,
  multiplies: TSL.mul,
  divides: TSL.div,
  modulus: TSL.mod,
  power: TSL.pow,
  bitwiseAnd: TSL.bitAnd,
  bitwiseOr: TSL.bitOr,
  bitwiseXor: TSL.bitXor,
  shiftLeft: TSL.shiftLeft,
  shiftRight: TSL.shiftRight,
};

const others = {
  negate: TSL.negate,
  unaryPlus: (node: Node) => node,
  complement: TSL.bitNot,
  less: TSL.lessThan,
  greater: TSL.greaterThan,
  lessEqual: TSL.lessThanEqual,
  greaterEqual: TSL.greaterThanEqual,
  equalTo: TSL.equal,
  notEqualTo: TSL.notEqual,
  strictEqualTo: TSL.equal,
  strictNotEqualTo: TSL.notEqual,
  logicalNot: TSL.not,
  logicalOr: TSL.or,
  ifElse: TSL.select,
};

/** TSL would log an error and go on without the assignment. */
function assign(target: Node, value: unknown): Node {
  if (!isOperand(value))
    throw new ProtoError(
      'bad-argument',
      `A shader variable cannot hold ${typeof value}. Assign a node, a number or a vector.`,
    );
  if (!TSL.getCurrentStack())
    throw new ProtoError('not-assignable', 'A shader can assign only inside Fn(). Move this code into one.');
  return target.assign(value);
}

/** Outside `Fn` there are no shader variables, so `sum += term` is left to rebind the JavaScript one. */
const inPlace = (build: unknown) => (target: Node, operand: unknown) =>
  TSL.getCurrentStack() && isOperand(operand) ? assign(target, (build as Build)(target, operand)) : defer;

const stepAfter = (build: unknown) => (target: Node) => {
  if (!TSL.getCurrentStack()) return defer;
  const before = target.toVar();
  inPlace(build)(target, 1);
  return before;
};

/** `node && material.use(node)` asks whether there is a node. With a test on the left, the right side should not have run. */
function logicalAnd(left: Node, right: unknown): unknown {
  if (isOperand(right)) return operator(TSL.and)(left, right);
  return isTest(left) ? defer : right;
}

const isIndex = (key: unknown): boolean => typeof key === 'number' || isNode(key);

defineOperators(
  isNode,
  {
    ...Object.fromEntries(Object.entries({ ...arithmetic, ...others }).map(([tag, build]) => [tag, operator(build)])),
    ...Object.fromEntries(Object.entries(arithmetic).map(([tag, build]) => [`${tag}Assign`, inPlace(build)])),
    logicalAnd,
    assign,
    preInc: (target) => inPlace(TSL.add)(target, 1),
    preDec: (target) => inPlace(TSL.sub)(target, 1),
    postInc: stepAfter(TSL.add),
    postDec: stepAfter(TSL.sub),
    subscript: (buffer, key: unknown) => (isIndex(key) ? buffer.element(key) : defer),
    setSubscript: (buffer, key: unknown, value: unknown) => (isIndex(key) ? assign(buffer.element(key), value) : defer),
  },
  { insteadOfIf: 'In a shader, write If(test, () => { … }) or Loop(). To test for absence, compare with null.' },
);
