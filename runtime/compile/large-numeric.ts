// Compiles a numeric plan of any size. Engines do not optimise a very long function, so the computation is divided into
// segments, which are functions that run one after another. A value that a later segment needs is passed in a slot:
//
//   (p, k, f, s) => { const vn7 = (p[0] * k[0]); …; s[0] = vn7; }
//   (p, k, f, s) => { const vn9 = f[1](s[0]); s[1] = vn9; }
//
// `p` holds the arguments, `k` the terminals that are numbers, `f` those that are functions of `Math`, and `s` the
// slots.
import { isPureMathFunction } from '../context/effects';
import { isBooleanOperator } from '../operators';
import { sharedState } from '../state/shared-state';
import type { Expr } from '../tree/expr';
import { generate, type Run } from './generate';
import { numericExpression, type NumericNames } from './numeric-expression';
import { piecesOf } from './pieces';
import { maxFunctionNodes, type Leaf, type Operation, type Plan, type PlanNode } from './plan';

type Segment = (p: Float64Array, k: Float64Array, f: unknown[], s: Float64Array | unknown[]) => void;

/** Each kind of node is numbered separately, so each needs its own prefix. */
const variablePrefixes = { operation: 'vn', parameter: 'vp', terminal: 'vt' } as const;

const variableFor = (node: PlanNode): string => variablePrefixes[node.kind] + node.index;

class SegmentWriter implements NumericNames {
  /** The terminals are read again after a write, so an exponent that was 2 may not stay so. */
  readonly hasSquare = false;
  /** The statements of each segment. */
  readonly segments: string[][] = [];
  readonly usedParameters = new Set<number>();
  readonly #slots = new Map<PlanNode, number>();
  /** For each node that has been computed, the segment in which it has a variable. */
  readonly #segmentOf = new Map<PlanNode, string[]>();
  #current: string[] = [];
  /** How many more nodes fit into the current segment. */
  #room = 0;

  get slotCount(): number {
    return this.#slots.size;
  }

  /** Adds a statement that computes a node, which has this many nodes in its expression. */
  compute(node: PlanNode, size: number): void {
    if (this.#segmentOf.has(node)) return;
    this.#room -= size;
    if (this.#room < 0) {
      this.#room = maxFunctionNodes;
      this.#current = [];
      this.segments.push(this.#current);
    }
    this.#current.push(`const ${variableFor(node)} = ${numericExpression(node, this)};`);
    this.#segmentOf.set(node, this.#current);
  }

  /** The slot of a node that has been computed. On the first request, the node's segment is made to store it there. */
  slotOf(node: PlanNode): number {
    const known = this.#slots.get(node);
    if (known !== undefined) return known;
    const slot = this.#slots.size;
    this.#slots.set(node, slot);
    this.#segmentOf.get(node)!.push(`s[${slot}] = ${variableFor(node)};`);
    return slot;
  }

  ofLeaf(leaf: Leaf): string {
    if (leaf.kind === 'terminal') return `${leaf.holds === 'math' ? 'f' : 'k'}[${leaf.index}]`;
    this.usedParameters.add(leaf.index);
    return `p[${leaf.index}]`;
  }

  ofComputed(operation: Operation): string | undefined {
    const segment = this.#segmentOf.get(operation);
    if (!segment) return undefined;
    return segment === this.#current ? variableFor(operation) : `s[${this.slotOf(operation)}]`;
  }
}

interface Segments {
  /** The source of each segment. */
  readonly functions: readonly string[];
  readonly slotCount: number;
  /** The slot that ends up with the value of each root. */
  readonly resultSlots: readonly number[];
  readonly usedParameters: readonly number[];
}

function writeSegments(plan: Plan): Segments {
  const writer = new SegmentWriter();
  for (const { root, size } of piecesOf(plan)) writer.compute(root, size);
  for (const root of plan.roots) writer.compute(root, 1);
  const resultSlots = plan.roots.map((root) => writer.slotOf(root));
  return {
    functions: writer.segments.map((statements) => `(p, k, f, s) => { ${statements.join(' ')} }`),
    slotCount: writer.slotCount,
    resultSlots,
    usedParameters: [...writer.usedParameters],
  };
}

/**
 * A call goes to `fallback` if an argument is not a number, or if a terminal has been given another kind of value.
 * Returns `undefined` if generating code is forbidden.
 */
export function compileToSegments(plan: Plan, fallback: Run): Run | undefined {
  const { terminals, valueKinds, operations, returnsArray } = plan;
  const { functions, slotCount, resultSlots, usedParameters } = writeSegments(plan);
  const segments = generate<Segment[]>(() => `return [${functions.join(',\n')}];`);
  if (!segments) return undefined;

  // All calls can share these arrays, because the segments run no user's code, and so one call cannot start another.
  const numericArgs = new Float64Array(plan.arity);
  const constants = new Float64Array(terminals.length);
  const mathFunctions: unknown[] = terminals.map(() => undefined);
  // A Float64Array would turn `true` into 1.
  const hasBooleans = operations.some(({ operator }) => isBooleanOperator(operator));
  const slots = hasBooleans ? Array.from<unknown>({ length: slotCount }) : new Float64Array(slotCount);

  /** Copies a terminal's value into its array, and returns whether it is still of the kind that the code expects. */
  const loadTerminal = (terminal: Expr, index: number): boolean => {
    const { value } = terminal;
    if (valueKinds[index] === 'math') {
      mathFunctions[index] = value;
      return isPureMathFunction(value);
    }
    if (typeof value !== 'number') return false;
    constants[index] = value;
    return true;
  };

  let writesSeen: number | undefined;
  return (args) => {
    // The terminals are loaded on the first call, and again whenever any terminal in the program has been written.
    if (writesSeen !== sharedState.writes && !terminals.every(loadTerminal)) return fallback(args);
    writesSeen = sharedState.writes;
    for (const index of usedParameters) {
      const argument = args[index];
      if (typeof argument !== 'number') return fallback(args);
      numericArgs[index] = argument;
    }
    for (const segment of segments) segment(numericArgs, constants, mathFunctions, slots);
    return returnsArray ? resultSlots.map((slot) => slots[slot]) : slots[resultSlots[0]!];
  };
}
