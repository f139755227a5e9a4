// `import 'proto-ops/tfjs'` gives operators to TensorFlow.js's tensors. An expression leaves only its result.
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

type Call = (...operands: unknown[]) => tf.Tensor;

const isMask = (value: unknown): value is tf.Tensor => value instanceof tf.Tensor && value.dtype === 'bool';

/** As in Python's TensorFlow, the bitwise operators are logic on masks. */
const logic =
  (syntax: string, call: Call): Call =>
  (...operands) => {
    if (operands.every((one) => isMask(one) || typeof one === 'boolean')) return call(...operands);
    throw new ProtoError('no-operator', `On tensors, ${syntax} needs booleans. Put each comparison in parentheses.`);
  };

const calls: Readonly<Record<string, Call>> = {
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
  bitwiseAnd: logic('&', tf.logicalAnd),
  bitwiseOr: logic('|', tf.logicalOr),
  bitwiseXor: logic('^', tf.logicalXor),
  complement: logic('~', tf.logicalNot),
};

function compute({ tag, value }: Expr, operands: unknown[]): unknown {
  if (tag === 'terminal') return value;
  const call = calls[tag];
  if (call) return call(...operands);
  throw new ProtoError('no-operator', `TensorFlow.js has no ${tag} for tensors. Use its own functions.`);
}

const finish = (tree: Expr): tf.Tensor => tf.tidy(() => foldUp(tree, compute) as tf.Tensor);

const tensors = domain({ name: 'tfjs', finish, release: (temporary) => temporary.dispose() });

adaptTerminals(tf.Tensor, tensors);
registerMissingGradients();

const isOperand = (value: unknown): boolean =>
  value instanceof tf.Tensor || typeof value === 'number' || typeof value === 'boolean';

const onOperands =
  (call: Call): ((...operands: unknown[]) => unknown) =>
  (...operands) =>
    operands.every(isOperand) ? call(...operands) : defer;

// Any other tensor is an ordinary object, which is true if it is there.
defineOperators(
  isMask,
  {
    logicalAnd: onOperands(tf.logicalAnd),
    logicalOr: onOperands(tf.logicalOr),
    logicalNot: tf.logicalNot,
    ifElse: onOperands(tf.where),
  },
  {
    having: 'dataId',
    insteadOfIf: 'Read it with dataSync(), or choose with ?:. To test for absence, compare with undefined.',
  },
);

/** A variable changes in place, so that an optimiser and every other holder see it. */
const assigning = (tag?: string): PropertyDescriptor => ({
  configurable: true,
  value: fusible(function (this: tf.Variable, operand: unknown) {
    const value = tag ? tensors.unfinished(tag, this, operand) : operand;
    tf.tidy(() => this.assign(isExpr(value) ? finish(value) : value));
    return this;
  }),
});

Object.defineProperty(tf.Variable.prototype, op.assign, assigning());
for (const tag of tagsOf('arithmetic'))
  Object.defineProperty(tf.Variable.prototype, op[`${tag}Assign`], assigning(tag));
