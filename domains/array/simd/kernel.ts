import type { KernelSpec } from '../loops/kernel';
import { reductions } from '../operations';
import { highestUnder, isSquare, type Step } from '../program';
import { Cursor, type Place } from './cursor';
import { fastFunctions } from './fast-math';
import { exactly, isExact, type Value } from './operations';
import { Vectors, type Vector } from './vectors';
import { atLeastI32, FunctionWriter, get, i32, type } from './wasm';

const [once, eachRow, eachElement] = [0, 1, 2];

export const needsFastMath = (steps: readonly Step[], step: Step): boolean =>
  step.kind === 'operation' && !isExact(step.tag) && !isSquare(steps, step);

/** What a kernel does with the values of one row. */
interface Sink {
  /** `slot` counts the vectors of one round. */
  take(value: Vector, lanes: number, slot: number): void;
  /** Around the loop that takes several vectors in a round. */
  beforeRounds?(): void;
  afterRounds?(): void;
  finishRow?(): void;
}

/** As `Math.min` and `Math.max` for NaN and signed zeros, which show in the bits of one order or the other. */
function combine({ op }: Vectors, goal: 'sum' | 'min' | 'max', a: Vector, b: Vector): Vector {
  if (goal === 'sum') return op('add', a, b);
  if (goal === 'min') return op('or', op('quickMin', a, b), op('quickMin', b, a));
  const [first, second] = [op('quickMax', a, b), op('quickMax', b, a)];
  const differences = op('xor', first, second);
  return op('subtract', op('or', first, differences), op('and', differences, -0));
}

/** Reduces a row to one double. Separate totals do not wait for each other, and singles are summed as doubles. */
function rowSink(v: Vectors, goal: 'sum' | 'min' | 'max', [reader, writer]: readonly Cursor[], slots: number): Sink {
  const doubles = new Vectors(v.writer, false);
  const total = reader!.read(1);
  const addOne = (value: Vector): void => doubles.assign(total, combine(doubles, goal, total, value));
  const own = goal === 'sum' ? doubles : v;
  const totals: Vector[] = [];
  let isInRounds = false;
  return {
    beforeRounds() {
      for (let index = 0; index < (slots * v.count) / own.count; index++)
        totals.push(own.hold(own.get(reductions[goal].initial)));
      isInRounds = true;
    },
    take(value, _lanes, slot) {
      if (!isInRounds) return addOne(v.widen(value)[0]!);
      const parts = goal === 'sum' ? v.widen(value) : [value];
      parts.forEach((part, index) => {
        const held = totals[slot * parts.length + index]!;
        own.assign(held, combine(own, goal, held, part));
      });
    },
    afterRounds() {
      isInRounds = false;
      const all = totals.reduce((a, b) => combine(own, goal, a, b));
      const pair = own.widen(all).reduce((a, b) => combine(doubles, goal, a, b));
      addOne(combine(doubles, goal, pair, doubles.halves(pair, pair, 1, 1)));
    },
    finishRow: () => writer!.write(1, total),
  };
}

function sinkOf(v: Vectors, { goal }: KernelSpec, targets: readonly Cursor[], slots: number): Sink {
  const [reader, writer] = targets as [Cursor, Cursor];
  if (goal === 'store') return { take: (value, lanes) => writer.write(lanes, value) };
  const reduction = goal as 'sum' | 'min' | 'max';
  if (reader.access === 'fixed') return rowSink(v, reduction, targets, slots);
  const doubles = new Vectors(v.writer, false);
  return {
    take(value, lanes) {
      for (const part of v.widen(value).slice(0, Math.ceil(lanes / 2)))
        writer.write(Math.min(lanes, 2), combine(doubles, reduction, reader.read(Math.min(lanes, 2)), part));
    },
  };
}

/**
 * A module whose `run(rows, count, ...places, ...scalars)` does one tile. Each operand's place is its address, its
 * row stride and its stride, in bytes. The target of a reduction holds doubles, and all else is of the one precision.
 */
export function encodeKernel(spec: KernelSpec, isSingle: boolean): Uint8Array {
  const { steps, goal, accesses } = spec;
  const writer = new FunctionWriter();
  const v = new Vectors(writer, isSingle);
  const integer = (): number => writer.parameter(type.i32);
  const [rows, count] = [integer(), integer()];
  const places = accesses.map((): Place => ({ start: integer(), rowStride: integer(), stride: integer() }));
  const scalars = steps.filter(({ kind }) => kind === 'scalar').map(() => writer.parameter(type.f64));

  const sources = places.slice(1).map((place, index) => new Cursor(v, place, accesses[index + 1]!));
  const ofTarget = goal === 'store' ? v : new Vectors(writer, false);
  const startOfReader = writer.hold(type.i32, get(places[0]!.start));
  const targets = [{ ...places[0]!, start: startOfReader }, places[0]!].map(
    (place) => new Cursor(ofTarget, place, accesses[0]!),
  );
  const cursors = [...targets, ...sources];

  const levels = highestUnder(steps, (array) => (accesses[array + 1] === 'fixed' ? eachRow : eachElement));
  const values: Value[] = [];
  const valueOf = (step: Step, lanes: number): Value => {
    if (step.kind === 'scalar') return v.splat(get(scalars[step.index]!));
    if (step.kind === 'array') return sources[step.index]!.read(lanes);
    const operands = step.operands.map((operand) => values[operand]!);
    const [a, b] = operands as [Value, Value];
    if (isSquare(steps, step)) return v.multiply(a, a);
    return isExact(step.tag) ? exactly(v, step.tag, operands) : fastFunctions[step.tag]!(v, a, b);
  };
  const compute = (level: number, lanes = 1): Value => {
    steps.forEach((step, position) => levels[position] === level && (values[position] = valueOf(step, lanes)));
    return values[steps.length - 1]!;
  };

  const slots = steps.some((step) => needsFastMath(steps, step)) ? 1 : 4;
  compute(once);
  writer.countDown(rows, 1, () => {
    for (const cursor of cursors) cursor.startRow();
    compute(eachRow);
    const left = writer.hold(type.i32, get(count));
    const sink = sinkOf(v, spec, targets, slots);
    const loop = (vectors: number, lanes: number): void =>
      writer.countDown(left, vectors * lanes, () => {
        for (let slot = 0; slot < vectors; slot++) sink.take(compute(eachElement, lanes), lanes, slot);
        for (const cursor of cursors) cursor.settle();
      });
    writer.when([get(left), i32(slots * v.count), atLeastI32], () => {
      sink.beforeRounds?.();
      loop(slots, v.count);
      sink.afterRounds?.();
    });
    if (slots > 1 && !sink.finishRow) loop(1, v.count);
    loop(1, 1);
    sink.finishRow?.();
  });
  return writer.encode();
}
