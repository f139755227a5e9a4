// The bitwise operators and `Math.imul`, with JavaScript's 32 bits.
//
// Every number in a lifted function is a float, which holds only 24 bits. So wherever a number is known to be an
// integer, a second node computes its low 32 bits exactly, and the next bitwise operator reads that one. In
// `((h << 5) - h) | 0`, the shader subtracts integers, and converts only the final result to a float.
import { ProtoError } from '../../../runtime/index';
import { isIntegerType, withKnownType } from '../conversions';
import { tsl, type Builder, type Node } from '../internals';
import { isNode } from '../nodes';
import { shaderFunction } from '../shader-function';
import { isFinite, literal } from './floats';
import { mayHaveLostBits, origins } from './origins';

/** JavaScript's conversion: the integer part modulo 2 ** 32, or 0 for NaN and the infinities. */
const toInt32 = shaderFunction('toInt32', ['float'], 'int', (x) => {
  const bits = tsl.int(tsl.uint(tsl.mod(tsl.abs(tsl.trunc(x)), 2 ** 32)));
  return tsl.select(isFinite(x), tsl.select(tsl.lessThan(x, 0), tsl.negate(bits), bits), literal(0, 'int'));
});

/** The result of a call is no constant. WGSL would compute one in 64 bits, or refuse to compile if it overflowed. */
const nonConstantInt = shaderFunction('sameInt', ['int'], 'int', (bits) => bits);

/** The bits of an `int` or a `uint`. TSL's own `int()` would write a large `uint` constant as an invalid literal. */
function bitsOfInput(input: Node): Node {
  const bits = withKnownType(tsl.context(input), 'int');
  bits.generate = (builder, output) => {
    const type = input.getNodeType(builder);
    return builder.format(builder.format(input.build(builder, type), type, 'int'), 'int', output);
  };
  return nonConstantInt(bits);
}

/** For each result of a bitwise operator, its bits as an `int`. */
const knownBits = new WeakMap<Node, Node>();

/** These give the right low bits in an `int`, even when it overflows. Each has a bound for the size of its result. */
const wrappingOperations: Readonly<
  Record<string, { make: 'add' | 'sub' | 'mul' | 'negate'; bound(a: number, b?: number): number }>
> = {
  plus: { make: 'add', bound: (a, b = 0) => a + b },
  minus: { make: 'sub', bound: (a, b = 0) => a + b },
  multiplies: { make: 'mul', bound: (a, b = 0) => a * b },
  negate: { make: 'negate', bound: (a) => a },
};

/** How to compute a number's bits in integers. That is right only if each of `inputs` turns out to hold integers. */
interface IntegerForm {
  readonly bits: Node;
  readonly largestSize: number;
  readonly inputs: ReadonlySet<Node>;
}

const integerForms = new WeakMap<Node, IntegerForm | undefined>();

function findIntegerForm(node: Node): IntegerForm | undefined {
  const bits = knownBits.get(node);
  if (bits) return { bits, largestSize: 2 ** 32, inputs: new Set() };
  const { operation = '', operands = [] } = origins.get(node) ?? {};
  const [first] = operands;
  if (operation === 'argument' && isNode(first))
    return { bits: bitsOfInput(first), largestSize: 2 ** 32, inputs: new Set([first]) };

  const wrapping = wrappingOperations[operation];
  const forms = wrapping ? operands.map(integerFormOf) : [];
  if (!wrapping || !forms.every((form) => form !== undefined)) return undefined;
  const largestSize = wrapping.bound(forms[0]!.largestSize, forms[1]?.largestSize);
  // Beyond this JavaScript itself rounds, and so has other low bits.
  if (largestSize > Number.MAX_SAFE_INTEGER) return undefined;
  const inputs = new Set(forms.flatMap((form) => [...form.inputs]));
  return { bits: withKnownType(tsl[wrapping.make](...forms.map((form) => form.bits)), 'int'), largestSize, inputs };
}

function integerFormOf(value: unknown): IntegerForm | undefined {
  if (!isNode(value)) {
    const largestSize = Math.abs(Number(value));
    return Number.isInteger(value) ? { bits: bitsOf(value), largestSize, inputs: new Set() } : undefined;
  }
  if (!integerForms.has(value)) integerForms.set(value, findIntegerForm(value));
  return integerForms.get(value);
}

function expectAllBits(value: Node): void {
  if (!mayHaveLostBits(value)) return;
  throw new ProtoError(
    'not-stageable',
    'A bitwise operator needs all 32 bits of a number that this shader holds in a float, which has only 24. ' +
      'Pass int or uint nodes and multiply with Math.imul(), outside any branch or loop that depends on them, ' +
      'or call the staged function directly on integer nodes.',
  );
}

/** The low 32 bits of a number, as an `int`. */
function bitsOf(value: unknown): Node {
  if (!isNode(value)) return literal(Number(value) | 0, 'int');
  const form = integerFormOf(value);
  if (form?.inputs.size === 0) return form.bits;
  // A refusal that is made now can name the line. But an input's type is not known yet, and nor are the values that the
  // rest of a loop gives to a variable, so the choice is made when the shader is built.
  if (!form) expectAllBits(value);
  const fromFloat = toInt32(value);
  let chosen: Node | undefined;
  function choose(builder: Builder, float: Node): Node {
    if (form && [...form.inputs].every((input) => isIntegerType(input.getNodeType(builder)))) return form.bits;
    expectAllBits(float);
    return fromFloat;
  }

  const bits = withKnownType(tsl.context(value), 'int');
  bits.build = (builder, output) => {
    chosen ??= choose(builder, value);
    return chosen.build(builder, output);
  };
  return bits;
}

/** A shift uses only the low five bits of its count. */
const countOf = (value: unknown): Node =>
  isNode(value) ? tsl.uint(tsl.bitAnd(bitsOf(value), literal(31, 'int'))) : literal(Number(value) & 31, 'uint');

const unsignedBitsOf = (value: unknown): Node =>
  isNode(value) ? tsl.uint(bitsOf(value)) : literal(Number(value) >>> 0, 'uint');

/** Each gives an `int`, apart from `>>>`, which gives a `uint`. */
const integerOperations: Readonly<Record<string, (a: unknown, b: unknown) => Node>> = {
  bitwiseAnd: (a, b) => tsl.bitAnd(bitsOf(a), bitsOf(b)),
  bitwiseOr: (a, b) => tsl.bitOr(bitsOf(a), bitsOf(b)),
  bitwiseXor: (a, b) => tsl.bitXor(bitsOf(a), bitsOf(b)),
  complement: (a) => tsl.bitNot(bitsOf(a)),
  shiftLeft: (a, b) => tsl.shiftLeft(bitsOf(a), countOf(b)),
  shiftRight: (a, b) => tsl.shiftRight(bitsOf(a), countOf(b)),
  shiftRightUnsigned: (a, b) => tsl.shiftRight(unsignedBitsOf(a), countOf(b)),
  'Math.imul': (a, b) => tsl.mul(bitsOf(a), bitsOf(b)),
};

/** The result as a float, or `undefined` if the operation is not one on 32-bit integers. */
export function applyToBits(operation: string, [a, b]: readonly unknown[]): Node | undefined {
  const integer = integerOperations[operation]?.(a, b);
  if (!integer) return undefined;
  const isUnsigned = operation === 'shiftRightUnsigned';
  const result = tsl.float(withKnownType(integer, isUnsigned ? 'uint' : 'int'));
  knownBits.set(result, isUnsigned ? tsl.int(integer) : integer);
  return result;
}
