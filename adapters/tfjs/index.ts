// `import 'proto-ops/tfjs'` gives operators to TensorFlow.js's tensors.
//
// A tensor's memory is freed only by `dispose()` or `tidy()`. If each operator in `a * b + c` made a tensor at once,
// the one for `a * b` would leak, because the program has no name for it. So tensors belong to a domain with `finish`.
// The operators build a tree, and the whole tree is computed inside one `tidy()`, which leaves only the result.
import * as tf from '@tensorflow/tfjs-core';
import {
  adaptTerminals,
  defer,
  defineOperators,
  domain,
  foldUp,
  fusible,
  isExpr,
  op,
  ProtoError,
  tagsOf,
  type Expr,
} from '../../runtime/index';
import { registerMissingGradients } from './gradients';

type TensorFunction = (...operands: unknown[]) => tf.Tensor;

/** A mask is a tensor of booleans, such as a comparison gives. */
const isMask = (value: unknown): value is tf.Tensor => value instanceof tf.Tensor && value.dtype === 'bool';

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
  value instanceof tf.Tensor || typeof value === 'number' || typeof value === 'boolean';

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

/**
 * Gives variables an assignment that changes them in place, so that an optimiser and every other holder see the change.
 * `tag` is the operator of a compound assignment, such as 'plus' for `+=`. It is absent for `=`.
 */
function defineAssignment(key: symbol, tag?: string): void {
  // A fusible method gets its operand as an unfinished tree, so the right side is computed inside this `tidy()` too.
  const method = fusible(function (this: tf.Variable, operand: unknown) {
    const value = tag ? tensorDomain.unfinished(tag, this, operand) : operand;
    tf.tidy(() => this.assign(isExpr(value) ? finish(value) : value));
    return this;
  });
  Object.defineProperty(tf.Variable.prototype, key, { configurable: true, value: method });
}

defineAssignment(op.assign);
for (const tag of tagsOf('arithmetic')) defineAssignment(op[`${tag}Assign`], tag);
