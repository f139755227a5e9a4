// Remembers how each number of a lifted function was made, and works out from that whether a float can be trusted to
// hold its low bits. A float has only 24 bits, so code that relies on all 32 would otherwise give noise:
//
//   while (…) hash = (hash * 31 + code) | 0;
import type { Node } from '../internals';
import { isNode } from '../nodes';
import { valuesOfVariable } from '../staged/variables';

export interface Origin {
  /** An operator's tag, a path such as 'Math.round', or 'argument', whose one operand is the program's own node. */
  readonly operation: string;
  readonly operands: readonly unknown[];
  /** The number of operations that are nested in the node's expression. */
  readonly depth: number;
}

export const origins = new WeakMap<Node, Origin>();

const originOf = (value: unknown): Origin | undefined => (isNode(value) ? origins.get(value) : undefined);

export const depthOf = (value: unknown): number => originOf(value)?.depth ?? 0;

/** WGSL limits how deeply an expression may nest, and a long loop that is written out would pass that limit. */
export const isTooDeep = (node: Node): boolean => depthOf(node) > 56;

/** A float holds every integer up to this one. */
const largestExact = 2 ** 24;

/** The largest result, if the operation is one that keeps only a few bits: `& mask`, or a long shift to the right. */
function narrowSizeOf({ operation, operands }: Origin): number | undefined {
  const plain = operands.find((operand) => typeof operand === 'number');
  if (plain === undefined) return undefined;
  if (operation === 'bitwiseAnd' && plain >= 0 && plain < largestExact) return plain;
  const isLongShift = operation.startsWith('shiftRight') && plain === operands[1] && (plain & 31) >= 8;
  return isLongShift ? 2 ** (32 - (plain & 31)) : undefined;
}

/** The value, and all that it was computed from, as far back as an argument or an operation that keeps few bits. */
function sourcesOf(value: unknown): unknown[] {
  const reached = new Set([value]);
  for (const one of reached) {
    if (!isNode(one)) continue;
    const origin = origins.get(one);
    if (origin && (origin.operation === 'argument' || narrowSizeOf(origin) !== undefined)) continue;
    // The condition of a choice is no part of its value.
    const operands = origin?.operands.slice(origin.operation === 'ifElse' ? 1 : 0);
    for (const source of operands ?? valuesOfVariable(one)) reached.add(source);
  }
  return [...reached];
}

const wrapping = ['bitwiseAnd', 'bitwiseOr', 'bitwiseXor', 'complement'];
const widening = ['shiftLeft', 'shiftRightUnsigned', 'Math.imul'];

/** How large the program lets the value be, going by its bitwise operators. It is 1 where those say nothing. */
function intendedSizeOf(value: unknown): number {
  if (typeof value === 'number') return Math.abs(value);
  const sizeOf = (origin: Origin | undefined): number =>
    origin ? (narrowSizeOf(origin) ?? (wrapping.includes(origin.operation) ? 2 ** 32 : 1)) : 1;
  return sourcesOf(value).reduce<number>((largest, source) => Math.max(largest, sizeOf(originOf(source))), 1);
}

function outgrowsFloat(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && Math.abs(value) > largestExact;
  const origin = originOf(value);
  if (!origin || narrowSizeOf(origin) !== undefined) return false;
  const [a, b] = origin.operands;
  if (origin.operation !== 'multiplies') return widening.includes(origin.operation);
  const [small = 1, large = 1] = [a, b].map(intendedSizeOf).sort((x, y) => x - y);
  return small > 1 && small * large > largestExact;
}

/** Whether the value comes from an integer that the program means to have more bits than a float holds. */
export const mayHaveLostBits = (value: unknown): boolean => sourcesOf(value).some(outgrowsFloat);
