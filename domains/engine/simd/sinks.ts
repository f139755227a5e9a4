// What a kernel does with the values that it computes.
import type { KernelSpec } from '../loops/spec';
import { reductions } from '../operations';
import type { Cursor } from './cursor';
import { Vectors, type Vector } from './vectors';

export interface SimdSpec extends KernelSpec {
  readonly isSingle: boolean;
  /** Whether all the rows are reduced into one row of the target. */
  readonly isOneTargetRow: boolean;
  /** Whether a sum may add a few singles before it widens them. */
  readonly isFast: boolean;
}

export interface Sink {
  /** `values` are from the same place in several rows. */
  take(values: readonly Vector[], lanes: number): void;
  /** Writes the loop that takes `slots` vectors in a round. */
  inRounds(slots: number, loop: () => void): void;
  endRound(): void;
  endRow(): void;
}

type Fold = 'sum' | 'min' | 'max';

/** The sum, or the lesser as `Math.min` finds it: a NaN or a -0 shows in the bits of one order or the other. */
const combine = ({ op }: Vectors, goal: Fold, a: Vector, b: Vector): Vector =>
  goal === 'sum' ? op('add', a, b) : op('or', op('quickMin', a, b), op('quickMin', b, a));

/** A maximum is found as the minimum of the negated values, for which there is that quick way. */
const oriented = (v: Vectors, goal: Fold, value: Vector): Vector => (goal === 'max' ? v.op('xor', value, -0) : value);

/** In pairs, so that they do not wait for each other. */
function combineAll(v: Vectors, goal: Fold, values: readonly Vector[]): Vector {
  const half = values.length >> 1;
  return half === 0
    ? values[0]!
    : combine(v, goal, combineAll(v, goal, values.slice(0, half)), combineAll(v, goal, values.slice(half)));
}

/** Reduces a row to one double. */
function rowSink(v: Vectors, goal: Fold, isFast: boolean, target: Cursor): Sink {
  const doubles = new Vectors(v.writer, false);
  const total = oriented(doubles, goal, target.read(1));
  const add = (own: Vectors, held: Vector, value: Vector): void => own.assign(held, combine(own, goal, held, value));
  const own = goal === 'sum' ? doubles : v;
  // A sum keeps a total for each vector of a round. That fixes the order of its additions, and so its bits.
  const isGrouped = goal !== 'sum' || (isFast && v.isSingle);
  let totals: Vector[] = [];
  const taken: Vector[] = [];
  return {
    take: ([value]) => void taken.push(oriented(v, goal, value!)),
    inRounds(slots, loop) {
      const length = ((isGrouped ? 1 : slots) * v.count) / own.count;
      totals = Array.from({ length }, () => own.hold(own.get(Math.abs(reductions[goal].initial))));
      loop();
      const all = totals.splice(0).reduce((a, b) => combine(own, goal, a, b));
      const pair = combineAll(doubles, goal, own.widen(all));
      add(doubles, total, combine(doubles, goal, pair, doubles.halves(pair, pair, 1, 1)));
    },
    endRound() {
      const values = isGrouped ? [combineAll(v, goal, taken.splice(0))] : taken.splice(0);
      if (totals.length === 0) return add(doubles, total, v.widen(values[0]!)[0]!);
      const parts = own === v ? values : values.flatMap((value) => v.widen(value));
      parts.forEach((part, index) => add(own, totals[index]!, part));
    },
    endRow: () => target.write(1, oriented(doubles, goal, total)),
  };
}

/** Combines each value with the double at its own place in the target. */
function columnTaker(v: Vectors, goal: Fold, isFast: boolean, target: Cursor, reader: Cursor): Sink['take'] {
  const doubles = new Vectors(v.writer, false);
  const isGrouped = goal !== 'sum' || (isFast && v.isSingle);
  return (given, lanes) => {
    const values = given.map((value) => oriented(v, goal, value));
    const widened = (isGrouped ? [combineAll(v, goal, values)] : values).map((value) => v.widen(value));
    for (let half = 0; half < lanes / 2; half++) {
      const held = oriented(doubles, goal, reader.read(Math.min(lanes, 2)));
      const result = widened.reduce((total, parts) => combine(doubles, goal, total, parts[half]!), held);
      target.write(Math.min(lanes, 2), oriented(doubles, goal, result));
    }
  };
}

export function sinkOf(v: Vectors, { goal, isFast }: SimdSpec, target: Cursor): Sink {
  if (goal !== 'store' && target.access === 'fixed') return rowSink(v, goal as Fold, isFast, target);
  const reader = goal === 'store' ? undefined : target.copy();
  return {
    take: reader
      ? columnTaker(v, goal as Fold, isFast, target, reader)
      : ([value], lanes) => target.write(lanes, value!),
    inRounds: (_slots, loop) => loop(),
    endRound: () => [target, reader].forEach((cursor) => cursor?.settle()),
    endRow() {},
  };
}
