// `import 'proto-ops/tfjs'` gives operators to TensorFlow.js's tensors.
//
// A tensor's memory is freed only by `dispose()` or `tidy()`. If each operator in `a * b + c` made a tensor at once,
// the one for `a * b` would leak, because the program has no name for it. So tensors belong to a domain with `finish`.
// The operators build a tree, and the whole tree is computed inside one `tidy()`, which leaves only the result.
import * as tf from '@tensorflow/tfjs-core';
import {
  adaptTerminals,
  defer,
  defineLifting,
  defineOperators,
  defineStaging,
  domain,
  foldUp,
  fusible,
  isExpr,
  op,
  ProtoError,
  tagsOf,
  type Expr,
} from '../../runtime/index';
import { isMask, isTensor, math } from './functions';
import { registerMissingGradients } from './gradients';
import { lifting } from './lifting';

type TensorFunction = (...operands: unknown[]) => tf.Tensor;

/** Makes a bitwise operator that is logic on masks, as it is in Python's TensorFlow. */
function logicOnMasks(syntax: string, compute: TensorFunction): TensorFunction {
  return (...operands) => {
    if (operands.every((operand) => isMask(operand) || typeof operand === 'boolean')) return compute(...operands);
    throw new ProtoError('no-operator', `On tensors, ${syntax} needs booleans. Put each comparison in parentheses.`);
  };
}

const functionsByTag: Readonly<Record<string, TensorFunction>> = {
  plus: tf.add,
  minus: tf.sub,
  multiplies: tf.mul,
  divides: tf.div,
  modulus: tf.mod,
  power: tf.pow,
  negate: tf.neg,
  unaryPlus: tf.clone,
  less: tf.less,
  greater: tf.greater,
  lessEqual: tf.lessEqual,
  greaterEqual: tf.greaterEqual,
  equalTo: tf.equal,
  notEqualTo: tf.notEqual,
  bitwiseAnd: logicOnMasks('&', tf.logicalAnd),
  bitwiseOr: logicOnMasks('|', tf.logicalOr),
  bitwiseXor: logicOnMasks('^', tf.logicalXor),
  complement: logicOnMasks('~', tf.logicalNot),
};

function computeNode({ tag, value }: Expr, operands: unknown[]): unknown {
  if (tag === 'terminal') return value;
  const compute = functionsByTag[tag];
  if (!compute) throw new ProtoError('no-operator', `TensorFlow.js has no ${tag} for tensors. Use its own functions.`);
  return compute(...operands);
}

const finish = (tree: Expr): tf.Tensor => tf.tidy(() => foldUp(tree, computeNode) as tf.Tensor);

// The runtime sometimes has to finish part of an expression early. It calls `release` once that part has been used.
const tensorDomain = domain({
  name: 'tfjs',
  finish,
  release: (temporary) => /* fault point: dispose-temporary */ temporary.dispose(),
});

adaptTerminals(tf.Tensor, tensorDomain);
registerMissingGradients();

const isOperand = (value: unknown): boolean =>
  isTensor(value) || typeof value === 'number' || typeof value === 'boolean';

/** Wraps a function so that it declines operands that cannot be made into tensors. */
function onTensorOperands(compute: TensorFunction): (...operands: unknown[]) => unknown {
  return (...operands) => (operands.every(isOperand) ? compute(...operands) : defer);
}

// Only masks overload conditions. Any other tensor is an ordinary object, so `if (bias)` checks that it is there.
defineOperators(
  { predicate: isMask },
  {
    logicalAnd: onTensorOperands(tf.logicalAnd),
    logicalOr: onTensorOperands(tf.logicalOr),
    logicalNot: tf.logicalNot,
    ifElse: onTensorOperands(tf.where),
  },
  {
    having: 'dataId',
    insteadOfIf: 'Read it with dataSync(), or choose with ?:. To test for absence, compare with undefined.',
  },
);

// A staged function can pass any tensor to `Math`. Its conditions are masks, as they are elsewhere.
defineStaging(
  { predicate: isTensor },
  { test: (tensor) => (isMask(tensor) ? tensor : undefined), math, having: 'dataId' },
);

defineLifting(tf.Tensor, lifting);

const holdsIntegers = (value: unknown): boolean => isTensor(value) && value.dtype === 'int32';
const isInt32 = (value: unknown): boolean => typeof value === 'number' && (value | 0) === value;

/**
 * `computeNode`, for what is assigned to a variable of integers. TensorFlow takes any plain number for a float, which
 * would make `count + 1` a float. `/` and a negative power are left in floats, as integers would drop their fractions.
 */
function computeKeepingIntegers(node: Expr, operands: unknown[]): unknown {
  const mayGiveFraction =
    node.tag === 'divides' || (node.tag === 'power' && !(isInt32(operands[1]) && Number(operands[1]) >= 0));
  if (mayGiveFraction || !operands.some(holdsIntegers)) return computeNode(node, operands);
  return computeNode(
    node,
    operands.map((operand) => (isInt32(operand) ? tf.scalar(operand, 'int32') : operand)),
  );
}

/** Changes the variable in place, so that an optimiser and every other holder see the change. */
function assign(variable: tf.Variable, value: unknown): tf.Variable {
  tf.tidy(() => {
    const compute = holdsIntegers(variable) ? computeKeepingIntegers : computeNode;
    const result = isExpr(value) ? foldUp(value, compute) : value;
    if (holdsIntegers(variable) && isTensor(result) && result.dtype === 'float32')
      throw new ProtoError(
        'not-assignable',
        'This variable holds int32, and the new value is float32. Make the variable float32, or convert the value with tf.cast().',
      );
    variable.assign(result);
  });
  return variable;
}

function defineVariableMethod(key: symbol, method: (this: tf.Variable, operand: unknown) => unknown): void {
  Object.defineProperty(tf.Variable.prototype, key, { configurable: true, value: method });
}

// A fusible method gets its operand as an unfinished tree, so the right side is computed inside `assign`'s `tidy()` too.
defineVariableMethod(
  op.assign,
  fusible(function (this: tf.Variable, operand: unknown) {
    return assign(this, operand);
  }),
);

for (const tag of tagsOf('arithmetic')) {
  defineVariableMethod(
    op[`${tag}Assign`],
    fusible(function (this: tf.Variable, operand: unknown) {
      return assign(this, tensorDomain.unfinished(tag, this, operand));
    }),
  );
}

for (const [tag, prefixKey, postfixKey] of [
  ['plus', op.preInc, op.postInc],
  ['minus', op.preDec, op.postDec],
] as const) {
  defineVariableMethod(prefixKey, function () {
    return assign(this, tensorDomain.unfinished(tag, this, 1));
  });
  defineVariableMethod(postfixKey, function () {
    return tf.tidy(() => {
      const oldValue = tf.clone(this);
      assign(this, tensorDomain.unfinished(tag, this, 1));
      return oldValue;
    });
  });
}
